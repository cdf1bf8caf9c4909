// RapidCheck properties inside doctest, seeded. Set RC_PARAMS to try another seed or more cases.
#pragma once

#include <doctest/doctest.h>
#include <rapidcheck.h>

#include <cstdlib>
#include <utility>

namespace test {

template <class Property>
void check_property(Property&& property) {
    setenv("RC_PARAMS", "seed=1 max_success=5000", /*replace=*/0);
    CHECK(rc::check(std::forward<Property>(property)));
}

}  // namespace test
