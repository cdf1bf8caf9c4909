cmake_minimum_required(VERSION 3.16)
project(consumer LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(siding GIT_REPOSITORY file:///path/to/siding GIT_TAG main)
FetchContent_MakeAvailable(siding)

add_executable(consumer ../main.cpp)
target_link_libraries(consumer PRIVATE siding::siding)
