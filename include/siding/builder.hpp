// Makes a tree from parts, or from pieces of others, and finds the parentheses for its text.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/grammar.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding {

/// Using a term twice costs nothing until it is built. A tree may then have so many nodes more
/// than were made for it, and is else refused as `too-large`.
inline constexpr std::size_t max_repeated_nodes = std::size_t{1} << 24U;

/// A mistake, such as an unknown operator, shows when a tree with that term in it is built.
/// A builder that was moved from may only be assigned to or destroyed.
class Builder {
public:
    /// A subtree, which may be used any number of times, with the builder that made it.
    enum class Term : std::uint64_t {};

    explicit Builder(const Grammar& grammar);
    Builder(Builder&& other) noexcept;
    Builder& operator=(Builder&& other) noexcept;
    Builder(const Builder&) = delete;
    Builder& operator=(const Builder&) = delete;
    ~Builder();

    /// `text` is one lexeme, such as `x` or `2.5`.
    Term atom(std::string_view text);
    /// An optional operand that is left out.
    Term missing();
    /// `words` fill the pattern's wildcards, as `b` does in `a.b`. If its list has significant
    /// separators, each of those may follow; by default they are the pattern's own.
    Term apply(std::string_view name_or_pattern, std::vector<Term> operands,
               std::vector<std::string> words = {});
    /// The node's own operator on other operands. The node may be of any grammar with that pattern.
    /// Each operand stays one operand, and a group that carried meaning around the old one stays.
    Term apply(Node like, std::span<const Term> operands);
    /// The node with all that is under it.
    Term copy(Node node);
    /// The same, but where `substitute` gives a term, that stands for the node and all under it.
    /// It is asked in source order, a parent before its children, and may use this builder.
    Term copy(Node node, const std::function<std::optional<Term>(Node)>& substitute);

    /// The tree's source is its `infix` form.
    Result<Tree, std::vector<Diagnostic>> build(Term root) const;

private:
    struct Terms;
    std::unique_ptr<Terms> terms_;
};

}  // namespace siding
