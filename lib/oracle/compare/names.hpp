// What reports and the command line call the values of the public enums.
#pragma once

#include <siding/oracle.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

namespace siding::oracle {

inline constexpr std::array<std::string_view, 5> answer_names{"parens", "sexpr", "value", "json",
                                                              "printed"};
inline constexpr std::array<std::string_view, 9> kind_names{"grouping",   "rejects",  "accepts",
                                                            "bad-answer", "crash",    "hang",
                                                            "undecided",  "left-out", "alike"};
inline constexpr std::array<std::string_view, 3> cause_names{"operators", "spelling", "size"};

inline std::string_view name(Finding::Cause cause) {
    return cause_names.at(static_cast<std::size_t>(cause));
}

inline std::string_view name(Answer answer) {
    return answer_names.at(static_cast<std::size_t>(answer));
}

inline std::string_view name(Finding::Kind kind) {
    return kind_names.at(static_cast<std::size_t>(kind));
}

template <class Enum>
std::optional<Enum> named(std::span<const std::string_view> names, std::string_view name) {
    const auto found = std::ranges::find(names, name);
    return found == names.end() ? std::nullopt
                                : std::optional{static_cast<Enum>(found - names.begin())};
}

}  // namespace siding::oracle
