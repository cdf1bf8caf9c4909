// Walking, folding and owning trees.

#include "support/grammars.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <memory>
#include <optional>

using namespace siding;
using test::math;

namespace {

std::string parts_of(const Tree& tree, Node node) {
    std::string text;
    for (const Part& part : node.parts()) {
        text.append("[").append(part.span.in(tree.source())).append("]");
    }
    return text;
}

}  // namespace

TEST_CASE("a node has its operator, children, span and parts") {
    const Tree tree = parse(math(), " f( (a) , g( ) ) ");
    const Node call = tree.root();
    CHECK(call.op() == math().find("call"));
    CHECK(call.span() == Span{1, 16});
    CHECK(parts_of(tree, call) == "[(][,][)]");
    const std::vector<Node> operands = call.children();
    REQUIRE(operands.size() == 3);
    CHECK(operands[0].atom_class() == "identifier");
    CHECK(operands[0].op() == nullptr);
    CHECK(operands[1].kind() == Node::Kind::group);
    CHECK(operands[1].text() == "(a)");
    CHECK(operands[2].arity() == 1);
    CHECK(parts_of(tree, operands[2]) == "[( )]");
    CHECK(tree[operands[2].index()] == operands[2]);
}

TEST_CASE("a chain is one node that knows each link") {
    const Tree tree = parse(math(), "a < b <= c");
    CHECK(tree.size() == 4);
    CHECK(tree.root().kind() == Node::Kind::chain);
    CHECK(tree.root().parts() ==
          std::vector<Part>{{{2, 3}, math().find("_ < _")}, {{6, 8}, math().find("_ <= _")}});
}

TEST_CASE("a repaired tree shows what was supplied and what was set aside") {
    const Tree tree = parse(math(), "a # [ ) b");
    CHECK(parts_of(tree, tree.root()) == "[[][]");
    CHECK(std::ranges::equal(tree.set_aside(), std::vector<Span>{{2, 3}, {6, 7}}));
}

TEST_CASE("fold builds move-only values, and bools") {
    using Owned = std::unique_ptr<std::string>;
    const Tree tree = parse(math(), "(1 + 2) * f(3, 4)");
    const Owned text = fold(
        tree, [](Node atom) { return std::make_unique<std::string>(atom.text()); },
        [](Node node, std::span<Owned> operands) {
            Owned joined = std::move(operands[0]);
            for (const Owned& operand : operands.subspan(1)) {
                *joined += ' ' + *operand;
            }
            *joined += ' ' + node.op()->name;
            return joined;
        });
    CHECK(*text == "1 2 _+_ f 3 4 call _*_");

    const auto is_constant = [](const Tree& of) {
        return fold(
            of, [](Node atom) { return atom.atom_class() == "number"; },
            [](Node, std::span<bool> all) { return std::ranges::count(all, false) == 0; });
    };
    CHECK(is_constant(parse(math(), "1 + 2")));
    CHECK_FALSE(is_constant(tree));
}

TEST_CASE("a tree outlives its text, its grammar and its parser") {
    std::optional<Tree> parsed;
    std::optional<Tree> copied;
    {
        std::string text = "1 + 2";
        const Grammar grammar = Grammar::builtin("math").value();
        Parser parser{grammar};
        parsed = parse(grammar, text);
        copied = parser.parse(text);
        text = "3 * 4";
        CHECK_FALSE(parser.parse("(").ok());
        CHECK(to_rpn(parser.parse(text)) == "3 4 *");
    }
    const Node root = parsed->root();
    const Tree moved = std::move(*parsed);
    CHECK(root.text() == "1 + 2");
    CHECK(moved == *copied);
    CHECK(to_rpn(*copied) == "1 2 +");
}

TEST_CASE("a parser can parse the source of its own last tree") {
    Parser parser{math()};
    CHECK(to_rpn(parser.parse(parser.parse("(1 + 2) *").root().children()[0].text())) == "1 2 +");
}

TEST_CASE("same_shape looks past groups and spaces, and at nothing less") {
    const auto same = [](std::string_view a, std::string_view b) {
        return same_shape(parse(math(), a), parse(math(), b));
    };
    CHECK(same("a+b*c", "((a) + (b * c))"));
    CHECK_FALSE(same("a - b - c", "a - (b - c)"));
    CHECK_FALSE(same("a + b", "a + c"));
    CHECK_FALSE(same("a < b < c", "a < b <= c"));
    CHECK_FALSE(same("a < b < c", "(a < b) < c"));
    CHECK_FALSE(same("f(g(), a)", "f(g(a))"));
}
