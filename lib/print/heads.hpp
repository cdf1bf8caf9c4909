// The one word that stands for a node in RPN, in an S-expression or in a drawing.
#pragma once

#include "tree/data.hpp"
#include "tree/parts.hpp"

#include <cstdint>
#include <string>

namespace siding::detail {

class Heads {
public:
    explicit Heads(const TreeData& tree) : tree_(tree), tables_(*tree.tables), reader_(tree) {}

    /// For the forms that show how many operands a node has.
    std::string head(std::uint32_t node);

    /// Of a node with no operator.
    [[nodiscard]] std::string_view leaf_text(std::uint32_t node) const;
    /// The word of a one-word operator, as the source has it.
    std::string_view written_word(std::uint32_t node);
    /// See grammar/names.hpp. This leaves out the number of operands.
    void append_name(std::string& out, std::uint32_t node);

private:
    const TreeData& tree_;
    const Tables& tables_;
    NodeReader reader_;
};

}  // namespace siding::detail
