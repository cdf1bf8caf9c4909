// The regular subset of ECMAScript's regex syntax, compiled to a deterministic automaton.
#pragma once

#include <siding/result.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

class Regex {
public:
    using State = std::uint16_t;
    static constexpr State dead = 0;
    static constexpr State start = 1;

    static constexpr std::size_t max_states = 5000;
    /// For all the regexes of one grammar together.
    static constexpr std::size_t max_work = 20'000'000;

    /// `work` is the count of steps so far. Case is folded for ASCII letters only. A failure does
    /// not say which entry of the grammar this is.
    static Result<Regex> compile(std::string_view source, bool ignore_case, std::size_t& work);

    [[nodiscard]] State step(State state, char32_t point) const {
        return next_[(state * columns_) +
                     (point < ascii_columns_.size() ? ascii_columns_[point] : column_of(point))];
    }
    /// After all of a UTF-8 text.
    [[nodiscard]] State step(State state, std::string_view text) const;

    [[nodiscard]] bool accepts(State state) const { return accepting_[state] != 0; }
    [[nodiscard]] std::size_t states() const { return accepting_.size(); }

    /// Whether it can go on with a character that starts with this byte.
    [[nodiscard]] bool takes(State state, char byte) const;

private:
    friend class Determiniser;

    [[nodiscard]] std::uint16_t column_of(char32_t point) const {
        if (point >= run_starts_.back()) {
            return run_columns_.back();
        }
        const auto after = std::ranges::upper_bound(run_starts_, point) - run_starts_.begin();
        return run_columns_[static_cast<std::size_t>(after) - 1];
    }

    // Characters that the regex never tells apart share a column of the table.
    std::vector<char32_t> run_starts_;
    std::vector<std::uint16_t> run_columns_;
    std::array<std::uint16_t, 128> ascii_columns_{};
    std::size_t columns_ = 0;
    std::vector<State> next_;
    std::vector<std::uint8_t> accepting_;
};

}  // namespace siding::detail
