# The library and bridge.cpp as WebAssembly. `./dev playground` builds it with wasm.cmake.
cmake_minimum_required(VERSION 3.16)
project(playground LANGUAGES CXX)

add_subdirectory(.. siding)
target_precompile_headers(siding PRIVATE ../lib/precompiled.hpp)

add_executable(bridge bridge.cpp)
set_target_properties(bridge PROPERTIES SUFFIX .wasm)
target_include_directories(bridge SYSTEM PRIVATE "${SIDING_JSON_INCLUDE_DIR}")
target_link_libraries(bridge PRIVATE siding::siding)
# With the stack first in memory, its overflow is a trap and spoils no data.
target_link_options(bridge PRIVATE -mexec-model=reactor
                    "LINKER:--export=request_buffer,--export=answer_request,--strip-all"
                    "LINKER:--stack-first,-z,stack-size=1048576")
