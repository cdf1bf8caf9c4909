// The notation of one operator, such as `_ ( _,* )`, taken apart.
#pragma once

#include <siding/result.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

inline constexpr std::string_view identifier_wildcard = "<identifier>";
inline constexpr std::string_view word_wildcard = "<word>";

/// Parts and operands alternate. Hole k is the operand between parts k and k + 1.
struct Pattern {
    std::string text;  ///< with one space between words
    bool left = false;
    bool right = false;
    std::vector<std::vector<std::string>> parts;  ///< the words of each; none for `_ _`
    std::optional<std::size_t> list_hole;
    std::string separator;
    std::uint64_t optional_operands = 0;  ///< bit k - 1 for operand k
};

/// The spaces that `layout` asks for around one word.
struct WordLayout {
    std::optional<bool> space_before;
    std::optional<bool> space_after;
};

/// A failure says what is wrong, but not where.
Result<Pattern, std::string> read_pattern(std::string_view text);

/// Reads an operator's `layout`, for Form::layout. Nothing if it has other words than the pattern.
std::optional<std::vector<WordLayout>> read_layout(std::string_view pattern,
                                                   std::string_view layout);

/// For what follows a list's `_` or sort, as `?,*` does. In `?*` and `??*` the question marks are
/// the separator.
bool has_optional_items(std::string_view ending);

/// Splits at Unicode's white space.
std::vector<std::string_view> split_words(std::string_view text);

/// With one space between words.
std::string normalise_pattern(std::string_view text);

/// Why the lexer could not take this as one lexeme, if it could not.
std::optional<std::string> fault_in_word(std::string_view word);

}  // namespace siding::detail
