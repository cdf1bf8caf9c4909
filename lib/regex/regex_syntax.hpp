// From a regex's text to a nondeterministic automaton, by Thompson's construction.
#pragma once

#include <siding/result.hpp>

#include <cstddef>
#include <cstdint>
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

Result<RegexProgram> read_regex(std::string_view source, bool ignore_case);

}  // namespace siding::detail
