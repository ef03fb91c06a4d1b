//! The game allocates with mimalloc, but a graphics driver still uses the C library's allocator.

/// Stops glibc from giving freed memory back to the system at once. Mesa's software driver frees
/// megabytes in each frame, and would otherwise take page faults to get them back in the next.
///
/// When glibc frees a large block, it raises its thresholds for `mmap` and for trimming to suit that
/// block: see `M_MMAP_THRESHOLD` in mallopt(3). Calling `mallopt` itself would need unsafe code.
pub fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        /// glibc ignores a block that is larger than 32 MiB.
        const BLOCK_BYTES: usize = 16 << 20;
        // An ordinary `Vec` would come from mimalloc, and glibc would never see it.
        let block =
            allocator_api2::vec::Vec::<u8, _>::with_capacity_in(BLOCK_BYTES, std::alloc::System);
        drop(std::hint::black_box(block));
    }
}
