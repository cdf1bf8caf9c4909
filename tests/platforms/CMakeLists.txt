# The library and check.cpp, for one platform. `./dev platforms` chooses the compiler.
cmake_minimum_required(VERSION 3.16)
project(platform LANGUAGES CXX)

add_compile_options(-Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers -Wno-deprecated-declarations)
add_subdirectory(../.. siding)
target_precompile_headers(siding PRIVATE ../../lib/precompiled.hpp)

add_executable(check check.cpp)
target_include_directories(check PRIVATE ../../lib)
target_link_libraries(check PRIVATE siding::siding)
