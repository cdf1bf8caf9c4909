#include "import/import.hpp"

#include "import/expression.hpp"
#include "import/forms.hpp"
#include "import/readers.hpp"
#include "import/stages.hpp"
#include "import/table.hpp"
#include "text/decoder.hpp"
#include "text/quote.hpp"

#include <algorithm>
#include <utility>

namespace siding::importer {
namespace {

Fault read_any(std::string_view text, const Options& options, Rules& rules, Notes& notes) {
    if (const std::size_t start = text.find_first_not_of(" \t\n\r");
        start != std::string_view::npos && text[start] == '{') {
        return read_tree_sitter(text, rules);
    }
    if (is_antlr(text)) {
        return read_antlr(text, options, rules, notes);
    }
    if (text.find("%%") != std::string_view::npos) {
        return read_yacc(text, rules);
    }
    if (text.find("grammar(") != std::string_view::npos) {
        return detail::fault_at("", "this looks like tree-sitter's grammar.js; give the "
                                    "src/grammar.json that `tree-sitter generate` makes of it");
    }
    return detail::fault_at("", "expected tree-sitter's grammar.json, a Yacc or Bison file with "
                                "`%%`, or an ANTLR 4 file that starts with `grammar`");
}

Result<SymbolId> choose_rule(const Rules& rules, const std::string& name, Derivations& derivations,
                             Budget& budget, Notes& notes) {
    if (name.empty()) {
        const auto found = find_expression(rules, derivations, budget);
        if (!found) {
            return detail::fault_at(
                "", "no rule has an operator; name the rule of an expression with --rule");
        }
        notes.assumed(rules.cite(*found) + " is the rule of an expression; --rule names another");
        return *found;
    }
    const auto found = rules.find(name);
    if (!found || rules[*found].kind != Symbol::Kind::rule) {
        return Error{Error::Kind::usage, "--rule: the file has no rule " +
                                             detail::backquoted(name) +
                                             (found ? "" : detail::hint(name, rules.names()))};
    }
    return *found;
}

Result<Grammar> table_of(Rules& rules, const Options& options, Budget& budget, Notes& notes) {
    if (auto fault = spell_tokens(rules, options)) {
        return *std::move(fault);
    }
    Derivations as_written{rules, budget};
    const Result<SymbolId> root = choose_rule(rules, options.rule, as_written, budget, notes);
    if (!root) {
        return root.error();
    }
    classify_tokens(rules, as_written.alone(root.value()), notes);
    reshape_repeats(rules, as_written, root.value());
    Derivations derivations{rules, budget};
    const Expression expression{rules, derivations, root.value()};
    return make_table(find_forms(rules, derivations, expression, budget, notes), rules, derivations,
                      budget, notes);
}

}  // namespace

Result<Imported> import_grammar(std::string_view bytes, const Options& options) {
    if (bytes.size() > max_grammar_size) {
        return Error{Error::Kind::limit, "a file to import may have at most 16 MiB"};
    }
    Rules rules;
    Notes notes;
    const Fault fault = read_any(detail::decode(bytes), options, rules, notes);
    if (rules.is_too_large()) {
        return Error{Error::Kind::limit,
                     "a file to import may have at most 200,000 symbols, groups and precedences"};
    }
    if (fault) {
        return *fault;
    }
    Budget budget;
    Result<Grammar> grammar = table_of(rules, options, budget, notes);
    if (budget.is_spent()) {
        return Error{Error::Kind::limit, "the rules are too tangled: an import may take 20 million "
                                         "steps; name a smaller rule with --rule"};
    }
    if (!grammar) {
        return std::move(grammar).error();
    }
    return Imported{std::move(grammar).value(), notes.lines()};
}

}  // namespace siding::importer
