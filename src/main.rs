/// glibc's would keep the tens of megabytes that each piece of music and first view once took.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    nightlane::main()
}
