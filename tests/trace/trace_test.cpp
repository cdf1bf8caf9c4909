#include "support/grammars.hpp"

#include <siding/nlohmann.hpp>

#include <doctest/doctest.h>

using namespace siding;
using test::math;

TEST_CASE("the rules that fire, and the RPN") {
    struct Row {
        std::string input;
        std::vector<int> rules;
        std::vector<std::string> rpn;
    };
    for (const Row& row : std::vector<Row>{
             {"1 + 2 * 3", {1, 6, 1, 4, 1, 8, 8}, {"1", "2", "3", "*", "+"}},
             {"1 +", {1, 6, 10, 1, 8}, {"1", "<M>", "+"}},
             {"1 2", {1, 11, 6, 1, 8}, {"1", "2", "<J>"}},
             {"(1 + 2) * 3", {2, 1, 4, 1, 3, 14, 6, 1, 8}, {"1", "2", "+", "3", "*"}},
             {"a < b < c", {1, 6, 1, 13, 6, 1, 8}, {"a", "b", "c", "<_<_<_>"}},
             {"f()", {1, 7}, {"f", "<call/1>"}},
         }) {
        const nlohmann::json trace = trace_as_json(parse(math(), row.input));
        std::vector<int> rules;
        for (const auto& step : trace["steps"]) {
            rules.push_back(step["rule"]);
        }
        CHECK(rules == row.rules);
        CHECK(trace["rpn"].get<std::vector<std::string>>() == row.rpn);
    }
}

TEST_CASE("a long source survives being written in pieces") {
    const Grammar grammar = test::grammar_of(R"("strings": [{"open": "'"}])");
    for (std::size_t shift = 0; shift < 8; ++shift) {
        std::string text = '\'' + std::string(shift, 'a');
        while (text.size() < 10'000) {
            text += "𝑥</\"";
        }
        const Tree tree = parse(grammar, text + '\'');
        CHECK(trace_as_json(tree)["source"] == tree.source());
        CHECK(to_trace(tree).find("</") == std::string::npos);
    }
}

TEST_CASE("the table lines up, under wide characters too") {
    CHECK(
        to_trace(parse(math(), "-変 + (b"), TraceFormat::table) ==
        "step  rule                    because      output                 stack  input\n"
        "0        start                                                           - 変 + ( b "
        "<supplied>\n"
        "1      2 push_prefix                                              -      変 + ( b "
        "<supplied>\n"
        "2      1 emit_atom                         変                     -      + ( b "
        "<supplied>\n"
        "3      3 pop_tighter          6 < 11       変 -                          + ( b "
        "<supplied>\n"
        "4      6 push_infix_on_empty               変 -                   +      ( b <supplied>\n"
        "5      2 push_prefix                       変 -                   + (    b <supplied>\n"
        "6      1 emit_atom                         変 - b                 + (    <supplied>\n"
        "7     14 join                 hole = hole  変 - b (_<supplied>    +\n"
        "8      8 drain                             変 - b (_<supplied> +\n");
}

TEST_CASE("the table says when it abbreviates") {
    const std::string table =
        to_trace(parse(math(), std::string(50, '-') + 'x'), TraceFormat::table);
    CHECK(table.find("- - …\n") != std::string::npos);
    CHECK(table.ends_with("the JSON trace has it all)\n"));
}
