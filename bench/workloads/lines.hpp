// The input of one round of a benchmark.
#pragma once

#include "workloads/random.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace bench {

/// Expressions side by side in memory, in the order in which they are read. A NUL follows each.
class Lines {
public:
    explicit Lines(const std::vector<std::string>& lines);
    Lines(Lines&&) = default;
    Lines& operator=(Lines&&) = default;
    Lines(const Lines&) = delete;
    Lines& operator=(const Lines&) = delete;
    ~Lines() = default;

    /// Moves the text too, so that a new order costs the branch predictor and not the cache.
    void shuffle(Random& random);

    [[nodiscard]] auto begin() const { return lines_.begin(); }
    [[nodiscard]] auto end() const { return lines_.end(); }
    [[nodiscard]] std::size_t size() const { return lines_.size(); }
    [[nodiscard]] std::size_t bytes() const { return text_.size() - lines_.size(); }
    [[nodiscard]] std::size_t longest() const;

private:
    /// Copies the lines into a new `text_`, and points them at it.
    void pack();

    std::vector<char> text_;
    std::vector<std::string_view> lines_;
};

}  // namespace bench
