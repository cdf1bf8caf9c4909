#include "lex/lexer.hpp"

#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>

namespace siding::detail {

Lexeme Lexer::longest(std::uint32_t from, Position position) const {
    if (given_ != nullptr) {
        return next_given(from);
    }
    const bool has_more_atoms = tables_->has_operand_regex && position == Position::before_operand;
    const std::uint32_t question = (2 * from) + (has_more_atoms ? 2 : 1);
    const Recent& recent = recent_[from % recent_.size()];
    return recent.question == question ? recent.lexeme : read_afresh(from, position, question);
}

[[gnu::noinline]] Lexeme Lexer::read_afresh(std::uint32_t from, Position position,
                                            std::uint32_t question) const {
    const char first = peek(from);
    if (!tables_->needs_full_lexer[static_cast<unsigned char>(first)]) {
        const std::size_t end = is_digit(first) ? number_end(from) : identifier_end(from);
        if (end > from) {
            return atom(span_of(from, end),
                        is_digit(first) ? AtomClass::number : AtomClass::identifier);
        }
        if (!is_digit(first) && first != '.') {
            return {.span = {from, from + 1}, .kind = Lexeme::Kind::unknown_character};
        }
    }
    if (!is_ascii(first) && is_ascii(peek(from + 1)) &&
        !tables_->starts_regex[static_cast<unsigned char>(first)]) {
        return {.span = {from, from + 1}, .kind = Lexeme::Kind::invalid_bytes};
    }
    const Flat found = flat(from, position, false);
    const Lexeme lexeme = found.nest ? close_nest(found) : found.lexeme;
    recent_[from % recent_.size()] = {question, lexeme};
    return lexeme;
}

Lexeme Lexer::next_given(std::uint32_t from) const {
    const auto found = std::ranges::upper_bound(*given_, from, {},
                                                [](const Lexeme& each) { return each.span.end; });
    if (found == given_->end()) {
        ran_out_ = true;
        return {.span = span_of(text_.size(), text_.size())};
    }
    if (found->span.begin >= from) {
        return *found;
    }
    const Span rest{from, found->span.end};  // of a symbol that was split
    const Spelling spelling = tables_->spellings.find(rest.in(text_));
    return spelling.kind == Spelling::Kind::symbol
               ? symbol(rest, spelling)
               : Lexeme{.span = rest, .kind = Lexeme::Kind::unknown_character};
}

Lexer::Flat Lexer::flat(std::size_t from, Position position, bool in_nest) const {
    Flat found = flat_or_comment(from, position, in_nest);
    while (found.is_comment) {
        found = flat_or_comment(found.lexeme.span.end, position, in_nest);
    }
    return found;
}

[[gnu::flatten]] Lexer::Flat Lexer::flat_or_comment(std::size_t from, Position position,
                                                    bool in_nest) const {
    const std::size_t at = skip_space(from);
    const bool is_end = at >= text_.size();
    const FixedText fixed = is_end ? FixedText{} : longest_fixed_text(at);
    // One result on every path, so that it is built in place.
    Flat found = is_end ? Flat{{.span = span_of(text_.size(), text_.size())}} : plain(at, fixed);
    if (!is_end && tables_->starts_regex[static_cast<unsigned char>(text_[at])]) {
        try_regexes(found, fixed, position, in_nest);
    }
    return found;
}

Lexer::Flat Lexer::plain(std::size_t at, FixedText fixed) const {
    const Character character = character_at(text_, at);
    if (!character.valid) {
        return {{.span = span_of(at, invalid_utf8_end(text_, at + 1)),
                 .kind = Lexeme::Kind::invalid_bytes}};
    }
    if (const std::size_t end = is_digit(text_[at]) || text_[at] == '.' ? number_end(at) : at;
        end > at) {
        if (end > fixed.end) {
            return {atom(span_of(at, end), AtomClass::number)};
        }
    } else if (const std::size_t name_end = identifier_end(at); name_end > fixed.end) {
        return {atom(span_of(at, name_end), AtomClass::identifier)};
    }
    const std::uint32_t index = fixed.spelling.index;
    switch (fixed.spelling.kind) {
    case Spelling::Kind::symbol:
        return {symbol(span_of(at, fixed.end), fixed.spelling)};
    case Spelling::Kind::atom:
        return {atom(span_of(at, fixed.end), tables_->atoms[index].atom_class)};
    case Spelling::Kind::string:
        return string(at, tables_->strings[index], fixed.tag, fixed.end);
    case Spelling::Kind::comment:
        return comment(at, fixed);
    case Spelling::Kind::none:
        break;
    }
    return {{.span = span_of(at, at + character.size), .kind = Lexeme::Kind::unknown_character}};
}

// On equal length a pattern's word, a string or a comment wins, then the earliest entry of `atoms`,
// and last a built-in number or identifier. A comment to the end of the line counts as its opener.
[[gnu::noinline]] void Lexer::try_regexes(Flat& best, FixedText fixed, Position position,
                                          bool in_nest) const {
    const std::size_t begin = best.lexeme.span.begin;
    const Spelling::Kind kind = fixed.spelling.kind;
    std::size_t to_beat = best.lexeme.span.end;
    std::size_t ties_until = 0;  // the entries before this one win a tie
    if (best.is_comment && tables_->comments[fixed.spelling.index].close.empty()) {
        to_beat = fixed.end;
    } else if (kind == Spelling::Kind::atom && to_beat == fixed.end) {
        ties_until = fixed.spelling.index;
    } else if (kind == Spelling::Kind::none || (to_beat > fixed.end && best.lexeme.is_atom() &&
                                                best.lexeme.atom_class <= AtomClass::identifier)) {
        ties_until = SIZE_MAX;
    }
    for (const RegexSyntax& syntax : tables_->regexes) {
        if (!syntax.first_bytes[static_cast<unsigned char>(text_[begin])] ||
            syntax.where == Where::pattern ||
            (syntax.where == Where::operand && position == Position::after_operand) ||
            (syntax.balanced && in_nest)) {
            continue;
        }
        const std::size_t end = matcher_.match(syntax.regex, text_, begin);
        if (end + (syntax.entry < ties_until ? 1 : 0) <= to_beat ||
            (syntax.balanced && is_inside_word(end))) {
            continue;
        }
        best = {atom(span_of(begin, end), syntax.atom_class.value_or(AtomClass{})),
                !syntax.atom_class};
        const std::size_t bracket =
            syntax.balanced ? text_.substr(0, end).find_first_of("([{", begin) : end;
        if (bracket < end) {
            best.lexeme.span = span_of(begin, bracket + 1);
            best.nest = Nest{.bracket = text_[bracket]};
        }
        to_beat = end;
        ties_until = 0;
    }
}

Lexeme Lexer::symbol(Span span, Spelling spelling) const {
    const auto id = static_cast<SymbolId>(spelling.index);
    const Symbol& found = tables_->symbols[id];
    return {span, id, found.atom_class,
            found.kind == Symbol::Kind::word ? Lexeme::Kind::symbol : Lexeme::Kind::atom};
}

std::optional<Lexeme> Lexer::match_wildcard(const Lexeme& lexeme, SymbolId wildcard) const {
    const AtomClass wanted = tables_->symbols[wildcard].atom_class;
    const std::size_t begin = lexeme.span.begin;
    std::size_t end = begin;
    if ((lexeme.kind == Lexeme::Kind::atom && lexeme.atom_class == wanted) ||
        (wildcard == SymbolId::any_word && !tables_->is_wildcard(lexeme.symbol) &&
         identifier_end(begin) == lexeme.span.end)) {
        end = lexeme.span.end;
    }
    for (const std::size_t index : tables_->atom_classes[wanted].pattern_regexes) {
        const Regex& regex = tables_->regexes[index].regex;
        if (given_ != nullptr) {
            end = regex.accepts(regex.step(Regex::start, lexeme.span.in(text_))) ? lexeme.span.end
                                                                                 : end;
        } else if (const std::size_t match = matcher_.match(regex, text_, begin);
                   match > end && !is_inside_word(match)) {
            end = match;
        }
    }
    return end > begin ? std::optional{atom(span_of(begin, end), wanted)} : std::nullopt;
}

std::optional<Lexeme> Lexer::cut(const Lexeme& lexeme, SymbolId wanted) const {
    std::optional<Lexeme> longest;
    tables_->spellings.each_match(
        text_.substr(0, lexeme.span.end - 1), lexeme.span.begin,
        [&](Spelling spelling, std::size_t end) {
            if (spelling.kind == Spelling::Kind::symbol && !is_inside_word(end) &&
                (wanted == SymbolId::none || wanted == static_cast<SymbolId>(spelling.index))) {
                longest = symbol(span_of(lexeme.span.begin, end), spelling);
            }
        });
    return longest;
}

bool Lexer::has_spacing(Spacing spacing, std::uint32_t previous_end, const Lexeme& first,
                        const Lexeme& last) const {
    if (previous_end == no_previous) {
        return true;
    }
    const std::string_view before = Span{previous_end, first.span.begin}.in(text_);
    if (spacing == Spacing::same_line) {
        return before.find_first_of("\n\r") == std::string_view::npos &&
               before.find("\xE2\x80\xA8") == std::string_view::npos &&  // U+2028
               before.find("\xE2\x80\xA9") == std::string_view::npos;
    }
    if (spacing == Spacing::balanced) {
        const Lexeme following = next(last.span.end, Position::before_operand);
        return following.kind == Lexeme::Kind::end ||
               before.empty() == (following.span.begin == last.span.end);
    }
    return before.empty();
}

std::size_t Lexer::skip_space(std::size_t at) const {
    if (at == 0 && has(0, byte_order_mark)) {
        at = byte_order_mark.size();
    }
    while (at < text_.size()) {
        const Character character = character_at(text_, at);
        if (!character.valid || !is_space(character.point)) {
            break;
        }
        at += character.size;
    }
    return at;
}

bool Lexer::continues_name(std::size_t at) const {
    const char c = peek(at);
    if (is_ascii(c)) {
        return tables_->identifier_continue[static_cast<unsigned char>(c)];
    }
    const Character character = character_at(text_, at);
    return (character.valid && is_identifier_continue(character.point)) ||
           tables_->also_continue.find(character.point) != std::u32string::npos;
}

bool Lexer::is_inside_word(std::size_t at) const {
    return continues_name(at) &&
           is_identifier_continue(character_at(text_, character_before(text_, at)).point);
}

std::size_t Lexer::identifier_end(std::size_t at) const {
    const char c = peek(at);
    const bool starts = is_ascii(c) ? tables_->identifier_start[static_cast<unsigned char>(c)]
                                    : is_identifier_start(character_at(text_, at).point);
    if (!starts || !tables_->spec.identifiers.enabled) {
        return at;
    }
    while (tables_->identifier_continue[static_cast<unsigned char>(peek(at))]) {
        ++at;
    }
    while (continues_name(at)) {
        at += character_at(text_, at).size;
    }
    return at;
}

Lexer::FixedText Lexer::longest_fixed_text(std::size_t at) const {
    FixedText longest{.end = at};
    tables_->spellings.each_match(text_, at, [&](Spelling spelling, std::size_t end) {
        if (!is_inside_word(end)) {
            longest = {spelling, end};
        }
    });
    tables_->open_prefixes.each_match(text_, at, [&](Spelling spelling, std::size_t prefix_end) {
        if (const FixedText found = after_open_prefix(spelling, prefix_end);
            found.end > longest.end) {
            longest = found;
        }
    });
    return longest;
}

/// It ends at 0 if the rest is not there.
Lexer::FixedText Lexer::after_open_prefix(Spelling spelling, std::size_t at) const {
    std::size_t end = at;
    if (spelling.kind == Spelling::Kind::atom) {
        while (tables_->atoms[spelling.index].characters[static_cast<unsigned char>(peek(end))]) {
            ++end;
        }
        return {spelling, end > at ? end : 0};
    }
    const Delimiters& delimiters = spelling.kind == Spelling::Kind::string
                                       ? tables_->strings[spelling.index].delimiters
                                       : tables_->comments[spelling.index];
    while (delimiters.tag[static_cast<unsigned char>(peek(end))] &&
           end - at < Delimiters::longest_tag) {
        ++end;
    }
    const bool is_whole = text_.substr(end).starts_with(delimiters.open_after_tag);
    return {spelling, is_whole ? end + delimiters.open_after_tag.size() : 0, span_of(at, end)};
}

Lexeme whole_lexeme(const Tables& tables, std::string_view text, std::uint32_t offset) {
    Lexeme lexeme = Lexer{tables, text}.next(0, Position::before_operand);
    if (lexeme.span != span_of(0, text.size()) || text.empty()) {
        lexeme = {.kind = Lexeme::Kind::unknown_character};
    }
    lexeme.span = span_of(offset, offset + text.size());
    return lexeme;
}

}  // namespace siding::detail
