// A grammar as plain data: the C++ form of a grammar file, with the same names.
// See docs/grammar.md. Grammar::build checks it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace siding {

enum class Assoc : std::uint8_t { left, right, none, chain };

struct OperatorSpec {
    /// Such as `_ + _`, `- _`, `_ ? _ : _` or `_ ( _,* )`.
    std::string pattern{};
    /// What printers call it. Empty: the pattern without its spaces.
    std::string name{};
    /// A prefix or suffix that may not be the ungrouped outer operand of a tighter operator.
    bool strict = false;
    /// Its list may end with a separator.
    bool trailing = false;
    /// The name of the level of its right edge. Empty: its own level.
    std::string right_level{};
    /// Its meaning for evaluate(), such as `add`. Empty: none.
    std::string eval{};

    friend bool operator==(const OperatorSpec&, const OperatorSpec&) = default;
};

struct LevelSpec {
    std::string name{};
    Assoc assoc = Assoc::left;
    std::vector<OperatorSpec> operators{};

    friend bool operator==(const LevelSpec&, const LevelSpec&) = default;
};

/// The `bare` operators may not stand ungrouped as an operand of the `in` operators.
struct ForbidSpec {
    std::vector<std::string> in{};  ///< patterns
    /// Counted from 1 along the pattern, where a list counts once. 0: any.
    std::size_t operand = 0;
    std::vector<std::string> bare{};  ///< patterns
    /// Parentheses do not help, as for the target of an assignment.
    bool even_grouped = false;
    /// Patterns. The search for a `bare` operator goes on down the first operand of these.
    std::vector<std::string> through{};

    friend bool operator==(const ForbidSpec&, const ForbidSpec&) = default;
};

struct NumberSpec {
    bool enabled = true;
    bool fractions = true;
    bool exponents = true;
    bool hex = true;
    bool hex_floats = false;  ///< 0x1.8p3
    bool octal = false;       ///< 0o17
    bool binary = false;      ///< 0b101
    std::string separator{};  ///< one ASCII character that may stand between two digits
    std::string suffixes{};   ///< letters that may end a number, as in 10UL

    friend bool operator==(const NumberSpec&, const NumberSpec&) = default;
};

struct IdentifierSpec {
    bool enabled = true;
    std::string also_start{};     ///< further ASCII characters, allowed anywhere in a name
    std::string also_continue{};  ///< further ASCII characters, allowed after the first

    friend bool operator==(const IdentifierSpec&, const IdentifierSpec&) = default;
};

struct StringSpec {
    std::string open{};
    std::string close{};  ///< empty: the same as `open`
    /// Takes the next character literally. If it equals `close`, a doubled `close` is literal.
    std::string escape = "\\";
    bool multiline = false;
    std::string name = "string";          ///< the class of these atoms
    std::vector<std::string> prefixes{};  ///< each may stand before `open`, as in r"text"

    friend bool operator==(const StringSpec&, const StringSpec&) = default;
};

struct CommentSpec {
    std::string open{};
    std::string close{};  ///< empty: to the end of the line
    bool nested = false;

    friend bool operator==(const CommentSpec&, const CommentSpec&) = default;
};

/// A further class of atoms: a prefix and then one or more of some characters, such as `$1`.
struct AtomSpec {
    std::string name{};
    std::string prefix{};
    std::string characters{};  ///< ASCII characters and ranges, such as `a-z0-9_`

    friend bool operator==(const AtomSpec&, const AtomSpec&) = default;
};

struct GrammarSpec {
    std::string name{};
    bool ignore_case = false;
    NumberSpec numbers{};
    IdentifierSpec identifiers{};
    std::vector<StringSpec> strings{};
    std::vector<CommentSpec> comments{};
    std::vector<std::string> keywords{};  ///< atoms such as `true`
    std::vector<std::string> reserved{};  ///< words that are no identifiers, and have no role
    std::vector<AtomSpec> atoms{};
    std::map<std::string, std::string> aliases{};  ///< from a further spelling to the usual one
    std::vector<std::string> groups{};
    std::vector<OperatorSpec> closed{};
    std::vector<LevelSpec> levels{};  ///< tightest first
    std::vector<ForbidSpec> forbid{};

    /// Adds brackets that only group.
    GrammarSpec& group(std::string pattern) {
        groups.push_back(std::move(pattern));
        return *this;
    }

    /// Adds a level that is looser than all before it.
    GrammarSpec& level(Assoc assoc, const std::vector<std::string>& patterns) {
        levels.push_back({.assoc = assoc});
        for (const std::string& pattern : patterns) {
            levels.back().operators.push_back({.pattern = pattern});
        }
        return *this;
    }

    friend bool operator==(const GrammarSpec&, const GrammarSpec&) = default;
};

}  // namespace siding
