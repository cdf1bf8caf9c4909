// Rewriter: the tree that was asked for, and all other bytes as they were.

#include "edit/rewriting.hpp"
#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"

#include <map>

using namespace siding;
using namespace test;

namespace {

/// Its text, or else its faults.
std::string outcome(const Rewriter& rewriter) {
    const auto changed = rewriter.build();
    return changed ? std::string{changed.value().source()} : summary(changed.error());
}

/// The last, and so the outermost, with that text.
Node find(const Tree& tree, std::string_view text) {
    std::size_t index = tree.size() - 1;
    for (; tree[index].text() != text; --index) {
        REQUIRE(index > 0);
    }
    return tree[index];
}

/// Puts `expression` for each node with the text `old`.
std::string replaced(const Tree& tree, std::string_view old, std::string_view expression) {
    Rewriter rewriter{tree};
    for (const Node node : tree) {
        if (node.text() == old) {
            rewriter.replace(node, expression);
        }
    }
    return outcome(rewriter);
}

const Grammar& builtin(const std::string& name) {
    static std::map<std::string, Grammar> loaded;
    if (!loaded.contains(name)) {
        loaded.emplace(name, Grammar::builtin(name).value());
    }
    return loaded.at(name);
}

}  // namespace

TEST_CASE("a replacement gets the groups and spaces that it needs, and no others") {
    struct Row {
        std::string grammar, text, old, expression, result;
    };
    for (const Row& row : std::initializer_list<Row>{
             {"math", " 2*x +  f((x),x) ", "x", "a + 1", " 2*(a + 1) +  f((a + 1),a + 1) "},
             {"math", "x-x", "x", "a-b", "a-b-(a-b)"},
             {"math", "x < 1", "x", "a < b", "(a < b) < 1"},
             {"math", "((x))", "((x))", "y", "y"},
             {"c", "a+x /* x */", "x", "+b", "a+ +b /* x */"},
             {"c", "a/x", "x", "*p", "a/ *p"},
             {"c", "a/x", "x", "/* c */ b", "a/ /* c */ b"},
             {"c", "f(x)", "x", "a, b", "f((a, b))"},
             {"c", "(x) + 1", "x", "n_t", "((n_t)) + 1"},
             {"c", "p->f(y)", "p->f", "t", "t(y)"},
             {"c", "x[1] + sizeof x", "x", "(T)(p)", "((T)(p))[1] + sizeof ((T)(p))"},
             {"c", "(T)-x", "x", "a * b", "(T)-(a * b)"},
             {"python", "x.real", "x", "1", "1 .real"},
             {"python", "(a)in(b)", "(a)", "c", "c in(b)"},
             {"python", "a is x", "x", "not b", "a is (not b)"},
             {"python", "x + 1", "x", "a # why", "a # why\n + 1"},
             {"python", "(x,)", "x", "a, b", "((a, b),)"},
             {"python", "[x]", "x", "(i for i in y)", "[(i for i in y)]"},
             {"python", "[x]", "x", "i for i in y", "[(i for i in y)]"},
             {"python", "f(a, x)", "x", "k=1", "f(a, k=1)"},
             {"python", "v[:2]", "", "1", "v[1:2]"},
             {"javascript", "x.c", "x", "a?.b", "(a?.b).c"},
             {"javascript", "x?.y.c", "x?.y", "a?.b", "a?.b.c"},
             {"javascript", "() => x.y", "x", "{}", "() => ({}).y"},
             {"javascript", "new x.y()", "x", "f()", "new (f()).y()"},
             {"javascript", "a<!x", "x", "--b", "a<! --b"},
             {"javascript", "x ?? c", "x", "a || b", "(a || b) ?? c"},
             {"lua", "g(x, x)", "x", "f()", "g(f(), (f()))"},
             {"lua", "g(h())", "h()", "f()", "g(f())"},
             {"lua", "x..y", "x", "1", "1 ..y"},
             {"lua", "1 ..x..y", "x", "...", "1 .. .....y"},
             {"sqlite", "1-x -- why", "x", "-1", "1- -1 -- why"},
             {"sqlite", "a BETWEEN x AND c", "x", "p or q", "a BETWEEN (p or q) AND c"},
             // A fault is mended if its node is replaced.
             {"math", "a + ", "", "b", "a +b "},
             {"math", "x + ", "x", "b", "missing-operand@3-3"},
             {"math", "x + @ 1", "x", "b", "unknown-character@4-5"},
             {"python", "x < a <> b", "x", "y", "missing-operand@6-8"},
             {"math", "1 + x", "x", "a +", "missing-operand@4-5"},
             {"math", "1 + x", "x", "", "missing-operand@4-5"},
             {"python", "1 + x", "x", "k=1", "inexpressible@4-5"},
             {"c", "y = 1, x = 2", "x", "a + b", "inexpressible@7-8"},
         }) {
        CAPTURE(row.text);
        CAPTURE(row.expression);
        CHECK(replaced(parse(builtin(row.grammar), row.text), row.old, row.expression) ==
              row.result);
    }
}

TEST_CASE("a replacement heeds the source's own spacing") {
    const Grammar grammar = grammar_of(R"json("levels": [
        {"operators": [{"pattern": "_ ( _,* )", "spacing": "tight"}]}, {"operators": ["- _"]},
        {"operators": ["_ _"]}, {"operators": ["_ + _", {"pattern": "_ - _", "spacing": "balanced"}]}]
        )json");
    CHECK(replaced(parse(grammar, "2x"), "x", "3") == "2 3");
    CHECK(replaced(parse(grammar, "2x"), "x", "a+b") == "2 (a+b)");
    std::string many = "2x";
    std::string result = "2 (a+b)";
    for (int more = 0; more < 300; ++more) {
        many += " + 2x + x";
        result += " + 2 (a+b) + (a+b)";
    }
    CHECK(replaced(parse(grammar, many), "x", "a+b") == result);
}

TEST_CASE("an operator keeps its operands' text, with the replacements in it") {
    const Tree tree = parse(builtin("python"), "not (x  +1) in [a,  # first\n b] or  c");
    const Node left = find(tree, "(x  +1)");
    const Node list = find(tree, "[a,  # first\n b]");
    const Node negation = tree.root().children()[0];
    const Node c = find(tree, "c");

    Rewriter rewriter{tree};
    CHECK(outcome(rewriter) == tree.source());
    rewriter.replace(negation, "_ not in _", {left, list});
    CHECK(outcome(rewriter) == "(x  +1) not in [a,  # first\n b] or  c");
    rewriter.replace(find(tree, "x"), "p if q else r");
    rewriter.replace(list, "member", {list}, {"values"});
    rewriter.replace(c, "_ * _", {c, find(tree, "x  +1")});
    CHECK(outcome(rewriter) == "((p if q else r)  +1) not in [a,  # first\n b].values or  "
                               "c * ((p if q else r)  +1)");

    const Tree chain = parse(builtin("javascript"), "a?.b.c + a?.d");
    Rewriter members{chain};
    members.replace(find(chain, "a?.b.c"), "member", {find(chain, "a?.b")}, {"z"});
    members.replace(find(chain, "a?.d"), "member", {find(chain, "a?.d")}, {"z"});
    CHECK(outcome(members) == "a?.b.z + (a?.d).z");
}

TEST_CASE("replacements that do not fit together are refused") {
    const Tree tree = parse(math(), "a * (b + c)");
    const Tree other = parse(math(), "a");
    const Node a = find(tree, "a");
    const Node b = find(tree, "b");
    const Node sum = find(tree, "b + c");
    const auto faults = [&](const auto& replace) {
        Rewriter rewriter{tree};
        replace(rewriter);
        return outcome(rewriter);
    };
    CHECK(faults([&](Rewriter& r) { r.replace(a, "1"), r.replace(a, "1"); }) == "overlap@0-1");
    CHECK(faults([&](Rewriter& r) { r.replace(b, "1"), r.replace(sum, "2"); }) == "overlap@5-6");
    CHECK(faults([&](Rewriter& r) { r.replace(sum, "neg", {a}), r.replace(b, "2"); }) ==
          "overlap@5-6");
    CHECK(faults([&](Rewriter& r) { r.replace(b, "neg", {sum}); }) == "overlap@5-10");
    CHECK(faults([&](Rewriter& r) {
              r.replace(a, "neg", {b}), r.replace(b, "neg", {a});
          }).starts_with("overlap@"));
    CHECK(faults([&](Rewriter& r) { r.replace(other.root(), "1"); }) == "unknown-item@0-0");
    CHECK(faults([&](Rewriter& r) { r.replace(a, "neg", {other.root()}); }) == "unknown-item@0-0");
    CHECK(faults([&](Rewriter& r) { r.replace(b, "_ @ _", {a, a}); }) == "unknown-item@5-6");
    CHECK(faults([&](Rewriter& r) { r.replace(b, "_ + _", {a}); }) == "too-few-operands@5-6");

    const Tree deep = parse(math(), std::string(40, '-') + 'a');
    Rewriter doubling{deep};
    for (std::size_t index = 1; index < deep.size(); ++index) {
        doubling.replace(deep[index], "_ + _", {deep[index - 1], deep[index - 1]});
    }
    CHECK(outcome(doubling) == "too-large@0-0");
}

TEST_CASE("an expression inside a larger text is rewritten there") {
    Parser parser{builtin("c")};
    const std::string text = "return(x); // x";
    CHECK(replaced(parser.parse_prefix(text, 6), "x", "a, b") == "return(a, b); // x");
    CHECK(replaced(parser.parse_prefix(text, 6), "(x)", "y") == "return y; // x");
}

TEST_CASE("any number of replacements takes one pass, at any depth") {
    // At this size, quadratic time would pass the test's timeout.
    constexpr std::size_t count = 30'000;
    std::string text = "x";
    std::string result = "*p";
    for (std::size_t more = 0; more < count; ++more) {
        text += "/x";
        result += "/ *p";
    }
    CHECK(replaced(parse(builtin("c"), text), "x", "*p") == result);

    const Tree deep = parse(math(), std::string(count, '-') + 'a');
    Rewriter rewriter{deep};
    for (std::size_t index = 1; index < deep.size(); ++index) {
        rewriter.replace(deep[index], "_ !", {deep[index - 1]});
    }
    CHECK(rewriter.build().value().size() == count + 1);
}

TEST_CASE("in any grammar, a rewritten tree is the one asked for, and keeps all other bytes") {
    using Outcome = Rewritten::Outcome;
    std::map<Outcome, std::size_t> counts;
    check_property([&] {
        const Grammar grammar = random_grammar(many_choices(240));
        const Tree tree = parse(grammar, random_expression(grammar, some_choices(200)));
        const std::array expressions{parse(grammar, random_expression(grammar, some_choices(30))),
                                     parse(grammar, random_expression(grammar, some_choices(30)))};
        RC_PRE(tree.ok() && expressions[0].ok() && expressions[1].ok());
        Choices choices = many_choices(200);
        const Rewritten rewritten = rewrite_some(
            tree, expressions, [&](std::size_t bound) { return choices.below(bound); });
        RC_LOG() << grammar.to_json() << rewritten.account << '\n';
        RC_ASSERT(rewritten.outcome != Outcome::wrong);
        ++counts[rewritten.outcome];
    });
    // A Builder may drop a group that was written, as one must where `f (a)` would be a call.
    CHECK((counts[Outcome::refused] + counts[Outcome::padded]) * 100 <= counts[Outcome::right]);
}
