// From a regex's text to a nondeterministic automaton, by Thompson's construction.
#pragma once

#include "text/unicode.hpp"

#include <siding/result.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

inline constexpr char32_t characters_end = 0x110000;

struct CharacterRange {
    char32_t begin = 0;
    char32_t end = 0;

    friend auto operator<=>(const CharacterRange&, const CharacterRange&) = default;
};

/// Sorted, with gaps between its ranges.
using CharacterSet = std::vector<CharacterRange>;

bool contains(const CharacterSet& set, char32_t point);

/// The characters that fold to this one.
CharacterSet in_any_case(char32_t folded, Folding folding);

/// Jumps are relative, so a stretch of code can be copied. Running off the end is a match.
struct RegexStep {
    enum class Kind : std::uint8_t {
        take,  ///< a character of the set `operand`
        fork,  ///< go on, and also jump by `operand`
        jump,
    };

    Kind kind = Kind::take;
    std::int32_t operand = 0;
};

struct RegexProgram {
    static constexpr std::size_t max_size = 20'000;

    std::vector<RegexStep> code;
    std::vector<CharacterSet> sets;
};

/// The regular subset of ECMAScript's syntax. Case is ignored for ASCII letters only.
Result<RegexProgram> read_regex(std::string_view source, bool ignore_case);

/// A regex for just that text. It may also stand in a class.
std::string escaped(std::string_view text);

/// A class of the ASCII characters for which `holds` is true.
template <class Holds>
std::string class_of(Holds holds) {
    std::string members;
    for (unsigned char byte = 0; byte < ascii_end; ++byte) {
        members.append(holds(byte) ? 1 : 0, static_cast<char>(byte));
    }
    return '[' + escaped(members) + ']';
}

}  // namespace siding::detail
