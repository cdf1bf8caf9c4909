// Input: a byte that picks a grammar, then an expression.

#include "invariants.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace siding::fuzz;
    std::string_view text = as_text(data, size);
    const siding::Grammar& grammar = take_grammar(text);
    check_expression(grammar, text);
    return 0;
}
