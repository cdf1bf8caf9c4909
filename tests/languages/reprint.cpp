// reprint GRAMMAR: parses many expressions, which may have several lines, for real_code.py.
//
// A text is its size in bytes, a line break, and then those bytes. Each text on standard input is
// answered with three: its first diagnostic, if any, and its `infix` and `parens` forms. A wrong
// answer of expected_at() counts as a diagnostic, in the sample of texts where that is checked.
//
// With --rewrite after GRAMMAR, parts of each valid text are replaced by others of those texts, and
// the answer is two: the outcome's name, and what was done.

#include "edit/rewriting.hpp"
#include "support/offers.hpp"

#include <siding/siding.hpp>

#include <array>
#include <cstddef>
#include <iostream>
#include <random>
#include <string>
#include <vector>

namespace {

bool read(std::string& text) {
    std::size_t size = 0;
    if (std::cin >> size) {
        text.resize(size);
        std::cin.ignore().read(text.data(), static_cast<std::streamsize>(size));
    }
    return !std::cin.fail();
}

void write(std::string_view text) {
    std::cout << text.size() << '\n' << text;
}

/// Each lexeme costs a pass over the text before it, so only some short texts are checked.
std::string wrong_offer(test::OfferCheck& check, const siding::Tree& tree, std::size_t nth) {
    constexpr std::size_t one_in = 300;
    constexpr std::size_t longest = 300;
    if (nth % one_in != 0 || tree.source().size() > longest) {
        return "";
    }
    check.learn(tree);
    if (const std::string lexeme = check.lexeme_not_offered(tree); !lexeme.empty()) {
        return "not offered: " + lexeme;
    }
    const std::vector<siding::Lexeme> all = lexemes_of(tree);
    const std::size_t cursor = all[(nth / one_in) % all.size()].span.begin;
    const std::string offer = check.offer_at_fault(std::string{tree.source().substr(0, cursor)});
    return offer.empty() ? "" : "offered in vain: " + offer;
}

void reprint(const siding::Grammar& grammar) {
    test::OfferCheck check{grammar};
    std::size_t count = 0;
    siding::Parser parser{grammar};
    for (std::string text; read(text);) {
        const siding::Tree& tree = parser.parse(text);
        write(tree.ok() ? wrong_offer(check, tree, count++) : tree.diagnostics().front().message);
        write(tree.ok() ? to_infix(tree) : "");
        write(tree.ok() ? to_parens(tree) : "");
    }
}

void rewrite(const siding::Grammar& grammar) {
    constexpr std::array outcomes{"right", "padded", "impossible", "refused", "wrong"};
    std::vector<siding::Tree> trees;
    for (std::string text; read(text);) {
        trees.push_back(parse(grammar, text));
    }
    std::minstd_rand dice{static_cast<unsigned>(trees.size())};
    for (const siding::Tree& tree : trees) {
        const test::Rewritten rewritten =
            test::rewrite_some(tree, trees, [&](std::size_t bound) { return dice() % bound; });
        write(outcomes.at(static_cast<std::size_t>(rewritten.outcome)));
        write(rewritten.account);
    }
}

}  // namespace

int main(int argc, char** argv) {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    const bool rewrites = arguments.size() == 2 && arguments[1] == "--rewrite";
    if (arguments.size() != 1 && !rewrites) {
        std::cerr << "usage: reprint GRAMMAR [--rewrite]\n";
        return 2;
    }
    const std::string& name = arguments[0];
    const auto grammar =
        name.ends_with(".json") ? siding::Grammar::from_file(name) : siding::Grammar::builtin(name);
    if (!grammar) {
        std::cerr << grammar.error().message << '\n';
        return 2;
    }
    std::ios::sync_with_stdio(false);
    std::cin.tie(nullptr);
    (rewrites ? rewrite : reprint)(grammar.value());
}
