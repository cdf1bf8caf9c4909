// Both ways of parsing share the tables that spare the lexer and the check some work. So these are
// held to a grammar from which they have been wiped.

#include "operands/tables.hpp"
#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"
#include "tree/access.hpp"
#include "tree/data.hpp"

using namespace siding;
using namespace siding::detail;
using namespace test;

namespace {

void wipe_lexical_shortcuts(Lexicon& lexicon) {
    lexicon.allows_glance = false;
    for (auto& bytes : lexicon.may_start) {
        bytes.set();
    }
    // Each string and comment is then read by the code that reads those with tags.
    for (const Automaton& automaton : lexicon.automata) {
        for (std::size_t state = 0; state < automaton.states(); ++state) {
            for (const auto winner : automaton.winners(static_cast<Automaton::State>(state))) {
                if (winner.tier == Tier::whole) {
                    lexicon.rules[winner.rule] = {};
                }
            }
        }
    }
}

void wipe_shortcuts_of_check(Tables& tables) {
    auto operands = std::make_shared<OperandTables>(*tables.operands);
    std::ranges::fill(operands->suspect_atoms, ~Marks{0});
    for (OperatorRules& rules : operands->operators) {
        rules.suspect = rules.asked = rules.asked_of_left = ~Marks{0};
    }
    tables.operands = operands;
    for (State& state : tables.states) {
        state.risk = Risk::always;
    }
    for (Symbol& symbol : tables.symbols) {
        symbol.is_risky_atom = true;
    }
}

/// Only for the stepping driver, which leaves the fused loop's tables alone.
Grammar without_shortcuts(const Grammar& grammar) {
    Grammar copy = Grammar::from_json(grammar.to_json()).value();
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): nothing else holds these tables
    auto& tables = const_cast<Tables&>(Access::tables(copy));
    wipe_lexical_shortcuts(tables.lexicon);
    wipe_shortcuts_of_check(tables);
    return copy;
}

void check_some_text(const Grammar& grammar, const Grammar& plain) {
    std::string text = random_expression(grammar, some_choices(60));
    text.insert(*rc::gen::inRange<std::size_t>(0, text.size() + 1),
                random_scraps(grammar, some_choices(*rc::gen::element(0U, 6U, 40U))));
    RC_LOG() << text << '\n';
    const Tree tree = parse(grammar, text);
    const Tree wanted = parse_by_steps(plain, text);
    RC_ASSERT(to_json(tree) == to_json(wanted));
    RC_ASSERT(std::ranges::equal(Access::data(tree).records, Access::data(wanted).records));
}

}  // namespace

TEST_CASE("no shortcut changes a tree or a diagnostic, in any grammar") {
    check_property([] {
        const Grammar grammar = random_grammar(many_choices(240));
        RC_LOG() << grammar.to_json();
        const Grammar plain = without_shortcuts(grammar);
        for (int round = 0; round < 4; ++round) {
            check_some_text(grammar, plain);
        }
    });
}

TEST_CASE("no shortcut changes a tree or a diagnostic, in the built-in grammars") {
    for (const auto& name : Grammar::builtin_names()) {
        CAPTURE(name);
        const Grammar grammar = Grammar::builtin(name).value();
        const Grammar plain = without_shortcuts(grammar);
        check_property([&] { check_some_text(grammar, plain); });
    }
}
