// What lib/precompiled.hpp is to the library.

#include <siding/siding.hpp>

#include <doctest/doctest.h>
#include <rapidcheck.h>
