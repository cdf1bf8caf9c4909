// What Builder and Rewriter share about applying an operator that their caller names.
#pragma once

#include "tree/data.hpp"

#include <siding/result.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace siding::detail {

/// What is wrong with one operator, or the links of a chain, on so many operands and those words.
std::optional<Diagnostic> fault_in_use(const Tables& tables, std::span<const OperatorId> operators,
                                       std::size_t arity, std::span<const std::string> words);

/// A text may be one operator's name and another's pattern, as Python's `yield` is. It means the
/// first of the two that the operands fit.
Result<OperatorId, Diagnostic> find_use(const Tables& tables, std::string_view name_or_pattern,
                                        std::size_t arity, std::span<const std::string> words);

/// Where a group is significant, a bare operand runs together with its parent: `a, b` in `x,`, or
/// Lua's `f()` in `g(x)`. A name never does, so no group is wanted to keep it one operand.
inline bool may_run_together(Label operand) {
    return operand != Label{AtomClass::identifier} && operand.kind() != Node::Kind::group &&
           operand.kind() != Node::Kind::missing;
}

/// The size of a tree in which subtrees are shared, were it written out.
class Expansion {
public:
    Expansion() = default;
    Expansion(std::size_t nodes, std::size_t bytes) : nodes_(nodes), bytes_(bytes) {}

    void add(const Expansion& other);
    /// `made` counts each node once, however often it is used.
    [[nodiscard]] std::optional<Diagnostic> fault(std::size_t made) const;

private:
    std::size_t nodes_ = 0;
    std::size_t bytes_ = 0;
};

}  // namespace siding::detail
