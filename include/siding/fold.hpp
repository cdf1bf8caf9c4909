// Builds the caller's own value or syntax tree out of a Tree, without recursion.
#pragma once

#include <siding/tree.hpp>
#include <siding/walk.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace siding {
namespace detail {

/// Calls `use` with the last so many values, as a span.
template <class Value, class Use>
auto with_last(std::vector<Value>& values, std::size_t count, Use use) {
    if constexpr (std::is_same_v<Value, bool>) {
        // std::vector<bool> holds no array of bool to make a span of.
        const auto copy = std::make_unique<bool[]>(count);
        std::copy_n(values.end() - static_cast<std::ptrdiff_t>(count), count, copy.get());
        return use(std::span{copy.get(), count});
    } else {
        return use(std::span{values}.last(count));
    }
}

/// Replaces the last so many values, which are those of the node's operands, by its own.
template <class Value, class OnAtom, class OnOperator>
void fold_node(std::vector<Value>& values, Node node, std::size_t count, OnAtom& on_atom,
               OnOperator& on_operator) {
    const Node::Kind kind = node.kind();
    if (kind == Node::Kind::atom || kind == Node::Kind::missing) {
        values.push_back(on_atom(node));
    } else if (kind != Node::Kind::group) {
        Value result = with_last(values, count, [&](std::span<Value> operands) -> Value {
            return on_operator(node, operands);
        });
        for (; count > 0; --count) {
            values.pop_back();
        }
        values.push_back(std::move(result));
    }
}

}  // namespace detail

/// Calls `on_atom(node)` for each atom and `on_operator(node, std::span<Value> operands)` for each
/// operator, children first, and returns the root's value. `on_operator` may move from its
/// operands. A group has its child's value. In a repaired tree, M goes to `on_atom` and J to
/// `on_operator`.
template <class OnAtom, class OnOperator, class Value = std::invoke_result_t<OnAtom&, Node>>
Value fold(const Tree& tree, OnAtom on_atom, OnOperator on_operator) {
    std::vector<Value> values;
    for (const Node node : tree) {
        detail::fold_node(values, node, node.arity(), on_atom, on_operator);
    }
    return std::move(values.back());
}

/// The same from any node, but lazily. Before each operand of an operator it calls
/// `needs(node, operand, const Value* last)`, with the operand's index and the last value that the
/// operator got, or null. If that returns false the operand is skipped, and has no value in the
/// span.
template <class OnAtom, class OnOperator, class Needs,
          class Value = std::invoke_result_t<OnAtom&, Node>>
Value fold(Node top, OnAtom on_atom, OnOperator on_operator, Needs needs) {
    std::vector<Value> values;
    std::vector<std::size_t> starts;  // for each open node, where its operands' values begin
    const auto enter = [&](const Visit& visit) {
        if (visit.parent && visit.parent->kind() != Node::Kind::group) {
            const auto ask = [&](std::span<Value> last) -> bool {
                const Value* const value = last.empty() ? nullptr : last.data();
                return needs(*visit.parent, visit.operand, value);
            };
            if (!detail::with_last(values, values.size() > starts.back() ? 1U : 0U, ask)) {
                return false;
            }
        }
        starts.push_back(values.size());
        return true;
    };
    walk(top, enter, [&](const Visit& visit) {
        detail::fold_node(values, visit.node, values.size() - starts.back(), on_atom, on_operator);
        starts.pop_back();
    });
    return std::move(values.back());
}

}  // namespace siding
