// The library's own way into the private side of its public classes.
#pragma once

#include <siding/grammar.hpp>
#include <siding/tree.hpp>

#include <cstdint>
#include <memory>
#include <utility>

namespace siding::detail {

struct Access {
    static const Tables& tables(const Grammar& grammar) { return *grammar.tables_; }
    /// The same tables, but its `mistakes` do not count: for a tree that may break a rule on
    /// purpose.
    static Grammar as_written(Grammar grammar) {
        grammar.corrects_mistakes_ = false;
        return grammar;
    }
    static bool corrects_mistakes(const Grammar& grammar) { return grammar.corrects_mistakes_; }

    static const TreeData& data(const Tree& tree) { return *tree.data_; }
    static TreeData& data(Tree& tree) { return *tree.data_; }
    static const TreeData& data(Node node) { return *node.tree_; }
    static Tree tree(std::unique_ptr<TreeData>&& data);
    static Node node(const TreeData& data, std::uint32_t index) { return {&data, index}; }
};

}  // namespace siding::detail
