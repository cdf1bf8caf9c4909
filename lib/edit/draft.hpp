// A tree that is made node by node and not from text.
#pragma once

#include "tree/data.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

/// Its records are those of any tree, but for two things. A record's span covers only the node's
/// own text: an atom's, or its significant words. And a chain is a run of binary nodes down
/// the left, of which each but the lowest has Kind::chain and its own link.
class Draft {
public:
    std::vector<Record> records;

    void add_atom(std::string_view text, AtomClass atom_class);
    /// An operand that is left out.
    void add_missing();
    /// Applies an operator or a group to the last `arity` subtrees, a number that its pattern must
    /// allow. `words` must pass are_words_for(). With Kind::chain, it extends its first operand.
    void add(Label label, std::size_t arity, std::span<const std::string> words = {});
    /// Applies one operator as add() does, or the links of a chain to one operand more.
    void add(const Tables& tables, std::span<const OperatorId> operators, std::size_t arity,
             std::span<const std::string> words = {});

    [[nodiscard]] std::string_view text(std::uint32_t atom) const {
        return records[atom].span.in(texts_);
    }
    [[nodiscard]] std::vector<std::string> words(std::uint32_t node) const;

    /// As a tree that the printers and same_shape() take. It must have one root. The source has
    /// its words in order, so it need not parse to this tree, and no rule of the grammar is
    /// checked.
    [[nodiscard]] std::unique_ptr<TreeData> lay_out(const Grammar& grammar) const;

private:
    void add_record(Label label, std::size_t arity, std::string_view text);

    std::string texts_;
};

/// For a tree that the parser did not make.
void mark_significant_groups(TreeData& tree);

}  // namespace siding::detail
