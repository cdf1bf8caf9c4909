// What holds for any text in any grammar.

#include "lex/lexer.hpp"
#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"
#include "tree/access.hpp"
#include "tree/data.hpp"

#include <siding/nlohmann.hpp>

#include <algorithm>

using namespace siding;
using namespace test;

namespace {

/// A valid expression, one with a scrap dropped into it, or only scraps.
std::string any_text(const Grammar& grammar) {
    const int kind = *rc::gen::element(0, 1, 2);
    std::string text = kind < 2 ? random_expression(grammar, some_choices(200)) : "";
    if (kind > 0) {
        text.insert(*rc::gen::inRange<std::size_t>(0, text.size() + 1),
                    random_scraps(grammar, some_choices(kind == 1 ? 6 : 100)));
    }
    RC_LOG() << grammar.to_json() << text << '\n';
    return text;
}

std::vector<Span> written_parts(const Tree& tree) {
    std::vector<Span> spans;
    for (const Node node : tree) {
        for (const Part& part : node.parts()) {
            if (!part.span.empty()) {
                spans.push_back(part.span);
            }
        }
    }
    std::ranges::sort(spans, {}, &Span::begin);
    return spans;
}

}  // namespace

TEST_CASE("the tuned path gives the stepping machine's tree and diagnostics") {
    check_property([] {
        const Grammar grammar = random_grammar(many_choices(240));
        Parser parser{grammar};
        for (int round = 0; round < 4; ++round) {
            const std::string text = any_text(grammar);
            // With no byte to spare, so that a sanitizer sees a read past the end.
            const std::vector<char> exact{text.begin(), text.end()};
            const Tree stepped = parse_by_steps(grammar, text);
            RC_ASSERT(parser.parse({exact.data(), exact.size()}) == stepped);
        }
    });
}

TEST_CASE("the two paths agree on text with hundreds of faults") {
    check_property([&] {
        const Grammar grammar = random_grammar(many_choices(240));
        const std::string scraps = random_scraps(grammar, some_choices(12));
        std::string text = any_text(grammar);
        for (int count = *rc::gen::inRange(0, 400); count > 0; --count) {
            text += scraps;
        }
        RC_LOG() << text << '\n';
        const Tree stepped = parse_by_steps(grammar, text);
        Parser parser{grammar};
        const Tree copy = parser.parse(text);
        RC_ASSERT(parser.parse(scraps) == parse_by_steps(grammar, scraps));
        RC_ASSERT(copy == stepped);
        RC_ASSERT(parse(grammar, text) == stepped);
        RC_ASSERT(to_rpn(copy) == to_rpn(stepped));
    });
}

TEST_CASE("the two paths agree wherever a lexeme falls in the window") {
    const Grammar c = Grammar::builtin("c").value();
    for (const std::string tail : {"12.5", "12.", "1e+5", "1.2.3", "a->b", "a<<=b", "a . b", "f()",
                                   "sizeof x", "a/*c*/+b", "\"s\"", "été", "a++ + ++b", "x?y:z"}) {
        for (std::size_t shift = 0; shift < 140; ++shift) {
            for (const std::string& head :
                 {std::string(shift, ' '), std::string(shift + 1, 'n') + '+'}) {
                for (const std::string& text :
                     {head + tail, std::string{head}.append(tail).append(80, ' ')}) {
                    CHECK_MESSAGE(parse(c, text) == parse_by_steps(c, text), text);
                }
            }
        }
    }
}

TEST_CASE("the tuned path looks past a closer or a name that could be the start of more") {
    const Grammar grammar = grammar_of(R"json("comments": [{"open": "/*", "close": "*/"}],
        "atoms": [{"name": "call", "regex": "(do|go) *\\(!"}],
        "levels": [{"operators": ["_ ( _,* )", "_ ( _,* ) { }"]}, {"operators": ["_ + _"]}])json");
    for (const char* text : {"f(a){}", "f(a) {}", "f(a)  {}", "f(a)/**/{}", "f(a)\u00A0{}"}) {
        CHECK(parse(grammar, text).root().op()->pattern == "_ ( _,* ) { }");
    }
    CHECK(parse(grammar, "f() {}").root().op()->pattern == "_ ( _,* ) { }");
    CHECK(parse(grammar, "f(a) + b").root().op()->pattern == "_ + _");
    CHECK(parse(grammar, "go  (!").root().atom_class() == "call");
    CHECK(parse(grammar, "a+do(!").ok());
    CHECK(parse(grammar, "do(a)").root().arity() == 2);
}

TEST_CASE("the tuned path sees a forbidden left operand behind a group, an operator or a link") {
    const Grammar grammar = grammar_of(R"("levels": [{"operators": ["_ !", "_ ?"]},
        {"assoc": "chain", "operators": ["_ < _", "_ > _"]}, {"operators": ["_ = _"]}],
        "forbid": [{"in": ["_ = _"], "operand": 1, "bare": ["_ ?", "_ > _"], "through": ["_ !"],
                    "even_grouped": true}])");
    const auto faults = [&](const char* text) {
        return summary(parse(grammar, text).diagnostics());
    };
    CHECK(faults("a?=b") == "forbidden-mix@0-2");
    CHECK(faults("(a?)=b") == "forbidden-mix@0-4");
    CHECK(faults("a?!=b") == "forbidden-mix@0-3");
    CHECK(faults("a<b>c=d") == "forbidden-mix@0-5");
    CHECK(faults("(a!)=b?").empty());
}

TEST_CASE("a keyword that could also end an empty list is an atom") {
    const Grammar grammar = grammar_of(R"("keywords": [";"], "closed": ["[ _,* ;"], "levels": [])");
    CHECK(summary(parse(grammar, "[;").diagnostics()) == "missing-part@0-1");
    CHECK(parse(grammar, "[;;").root().arity() == 1);
}

TEST_CASE("the parts and the set-aside lexemes cover every lexeme once") {
    check_property([] {
        const Grammar grammar = random_grammar(many_choices(240));
        const std::string text = any_text(grammar);
        const Tree tree = parse(grammar, text);
        std::vector<Span> spans = written_parts(tree);
        spans.insert(spans.end(), tree.set_aside().begin(), tree.set_aside().end());
        std::ranges::sort(spans, {}, &Span::begin);

        // Between two of them, the lexer finds nothing.
        const detail::Lexer lexer{detail::Access::tables(grammar), text};
        std::uint32_t at = 0;
        for (const Span span : spans) {
            RC_ASSERT(lexer.next(at).span.begin == span.begin);
            at = span.end;
        }
        RC_ASSERT(lexer.next(at).kind == detail::Lexeme::Kind::end);
    });
}

TEST_CASE("the parts of a tree are the machine's tokens, and each repair is a node") {
    check_property([] {
        const Grammar grammar = random_grammar(many_choices(240));
        const Tree tree = parse(grammar, any_text(grammar));
        const nlohmann::json trace = trace_as_json(tree);
        std::vector<Span> tokens;
        for (const auto& token : trace["tokens"]) {
            tokens.push_back({token["span"][0], token["span"][1]});
        }
        std::erase_if(tokens, [](Span span) { return span.empty(); });
        RC_ASSERT(tokens == written_parts(tree));

        const auto fired = [&](int rule) {
            return std::ranges::count_if(trace["steps"],
                                         [&](const auto& step) { return step["rule"] == rule; });
        };
        std::ptrdiff_t missing = 0;
        std::ptrdiff_t juxtaposed = 0;
        for (std::size_t index = 0; index < tree.size(); ++index) {
            const Node node = tree[index];
            const detail::Label label = detail::Access::data(tree).records[index].label;
            missing += node.kind() == Node::Kind::missing ? 1 : 0;
            juxtaposed += node.kind() == Node::Kind::juxtaposed ||
                                  (node.op() != nullptr && node.op()->pattern == "_ _")
                              ? 1
                              : 0;
            RC_ASSERT(!tree.ok() || node.kind() != Node::Kind::juxtaposed);
            RC_ASSERT(!tree.ok() || node.kind() != Node::Kind::missing || label.is_optional());
        }
        RC_ASSERT(missing == fired(9) + fired(10));
        RC_ASSERT(juxtaposed == fired(11) + fired(12));
        RC_ASSERT(!tree.ok() || tree.set_aside().empty());
    });
}

TEST_CASE("every printer takes every tree") {
    check_property([] {
        const Grammar grammar = random_grammar(many_choices(240));
        const Tree tree = parse(grammar, any_text(grammar));
        RC_ASSERT(tree_as_json(tree)["nodes"].size() == tree.size());
        for (const auto print : {to_rpn, to_parens, to_sexpr, to_infix, to_tree, to_dot}) {
            RC_ASSERT(!print(tree).empty());
        }
        RC_ASSERT(render(tree.diagnostics(), tree.source()).empty() == tree.ok());
        RC_ASSERT(Grammar::from_json(grammar.to_json()).value() == grammar);
    });
}
