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

/// The white space around an operator's first part with which it has its role.
enum class Spacing : std::uint8_t {
    any,
    tight,      ///< none before it
    same_line,  ///< no line break before it
    balanced,   ///< some on both sides, or on neither
};

/// Where the lexer tries a class of atoms.
enum class Where : std::uint8_t {
    anywhere,
    operand,  ///< only where an operand may begin
    pattern,  ///< only as the `<NAME>` of a pattern
};

/// How string_of() reads what follows a backslash.
enum class Escapes : std::uint8_t { common, c, javascript, lua, postgresql, python };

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
    /// Patterns. If there are any, it may stand only as an ungrouped operand between their parts.
    std::vector<std::string> inside{};
    Spacing spacing = Spacing::any;
    /// Both `cut` and `eager`.
    bool split = false;
    /// This prefix has its role only if what follows could not also continue an expression.
    bool weak = false;
    /// Words that separate the items of its list as well as the one in the pattern.
    std::vector<std::string> separators{};
    /// The pattern with just the spaces that printers are to write, such as `_: _`.
    std::string layout{};
    /// Which separator stands between two items is part of the tree, as in `{1, 2; 3, 4}`.
    bool significant_separators = false;
    /// What messages call it, such as `a function call`.
    std::string label{};
    /// For where it may not stand, as `strict`, `inside` or a fragment. `{}` is the text at fault.
    std::string message{};
    /// Its last part is cut from a longer symbol, as `>` from `>>`. So is its first part, from a
    /// symbol that has no role there.
    bool cut = false;
    /// A part that it waits for beats a longer part of another operator.
    bool eager = false;

    friend bool operator==(const OperatorSpec&, const OperatorSpec&) = default;
};

struct LevelSpec {
    std::string name{};
    Assoc assoc = Assoc::left;
    std::vector<OperatorSpec> operators{};

    friend bool operator==(const LevelSpec&, const LevelSpec&) = default;
};

/// The `bare` operators as an operand of the `in` operators. In GrammarSpec::forbid they may not
/// stand there ungrouped. In GrammarSpec::significant a group around them changes the meaning.
struct ForbidSpec {
    std::vector<std::string> in{};  ///< patterns
    /// Counted from 1 along the pattern, where a list counts once. 0: any.
    std::size_t operand = 0;
    std::vector<std::string> bare{};  ///< patterns, keywords, or classes such as `<string>`
    /// Parentheses do not help, as for the target of an assignment.
    bool even_grouped = false;
    /// Patterns. The search for a `bare` operator goes on down the first operand of these.
    std::vector<std::string> through{};
    /// Only the last of a node's operands counts, as the last argument of a call.
    bool last = false;
    /// The text of its diagnostic, where `{}` is the text at fault.
    std::string message{};
    // The next three are patterns, and belong to GrammarSpec::significant.
    /// It holds only in an operand of these, and on down the first operands of `in` operators.
    std::vector<std::string> under{};
    /// It holds only if one of these is an operand of the same node.
    std::vector<std::string> beside{};
    /// A prefix that a group around a `bare` atom may also spell, before an `in` operator, as C's
    /// cast does in `(t)-1`. Every group that only one of the two readings has is significant.
    std::string rival{};

    friend bool operator==(const ForbidSpec&, const ForbidSpec&) = default;
};

struct NumberSpec {
    bool enabled = true;
    bool fractions = true;
    bool exponents = true;
    bool hex = true;
    bool hex_floats = false;             ///< 0x1.8p3
    bool octal = false;                  ///< 0o17
    bool binary = false;                 ///< 0b101
    std::string separator{};             ///< one ASCII character that may stand between two digits
    std::string suffixes{};              ///< letters that may end a number, as in 10UL
    bool leading_zero_is_octal = false;  ///< 017 has the value 15
    std::string label{};                 ///< what messages call a number

    friend bool operator==(const NumberSpec&, const NumberSpec&) = default;
};

struct IdentifierSpec {
    bool enabled = true;
    std::string also_start{};     ///< further ASCII characters, allowed anywhere in a name
    std::string also_continue{};  ///< further characters, allowed after the first
    std::string label{};          ///< what messages call a name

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
    /// ASCII characters and ranges. Any run of them may stand for the `{}` in `open`, and the same
    /// run must then stand for the `{}` in `close`.
    std::string tag{};
    /// Such as `${`: it opens code inside the string, up to the matching bracket.
    std::string interpolation{};
    Escapes escapes = Escapes::common;
    std::string label{};  ///< what messages call its class
    /// Such as `:`: in that code, outside brackets, it starts text that runs to the closing
    /// bracket. The `interpolation` is then plain text where it is doubled, and no escape hides it.
    std::string format{};
    bool needs_prefix = false;  ///< `open` opens it only after one of `prefixes`

    friend bool operator==(const StringSpec&, const StringSpec&) = default;
};

struct CommentSpec {
    std::string open{};
    std::string close{};  ///< empty: to the end of the line
    bool nested = false;
    std::string tag{};    ///< as for a string
    std::string regex{};  ///< the whole comment, in place of all the above

    friend bool operator==(const CommentSpec&, const CommentSpec&) = default;
};

/// A further class of atoms: a prefix and then one or more of some characters, such as `$1`,
/// or else the longest match of a regex.
struct AtomSpec {
    std::string name{};
    std::string prefix{};
    std::string characters{};  ///< ASCII characters and ranges, such as `a-z0-9_`
    std::string regex{};
    Where where = Where::anywhere;
    /// The atom goes on until the first bracket that the regex matched is closed.
    bool balanced = false;
    std::string label{};  ///< what messages call its class
    /// Makes each atom of its class an error, with this text. `{}` is the atom.
    std::string message{};

    friend bool operator==(const AtomSpec&, const AtomSpec&) = default;
};

/// How messages speak of a sort.
struct SortWords {
    std::string label{};    ///< such as `a cell`
    std::string message{};  ///< for an operand that should be of it; `{}` is the text at fault

    friend bool operator==(const SortWords&, const SortWords&) = default;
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
    bool ascii_case = false;  ///< `ignore_case` holds for ASCII letters only
    /// Words of patterns that are identifiers wherever they have no role.
    std::vector<std::string> contextual{};
    /// The places where a group carries meaning. In `in`, `<start>` is the whole text.
    std::vector<ForbidSpec> significant{};
    /// Named lists of what may stand as an operand, such as the targets of an assignment.
    std::map<std::string, std::vector<std::string>> sorts{};
    /// Operators and atoms that are no expressions, and stand only where a sort has them.
    std::vector<std::string> fragments{};
    /// For the oracle: sets of patterns that spell one operator, as `_ <> _` and `_ != _` may.
    std::vector<std::vector<std::string>> alike{};
    /// For the oracle: operators and atoms that are valid only in some surroundings, as `yield` is.
    /// With `<missing>`, it makes no case that leaves an operand out.
    std::vector<std::string> needs_context{};
    /// For the oracle: mixes that a parser may accept or reject, as editions of the language differ
    /// on them. Of an entry, it reads `in`, `operand` and `bare`.
    std::vector<ForbidSpec> tolerated{};
    /// By the names in `sorts`. A file has them in the sort itself.
    std::map<std::string, SortWords> sort_words{};
    /// From a spelling of some other language to this one's, such as from `&&` to `and`.
    std::map<std::string, std::string> mistakes{};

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
