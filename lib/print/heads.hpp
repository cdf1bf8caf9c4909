// The one word that stands for a node in RPN, in an S-expression or in a drawing.
#pragma once

#include "tree/data.hpp"
#include "tree/parts.hpp"

#include <cstdint>
#include <iosfwd>
#include <string>

namespace siding::detail {

class Heads {
public:
    explicit Heads(const TreeData& tree) : tree_(tree), tables_(*tree.tables), reader_(tree) {}

    /// A node's item in RPN. A group that carries no meaning has none.
    void append_item(std::string& out, std::uint32_t node);

    /// Shorter than that, for forms that show how many operands a node has.
    std::string head(std::uint32_t node);

private:
    std::string_view written_word(std::uint32_t node);
    void append_name(std::string& out, std::uint32_t node);

    const TreeData& tree_;
    const Tables& tables_;
    NodeReader reader_;
};

/// For `overflow`, see print/spill.hpp.
void append_rpn(std::string& out, const TreeData& tree, std::ostream* overflow = nullptr);

}  // namespace siding::detail
