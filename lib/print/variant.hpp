// One of the many ways to write a tree: the planned text, with some choices made otherwise.
#pragma once

#include "print/script.hpp"

#include <compare>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace siding::detail {

/// Something that a printer chooses.
struct Choice {
    enum class Kind : std::uint8_t {
        pair,      ///< around the node `at`: 0 for none, or 1 more than an index of Tables::groups
        gap,       ///< after `at` own words, and `nth` brackets more: a Gap
        spelling,  ///< of the own word `at`: an index into Variants::spellings()
    };
    enum Gap : std::uint8_t { nothing, space, line_break };

    Kind kind = Kind::pair;
    std::uint32_t at = 0;
    std::uint32_t nth = 0;  ///< for a pair, counted from the inside

    friend auto operator<=>(const Choice&, const Choice&) = default;
};

/// It need hold only the choices that are not as planned for the fewest pairs.
using Variant = std::map<Choice, std::uint8_t>;
inline constexpr std::uint8_t as_planned = UINT8_MAX;

/// By node, the plan's value for its pair.
std::vector<std::uint8_t> plan_pairs(const TreeData& tree, Brackets brackets);

/// A variant written out. Its *own words* are the tree's, and so the same in every variant.
struct Proof {
    struct Token {
        Span span;
        Label label;                   ///< of an operator; that of an atom has no class
        std::uint32_t own_before = 0;  ///< how many own words come before it
    };

    std::string text;
    std::vector<Token> tokens;  ///< as the parser is intended to read them
    std::vector<std::pair<Choice, std::uint8_t>> gaps;
};

class Variants {
public:
    /// A sort may ask for a group in a group.
    static constexpr std::uint32_t most_pairs = 3;

    explicit Variants(const TreeData& tree);

    [[nodiscard]] Proof write(const Variant& variant) const;
    [[nodiscard]] std::uint8_t pair(const Variant& variant, const Choice& choice) const;
    /// Its own first, then its aliases. For a part, also what else may stand there: another
    /// separator, or a trailing one more or less.
    [[nodiscard]] std::vector<std::string> spellings(std::uint32_t word) const;
    /// The choices of its kind further on that have the same words around them.
    [[nodiscard]] std::vector<Choice> later_alike(const Choice& choice) const;

    [[nodiscard]] const TreeData& tree() const { return tree_; }
    /// The nodes that are printed, in postfix order.
    [[nodiscard]] const std::vector<std::uint32_t>& nodes() const { return nodes_; }
    [[nodiscard]] std::uint32_t own_words() const {
        return static_cast<std::uint32_t>(places_.size());
    }
    /// A node's own words, by their numbers.
    [[nodiscard]] Span words_of(std::uint32_t node) const { return words_of_[node]; }

private:
    const TreeData& tree_;
    const Tables& tables_;
    Script bare_;
    std::vector<std::uint8_t> planned_;  // by node
    std::vector<std::uint32_t> nodes_;
    std::vector<Place> places_;   // of the own words that are visible
    std::vector<Span> words_of_;  // by node
};

}  // namespace siding::detail
