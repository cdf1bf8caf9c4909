// Where a space goes: as people write, and so that the text lexes as it was.

#include "lex/lexer.hpp"
#include "print/script.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

bool starts_like_name(std::string_view text) {
    return is_identifier_continue(character_at(text, 0).point);
}

bool ends_like_name(std::string_view text) {
    return is_identifier_continue(character_at(text, character_before(text, text.size())).point);
}

bool is_one_of(std::string_view text, std::string_view characters) {
    return text.size() == 1 && characters.find(text[0]) != std::string_view::npos;
}

bool is_number(const Tables& tables, const Written& word) {
    return word.symbol == tables.wildcard_of(AtomClass::number);
}

/// A number, a string or an atom of the grammar's own classes.
bool is_literal(const Tables& tables, const Written& word) {
    return word.symbol == SymbolId::none
               ? word.role == Written::Role::atom
               : tables.is_wildcard(word.symbol) && word.symbol != SymbolId::any_identifier;
}

bool continues_literal(const Tables& tables, const Written& last, char next, Tiers tiers) {
    const char end = last.text().back();
    if (!is_number(tables, last)) {
        // It is a doubled quote, or looks like one.
        return end == next &&
               ((tiers & tiers_of(Tier::whole)) != 0 || !is_one_of({&next, 1}, ")]}"));
    }
    return next == '.' || tables.spec.numbers.separator.starts_with(next) ||
           (end == '.' &&
            tables.lexicon.merging_tiers(".", {&next, 1}, Position::after_operand) != 0);
}

/// After `return _?`, or `_ %` beside `_ % _`, an operand may begin, and `.0` would be one.
bool may_look_for_operand(const Tables& tables) {
    const auto has_both_targets = [](const Transition& part) {
        return part.ends != StateId::none && part.goes_on != StateId::none;
    };
    return std::ranges::any_of(tables.states,
                               [&](const State& state) {
                                   return (state.operand_is_optional && !state.right.is_hole()) ||
                                          std::ranges::any_of(state.later_parts, has_both_targets);
                               }) ||
           std::ranges::any_of(tables.symbols, [&](const Symbol& symbol) {
               return std::ranges::any_of(symbol.before_operand, has_both_targets) ||
                      std::ranges::any_of(symbol.after_operand, has_both_targets);
           });
}

/// Whether the lexer ends the first word where it should, as in `1..`, if the two touch.
bool is_cut_apart(const Tables& tables, const Written& last, const Written& next) {
    const std::string both = std::string{last.text()}.append(next.text());
    return last.role == Written::Role::atom &&
           Lexer{tables, both}.next(0, Position::before_operand).span == Span{0, last.size};
}

Padding padding_for(bool has_space) {
    return has_space ? Padding::apart : Padding::touch;
}

/// A part stands apart between two operands, unless it is a bracket that hugs them.
void choose_usual_padding(const Form& form, std::size_t gap, std::size_t arity,
                          std::span<Written> token) {
    const bool is_first = gap == (form.left.exists() ? 1 : 0);
    const bool apart = gap > 0 && gap < arity && (!is_first || form.right.exists());
    const bool ends_long_prefix = gap + 1 == arity && form.right.exists() && form.parts.size() > 1;
    if (apart && !is_one_of(token.front().text(), ",;)]}")) {
        token.front().before = Padding::apart;
    }
    // As in `k = 1` and `k: 1`.
    const bool binds_name = gap == 0 && token.size() == 2 && !token[0].is_fixed &&
                            form.parts.size() == 1 && form.right.exists();
    if (binds_name && token[1].text() != ":") {
        token[1].before = Padding::apart;
    }
    if ((apart || ends_long_prefix || binds_name) && !is_one_of(token.back().text(), "([{")) {
        token.back().after = Padding::apart;
    }
}

void apply_layout(const WordLayout& layout, Written& word) {
    if (layout.space_before) {
        word.before = padding_for(*layout.space_before);
    }
    if (layout.space_after) {
        word.after = padding_for(*layout.space_after);
    }
}

/// As in `a[i:j]`: the colons of an operator with optional operands, between square brackets.
bool is_slice_colon(const Script& script, const Written& word) {
    const Tables& tables = script.tables();
    const Form& own = tables.forms[tables.states[word.after_own_part].op];
    if (!word.is_fixed || word.text() != ":" || word.role == Written::Role::continuation ||
        own.optional_operands == 0) {
        return false;
    }
    std::uint32_t context = word.context;
    while (context != 0 && !tables.states[script.context(context).state].right.is_hole()) {
        context = script.context(context).outer;
    }
    const auto is_square = [&](const Form& form) {
        return tables.symbols[tables.parts[form.parts[0]].back()].text == "[";
    };
    return is_square(own) ||
           (context != 0 &&
            is_square(tables.forms[tables.states[script.context(context).state].op]));
}

}  // namespace

void choose_padding(const Tables& tables, Label label, std::span<const Word> words,
                    std::size_t arity, std::span<Written> written) {
    for (std::size_t begin = 0, end = 0; begin < words.size(); begin = end) {
        while (end < words.size() && words[end].children_before == words[begin].children_before) {
            ++end;
        }
        const bool is_link = label.kind() == Node::Kind::chain;
        const Form& form = tables.forms[is_link ? tables.states[written[begin].to].op : label.op()];
        choose_usual_padding(form, words[begin].children_before, arity,
                             written.subspan(begin, end - begin));
        for (std::size_t nth = begin; nth < end && !form.layout.empty(); ++nth) {
            if (words[nth].index != Word::separator) {
                apply_layout(form.layout[words[nth].index], written[nth]);
            }
        }
        const std::size_t spaced = begin + (form.spaces_second_word ? 1 : 0);
        if (written[begin].role == Written::Role::first_part && form.spacing == Spacing::tight) {
            written[spaced].before = Padding::must_touch;
        } else if (written[begin].role == Written::Role::first_part &&
                   form.spacing == Spacing::balanced) {
            written[spaced].before = written[begin + tables.parts[form.parts[0]].size() - 1].after =
                Padding::must_part;
        }
    }
}

bool would_merge(const Tables& tables, const Written& last, const Written& next) {
    const std::string_view text = last.text();
    const char first = next.text().front();
    const Lexicon& lexicon = tables.lexicon;
    const bool is_wildcard = tables.is_wildcard(last.symbol);
    const bool is_operator = !is_wildcard && tables.states[last.after_own_part].left.exists();
    const Tiers tiers = lexicon.merging_tiers(
        text, next.text(), is_operator ? Position::after_operand : Position::before_operand);
    const bool continues_name = lexicon.continues_name(character_at(next.text(), 0));
    if ((tiers & tiers_of(Tier::name, Tier::regex, Tier::balanced)) != 0 ||
        (last.symbol == SymbolId::any_identifier && continues_name) ||
        (is_wildcard &&
         lexicon.merges_in_pattern(text, next.text(), tables.symbols[last.symbol].atom_class))) {
        return true;
    }
    if (tables.has_pattern_atoms(last.symbol) && last.role == Written::Role::continuation) {
        return false;  // only its regex reads it
    }
    if (is_literal(tables, last) &&
        (continues_name || continues_literal(tables, last, first, tiers))) {
        return true;
    }
    if (text.ends_with('.') && is_digit(first)) {
        return !tables.has_pattern_atoms(next.symbol) || text != "." ||
               last.role != Written::Role::first_part || may_look_for_operand(tables);
    }
    // The last part of a `cut` operator is cut from any longer symbol.
    const Form& form = tables.forms[tables.states[last.to].op];
    const bool is_cut =
        last.role == Written::Role::later_part && form.cut && last.to == form.last_state &&
        tables.find_symbol(std::string{text}.append(next.text())) != SymbolId::none &&
        last.symbol == next.symbol;
    return (tiers & tiers_of(Tier::prefixed, Tier::number)) != 0 ||
           (!is_cut && (tiers & tiers_of(Tier::spelling)) != 0);
}

bool has_space(const Script& script, Place last_place, Place next_place, Spaces spaces) {
    const Written& last = script[last_place];
    const Written& next = script[next_place];
    Padding padding = std::max(last.after, next.before);
    for (Place between = last.next; between != next_place; between = script[between].next) {
        padding = std::max(padding, script[between].before);
    }
    if (padding == Padding::must_part ||
        (spaces == Spaces::wide && padding != Padding::must_touch) ||
        (would_merge(script.tables(), last, next) &&
         (padding != Padding::must_touch || !is_cut_apart(script.tables(), last, next)))) {
        return true;
    }
    const auto is_operator = [](const Written& word) {
        return word.role == Written::Role::first_part && !is_one_of(word.text(), "([{");
    };
    if (spaces == Spaces::separate && padding != Padding::must_touch && is_operator(last) &&
        is_operator(next)) {
        return true;
    }
    if (spaces == Spaces::fewest || padding >= Padding::touch || is_slice_colon(script, last) ||
        (is_slice_colon(script, next) && last.text() != ",")) {
        return false;
    }
    // A word operator stands apart from all but the brackets around it.
    return padding == Padding::apart ||
           (next.is_fixed && starts_like_name(next.text()) && !is_one_of(last.text(), "([{.")) ||
           (last.is_fixed && ends_like_name(last.text()) && !is_one_of(next.text(), ",;)]}"));
}

}  // namespace siding::detail
