// What operators are called where their parts cannot stand for them: in RPN and S-expressions.
//
//   neg         an operator's name
//   call/3      one with a list, and its number of operands
//   member:x    one with wildcards, and the word for each
//   cast:"a b"  the same, for a word that needs quotes; a quote in it is doubled
//   rows:,:;/3  one with significant separators, which follow any such words
//   _<_<=_      a chain
#pragma once

#include "grammar/tables.hpp"

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

inline constexpr std::string_view missing_item = "<M>";
inline constexpr std::string_view juxtaposed_item = "<J>";

/// The pattern without spaces.
std::string default_name(std::string_view pattern);

/// A link's share of a chain's name: `_not-in` for `_ not in _`.
std::string link_name(std::string_view pattern);

/// In quotes, if it is not plain or if `always`.
void append_item_word(std::string& out, std::string_view word, bool always = false);

/// Takes such a word off the front.
std::optional<std::string> take_item_word(std::string_view& text);

/// The `"a b"` of the item `<"a b">`, which is an atom.
std::optional<std::string> read_quoted_atom(std::string_view text);

struct NamedUse {
    std::vector<OperatorId> operators;  ///< one, or the links of a chain
    std::size_t operands = 0;
    std::vector<std::string> words{};  ///< for its wildcards, and then any separators
};

/// The one of a list's separators that has this spelling.
std::optional<PartId> find_separator(const Tables& tables, const List& list, std::string_view word);

/// Whether there is a word for each wildcard, and after those one for each significant separator
/// or for none.
bool are_words_for(const Tables& tables, const Form& form, std::size_t arity,
                   std::span<const std::string> words);

/// Reads any of the forms above.
std::optional<NamedUse> read_name(const Tables& tables, std::string_view text);

/// Reads any but the first. No operator's name may pass this.
std::optional<NamedUse> read_compound_name(const Tables& tables, std::string_view text);

}  // namespace siding::detail
