// Names the cause of a smallest disagreement, in words and as a key to merge by.
#pragma once

#include "oracle/compare/judge.hpp"

#include <siding/oracle.hpp>

#include <string>
#include <string_view>

namespace siding::oracle {

/// What the sentences call the two sides.
struct Sides {
    std::string_view grammar = "grammar";
    std::string_view subject = "parser";
    bool subject_answers = true;  ///< its trees are not seen directly
};

struct Explained {
    Finding finding;
    std::string cause;  ///< equal for findings that one mend would probably cure
};

/// Requires that the judge found the text to fail.
[[nodiscard]] Explained explain(const std::string& text, const Judge& judge, const Sides& sides);

}  // namespace siding::oracle
