// The text around each case, such as `SELECT {}`.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace siding::oracle {

struct Wrap {
    /// `pattern` is empty, or holds `{}`.
    explicit Wrap(std::string_view pattern = {});

    std::string before;
    std::string after;

    [[nodiscard]] std::string around(const std::string& text) const {
        return before + text + after;
    }
    /// What a printer wrote for the case. It may change the white space, the letter case and the
    /// semicolons of the wrap, but nothing else.
    [[nodiscard]] std::optional<std::string_view> inside(std::string_view printed) const;
};

}  // namespace siding::oracle
