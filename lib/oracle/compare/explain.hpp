// Names the cause of a smallest disagreement, in words and as a key to merge by.
#pragma once

#include "oracle/compare/judge.hpp"

#include <siding/oracle.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace siding::oracle {

/// What the sentences call the two sides.
struct Sides {
    std::string_view grammar = "grammar";
    std::string_view subject = "parser";
    bool subject_answers = true;  ///< its trees are not seen directly
};

[[nodiscard]] inline Sides sides_of(Answer answer) {
    return {.subject = answer == Answer::printed ? "printer" : "parser"};
}

/// A wider cause that a disagreement may share with others.
struct Hypothesis {
    std::string key;
    /// What varies among those that share it, such as the level of the other operator.
    std::string instance;
    std::string sentence;
    std::size_t fewest_instances = 2;  ///< with fewer, nothing speaks for it
    /// Hypotheses of one family, such as the operators of a level, join if their instances are
    /// equal.
    std::string family{};
};

struct Explained {
    Finding finding;
    std::string key;                       ///< equal for findings that one mend would probably cure
    std::vector<Hypothesis> hypotheses{};  ///< the narrowest first
    bool within_level = false;             ///< it has two operators of one level
};

/// Requires that the judge found the text to fail.
[[nodiscard]] Explained explain(const std::string& text, const Judge& judge, const Sides& sides);

}  // namespace siding::oracle
