#include "edit/from_draft.hpp"

#include "print/text.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"

#include <siding/parse.hpp>

namespace siding::detail {

Result<Tree, std::vector<Diagnostic>> from_draft(const Grammar& grammar, const Draft& draft,
                                                 Span span) {
    const std::unique_ptr<TreeData> wanted = draft.lay_out(grammar);
    Tree tree = parse(grammar, write_text(*wanted, Brackets::fewest));
    if (tree.ok() && same_shape(*wanted, Access::data(tree))) {
        return tree;
    }
    const std::string why =
        tree.ok()
            ? " would mean something else"
            : ": " + parse(Access::as_written(grammar), tree.source()).diagnostics()[0].message;
    return std::vector<Diagnostic>{
        {Diagnostic::Code::inexpressible, span,
         "found no way to write this tree in the grammar: " + backquoted(tree.source()) + why}};
}

}  // namespace siding::detail
