// Input: a byte that picks a grammar, then RPN.

#include "invariants.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace siding;
    using namespace siding::fuzz;
    std::string_view text = as_text(data, size);
    const Grammar& grammar = take_grammar(text);

    const auto read = parse_rpn(grammar, text);
    if (!read.ok()) {
        require(!read.error().empty(), "a refusal has a diagnostic");
        require_sound(read.error(), text);
        return 0;
    }
    const Tree& tree = read.value();
    const auto again = parse_rpn(grammar, to_rpn(tree));
    require(again.ok() && same_shape(tree, again.value()), "it reads back", to_rpn(tree));
    if (tree.ok()) {
        require(tree == parse(grammar, tree.source()), "the source is its infix", tree.source());
        check_expression(grammar, tree.source());
    }
    return 0;
}
