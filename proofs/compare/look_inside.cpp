// Shows what the public interface does not. The first line of the input is a grammar file or a
// built-in grammar's name, and then `before` or `after` on a line says where the lexer stands
// towards an operand. Each later line gets one line in answer. A text is in hexadecimal.
//
//   look_inside grammar                      ->  the lines of describe.hpp
//   look_inside lexer     a text             ->  BEGIN-END:SYMBOL for each lexeme
//   look_inside merging   a text, a space, a text  ->  `merge` or `apart`
//   look_inside printer   an expression      ->  its infix form, a tab, that with the fewest spaces
//   look_inside names, with no input         ->  the built-in grammars

#include "describe.hpp"
#include "lex/lexer.hpp"
#include "print/text.hpp"
#include "tree/access.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <iostream>
#include <string>
#include <string_view>

namespace {

using namespace siding;
using namespace siding::detail;

std::string from_hex(std::string_view hex) {
    std::string text;
    for (std::size_t at = 0; at + 1 < hex.size(); at += 2) {
        text += static_cast<char>(std::stoi(std::string{hex.substr(at, 2)}, nullptr, 16));
    }
    return text;
}

std::string describe_symbol(const Lexeme& lexeme) {
    switch (lexeme.kind) {
    case Lexeme::Kind::symbol:
        return "word" + std::to_string(static_cast<std::size_t>(lexeme.symbol));
    case Lexeme::Kind::atom:
        return "atom" + std::to_string(static_cast<std::size_t>(lexeme.symbol));
    case Lexeme::Kind::unclosed_string:
    case Lexeme::Kind::unclosed_comment:
        return "unclosed";
    default:
        return "unknown";
    }
}

std::string ask_lexer(const Grammar& grammar, Position position, std::string_view line) {
    const std::string text = from_hex(line);
    const Lexer lexer{Access::tables(grammar).lexicon, text};
    std::string out;
    for (Lexeme lexeme = lexer.next(0, position); lexeme.kind != Lexeme::Kind::end;
         lexeme = lexer.next(lexeme.span.end, position)) {
        out += std::to_string(lexeme.span.begin) + '-' + std::to_string(lexeme.span.end) + ':' +
               describe_symbol(lexeme) + ' ';
    }
    return out;
}

std::string ask_merging(const Grammar& grammar, Position position, std::string_view line) {
    const std::size_t space = line.find(' ');
    const Tiers tiers = Access::tables(grammar).lexicon.merging_tiers(
        from_hex(line.substr(0, space)), from_hex(line.substr(space + 1)), position);
    return tiers != 0 ? "merge" : "apart";
}

std::string ask_printer(const Grammar& grammar, Position /*position*/, std::string_view line) {
    const Tree tree = parse(grammar, line);
    return to_infix(tree) + '\t' + write_text(Access::data(tree), Brackets::fewest, Spaces::fewest);
}

int answer(std::string_view mode) {
    std::string line;
    std::getline(std::cin, line);
    const auto grammar = line.starts_with('{') ? Grammar::from_json(line) : Grammar::builtin(line);
    if (!grammar) {
        std::cerr << "look_inside: " << grammar.error().message << '\n';
        return 2;
    }
    std::getline(std::cin, line);
    const Position position = line == "before" ? Position::before_operand : Position::after_operand;
    if (mode == "grammar") {
        const Tables& tables = Access::tables(grammar.value());
        std::cout << describe_table(tables) << describe_automaton(tables.lexicon, position);
    }
    auto ask = mode == "lexer" ? ask_lexer : ask_merging;
    ask = mode == "printer" ? ask_printer : ask;
    while (std::getline(std::cin, line)) {
        std::cout << ask(grammar.value(), position, line) << '\n';
    }
    return std::cout.flush() ? 0 : 2;
}

}  // namespace

int main(int argc, char** argv) {
    const std::string_view mode = argc == 2 ? argv[1] : "";
    std::ios::sync_with_stdio(false);
    std::cin.tie(nullptr);
    if (mode == "names") {
        for (const std::string_view name : Grammar::builtin_names()) {
            std::cout << name << '\n';
        }
        return 0;
    }
    if (mode != "grammar" && mode != "lexer" && mode != "merging" && mode != "printer") {
        std::cerr << "usage: look_inside names|grammar|lexer|merging|printer <QUESTIONS\n";
        return 2;
    }
    return answer(mode);
}
