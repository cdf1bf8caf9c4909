#include "measure/heap.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace {

std::size_t calls = 0;  // the benchmark has one thread

void* counted(void* memory) {
    if (memory == nullptr) {
        throw std::bad_alloc{};
    }
    ++calls;
    return memory;
}

}  // namespace

std::size_t bench::allocations() {
    return calls;
}

std::size_t bench::heap_bytes() {
    const auto heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

// The standard library's array and nothrow forms call these.

void* operator new(std::size_t size) {
    return counted(std::malloc(std::max(size, std::size_t{1})));
}

void* operator new(std::size_t size, std::align_val_t alignment) {
    return counted(memalign(static_cast<std::size_t>(alignment), size));
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
    std::free(memory);
}
