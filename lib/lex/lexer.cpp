#include "lex/lexer.hpp"

#include <algorithm>

namespace siding::detail {

using Kind = Found::Kind;

Lexeme Lexer::next(std::uint32_t from, Position position) const {
    if (given_ != nullptr) {
        return next_given(from);
    }
    from += peek(from) == ' ' ? 1U : 0U;
    const bool has_more_atoms = lexicon_->has_operand_regex && position == Position::before_operand;
    const std::uint32_t question = (2 * from) + (has_more_atoms ? 2 : 1);
    Recent& recent = recent_[from % recent_.size()];
    if (recent.question != question) {
        recent = {question, read(from, position)};
    }
    return recent.lexeme;
}

Lexeme Lexer::read(std::uint32_t from, Position position) const {
    constexpr std::size_t longest_word = 16;
    if (const Lexeme lexeme = lexicon_->glance(text_, from, position, longest_word);
        lexeme.symbol != SymbolId::none) {
        return lexeme;
    }
    const Flat found = flat(from, position, false);
    const Lexeme lexeme = found.nest ? close_nest(found) : found.lexeme;
    if (far_ != nullptr) {
        far_->reach(lexeme.span.end);
    }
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
    const Found spelling = lexicon_->find(rest.in(text_));
    return spelling.kind == Kind::symbol
               ? lexicon_->lexeme_of(spelling, rest)
               : Lexeme{.span = rest, .kind = Lexeme::Kind::unknown_character};
}

std::size_t Lexer::comment_end(std::size_t at) const {
    const Flat found = flat_or_comment(at, Position::after_operand, false);
    return found.is_comment && found.lexeme.span.begin == at ? found.lexeme.span.end : at;
}

Lexer::Flat Lexer::flat(std::size_t from, Position position, bool in_nest) const {
    Flat found = flat_or_comment(from, position, in_nest);
    while (found.is_comment) {
        found = flat_or_comment(found.lexeme.span.end, position, in_nest);
    }
    return found;
}

Matches Lexer::scan(std::size_t at, Position position) const {
    const Automaton& only = lexicon_->automata.front();
    return lexicon_->automata.size() == 1
               ? matcher().match(only, only.start(position == Position::before_operand), text_, at)
               : scan_each(at, position);
}

[[gnu::noinline]] Matches Lexer::scan_each(std::size_t at, Position position) const {
    Matches best{};
    for (const Automaton& each : lexicon_->automata) {
        const Automaton::State start = each.start(position == Position::before_operand);
        std::ranges::transform(matcher().match(each, start, text_, at), best, best.begin(),
                               [](Match a, Match b) { return a.beats(b) ? a : b; });
    }
    return best;
}

// The longest of a fixed text, a number and a name says what the lexeme is: so `"""` is no empty
// string. Only then, with all of a string or a comment, does it meet the regexes.
[[gnu::flatten]] Lexer::Flat Lexer::flat_or_comment(std::size_t from, Position position,
                                                    bool in_nest) const {
    const std::size_t at = skip_space(from);
    if (at >= text_.size()) {
        return {{.span = span_of(text_.size(), text_.size())}};
    }
    const Matches matches = scan(at, position);
    Head head = fixed_text(at, matches);
    if (const Match number = matches[Tier::number]; number.end != 0) {
        const std::size_t end = lexicon_->rules[number.rule].kind == Kind::number
                                    ? number.end
                                    : end_at_bare_dot(at, number);
        head = end > head.end ? Head{{Kind::number}, end} : head;
    } else if (const std::size_t end = name_end(at, matches[Tier::name]); end > head.end) {
        head = {{Kind::name}, end};
    }
    Flat found = complete(at, head, matches);
    if (matches[Tier::regex].end != 0 || matches[Tier::balanced].end != 0) {
        try_regex(found, head, matches[Tier::regex], !in_nest && matches[Tier::balanced].end != 0,
                  position);
    }
    return found;
}

Lexer::Head Lexer::fixed_text(std::size_t at, const Matches& matches) const {
    Head head{.end = at};
    if (const Match match = matches[Tier::spelling]; match.end != 0) {
        head = is_inside_word(match.end) ? shorter_spelling(span_of(at, match.end), Kind::none)
                                         : Head{lexicon_->rules[match.rule], match.end};
    }
    if (const Match match = matches[Tier::prefixed]; match.end > head.end) {
        const Found found = lexicon_->rules[match.rule];
        const Head other =
            found.kind == Kind::atom ? Head{found, match.end} : tagged_opener(at, found);
        return other.end > head.end ? other : head;
    }
    return head;
}

/// The longest that starts that stretch and ends before it does, but not inside a word. With
/// Kind::symbol it is a symbol, and that one if it is given.
[[gnu::noinline]] Lexer::Head Lexer::shorter_spelling(Span span, Kind kind, SymbolId wanted) const {
    const std::string_view text = text_.substr(0, span.end - 1);
    Head head{.end = span.begin};
    for (const Automaton& each : lexicon_->automata) {
        Automaton::State state = each.start();
        for (std::size_t end = span.begin;
             end < text.size() && (each.unfinished(state) & tiers_of(Tier::spelling)) != 0;) {
            state = each.step(state, character_at(text, end));
            end += character_at(text, end).size;
            const Found found = lexicon_->spelling_in(each, state);
            if (found.kind != Kind::none && (kind == Kind::none || kind == found.kind) &&
                (wanted == SymbolId::none || wanted == static_cast<SymbolId>(found.index)) &&
                end > head.end && !is_inside_word(end)) {
                head = {found, end};
            }
        }
    }
    return head;
}

// With no digit after it, the dot yields to an operator such as `..`, and to `.` before a name.
[[gnu::noinline]] std::size_t Lexer::end_at_bare_dot(std::size_t at, Match match) const {
    const std::size_t dot = text_.find('.', at);
    const std::size_t fixed_end = fixed_text(dot, scan(dot, Position::after_operand)).end;
    const bool has_exponent = std::ranges::any_of(span_of(dot, match.end).in(text_), is_digit);
    const bool has_dot = fixed_end == dot + 1 ? has_exponent || identifier_end(dot + 1) <= match.end
                                              : fixed_end == dot;
    return has_dot ? match.end : dot;
}

std::size_t Lexer::name_end(std::size_t at, Match ascii) const {
    std::size_t end = std::max<std::size_t>(at, ascii.end);
    if (!is_ascii(peek(end)) && lexicon_->has_names &&
        (end > at || is_identifier_start(character_at(text_, at).point))) {
        while (continues_name(end)) {
            end += character_at(text_, end).size;
        }
    }
    return end;
}

Lexer::Flat Lexer::complete(std::size_t at, const Head& head, const Matches& matches) const {
    if (head.found.kind == Kind::string || head.found.kind == Kind::comment) {
        return delimited(at, head, matches);
    }
    if (head.found.kind != Kind::none) {
        return {lexicon_->lexeme_of(head.found, span_of(at, head.end))};
    }
    const Character character = character_at(text_, at);
    return {character.valid ? Lexeme{.span = span_of(at, at + character.size),
                                     .kind = Lexeme::Kind::unknown_character}
                            : Lexeme{.span = span_of(at, invalid_utf8_end(text_, at + 1)),
                                     .kind = Lexeme::Kind::invalid_bytes}};
}

// On equal length a pattern's word, a string or a comment wins, then the earliest entry of `atoms`,
// and last a built-in number or identifier. A comment to the end of the line counts as its opener.
void Lexer::try_regex(Flat& best, const Head& head, Match match, bool may_be_balanced,
                      Position position) const {
    const std::size_t begin = best.lexeme.span.begin;
    match.rule = match.end == 0 ? 0 : lexicon_->rules[match.rule].index;
    for (std::uint32_t index = 0; may_be_balanced && index < lexicon_->regexes.size(); ++index) {
        const RegexSyntax& each = lexicon_->regexes[index];
        if (each.balanced &&
            (each.where != Where::operand || position == Position::before_operand)) {
            const Match own{whole_words_end(each, begin), index};
            match = own.beats(match) ? own : match;
        }
    }
    const RegexSyntax& regex = lexicon_->regexes[match.rule];
    const Kind kind = head.found.kind;
    const bool is_to_line_end =
        best.is_comment && lexicon_->comments[head.found.index].close.empty();
    const bool wins_tie = kind == Kind::atom ? regex.entry < head.found.index
                                             : kind == Kind::none || kind >= Kind::name;
    if (match.end + (wins_tie ? 1 : 0) <= (is_to_line_end ? head.end : best.lexeme.span.end)) {
        return;
    }
    best = {atom(span_of(begin, match.end), regex.atom_class.value_or(AtomClass{})),
            !regex.atom_class};
    const std::size_t bracket =
        regex.balanced ? text_.substr(0, match.end).find_first_of("([{", begin) : match.end;
    if (bracket < match.end) {
        best.lexeme.span = span_of(begin, bracket + 1);
        best.nest = Nest{.begin = best.lexeme.span.end, .bracket = text_[bracket]};
    }
}

/// Of the regex's longest match. 0 if there is none, or if it ends inside a word.
[[gnu::noinline]] std::uint32_t Lexer::whole_words_end(const RegexSyntax& regex,
                                                       std::size_t at) const {
    const std::uint32_t end = matcher().match(regex.alone, regex.alone.start(), text_, at)[0].end;
    return end != 0 && is_inside_word(end) ? 0 : end;
}

std::optional<Lexeme> Lexer::match_wildcard(const Lexeme& lexeme, SymbolId wildcard) const {
    const AtomClass wanted = lexicon_->symbols[wildcard].atom_class;
    const std::uint32_t begin = lexeme.span.begin;
    std::uint32_t end = begin;
    if ((lexeme.kind == Lexeme::Kind::atom && lexeme.atom_class == wanted) ||
        (wildcard == SymbolId::any_word &&
         lexicon_->symbols[lexeme.symbol].kind != Terminal::Kind::wildcard &&
         identifier_end(begin) == lexeme.span.end)) {
        end = lexeme.span.end;
    }
    for (const std::size_t index : lexicon_->atom_classes[wanted].pattern_regexes) {
        const RegexSyntax& regex = lexicon_->regexes[index];
        if (given_ == nullptr) {
            end = std::max(end, whole_words_end(regex, begin));
        } else if (regex.alone.accepts(
                       regex.alone.step(regex.alone.start(), lexeme.span.in(text_)))) {
            end = lexeme.span.end;
        }
    }
    return end > begin ? std::optional{atom({begin, end}, wanted)} : std::nullopt;
}

std::optional<Lexeme> Lexer::cut(const Lexeme& lexeme, SymbolId wanted) const {
    const Head head = shorter_spelling(lexeme.span, Kind::symbol, wanted);
    return head.found.kind == Kind::none ? std::nullopt
                                         : std::optional{lexicon_->lexeme_of(
                                               head.found, span_of(lexeme.span.begin, head.end))};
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

bool Lexer::is_inside_word(std::size_t at) const {
    return continues_name(at) &&
           is_identifier_continue(character_at(text_, character_before(text_, at)).point);
}

Lexeme whole_lexeme(const Lexicon& lexicon, std::string_view text, std::uint32_t offset) {
    Lexeme lexeme = Lexer{lexicon, text}.next(0, Position::before_operand);
    if (lexeme.span != span_of(0, text.size()) || text.empty()) {
        lexeme = {.kind = Lexeme::Kind::unknown_character};
    }
    lexeme.span = span_of(offset, offset + text.size());
    return lexeme;
}

}  // namespace siding::detail
