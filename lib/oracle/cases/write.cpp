// The text of a term.
#include "oracle/cases/term.hpp"

#include <string_view>

namespace siding::oracle {
namespace {

/// How much a lexeme wants to touch its neighbour on one side.
enum class Pull : std::uint8_t {
    never,
    willing,  ///< an atom, or the outside of a bracket: only if the neighbour asks
    asks,     ///< a sign, a dot, or the bracket of a call: if the neighbour is willing
    always,   ///< the inside of a bracket
};

struct Lexeme {
    std::string_view text;
    Pull left = Pull::never;
    Pull right = Pull::never;
};

bool is_one_of(std::string_view word, std::string_view characters) {
    return word.size() == 1 && characters.find(word.front()) != std::string_view::npos;
}

/// The word with this index among those before this hole.
Lexeme lexeme_of(const Form& form, std::size_t hole, std::size_t index) {
    const std::string& word = form.words[hole][index];
    const bool follows_operand = hole > 0 && index == 0;
    if (is_one_of(word, "([{")) {
        return {word, follows_operand ? Pull::asks : Pull::willing, Pull::always};
    }
    if (is_one_of(word, ")]}")) {
        return {word, Pull::always, Pull::willing};
    }
    if (is_one_of(word, ",;")) {
        return {word, Pull::always, Pull::never};
    }
    const char first = word.front();
    const bool is_symbol = (first | 0x20) < 'a' || (first | 0x20) > 'z';
    if (form.has_identifier && form.holes() == 1 && form.words[hole].size() == 2) {
        const Pull pull = is_symbol ? Pull::asks : Pull::willing;
        return {word, pull, pull};
    }
    if (is_symbol && form.holes() == 1 && form.words[hole].size() == 1) {
        return hole == 0 ? Lexeme{word, Pull::never, Pull::asks}
                         : Lexeme{word, Pull::asks, Pull::never};
    }
    return {word};
}

void append_words(std::vector<Lexeme>& lexemes, const Form& form, std::size_t from,
                  std::size_t to) {
    for (std::size_t hole = from; hole < to; ++hole) {
        for (std::size_t index = 0; index < form.words[hole].size(); ++index) {
            lexemes.push_back(lexeme_of(form, hole, index));
        }
    }
}

std::vector<Lexeme> lay_out(const Term& term, const Style& style) {
    std::vector<Lexeme> lexemes;      // of the finished subterms, side by side
    std::vector<std::size_t> starts;  // where each of those begins
    std::vector<Lexeme> joined;
    std::size_t atoms = 0;
    const auto at = [&](std::size_t operand) {
        return operand < starts.size()
                   ? lexemes.begin() + static_cast<std::ptrdiff_t>(starts[operand])
                   : lexemes.end();
    };
    for (const TermNode& node : term) {
        const std::size_t first = starts.size() - node.arity;
        joined.clear();
        if (node.is_atom()) {
            const std::string& plain = style.operands[atoms++ % style.operands.size()];
            joined.push_back({node.span.end == 0 ? plain : node.span.in(style.source),
                              Pull::willing, Pull::willing});
        } else {
            const Form& form = *node.form;
            std::size_t written = 0;
            for (std::size_t place = 0; place < node.arity; ++place) {
                const std::size_t hole = form.hole_of(place, node.arity);
                if (hole < written) {
                    const bool hugs = is_one_of(form.separator, ",;");
                    joined.push_back({form.separator, hugs ? Pull::always : Pull::never});
                }
                append_words(joined, form, written, hole + 1);
                written = hole + 1;
                joined.insert(joined.end(), at(first + place), at(first + place + 1));
            }
            append_words(joined, form, written, form.words.size());
        }
        lexemes.erase(at(first), lexemes.end());
        starts.resize(first);
        starts.push_back(lexemes.size());
        lexemes.insert(lexemes.end(), joined.begin(), joined.end());
    }
    return lexemes;
}

bool touch(Pull right, Pull left) {
    return right == Pull::always || left == Pull::always ||
           (right == Pull::asks && left == Pull::willing) ||
           (right == Pull::willing && left == Pull::asks);
}

}  // namespace

std::vector<std::string> lexemes_of(const Term& term, const Vocabulary& vocabulary) {
    std::vector<std::string> texts;
    for (const Lexeme& lexeme : lay_out(term, {vocabulary.options().operands})) {
        texts.emplace_back(lexeme.text);
    }
    return texts;
}

std::string write(const Term& term, const Vocabulary& vocabulary, Style style) {
    style.operands = style.operands.empty() ? vocabulary.options().operands : style.operands;
    std::string text;
    Pull before = Pull::never;
    bool after_number = false;
    for (const Lexeme& lexeme : lay_out(term, style)) {
        const bool touches = !(after_number && lexeme.text.starts_with('.')) &&
                             (style.spacing == Spacing::tight ||
                              (style.spacing == Spacing::usual && touch(before, lexeme.left)));
        after_number = lexeme.text.front() >= '0' && lexeme.text.front() <= '9';
        if (!text.empty() && !(touches && vocabulary.may_touch(text.back(), lexeme.text.front()))) {
            text += style.spacing == Spacing::wide ? "  " : " ";
        }
        text += lexeme.text;
        before = lexeme.right;
    }
    return text;
}

std::string write_parens(const Term& term, const Vocabulary& vocabulary) {
    return write(parenthesised(term, vocabulary), vocabulary);
}

}  // namespace siding::oracle
