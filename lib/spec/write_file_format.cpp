// Writes a grammar as a person would: defaults left out, and a line for each level.

#include "spec/file_format.hpp"
#include "text/quote.hpp"

namespace siding::detail {
namespace {

constexpr std::size_t line_width = 100;

using Items = std::vector<std::string>;

/// On one line if that fits. Else an item to a line, or if they are `plain` as many as fit.
std::string layout(std::string_view brackets, const Items& items, std::size_t indent, bool plain) {
    constexpr std::size_t room_for_key = 14;
    std::string line;
    for (const std::string& item : items) {
        line += (line.empty() ? "" : ", ") + item;
    }
    if (indent > 0 && indent + room_for_key + line.size() <= line_width) {
        return brackets[0] + line + brackets[1];
    }
    const std::string margin = '\n' + std::string(indent + 2, ' ');
    std::string out{brackets[0]};
    std::size_t column = line_width;
    for (const std::string& item : items) {
        const bool fits = plain && column + item.size() + 2 <= line_width;
        out += (fits ? " " : margin) + item + ',';
        column = (fits ? column + 1 : indent + 2) + item.size() + 1;
    }
    out.back() = '\n';
    return out + std::string(indent, ' ') + brackets[1];
}

template <class Spec>
std::string write(const Spec& spec, std::size_t indent);

std::string write(std::string_view text, std::size_t /*indent*/) {
    std::string out;
    append_json_string(out, text);
    return out;
}

std::string write(const std::string& text, std::size_t indent) {
    return write(std::string_view{text}, indent);
}

std::string write(bool flag, std::size_t /*indent*/) {
    return flag ? "true" : "false";
}

std::string write(std::size_t number, std::size_t /*indent*/) {
    return std::to_string(number);
}

template <class Choice>
    requires std::is_enum_v<Choice>
std::string write(const Choice& choice, std::size_t indent) {
    return write(names_of(choice).at(static_cast<std::size_t>(choice)), indent);
}

template <class Item>
std::string write(const std::vector<Item>& values, std::size_t indent) {
    Items items;
    bool plain = true;
    for (const Item& value : values) {
        items.push_back(write(value, indent + 2));
        plain = plain && items.back().starts_with('"');
    }
    return layout("[]", items, indent, plain);
}

template <class Item>
std::string write(const std::map<std::string, Item>& map, std::size_t indent) {
    Items items;
    for (const auto& [key, value] : map) {
        items.push_back(write(key, indent) + ": " + write(value, indent + 2));
    }
    return layout("{}", items, indent, std::is_same_v<Item, std::string>);
}

template <class Spec>
std::string write(const Spec& spec, std::size_t indent) {
    Items items;
    if constexpr (SpecOf<Spec, GrammarSpec>) {
        items.push_back("\"version\": " + std::to_string(grammar_version));
    } else if constexpr (SpecOf<Spec, OperatorSpec>) {
        if (spec == OperatorSpec{.pattern = spec.pattern}) {
            return write(spec.pattern, indent);
        }
    } else if constexpr (SpecOf<Spec, SortSpec>) {
        if (spec.label.empty() && spec.message.empty()) {
            return write(spec.members, indent);
        }
    }
    std::map<std::string_view, std::string> defaults;
    const Spec plain{};
    each_key(plain, [&](std::string_view key, const auto& value) {
        defaults[key] = write(value, indent + 2);
    });
    each_key(spec, [&](std::string_view key, const auto& value) {
        const std::string text = write(value, indent + 2);
        if (text != defaults[key]) {
            items.push_back(write(key, indent) + ": " + text);
        }
    });
    return layout("{}", items, indent, false);
}

}  // namespace

std::map<std::string, SortSpec> sorts_in(const GrammarSpec& spec) {
    std::map<std::string, SortSpec> sorts;
    for (const auto& [name, members] : spec.sorts) {
        const auto words = spec.sort_words.find(name);
        sorts[name] = words == spec.sort_words.end()
                          ? SortSpec{.members = members}
                          : SortSpec{words->second.label, words->second.message, members};
    }
    return sorts;
}

std::string write_grammar_file(const GrammarSpec& spec) {
    return write(spec, 0) + '\n';
}

}  // namespace siding::detail
