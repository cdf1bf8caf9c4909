# Clang with its own standard library, as on macOS.
set(CMAKE_CXX_COMPILER clang++-19)
# The macros make the iterators of array and string_view classes, as they are under MSVC.
string(JOIN " " CMAKE_CXX_FLAGS_INIT -stdlib=libc++ -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY
       -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW)
set(CMAKE_EXE_LINKER_FLAGS_INIT -fuse-ld=lld)
# So that a missing #include shows, which another standard library may happen to forgive.
set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
