// Text that is known to mean its tree, since the parser has read it back.
#pragma once

#include "print/text.hpp"

#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <string>

namespace siding::detail {

struct Proofread {
    std::string text;
    Tree tree;  ///< what the parser makes of it
    bool is_right = false;

    /// The diagnostic `inexpressible`, for one that is not right.
    [[nodiscard]] Diagnostic fault(Span span) const;
};

/// The planned text if that reads back, else a variant of it that does. If none is found, the
/// planned text again.
Proofread write_proofread(const TreeData& tree, Brackets brackets);

}  // namespace siding::detail
