// Input: a file of tree-sitter, Yacc or ANTLR, then a tab and an expression to try its table on.

#include "import/import.hpp"

#include "invariants.hpp"

#include <algorithm>
#include <string>

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace siding;
    using namespace siding::fuzz;
    const std::string_view input = as_text(data, size);
    const std::string_view file = input.substr(0, input.rfind('\t'));

    const auto imported = importer::import_grammar(file);
    if (!imported.ok()) {
        const std::string& message = imported.error().message;
        require(!message.empty(), "a refusal has a message");
        for (const char* place : {"levels[", "closed[", "keywords[", "groups[", "forbid["}) {
            require(!message.starts_with(place), "a refusal is not about the table", message);
        }
        return 0;
    }
    for (const std::string& note : imported.value().notes) {
        require(note.find('\n') == std::string::npos, "a note is one line", note);
    }
    const Grammar& grammar = imported.value().grammar;
    const std::string written = grammar.to_json();
    const auto again = Grammar::from_json(written);
    require(again.ok() && again.value().spec() == grammar.spec(), "it reads back", written);

    check_expression(grammar, input.substr(std::min(file.size() + 1, size)));
    return 0;
}
