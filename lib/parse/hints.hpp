// What the writer of a faulty text may have meant. Messages name it, and fixes apply it.
#pragma once

#include "parse/faults.hpp"

#include <optional>
#include <string>
#include <vector>

namespace siding::detail {

/// The symbol that the lexeme at `at` would make with one beside it, but for the space between
/// them.
std::optional<Edit> split_symbol(const TreeData& tree, const Lexer& lexer, std::uint32_t at);

/// A word with a slip in it, such as `adn`, or a symbol with a space in it, such as `< =`.
std::optional<Edit> respelling_of(const TreeData& tree, const Lexer& lexer, const Finding& finding);

/// The part that a lexeme would begin, if the white space around it were different.
std::optional<Spacing> spacing_lacked_by(const Tables& tables, const Lexeme& lexeme);

/// Two operators that contest an operand.
struct Contest {
    Span whole;
    std::vector<Span> groupings;  ///< each would settle it; the tree's own comes first
};

/// For a tie or a forbidden operand. It has no groupings for another fault.
Contest contest_of(const TreeData& tree, const Finding& finding);

/// The two insertions that put the grammar's first group around a stretch of text.
std::vector<Edit> group_around(const Tables& tables, Span inner);

/// The words of a part up to its first wildcard.
std::string fixed_words_of(const Tables& tables, PartId part);

/// `text` in place of that span, with a space on each side where it is a word beside other text.
Edit spaced(std::string_view source, Span span, const std::string& text);

/// The edits are in order, and do not overlap. Their spans count from `origin`.
std::string edited(std::string_view text, std::span<const Edit> edits, std::uint32_t origin = 0);

}  // namespace siding::detail
