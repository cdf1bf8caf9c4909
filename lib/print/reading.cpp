#include "print/reading.hpp"

#include "grammar/roles.hpp"
#include "lex/lexer.hpp"

namespace siding::detail {
namespace {

using Role = Written::Role;

/// A script as a source for grammar/roles.hpp. A lexeme's span holds its place.
class Words {
public:
    Words(const Script& script, Place limit)
        : script_(script), tables_(script.tables()), limit_(limit) {}

    [[nodiscard]] Lexeme at(Place place, Position position) const {
        const Written& word = script_[place];
        const Symbol& symbol = tables_.symbols[word.symbol];
        Lexeme lexeme{{place, place}, word.symbol, symbol.atom_class, Lexeme::Kind::atom};
        if (word.role == Role::repair) {
            lexeme.kind = word.before == Padding::apart || word.text() == ")"
                              ? Lexeme::Kind::unknown_character
                              : lexeme.kind;
        } else if (symbol.kind == Symbol::Kind::word && word.symbol != SymbolId::none) {
            const bool is_operator = word.role != Role::continuation &&
                                     tables_.states[word.after_own_part].left.exists();
            lexeme.kind = position == Position::before_operand && is_operator &&
                                  tables_.lexicon.may_start_operand_atom(word.text())
                              ? Lexeme::Kind::atom
                              : Lexeme::Kind::symbol;
            lexeme.symbol = lexeme.is_atom() ? SymbolId::none : lexeme.symbol;
        } else if (position == Position::after_operand &&
                   tables_.lexicon.may_start_operand_atom(word.text())) {
            lexeme = Lexer{tables_, word.text()}.next(0);  // the `/` of `/x/`
            lexeme.span = {place, place};
        }
        return lexeme;
    }

    [[nodiscard]] Lexeme after(const Lexeme& previous, Position position) const {
        Place place = previous.span.begin;
        do {
            place = place == limit_ ? nowhere : script_[place].next;
        } while (place != nowhere && !script_[place].is_visible());
        return place == nowhere ? Lexeme{{limit_, limit_}} : at(place, position);
    }

    [[nodiscard]] static bool may_come_after(const Lexeme& /*previous*/, SymbolId /*word*/) {
        return true;
    }

    [[nodiscard]] Lexeme as_operand(const Lexeme& lexeme) const {
        return at(lexeme.span.begin, Position::before_operand);
    }

    [[nodiscard]] std::optional<Lexeme> as_wildcard(const Lexeme& lexeme, SymbolId wildcard) const {
        return in_word(lexeme, [&](const Lexer& lexer, const Lexeme& whole) {
            return lexer.as_wildcard(whole, wildcard);
        });
    }

    [[nodiscard]] std::optional<Lexeme> cut(const Lexeme& lexeme, SymbolId wanted) const {
        return in_word(lexeme, [&](const Lexer& lexer, const Lexeme& whole) {
            return lexer.cut(whole, wanted);
        });
    }

    [[nodiscard]] bool has_spacing(Spacing spacing, std::uint32_t /*previous_end*/,
                                   const Lexeme& first, const Lexeme& last) const {
        const Place previous = script_.previous_visible(first.span.begin);
        const Place next = script_.next_visible(last.span.begin);
        if (previous == nowhere || spacing == Spacing::same_line) {
            return true;
        }
        const bool before = has_space(script_, previous, first.span.begin, Spaces::usual);
        return spacing == Spacing::tight
                   ? !before
                   : next == nowhere ||
                         before == has_space(script_, last.span.begin, next, Spaces::usual);
    }

private:
    /// Asks a lexer of that one word's text.
    template <class Ask>
    [[nodiscard]] std::optional<Lexeme> in_word(const Lexeme& lexeme, Ask ask) const {
        if (lexeme.kind == Lexeme::Kind::end || script_[lexeme.span.begin].role == Role::repair) {
            return std::nullopt;
        }
        const std::string_view text = script_[lexeme.span.begin].text();
        std::optional<Lexeme> found =
            ask(Lexer{tables_, text},
                {span_of(0, text.size()), lexeme.symbol, lexeme.atom_class, lexeme.kind});
        if (found) {
            found->span = lexeme.span;
        }
        return found;
    }

    const Script& script_;
    const Tables& tables_;
    Place limit_;
};

/// The operators that are open around a word: those of a chain of contexts, and one nearer still.
class Around {
public:
    Around(const Script& script, std::uint32_t context, StateId nearest, bool ends_list = false)
        : script_(script), tables_(script.tables()), context_(context), nearest_(nearest),
          ends_list_(ends_list) {}

    [[nodiscard]] const State* hole() const {
        return is_hole(nearest_) ? &tables_.states[nearest_]
                                 : &tables_.states[script_.context(find(State::not_short)).state];
    }
    [[nodiscard]] const State* current() const {
        return ends_list_ ? &tables_.states[nearest_] : nullptr;
    }
    [[nodiscard]] OpenShortForm short_form(std::uint32_t index) const {
        if (tables_.states[nearest_].short_form == index) {
            return {nearest_, UINT32_MAX};
        }
        const Context& found = script_.context(is_hole(nearest_) ? 0 : find(index));
        return {found.state, UINT32_MAX - 1 - found.operand};
    }

    /// By State::short_form, which for a hole is State::not_short. 0 if there is none.
    [[nodiscard]] std::uint32_t find(std::uint32_t short_form) const {
        std::uint32_t index = context_;
        while (index != 0 &&
               tables_.states[script_.context(index).state].short_form != short_form) {
            index = script_.context(index).outer;
        }
        return index;
    }

private:
    [[nodiscard]] bool is_hole(StateId state) const {
        return tables_.states[state].right.is_hole();
    }

    const Script& script_;
    const Tables& tables_;
    std::uint32_t context_;
    StateId nearest_;
    bool ends_list_;
};

/// What is intended to stand between a token and the word before it.
struct Gap {
    int missing = 0;
    int juxtapositions = 0;
    bool starts_with_missing = false;
};

Gap gap_before(const Script& script, Place token, Stretch within) {
    Gap gap;
    for (Place place = token; place != within.first && script[place].previous != 0 &&
                              !script[script[place].previous].is_visible();) {
        place = script[place].previous;
        gap.starts_with_missing = script[place].role == Role::missing;
        ++(gap.starts_with_missing ? gap.missing : gap.juxtapositions);
    }
    return gap;
}

Reading read(const Script& script, Place token, Stretch within, const Around& around) {
    const Tables& tables = script.tables();
    const Gap gap = gap_before(script, token, within);
    const bool has_left = tables.states[script[token].after_own_part].left.exists();
    const bool is_after_operand =
        gap.missing + gap.juxtapositions == 0 ? has_left : !gap.starts_with_missing;
    const Position position = is_after_operand ? Position::after_operand : Position::before_operand;
    const Words words{script, within.last};
    return Roles{tables, words, around, 0}.read(words.at(token, position), position);
}

bool is_as_intended(const Written& word, const Reading& reading) {
    if (word.role == Role::atom) {
        return reading.kind == Reading::Kind::atom;
    }
    return reading.state == word.after_own_part &&
           (word.role == Role::first_part) == (reading.kind == Reading::Kind::first_part);
}

bool is_token(const Written& word) {
    return word.role <= Role::later_part;
}

/// The `)` of `f()`, which beside `_ ( _,* ) _` looks for an operand after it.
bool is_list_end_misread(const Script& script, Place token, Stretch within) {
    const Tables& tables = script.tables();
    const Written& word = script[token];
    Place place = token;
    do {
        place = script[place].next;
    } while (place != nowhere && script[place].role == Role::continuation &&
             !script[place].begins_part);
    if (place == nowhere || script[place].role != Role::continuation) {
        return false;
    }
    const Words words{script, within.last};
    const Around around{script, 0, word.after_own_part, true};
    return Roles{tables, words, around, 0}
               .read(words.at(place, Position::before_operand), Position::before_operand)
               .state != word.to;
}

}  // namespace

bool is_misread(const Script& script, Place token, Stretch within) {
    const Written& word = script[token];
    if (!is_token(word)) {
        return false;
    }
    const Tables& tables = script.tables();
    const Gap gap = gap_before(script, token, within);
    // The machine puts in M or J, but never both.
    if (gap.missing + gap.juxtapositions > 1 ||
        (word.to != word.after_own_part && is_list_end_misread(script, token, within))) {
        return true;
    }
    if (gap.missing + gap.juxtapositions == 0 && !looks_ahead(script, token)) {
        return false;
    }
    if (gap.juxtapositions > 0 && word.role == Role::atom && tables.cuts_numbers &&
        word.text()[0] == '.') {
        return true;
    }
    const auto is_wrong_in = [&](std::uint32_t context) {
        return !is_as_intended(word,
                               read(script, token, within, Around{script, context, word.from}));
    };
    return is_wrong_in(0) && is_wrong_in(word.context);
}

std::optional<std::uint32_t> find_capture(const Script& script, Place token, Stretch within) {
    const Written& word = script[token];
    const Symbol& symbol = script.tables().symbols[word.symbol];
    if (word.context == 0 || !is_token(word) ||
        (symbol.later_parts.empty() && !symbol.looks_ahead && !script.tables().has_split_parts)) {
        return std::nullopt;
    }
    const Around around{script, word.context, word.from};
    const Reading reading = read(script, token, within, around);
    if (is_as_intended(word, reading) ||
        !is_as_intended(word, read(script, token, within, Around{script, 0, word.from}))) {
        return std::nullopt;
    }
    std::uint32_t captured_in = word.context;
    if (reading.kind == Reading::Kind::late_part || reading.kind == Reading::Kind::later_part) {
        captured_in = around.find(reading.kind == Reading::Kind::late_part ? reading.short_form
                                                                           : State::not_short);
    }
    return script.context(captured_in).operand;
}

bool is_captured_by(const Script& script, Place token, Stretch within, StateId state) {
    const Written& word = script[token];
    if (!is_token(word) || (script.tables().symbols[word.symbol].later_parts.empty() &&
                            !script.tables().has_split_parts)) {
        return false;
    }
    const Reading::Kind kind = read(script, token, within, Around{script, 0, state}).kind;
    return kind == Reading::Kind::late_part || kind == Reading::Kind::later_part;
}

}  // namespace siding::detail
