// A tree as RPN.
#pragma once

#include "print/heads.hpp"
#include "tree/data.hpp"

#include <cstdint>
#include <iosfwd>
#include <string>

namespace siding::detail {

class RpnItems {
public:
    explicit RpnItems(const TreeData& tree) : tree_(tree), heads_(tree) {}

    /// A group that carries no meaning has no item.
    void append_item(std::string& out, std::uint32_t node);

private:
    const TreeData& tree_;
    Heads heads_;
};

/// For `overflow`, see print/spill.hpp.
void append_rpn(std::string& out, const TreeData& tree, std::ostream* overflow = nullptr);

}  // namespace siding::detail
