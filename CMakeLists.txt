# The library alone, as siding::siding, for add_subdirectory and FetchContent. See docs/install.md.
# The version and the lists of files are read from Meson's files, so that the two cannot differ.
cmake_minimum_required(VERSION 3.16...3.25)

file(READ meson.build text)
string(REGEX MATCH "[ ,]version: '([0-9.]+)'" text "${text}")
project(siding VERSION ${CMAKE_MATCH_1} LANGUAGES CXX)

# Reads a file, and has CMake run again when it changes.
function(siding_read file result)
  file(READ "${file}" text)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

# Writes what lib/meson.build writes for the `embedded_files` of a folder.
function(siding_embed folder files)
  set(ROWS "")
  foreach(file IN LISTS files)
    siding_read("${PROJECT_SOURCE_DIR}/lib/${folder}/${file}" text)
    string(REPLACE "\n" "\n)siding\" R\"siding(" text "${text}")
    get_filename_component(name "${file}" NAME_WLE)
    string(APPEND ROWS "{\"${name}\", R\"siding(${text})siding\"},\n")
  endforeach()
  string(MAKE_C_IDENTIFIER "${folder}" name)
  configure_file(lib/embedded.inc.in "${name}.inc" @ONLY)
endfunction()

add_library(siding STATIC)
add_library(siding::siding ALIAS siding)

file(GLOB_RECURSE lists RELATIVE "${PROJECT_SOURCE_DIR}/lib" lib/meson.build)
list(FILTER lists EXCLUDE REGEX "^cli/")
foreach(list IN LISTS lists)
  get_filename_component(folder "${list}" DIRECTORY)
  siding_read("${PROJECT_SOURCE_DIR}/lib/${list}" text)
  string(REGEX REPLACE "#[^\n]*" "" text "${text}")

  string(REGEX MATCHALL "'[^'\n]+\\.cpp'" sources "${text}")
  list(TRANSFORM sources REPLACE "'(.+)'" "lib/${folder}/\\1")
  target_sources(siding PRIVATE ${sources})

  if(text MATCHES "embedded_files = \\[([^]]*)\\]")
    string(REGEX MATCHALL "[^', \n]+" files "${CMAKE_MATCH_1}")
    siding_embed("${folder}" "${files}")
  endif()
endforeach()

target_compile_features(siding PUBLIC cxx_std_20)
target_include_directories(siding PUBLIC include PRIVATE lib "${PROJECT_BINARY_DIR}")
# Two files may each have a private function of the same name.
set_target_properties(siding PROPERTIES UNITY_BUILD OFF)
if(NOT DEFINED CMAKE_POSITION_INDEPENDENT_CODE)
  set_target_properties(siding PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()
if(MSVC)
  # The two warnings are about GCC's hints to the optimiser.
  target_compile_options(siding PRIVATE /utf-8 /wd4068 /wd5030)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_options(siding PRIVATE -fno-semantic-interposition)
endif()

# nlohmann/json is header-only, and reaches no consumer. The parent project's own copy comes first.
if(TARGET nlohmann_json::nlohmann_json)
  set(json "$<TARGET_PROPERTY:nlohmann_json::nlohmann_json,INTERFACE_INCLUDE_DIRECTORIES>")
else()
  find_path(SIDING_JSON_INCLUDE_DIR nlohmann/json.hpp DOC "The folder that holds nlohmann/json.hpp")
  if(NOT SIDING_JSON_INCLUDE_DIR)
    message(FATAL_ERROR
      "siding needs nlohmann/json 3.9 or later. Install it (on Debian: nlohmann-json3-dev), or add "
      "it to your project before siding, or set SIDING_JSON_INCLUDE_DIR.")
  endif()
  set(json "${SIDING_JSON_INCLUDE_DIR}")
endif()
target_include_directories(siding SYSTEM PRIVATE "${json}")
