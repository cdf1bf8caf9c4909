// Makes a tree from parts, or from pieces of others, and finds the parentheses for its text.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/grammar.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding {

/// A mistake, such as an unknown operator, shows when a tree with that term in it is built.
/// A builder that was moved from may only be assigned to or destroyed.
class Builder {
public:
    /// A subtree, which may be used any number of times, with the builder that made it.
    enum class Term : std::uint32_t {};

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
    /// `words` fill the pattern's wildcards, as `b` does in `a.b`.
    Term apply(std::string_view name_or_pattern, std::vector<Term> operands,
               std::vector<std::string> words = {});
    /// The node's own operator on other operands. The node may be of any grammar with that pattern.
    Term apply(Node like, std::span<const Term> operands);
    /// The node with all that is under it.
    Term copy(Node node);

    /// The tree's source is its `infix` form.
    Result<Tree, std::vector<Diagnostic>> build(Term root) const;

private:
    struct Terms;
    std::unique_ptr<Terms> terms_;
};

}  // namespace siding
