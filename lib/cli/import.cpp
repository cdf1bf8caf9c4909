#include "cli/import.hpp"

#include "cli/input.hpp"
#include "cli/io.hpp"
#include "import/import.hpp"
#include "text/quote.hpp"

#include <iostream>

namespace siding::cli {
namespace {

Result<std::string> read_file(const std::string& path) {
    Input input{{.file = path, .max_bytes = max_grammar_size}};
    const auto text = input.read_all();
    if (const auto& failure = input.failure()) {
        return *failure;
    }
    if (text.value_or("").size() > max_grammar_size) {
        return Error{Error::Kind::limit,
                     input.name() + ": a file to import may have at most 16 MiB"};
    }
    return std::string{text.value_or("")};
}

}  // namespace

int run_import(const ImportOptions& options) {
    const std::string folder = options.file.substr(0, options.file.rfind('/') + 1);
    importer::Options wanted{.rule = options.rule, .read_beside = [&](const std::string& name) {
                                 return read_file(folder + name);
                             }};
    for (const std::string& token : options.tokens) {
        const std::size_t equals = token.find('=');
        if (equals == std::string::npos || equals + 1 == token.size()) {
            return fail({Error::Kind::usage, "--token " + detail::excerpt(token) +
                                                 ": expected NAME=TEXT, such as PLUS=+"});
        }
        wanted.tokens[token.substr(0, equals)].push_back(token.substr(equals + 1));
    }
    const Result<std::string> text = read_file(options.file);
    if (!text) {
        return fail(text.error());
    }
    const std::string name = options.file == "-" ? "<stdin>" : detail::printable(options.file);
    const auto imported = importer::import_grammar(text.value(), wanted);
    if (!imported) {
        return fail({imported.error().kind, name + ": " + imported.error().message});
    }
    for (const std::string& note : imported.value().notes) {
        std::cerr << note + '\n';
    }
    if (imported.value().grammar.operators().empty()) {
        return fail(
            {Error::Kind::grammar, name + ": no operator came through; see --rule and --token"});
    }
    std::cout << imported.value().grammar.to_json();
    return exit_ok;
}

}  // namespace siding::cli
