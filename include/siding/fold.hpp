// Builds the caller's own value or syntax tree out of a Tree, without recursion.
#pragma once

#include <siding/tree.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace siding {

/// Calls `on_atom(node)` for each atom and `on_operator(node, std::span<Value> operands)` for each
/// operator, children first, and returns the root's value. `on_operator` may move from its
/// operands. A group has its child's value. In a repaired tree, M goes to `on_atom` and J to
/// `on_operator`.
template <class OnAtom, class OnOperator, class Value = std::invoke_result_t<OnAtom&, Node>>
Value fold(const Tree& tree, OnAtom on_atom, OnOperator on_operator) {
    std::vector<Value> values;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        const Node node = tree[index];
        const Node::Kind kind = node.kind();
        if (kind == Node::Kind::atom || kind == Node::Kind::missing) {
            values.push_back(on_atom(node));
        } else if (kind != Node::Kind::group) {
            const std::size_t arity = node.arity();
            Value result = [&]() -> Value {
                if constexpr (std::is_same_v<Value, bool>) {
                    // std::vector<bool> holds no array of bool to make a span of.
                    const auto operands = std::make_unique<bool[]>(arity);
                    std::copy_n(values.end() - static_cast<std::ptrdiff_t>(arity), arity,
                                operands.get());
                    return on_operator(node, std::span{operands.get(), arity});
                } else {
                    return on_operator(node, std::span{values}.last(arity));
                }
            }();
            for (std::size_t spent = 0; spent < arity; ++spent) {
                values.pop_back();
            }
            values.push_back(std::move(result));
        }
    }
    return std::move(values.back());
}

}  // namespace siding
