#include "edit/from_draft.hpp"

#include "print/proofread.hpp"

namespace siding::detail {

Result<Tree, std::vector<Diagnostic>> from_draft(const Grammar& grammar, const Draft& draft,
                                                 Span span) {
    const std::unique_ptr<TreeData> wanted = draft.lay_out(grammar);
    Proofread printed = write_proofread(*wanted, Brackets::fewest);
    if (!printed.is_right) {
        return std::vector{printed.fault(span)};
    }
    return std::move(printed.tree);
}

}  // namespace siding::detail
