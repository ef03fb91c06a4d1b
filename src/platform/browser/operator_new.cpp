// The mesh simplifier is C++, and the browser's target has no C++ library to allocate for it.
// It frees all that it took before it returns, so memory is handed out in order from one block.

using size_t = __SIZE_TYPE__;

namespace {
constexpr size_t PAGE = 65536;
constexpr size_t ALIGNMENT = 16;

char* block = nullptr;
size_t capacity = 0;
size_t used = 0;
size_t allocations = 0;
}

void* operator new(size_t size) {
    size = (size / ALIGNMENT + 1) * ALIGNMENT;
    if (size > capacity - used) {
        // A full block is left behind. Each is twice the last, so at most half is ever wasted.
        const size_t pages = (2 * capacity + size) / PAGE + 1;
        const size_t first = __builtin_wasm_memory_grow(0, pages);
        if (first == static_cast<size_t>(-1)) {
            __builtin_trap();
        }
        block = reinterpret_cast<char*>(first * PAGE);
        capacity = pages * PAGE;
        used = 0;
    }
    allocations += 1;
    used += size;
    return block + used - size;
}

void operator delete(void* memory) noexcept {
    if (memory != nullptr && --allocations == 0) {
        used = 0;
    }
}
