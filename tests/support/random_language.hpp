// Random grammars, and random text in them, as functions of a list of choices. RapidCheck shrinks
// the list, and with it the grammar or the text.
#pragma once

#include <siding/siding.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace test {

/// After the last choice, every answer is 0, which is always the simplest one.
class Choices {
public:
    explicit Choices(std::vector<std::uint8_t> values) : values_(std::move(values)) {}

    std::size_t below(std::size_t bound) { return spent() ? 0 : values_[next_++] % bound; }
    bool one_in(std::size_t odds) { return below(odds) == odds - 1; }
    template <class Items>
    const auto& pick(const Items& items) {
        return items[below(items.size())];
    }
    [[nodiscard]] bool spent() const { return next_ == values_.size(); }

private:
    std::vector<std::uint8_t> values_;
    std::size_t next_ = 0;
};

std::vector<std::string> split_pattern(const std::string& pattern);

/// Asks RapidCheck for up to `most` choices, or for just that many.
Choices some_choices(std::size_t most);
Choices many_choices(std::size_t count);

/// Half of them have the keys that make a lexeme, a role or a group depend on its place.
siding::Grammar random_grammar(Choices choices);

/// Operators applied to operands, with random parentheses and spacing. Most are valid.
std::string random_expression(const siding::Grammar& grammar, Choices choices);

/// The grammar's words, scraps of atoms and arbitrary bytes, in any order.
std::string random_scraps(const siding::Grammar& grammar, Choices choices);

}  // namespace test
