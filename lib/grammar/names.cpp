#include "grammar/names.hpp"

#include "spec/pattern.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <charconv>

namespace siding::detail {
namespace {

bool is_letter_at(std::string_view text, std::size_t at) {
    return text[at] != '_' && is_identifier_continue(character_at(text, at).point);
}

bool has_space(std::string_view text) {
    for (std::size_t at = 0; at < text.size(); at += character_at(text, at).size) {
        if (is_space(character_at(text, at).point)) {
            return true;
        }
    }
    return false;
}

std::optional<NamedUse> read_chain(const Tables& tables, std::string_view text) {
    if (!text.starts_with('_')) {
        return std::nullopt;
    }
    NamedUse use;
    while (text != "_") {
        std::optional<OperatorId> longest;
        std::size_t longest_size = 0;
        for (const auto& [name, link] : tables.links) {
            if (name.size() > longest_size && text.starts_with(name) &&
                text.substr(name.size()).starts_with('_')) {
                longest = link;
                longest_size = name.size();
            }
        }
        if (!longest || (!use.operators.empty() &&
                         tables.forms[*longest].left != tables.forms[use.operators[0]].left)) {
            return std::nullopt;
        }
        use.operators.push_back(*longest);
        text.remove_prefix(longest_size);
    }
    use.operands = use.operators.size() + 1;
    return use.operators.size() > 1 ? std::optional{use} : std::nullopt;
}

/// Takes `/3` off the end.
std::optional<std::size_t> take_count(std::string_view& text) {
    const std::size_t slash = text.rfind('/');
    if (slash == std::string_view::npos) {
        return std::nullopt;
    }
    std::size_t count = 0;
    const char* const end = text.data() + text.size();
    const auto read = std::from_chars(text.data() + slash + 1, end, count);
    if (read.ec != std::errc{} || read.ptr != end) {
        return std::nullopt;
    }
    text = text.substr(0, slash);
    return count;
}

/// `words` is what follows the name, without the count.
std::optional<NamedUse> use_of(const Tables& tables, std::string_view name,
                               std::optional<std::size_t> count, std::string_view words) {
    const auto found = tables.by_name.find(name);
    if (found == tables.by_name.end()) {
        return std::nullopt;
    }
    const Form& form = tables.forms[found->second];
    if ((form.is_group && tables.spec.significant.empty()) ||
        form.list.has_value() != count.has_value() || (count && *count < form.operands() - 1)) {
        return std::nullopt;
    }
    NamedUse use{{found->second}, count.value_or(form.operands())};
    while (words.starts_with(':')) {
        words.remove_prefix(1);
        const auto word = take_item_word(words);
        if (!word) {
            return std::nullopt;
        }
        use.words.push_back(*word);
    }
    return words.empty() && are_words_for(tables, form, use.operands, use.words)
               ? std::optional{use}
               : std::nullopt;
}

}  // namespace

std::optional<PartId> find_separator(const Tables& tables, const List& list,
                                     std::string_view word) {
    const auto found = std::ranges::find(list.separators, tables.find_symbol(word),
                                         [&](PartId part) { return tables.parts[part][0]; });
    return found == list.separators.end() ? std::nullopt : std::optional{*found};
}

bool are_words_for(const Tables& tables, const Form& form, std::size_t arity,
                   std::span<const std::string> words) {
    const auto is_separator = [&](const std::string& word) {
        return find_separator(tables, *form.list, word).has_value();
    };
    return (words.size() == form.wildcards ||
            words.size() == form.wildcards + form.significant_separators(arity)) &&
           std::ranges::count(words, "") == 0 &&
           std::ranges::all_of(words.subspan(form.wildcards), is_separator);
}

std::string default_name(std::string_view pattern) {
    std::string name;
    for (std::string_view word : split_words(pattern)) {
        if (word == identifier_wildcard || word == word_wildcard) {
            word = "id";
        }
        if (!name.empty() && is_letter_at(name, character_before(name, name.size())) &&
            is_letter_at(word, 0)) {
            name += '-';
        }
        name += word;
    }
    return name;
}

std::string link_name(std::string_view pattern) {
    std::string name = default_name(pattern);
    name.pop_back();
    return name;
}

void append_item_word(std::string& out, std::string_view word, bool always) {
    if (!always && word.find_first_of(":/\"") == std::string_view::npos && !has_space(word)) {
        out += word;
        return;
    }
    out += '"';
    for (const char c : word) {
        out.append(c == '"' ? 2 : 1, c);
    }
    out += '"';
}

std::optional<std::string> take_item_word(std::string_view& text) {
    if (!text.starts_with('"')) {
        const std::string word{text.substr(0, text.find(':'))};
        text.remove_prefix(word.size());
        return word.empty() ? std::nullopt : std::optional{word};
    }
    std::string word;
    while (text.starts_with('"')) {
        const std::size_t quote = text.find('"', 1);
        if (quote == std::string_view::npos) {
            return std::nullopt;
        }
        word += text.substr(1, quote);
        text.remove_prefix(quote + 1);
    }
    word.pop_back();
    return word.empty() ? std::nullopt : std::optional{word};
}

std::optional<std::string> read_quoted_atom(std::string_view text) {
    const auto word = text.starts_with('"') ? take_item_word(text) : std::nullopt;
    return text.empty() ? word : std::nullopt;
}

std::optional<NamedUse> read_compound_name(const Tables& tables, std::string_view text) {
    std::string_view name = text;
    const auto count = take_count(name);
    if (auto use = count ? use_of(tables, name, count, {}) : std::nullopt) {
        return use;
    }
    for (std::size_t colon = name.find(':'); colon <= tables.longest_name;
         colon = name.find(':', colon + 1)) {
        if (auto use = use_of(tables, name.substr(0, colon), count, name.substr(colon))) {
            return use;
        }
    }
    return read_chain(tables, text);
}

std::optional<NamedUse> read_name(const Tables& tables, std::string_view text) {
    if (auto use = use_of(tables, text, std::nullopt, {})) {
        return use;
    }
    return read_compound_name(tables, text);
}

}  // namespace siding::detail
