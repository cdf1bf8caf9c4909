// The shapes of long expression on which time and memory must stay in proportion to size.
#pragma once

#include "peers/peers.hpp"
#include "workloads/long.hpp"

#include <array>
#include <cstddef>
#include <string>

namespace bench {

struct Shape {
    const char* name;
    std::string (*generate)(Random& random, std::size_t bytes);
    const Language* language = &math_language;
    bool valid = true;
};

inline constexpr auto shapes = std::to_array<Shape>({
    {"formula", long_formula},
    {"code", long_c_code, &c_language},
    {"nesting", nesting},
    {"tower", tower},
    {"chain", chain},
    {"arguments", arguments},
    {"errors", long_faulty_formula, &math_language, false},
});

}  // namespace bench
