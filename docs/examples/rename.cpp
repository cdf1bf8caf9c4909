// Changes a stored filter, and keeps its comments and its layout.

#include <siding/siding.hpp>

#include <cstddef>
#include <iostream>

int main() {
    const siding::Grammar grammar = siding::Grammar::builtin("python").value();
    const siding::Tree tree = siding::parse(grammar, "total*2 > 100  # large orders\n"
                                                     "and not user.tier in ('a',  'b')");

    siding::Rewriter rewriter{tree};
    for (const siding::Node node : tree) {
        if (node.text() == "total") {
            rewriter.replace(node, "net + tax");
        } else if (node.word() == "tier") {
            rewriter.replace(node, "_ . <identifier>", node.children(), {"plan"});
        } else if (node.op() == grammar.find("not _") &&
                   node.children()[0].op() == grammar.find("_ in _")) {
            rewriter.replace(node, "_ not in _", node.children()[0].children());
        }
    }
    const auto changed = rewriter.build();
    if (!changed) {
        std::cerr << siding::render(changed.error(), tree.source());
        return 1;
    }
    std::cout << changed.value().source() << '\n';
}
