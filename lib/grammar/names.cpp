#include "grammar/names.hpp"

#include "grammar/pattern.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <charconv>

namespace siding::detail {
namespace {

bool is_letter_at(std::string_view text, std::size_t at) {
    return text[at] != '_' && is_identifier_continue(character_at(text, at).point);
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
                         tables.shapes[*longest].left != tables.shapes[use.operators[0]].left)) {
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

std::optional<NamedUse> use_of(const Tables& tables, std::string_view name,
                               std::optional<std::size_t> count, std::string_view identifier) {
    const auto found = tables.by_name.find(name);
    if (found == tables.by_name.end()) {
        return std::nullopt;
    }
    const Shape& shape = tables.shapes[found->second];
    if (shape.is_group || shape.list.has_value() != count.has_value() ||
        shape.has_identifier == identifier.empty() || (count && *count < shape.operands() - 1)) {
        return std::nullopt;
    }
    return NamedUse{{found->second}, count.value_or(shape.operands()), identifier};
}

}  // namespace

std::string default_name(std::string_view pattern) {
    std::string name;
    for (std::string_view word : split_words(pattern)) {
        if (is_wildcard(word)) {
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

std::optional<NamedUse> read_compound_name(const Tables& tables, std::string_view text) {
    std::string_view name = text;
    const auto count = take_count(name);
    if (auto use = count ? use_of(tables, name, count, {}) : std::nullopt) {
        return use;
    }
    const std::size_t colon = name.rfind(':');
    if (colon != std::string_view::npos && colon + 1 < name.size()) {
        if (auto use = use_of(tables, name.substr(0, colon), count, name.substr(colon + 1))) {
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
