#include "oracle/subject/wrap.hpp"

#include "oracle/subject/words.hpp"

#include <algorithm>

namespace siding::oracle {
namespace {

bool is_layout(char c) {
    return c == ';' || white_space.find(c) != std::string_view::npos;
}

/// How many characters from `begin` spell `wanted`, with the layout around them.
template <class Iterator>
std::optional<std::size_t> matched(const Iterator& begin, const Iterator& end,
                                   std::string_view wanted) {
    Iterator at = std::find_if_not(begin, end, is_layout);
    for (const char c : wanted) {
        if (is_layout(c)) {
            continue;
        }
        if (at == end || lower_case(*at) != lower_case(c)) {
            return std::nullopt;
        }
        at = std::find_if_not(at + 1, end, is_layout);
    }
    return static_cast<std::size_t>(at - begin);
}

}  // namespace

Wrap::Wrap(std::string_view pattern) {
    if (const std::size_t hole = pattern.find("{}"); hole != std::string_view::npos) {
        before = pattern.substr(0, hole);
        after = pattern.substr(hole + 2);
    }
}

std::optional<std::string_view> Wrap::inside(std::string_view printed) const {
    const std::optional<std::size_t> head = matched(printed.begin(), printed.end(), before);
    printed.remove_prefix(head.value_or(0));
    const std::optional<std::size_t> tail =
        matched(printed.rbegin(), printed.rend(), std::string{after.rbegin(), after.rend()});
    printed.remove_suffix(tail.value_or(0));
    return head && tail ? std::optional{printed} : std::nullopt;
}

}  // namespace siding::oracle
