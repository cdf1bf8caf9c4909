# WebAssembly with WASI's C library. Debian's libc++ for it has no exceptions.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_CXX_COMPILER clang++-19)
set(CMAKE_CXX_COMPILER_TARGET wasm32-wasi)
set(CMAKE_CXX_FLAGS_INIT "-fno-exceptions -Os -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
