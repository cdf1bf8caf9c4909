#include "spec/pattern.hpp"

#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

constexpr std::size_t max_words = 64;
constexpr std::size_t max_word_size = 255;

bool is_list(std::string_view word) {
    return word.size() > 2 && word.starts_with('_') && word.ends_with('*');
}

bool is_optional(std::string_view word) {
    return word == "_?" || (is_list(word) && has_optional_items(word.substr(1)));
}

bool is_operand(std::string_view word) {
    return word == "_" || word == "_?" || is_list(word);
}

/// Such as `_+_` or `(_`: an underscore beside a symbol, where an operand was surely meant.
bool lacks_spaces(std::string_view word) {
    const auto is_name_character = [&](std::size_t at) {
        return is_identifier_continue(character_at(word, at).point);
    };
    for (std::size_t at = word.find('_'); at != std::string_view::npos;
         at = word.find('_', at + 1)) {
        const bool name_before = at > 0 && is_name_character(character_before(word, at));
        const bool name_after = at + 1 < word.size() && is_name_character(at + 1);
        if (!name_before && !name_after) {
            return true;
        }
    }
    return false;
}

std::optional<std::string> add_list(Pattern& pattern, std::string_view word, bool is_outer) {
    if (is_outer) {
        return "a list must stand between two parts, as in `[ _,* ]`";
    }
    if (pattern.list_hole) {
        return "a pattern may have only one list";
    }
    pattern.list_hole = pattern.parts.size() - 1;
    pattern.separator = word.substr(is_optional(word) ? 2 : 1);
    pattern.separator.pop_back();
    return fault_in_word(pattern.separator);
}

std::optional<std::string> add_word(Pattern& pattern, std::string_view word) {
    pattern.parts.back().emplace_back(word);
    if (word == "_*") {
        return "a list needs a separator, as in `_,*`; for an operator `*`, write `_ * _`";
    }
    if (lacks_spaces(word)) {
        return "put spaces between the operands and the parts, as in `_ + _`";
    }
    return fault_in_word(word);
}

}  // namespace

bool has_optional_items(std::string_view ending) {
    return ending.size() > 2 && ending[0] == '?' && ending[1] != '?' && ending.ends_with('*');
}

std::vector<std::string_view> split_words(std::string_view text) {
    std::vector<std::string_view> words;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= text.size();) {
        const Character next = at < text.size() ? character_at(text, at) : Character{' ', 1, true};
        if (is_space(next.point)) {
            if (at > start) {
                words.push_back(text.substr(start, at - start));
            }
            start = at + next.size;
        }
        at += next.size;
    }
    return words;
}

std::string normalise_pattern(std::string_view text) {
    std::string out;
    for (const std::string_view word : split_words(text)) {
        out += out.empty() ? "" : " ";
        out += word;
    }
    return out;
}

std::optional<std::string> fault_in_word(std::string_view word) {
    if (word.empty()) {
        return "it is empty";
    }
    if (word.size() > max_word_size) {
        return backquoted(word) + " is longer than " + counted(max_word_size, "byte");
    }
    for (std::size_t at = 0; at < word.size();) {
        const Character character = character_at(word, at);
        if (!character.valid) {
            return backquoted(word) + " is not UTF-8";
        }
        if (is_space(character.point) || is_unprintable(character.point)) {
            return backquoted(word) + " holds the space or invisible character U+" +
                   hexadecimal(character.point, 4) + "; remove it";
        }
        at += character.size;
    }
    if (is_digit(word.front())) {
        return backquoted(word) + " may not start with a digit, as numbers do";
    }
    return std::nullopt;
}

Result<Pattern, std::string> read_pattern(std::string_view text) {
    const std::vector<std::string_view> words = split_words(text);
    if (words.size() > max_words) {
        return "it has more than " + counted(max_words, "word");
    }
    Pattern pattern;
    pattern.text = normalise_pattern(text);
    pattern.left = !words.empty() && is_operand(words.front());
    pattern.right = !words.empty() && is_operand(words.back());
    if (pattern.text == "_ _") {
        return pattern;
    }
    if (std::ranges::all_of(words, is_operand)) {
        return std::string{"it needs a symbol or a word, as in `_ + _`"};
    }
    std::size_t operands = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
        pattern.optional_operands |= std::uint64_t{is_optional(words[i]) ? 1U : 0U} << operands;
        operands += is_operand(words[i]) ? 1U : 0U;
        const bool after_operand = i > 0 && is_operand(words[i - 1]);
        std::optional<std::string> fault;
        if (!is_operand(words[i])) {
            if (i == 0 || after_operand) {
                pattern.parts.emplace_back();
            }
            fault = add_word(pattern, words[i]);
        } else if (after_operand) {
            fault = "two operands need a symbol or a word between them";
        } else if (is_list(words[i])) {
            fault = add_list(pattern, words[i], i == 0 || i + 1 == words.size());
        }
        if (fault) {
            return *fault;
        }
    }
    return pattern;
}

std::optional<std::vector<WordLayout>> read_layout(std::string_view pattern,
                                                   std::string_view layout) {
    std::vector<WordLayout> words;
    bool after_word = false;
    for (const std::string_view word : split_words(pattern)) {
        const bool is_first = words.empty() && word.data() == pattern.data();
        const bool has_space = layout.starts_with(' ');
        layout.remove_prefix(has_space ? 1 : 0);
        if (!layout.starts_with(word)) {
            return std::nullopt;
        }
        layout.remove_prefix(word.size());
        if (after_word) {
            words.back().space_after = has_space;
        }
        after_word = !is_operand(word);
        if (after_word) {
            words.push_back({.space_before = is_first ? std::nullopt : std::optional{has_space}});
        }
    }
    return layout.empty() ? std::optional{words} : std::nullopt;
}

}  // namespace siding::detail
