// From another tool's grammar to a table. See docs/import.md.
//
//     reader ─ Rules ─ tokens ─ repeats ─ Expression ─ forms ─ contests ─ levels ─ GrammarSpec
#pragma once

#include <siding/grammar.hpp>
#include <siding/result.hpp>

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace siding::importer {

struct Options {
    /// The rule of an expression. Empty: it is searched for.
    std::string rule{};
    /// By a token's name, its spellings, or else `<identifier>` or `<number>`.
    std::map<std::string, std::vector<std::string>> tokens{};
    /// Reads a file that an ANTLR grammar names, such as `CLexer.g4`. May be empty.
    std::function<Result<std::string>(const std::string& name)> read_beside{};
};

struct Imported {
    Grammar grammar;
    /// A line for each thing that was assumed or left out.
    std::vector<std::string> notes;
};

/// Tells the format by the content.
Result<Imported> import_grammar(std::string_view bytes, const Options& options = {});

}  // namespace siding::importer
