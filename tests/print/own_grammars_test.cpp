// Printing in grammars that users could write: every key, freely combined.

#include "print/text.hpp"
#include "support/composed_language.hpp"
#include "support/grammars.hpp"
#include "tree/access.hpp"

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include <cstdlib>
#include <fstream>
#include <set>

using namespace siding;
using namespace test;

namespace {

bool reads_back(const Tree& tree, const std::string& text) {
    const Tree again = parse(tree.grammar(), text);
    return again.ok() && same_shape(again, tree);
}

/// The first form that does not read back, with its text. Empty if all do.
std::string misprint_of(const Tree& tree) {
    if (const std::string infix = to_infix(tree); !reads_back(tree, infix)) {
        return "infix: " + infix;
    }
    if (!tree.grammar().spec().groups.empty() && !reads_back(tree, to_parens(tree))) {
        return "parens: " + to_parens(tree);
    }
    const auto from_rpn = parse_rpn(tree.grammar(), to_rpn(tree));
    return from_rpn && same_shape(from_rpn.value(), tree) ? "" : "rpn: " + to_rpn(tree);
}

/// Returns how many distinct valid texts with an operator it tried.
std::size_t check_texts(const Grammar& grammar, std::uint32_t seed, std::size_t rounds = 300) {
    Choices choices = seeded_choices(~seed, 200 * rounds);
    std::set<std::string> tried;
    for (std::size_t round = 0; round < rounds; ++round) {
        const std::string text = composed_text(grammar, choices);
        const Tree tree = parse(grammar, text);
        if (tree.ok() && tree.size() > 1 && tried.insert(text).second) {
            if (const std::string misprint = misprint_of(tree); !misprint.empty()) {
                FAIL_CHECK("seed " << seed << ": " << text << "\n"
                                   << misprint << "\n"
                                   << grammar.to_json());
            }
        }
    }
    return tried.size();
}

std::uint32_t grammars_to_try() {
    const char* const setting = std::getenv("COMPOSED_GRAMMARS");
    return setting == nullptr ? 40 : static_cast<std::uint32_t>(std::stoul(setting));
}

}  // namespace

TEST_CASE("the worked round trips") {
    // For each line of the file: infix, then parens.
    const std::vector<std::pair<std::string, std::string>> printed{
        {"1.. (a + b)", "(1.. (a + b))"},
        {"(a()) e", "((a()) e)"},
        {"([]) b", "(([]) b)"},
        {"a((b!))", "(a((b!)))"},
        {"(-) (-)", "((-) (-))"},
        {"a b c", "(a b c)"},
        {"(-a)!", "((-a)!)"},
        {"| | a", "(| | a)"},
        {"sum 2 .b", "(sum 2 .b)"},
        {"f(a, )", "(f(a, ))"},
        {"with and b", "with and b"},
        {"a in ((with) and b)", "(a in (((with) and b)))"},
    };
    std::ifstream file{TESTS_FOLDER "/worked/round-trips.jsonl"};
    std::size_t count = 0;
    for (std::string line; std::getline(file, line); ++count) {
        CAPTURE(line);
        const auto row = nlohmann::json::parse(line);
        const Grammar grammar =
            (row["grammar"].is_string() ? Grammar::builtin(row["grammar"].get<std::string>())
                                        : Grammar::from_json(row["grammar"].dump()))
                .value();
        const Tree tree = parse(grammar, row["input"].get<std::string>());
        CHECK(try_to_infix(tree).value() == printed.at(count).first);
        CHECK(try_to_parens(tree).value() == printed.at(count).second);
        CHECK(misprint_of(tree) == "");
    }
    CHECK(count == printed.size());
}

TEST_CASE("each form reads back, in composed grammars") {
    std::size_t texts = 0;
    for (std::uint32_t seed = 0; seed < grammars_to_try(); ++seed) {
        texts += check_texts(composed_grammar(seeded_choices(seed, 2000)), seed);
    }
    MESSAGE(texts << " valid texts");
    CHECK(texts > std::size_t{50} * grammars_to_try());
}

TEST_CASE("each form reads back, for composed text in the built-in grammars") {
    for (const auto& name : Grammar::builtin_names()) {
        const Grammar grammar = Grammar::builtin(name).value();
        for (std::uint32_t seed = 0; seed <= grammars_to_try() / 100; ++seed) {
            CHECK(check_texts(grammar, seed, 900) > 10);
        }
    }
}

TEST_CASE("a long text is mended in each place where its plan is misread") {
    const Grammar sqlite = Grammar::builtin("sqlite").value();
    std::string text = "1";
    for (int count = 0; count < 1000; ++count) {
        text += " or a in ((with) and b)";
    }
    const Tree tree = parse(sqlite, text);
    REQUIRE(!reads_back(tree, write_text(detail::Access::data(tree), detail::Brackets::fewest)));
    CHECK(try_to_infix(tree).value() == text);
}

TEST_CASE("a separator that begins with another is printed whole") {
    const Grammar grammar =
        grammar_of(R"("closed": [{"pattern": "[ _=* ]", "separators": ["=>"]}])");
    CHECK(to_infix(parse(grammar, "[a=>b=c]")) == "[a => b = c]");
}

TEST_CASE("a line break is written where nothing else will do") {
    const Grammar grammar = Grammar::from_json(R"json({"version": 1, "levels": [
        {"operators": [{"pattern": "_ ++", "spacing": "same_line"}]},
        {"operators": ["++ _"]}, {"operators": ["_ _"]}]})json")
                                .value();
    CHECK(try_to_infix(parse(grammar, "a\n  ++ b")).value() == "a\n++b");
}

TEST_CASE("a printer that can fail says why") {
    CHECK(summary(try_to_infix(parse(math(), "1 +")).error()) == "missing-operand@3-3");
    // Only a comment can part these two: any white space would make them one atom.
    const Grammar grammar = grammar_of(R"json("comments": [{"open": "/*", "close": "*/"}],
        "atoms": [{"name": "pair", "regex": "<\\s*>"}], "closed": ["< >"])json");
    const Tree tree = parse(grammar, "</**/>");
    REQUIRE(tree.ok());
    CHECK(summary(try_to_infix(tree).error()) == "inexpressible@0-6");
    CHECK(summary(try_to_parens(tree).error()) == "inexpressible@0-6");
}

TEST_CASE("an operator's word that RPN would misread is written by its name") {
    const Grammar grammar = grammar_of(R"json("levels": [{"operators": ["_ !", "_ + _"]}],
        "atoms": [{"name": "shout", "regex": "! b"}])json");
    CHECK(to_rpn(parse(grammar, "a! + b")) == "a <_!> b +");
}
