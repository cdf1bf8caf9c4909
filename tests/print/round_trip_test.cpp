// Printing and parsing again, over random grammars.

#include "support/property.hpp"
#include "support/random_language.hpp"

#include <array>
#include <bit>

using namespace siding;
using namespace test;

namespace {

Tree valid_tree(std::size_t size) {
    const Grammar grammar = random_grammar(many_choices(240));
    Tree tree = parse(grammar, random_expression(grammar, some_choices(size)));
    RC_PRE(tree.ok());
    RC_LOG() << grammar.to_json() << tree.source() << '\n'
             << to_rpn(tree) << '\n'
             << to_parens(tree) << '\n'
             << to_infix(tree) << '\n';
    return tree;
}

bool reads_back(const Tree& tree, const std::string& text) {
    const Tree again = parse(tree.grammar(), text);
    return again.ok() && same_shape(again, tree);
}

using Pair = std::array<Span, 2>;

std::vector<Pair> groups_in(const Tree& tree) {
    std::vector<Pair> groups;
    for (const Node node : tree) {
        if (node.kind() == Node::Kind::group) {
            const std::vector<Part> parts = node.parts();
            groups.push_back({parts.front().span, parts.back().span});
        }
    }
    return groups;
}

void blank_out(std::string& text, Pair group) {
    for (const Span bracket : group) {
        text.replace(bracket.begin, bracket.size(), bracket.size(), ' ');
    }
}

}  // namespace

TEST_CASE("rpn and parens parse back to the same tree") {
    check_property([] {
        const Tree tree = valid_tree(200);
        RC_ASSERT(reads_back(tree, to_parens(tree)));
        const auto from_rpn = parse_rpn(tree.grammar(), to_rpn(tree));
        RC_ASSERT(from_rpn.ok());
        RC_ASSERT(same_shape(from_rpn.value(), tree));
    });
}

TEST_CASE("infix parses back to the same tree, in any grammar") {
    check_property([] {
        const Tree tree = valid_tree(200);
        RC_ASSERT(reads_back(tree, to_infix(tree)));
    });
}

TEST_CASE("infix needs each of its parentheses") {
    check_property([] {
        const Tree tree = valid_tree(200);
        const std::string infix = to_infix(tree);
        for (const Pair group : groups_in(parse(tree.grammar(), infix))) {
            std::string without = infix;
            blank_out(without, group);
            RC_ASSERT(!reads_back(tree, without));
        }
    });
}

TEST_CASE("no other choice of parentheses has fewer than infix") {
    check_property([] {
        const Tree tree = valid_tree(50);
        const std::string parens = to_parens(tree);
        const std::vector<Pair> all = groups_in(parse(tree.grammar(), parens));
        RC_PRE(all.size() <= 10U);
        const std::size_t fewest = groups_in(parse(tree.grammar(), to_infix(tree))).size();
        for (unsigned kept = 0; kept < 1U << all.size(); ++kept) {
            if (static_cast<std::size_t>(std::popcount(kept)) < fewest) {
                std::string text = parens;
                for (std::size_t group = 0; group < all.size(); ++group) {
                    if ((kept >> group & 1U) == 0) {
                        blank_out(text, all[group]);
                    }
                }
                RC_ASSERT(!reads_back(tree, text));
            }
        }
    });
}
