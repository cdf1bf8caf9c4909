// What a tree's atoms and operators stand for, apart from any host.
#pragma once

#include "spec/meanings.hpp"

#include <siding/tree.hpp>

#include <optional>
#include <string_view>

namespace siding::detail {

Meaning meaning_of(const Grammar& grammar, const Operator& op);

std::optional<double> constant_named(std::string_view name);

/// Where a call has the name of its function.
struct Callee {
    Span span;
    /// The first operand without its groups. None if the name is the pattern's `<identifier>`.
    std::optional<Node> operand;
};

/// Of a node whose operator means `call`.
Callee callee_of(const Tree& tree, Node call);

}  // namespace siding::detail
