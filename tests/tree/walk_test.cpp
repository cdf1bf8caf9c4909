#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"

#include <memory>
#include <ranges>
#include <sstream>

using namespace siding;

static_assert(std::ranges::bidirectional_range<const Tree>);

TEST_CASE("a walk enters and leaves each node in source order, but for those it skips") {
    const Tree tree = parse(test::math(), "f(a, -b) + (c)");
    std::string seen;
    const auto enter = [&](const Visit& visit) {
        CHECK((visit.parent ? visit.parent->children()[visit.operand] : tree.root()) == visit.node);
        seen.append("[").append(visit.node.arity() == 0 ? visit.node.text() : "");
        return visit.node.text() != "-b";
    };
    walk(tree.root(), enter, [&](const Visit& /*visit*/) { seen += ']'; });
    CHECK(seen == "[[[f][a][][[c]]]");
}

TEST_CASE("a lazy fold computes only the operands that are needed, at any depth") {
    const Grammar logic =
        test::grammar_of(R"("levels": [{"assoc": "right", "operators": ["_ and _"]}])");
    std::string atoms;
    const auto value_of = [&](const Tree& tree) {
        atoms.clear();
        return fold(
            tree.root(), [&](Node atom) { return (atoms += atom.text()).back() == 't'; },
            [](Node /*node*/, std::span<bool> operands) { return operands.back(); },
            [](Node /*node*/, std::size_t /*operand*/, const bool* last) {
                return last == nullptr || *last;
            });
    };
    CHECK(!value_of(parse(logic, "(t and f) and (x and y)")));
    CHECK(atoms == "tf");
    std::string deep;
    for (int count = 0; count < 30'000; ++count) {
        deep += "t and ";
    }
    CHECK(value_of(parse(logic, deep + "t")));

    const Tree choice = parse(test::math(), "0 ? 1 : 2");
    const auto chosen = fold(
        choice.root(), [](Node atom) { return std::make_unique<std::int64_t>(*integer_of(atom)); },
        [](Node /*node*/, auto operands) { return std::move(operands[1]); },
        [](Node /*node*/, std::size_t operand, const auto* /*last*/) { return operand != 1; });
    CHECK(*chosen == 2);
}

TEST_CASE("a tree is a range of its nodes, and an operator knows its index") {
    const Tree tree = parse(test::math(), "1 + -x");
    const std::vector<Node> nodes(tree.begin(), tree.end());
    CHECK(nodes == std::vector{tree[0], tree[1], tree[2], tree[3]});
    CHECK(*std::ranges::begin(tree | std::views::reverse) == tree.root());
    for (const Operator& op : test::math().operators()) {
        CHECK(&test::math().operators()[op.index] == &op);
    }
}

TEST_CASE("an operand that may be left out is told from one that is missing") {
    const auto python = Grammar::builtin("python");
    const Tree tree = parse(*python, "v[:n +]");
    CHECK(python->spec().name == "python");
    CHECK(tree[1].is_omitted());
    CHECK(tree[3].kind() == Node::Kind::missing);
    CHECK(std::ranges::count_if(tree, &Node::is_omitted) == 1);
}

TEST_CASE("a subtree is a tree of its own, with just its own faults") {
    const Tree whole = parse(test::math(), "f(2 * (x+1), 3 + #, a b) +");
    const std::vector<Node> arguments = whole.root().children()[0].children();
    const Tree product = subtree(arguments[1]);
    CHECK(product == parse(test::math(), "2 * (x+1)"));
    CHECK(to_infix(product) == "2 * (x + 1)");
    CHECK(test::summary(subtree(arguments[2]).diagnostics()) == "unknown-character@4-5");
    CHECK(test::summary(subtree(arguments[3]).diagnostics()) == "missing-operator@2-3");
    CHECK(subtree(arguments[3].children()[1]).ok());
}

TEST_CASE("every subtree prints as its node does") {
    test::check_property([] {
        const Grammar grammar = test::random_grammar(test::many_choices(200));
        const std::string text = test::random_expression(grammar, test::some_choices(30)) +
                                 test::random_scraps(grammar, test::some_choices(4));
        RC_LOG() << grammar.to_json() << text;
        const Tree tree = parse(grammar, text);
        const Node node = tree[*rc::gen::inRange<std::size_t>(0, tree.size())];
        const Tree part = subtree(node);
        std::ostringstream expected;
        expected << node;
        RC_ASSERT(to_sexpr(part) == expected.str());
        RC_ASSERT(part.ok() || !tree.ok());
        RC_ASSERT(!to_infix(part).empty() || node.kind() == Node::Kind::missing);
    });
}
