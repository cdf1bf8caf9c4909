// What the process really takes from the heap.
#pragma once

#include <cstddef>

namespace bench {

/// The calls of `operator new` so far.
std::size_t allocations();

/// The bytes that glibc's malloc has handed out and not got back, its own overhead included.
std::size_t heap_bytes();

}  // namespace bench
