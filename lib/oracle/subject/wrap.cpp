#include "oracle/subject/wrap.hpp"

#include "oracle/subject/words.hpp"

#include <algorithm>

namespace siding::oracle {
namespace {

bool is_layout(char c) {
    return c == ';' || white_space.find(c) != std::string_view::npos;
}

/// How many characters from `begin` spell `wanted`, with the layout before and among them.
template <class Iterator>
std::optional<std::size_t> matched(const Iterator& begin, const Iterator& end,
                                   std::string_view wanted) {
    Iterator at = begin;
    for (const char c : wanted) {
        if (is_layout(c)) {
            continue;
        }
        at = std::find_if_not(at, end, is_layout);
        if (at == end || lower_case(*at) != lower_case(c)) {
            return std::nullopt;
        }
        ++at;
    }
    return static_cast<std::size_t>(at - begin);
}

std::optional<std::string_view> between(std::string_view printed, std::string_view before,
                                        std::string_view after, std::size_t semicolons) {
    const std::optional<std::size_t> head = matched(printed.begin(), printed.end(), before);
    printed.remove_prefix(head.value_or(0));
    const std::optional<std::size_t> tail =
        matched(printed.rbegin(), printed.rend(), std::string{after.rbegin(), after.rend()});
    printed.remove_suffix(tail.value_or(0));
    for (printed = trimmed(printed); semicolons > 0 && printed.ends_with(';'); --semicolons) {
        printed = trimmed(printed.substr(0, printed.size() - 1));
    }
    return head && tail ? std::optional{printed} : std::nullopt;
}

}  // namespace

Wrap::Wrap(std::string_view pattern) {
    if (const std::size_t hole = pattern.find("{}"); hole != std::string_view::npos) {
        before = pattern.substr(0, hole);
        after = pattern.substr(hole + 2);
    }
}

std::vector<std::string_view> Wrap::inside(std::string_view printed, std::size_t semicolons) const {
    std::vector<std::string_view> found;
    std::string_view head = trimmed(before);
    std::string_view tail = trimmed(after);
    while (true) {
        if (const std::optional<std::string_view> text = between(printed, head, tail, semicolons)) {
            found.push_back(*text);
            // A printer may guard a statement with a semicolon before it.
            if (text->starts_with(';')) {
                found.emplace_back(std::ranges::find_if_not(*text, is_layout), text->end());
            }
        }
        if (!head.ends_with('(') || !tail.starts_with(')')) {
            return found;
        }
        head = trimmed(head.substr(0, head.size() - 1));
        tail = trimmed(tail.substr(1));
    }
}

std::optional<std::string> Wrap::bracketed(const std::string& text,
                                           const std::string& operand) const {
    const std::string_view head = trimmed(before);
    for (const std::string_view pair : {"()", "[]"}) {
        if (head.ends_with(pair[0]) && trimmed(after).starts_with(pair[1])) {
            const bool is_suffix = head.size() > 1 && is_name_character(head[head.size() - 2]);
            return (is_suffix ? operand : "") + pair[0] + text + pair[1];
        }
    }
    return std::nullopt;
}

}  // namespace siding::oracle
