// Input: a grammar file, then a tab and an expression to try it on.

#include "invariants.hpp"

#include <algorithm>
#include <string>

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace siding;
    using namespace siding::fuzz;
    const std::string_view input = as_text(data, size);
    const std::string_view file = input.substr(0, input.rfind('\t'));

    const auto read = Grammar::from_json(file);
    if (!read.ok()) {
        require(!read.error().message.empty(), "a refusal has a message");
        return 0;
    }
    const Grammar& grammar = read.value();
    const std::string written = grammar.to_json();
    require_json(written);
    const auto again = Grammar::from_json(written);
    require(again.ok() && again.value().spec() == grammar.spec(), "it reads back", written);
    const auto built = Grammar::build(grammar.spec());
    require(built.ok() && built.value() == grammar, "its spec builds the same grammar", written);
    for (const Operator& op : grammar.operators()) {
        require(grammar.find(op.name) == &op && grammar.find(op.pattern) == &op,
                "a name or a pattern finds its operator", op.pattern);
    }

    check_expression(grammar, input.substr(std::min(file.size() + 1, size)));
    return 0;
}
