#include "print/proofread.hpp"

#include "print/search.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"

#include <siding/parse.hpp>

namespace siding::detail {

Diagnostic Proofread::fault(Span span) const {
    const Tree read = parse(Access::as_written(tree.grammar()), text);
    const std::string why =
        read.ok() ? " would mean something else" : ": " + read.diagnostics()[0].message;
    return {Diagnostic::Code::inexpressible, span,
            "found no way to write this tree in the grammar: " + backquoted(text) + why};
}

Proofread write_proofread(const TreeData& tree, Brackets brackets) {
    const auto read_back = [&](std::string text) {
        Tree read = parse(tree.grammar, text);
        const bool is_right = means(read, tree);
        return Proofread{std::move(text), std::move(read), is_right};
    };
    Proofread planned = read_back(write_text(tree, brackets));
    std::optional<std::string> other =
        planned.is_right ? std::nullopt : search_text(tree, brackets);
    return other ? read_back(*std::move(other)) : std::move(planned);
}

}  // namespace siding::detail
