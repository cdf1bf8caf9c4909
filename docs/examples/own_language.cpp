// A language of filters: its grammar, an extension of it, and a fold.

#include <siding/siding.hpp>

#include <iostream>
#include <set>
#include <string>

namespace {

bool matches(const siding::Tree& filter, const std::set<std::string_view>& tags) {
    return siding::fold(
        filter, [&](siding::Node atom) { return tags.contains(atom.text()); },
        [](siding::Node node, std::span<bool> operands) {
            const std::string& pattern = node.op()->pattern;
            if (pattern == "not _") {
                return !operands[0];
            }
            return pattern == "_ and _" ? operands[0] && operands[1] : operands[0] || operands[1];
        });
}

}  // namespace

int main() {
    siding::GrammarSpec spec;
    spec.group("( _ )")
        .level(siding::Assoc::right, {"not _"})
        .level(siding::Assoc::left, {"_ and _"})
        .level(siding::Assoc::left, {"_ or _"});
    const siding::Result<siding::Grammar> grammar = siding::Grammar::build(spec);
    if (!grammar) {
        std::cerr << grammar.error().message << '\n';
        return 1;
    }

    const siding::Tree filter = siding::parse(grammar.value(), "bug and not (closed or stale)");
    std::cout << matches(filter, {"bug"}) << matches(filter, {"bug", "stale"}) << '\n';
    for (const siding::Node operand : filter.root().children()) {
        std::cout << operand.span().begin << ": " << operand.text() << '\n';
    }

    siding::GrammarSpec extended = grammar.value().spec();
    extended.levels[2].operators.push_back({.pattern = "_ xor _"});
    const siding::Grammar with_xor = siding::Grammar::build(extended).value();
    std::cout << siding::to_parens(siding::parse(with_xor, "a xor b and c")) << '\n';
}
