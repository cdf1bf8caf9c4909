// The text around each case, such as `SELECT {}`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::oracle {

struct Wrap {
    /// `pattern` is empty, or holds `{}`.
    explicit Wrap(std::string_view pattern = {});

    std::string before;
    std::string after;

    [[nodiscard]] std::string around(const std::string& text) const {
        return before + text + after;
    }
    /// What a printer may have written for the case, the likeliest first. It may change the white
    /// space, the letter case and the semicolons of the wrap, and drop the parentheses next to the
    /// case. At most `semicolons` at the end are the wrap's, since the others are the case's own.
    [[nodiscard]] std::vector<std::string_view> inside(std::string_view printed,
                                                       std::size_t semicolons = SIZE_MAX) const;
    /// The case in the brackets that the wrap has next to it, with `operand` before those of a call
    /// or an index. Nothing if it has none.
    [[nodiscard]] std::optional<std::string> bracketed(const std::string& text,
                                                       const std::string& operand) const;
};

}  // namespace siding::oracle
