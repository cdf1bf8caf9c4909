// The lexicon's automaton: its size, its speed, and the test of merging.

#include "grammar/tables.hpp"
#include "lex/lexer.hpp"
#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"
#include "text/utf8.hpp"
#include "tree/access.hpp"

using namespace siding;
using namespace test;
using detail::Position;

namespace {

const detail::Lexicon& lexicon_of(const Grammar& grammar) {
    return detail::Access::tables(grammar).lexicon;
}

std::string classes_in(const Grammar& grammar, const std::string& text) {
    const Tree tree = parse(grammar, text);
    std::string classes = summary(tree.diagnostics());
    for (std::size_t index = 0; index + 1 < tree.size(); ++index) {
        classes.append(tree[index].atom_class()).append(" ");
    }
    return classes;
}

GrammarSpec with_list() {
    return {.closed = {{.pattern = "[ _,* ]"}}};
}

}  // namespace

TEST_CASE("each built-in grammar has one automaton") {
    for (const auto& name : Grammar::builtin_names()) {
        CAPTURE(name);
        CHECK(lexicon_of(Grammar::builtin(name).value()).automata.size() == 1);
    }
}

TEST_CASE("regexes that are too many for one automaton keep their priorities in several") {
    GrammarSpec spec = with_list();
    spec.keywords = {"#!!!!!!!!!!!"};
    // Together they would have to remember where each of three signs stood.
    spec.atoms = {{.name = "bang", .regex = "#[!%&]*![!%&]{8}"},
                  {.name = "percent", .regex = "#[!%&]*%[!%&]{9}"},
                  {.name = "any", .regex = "#[!%&]{10}"}};
    const Grammar grammar = Grammar::build(spec).value();
    CHECK(lexicon_of(grammar).automata.size() > 1);
    CHECK(classes_in(grammar, "[#%!&&&&&&&&, #%&&&&&&&&&, #&&&&&&&&&&, #!!!!!!!!!!!, a, 1]") ==
          "bang percent any keyword identifier number ");
}

TEST_CASE("a grammar may have thousands of words, in any alphabet") {
    GrammarSpec spec = with_list();
    for (char32_t nth = 0; nth < 2500; ++nth) {
        spec.keywords.push_back("k" + std::to_string(nth));
        detail::append_utf8(spec.keywords.emplace_back("字"), U'一' + nth);
    }
    const Grammar grammar = Grammar::build(spec).value();
    CHECK(lexicon_of(grammar).automata.size() > 1);
    CHECK(classes_in(grammar, "[k0, k2499, k2500, k24, k24x, 字一, 字一一, 字]") ==
          "keyword keyword identifier keyword identifier keyword identifier identifier ");
}

TEST_CASE("a number comes before a name that starts with a dot, whatever else the grammar has") {
    GrammarSpec spec = with_list();
    spec.identifiers.also_start = ".";
    CHECK(classes_in(Grammar::build(spec).value(), "[.5, .a5]") == "number identifier ");
}

TEST_CASE("regexes that almost match at every offset") {
    GrammarSpec many = GrammarSpec{}.level(Assoc::left, {"- _"});
    GrammarSpec bounded = many;
    bounded.atoms = {{.name = "arrow", .regex = "-{1,1000}>"}};
    for (int nth = 0; nth < 300; ++nth) {
        many.atoms.push_back({.name = "arrow", .regex = "-+>" + std::to_string(nth)});
    }
    const Grammar grammar = Grammar::build(many).value();
    CHECK(lexicon_of(grammar).automata.size() == 1);
    CHECK(parse(grammar, std::string(10'000, '-') + "a").size() == 10'001);
    CHECK(parse(grammar, std::string(10'000, '-') + ">299").size() == 1);
    CHECK(parse(Grammar::build(bounded).value(), std::string(2000, '-') + ">").size() == 1001);
}

TEST_CASE("a word that does not merge with the next is still the first lexeme of both") {
    const auto check_pairs = [](const Grammar& grammar) {
        const detail::Lexicon& lexicon = lexicon_of(grammar);
        const std::string text = random_scraps(grammar, some_choices(80));
        const detail::Lexer lexer{lexicon, text};
        std::vector<std::string> words;
        for (auto each = lexer.next(0); each.kind != detail::Lexeme::Kind::end;
             each = lexer.next(each.span.end)) {
            if (each.kind == detail::Lexeme::Kind::symbol ||
                each.kind == detail::Lexeme::Kind::atom) {
                words.emplace_back(each.span.in(text));
            }
        }
        for (std::size_t nth = 0; nth + 1 < words.size(); ++nth) {
            const std::string& last = words[nth];
            const std::string& next = words[(nth * 7 + 1) % words.size()];
            const std::string both = last + next;
            // A number's last dot depends on what follows, which the printer sees to.
            if (!last.ends_with('.') &&
                lexicon.merging_tiers(last, next, Position::after_operand) == 0 &&
                detail::Lexer{lexicon, last}.next(0).span.end == last.size()) {
                RC_LOG() << last << " and " << next << '\n';
                RC_ASSERT(detail::Lexer(lexicon, both).next(0).span.end == last.size());
            }
        }
    };
    check_property([&] { check_pairs(random_grammar(many_choices(240))); });
}
