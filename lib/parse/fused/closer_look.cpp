#include "parse/fused/closer_look.hpp"

#include "lex/lexer.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

constexpr Move ask{};

/// Past the end, a space.
unsigned char byte_at(std::string_view text, std::size_t at) {
    return static_cast<unsigned char>(at < text.size() ? text[at] : ' ');
}

Scanned scan_string(const SimpleString& string, std::string_view text, std::uint32_t begin) {
    std::size_t at = begin + 1;
    if (!string.may_be_first[byte_at(text, at)]) {
        return {&ask, {}};
    }
    for (; at < text.size(); at += 2) {
        while (at < text.size() && string.is_plain[byte_at(text, at)]) {
            ++at;
        }
        if (byte_at(text, at) != string.escape ||
            !SimpleString::may_escape(byte_at(text, at + 1))) {
            break;
        }
    }
    const bool ends = byte_at(text, at) == string.quote &&
                      (at + 1 == text.size() || string.may_follow[byte_at(text, at + 1)]);
    return {ends ? &string.move : &ask, span_of(begin, at + 1)};
}

/// Whether a regex could match the name and more.
bool regex_goes_on(const Tables& tables, std::string_view name, unsigned char next) {
    const auto first = static_cast<unsigned char>(name[0]);
    return tables.starts_regex[first] &&
           std::ranges::any_of(tables.regexes, [&](const RegexSyntax& each) {
               return each.first_bytes[first] && each.where != Where::pattern &&
                      each.regex.step(each.regex.step(Regex::start, name), next) != Regex::dead;
           });
}

Scanned scan_name(const Tables& tables, std::string_view text, std::uint32_t begin,
                  Position position) {
    const FusedTables& fused = *tables.fused;
    const LexState& state = fused.states[byte_at(text, begin)];
    std::size_t end = begin;
    while (FusedTables::is_in_name(static_cast<char>(byte_at(text, end)))) {
        ++end;
    }
    Spelling longest;
    std::size_t longest_end = 0;
    tables.spellings.each_match(text, begin, [&](Spelling spelling, std::size_t spelling_end) {
        longest = spelling;
        longest_end = spelling_end;
    });
    if (state.next[byte_at(text, end)] != 0 || longest_end > end ||
        (longest_end == end && longest.kind != Spelling::Kind::symbol) ||
        regex_goes_on(tables, text.substr(begin, end - begin), byte_at(text, end))) {
        return {&ask, {}};
    }
    if (longest_end == end) {
        const auto& moves = fused.words[static_cast<SymbolId>(longest.index)];
        return {&moves[static_cast<std::size_t>(position)], span_of(begin, end)};
    }
    const unsigned char next = byte_at(text, byte_at(text, end) == ' ' ? end + 1 : end);
    const bool is_last = end + 1 >= text.size() && next == ' ';
    const bool may_lead_part = fused.names_lead_parts && !is_last && fused.joins_name[next];
    return {position == Position::before_operand && !may_lead_part ? state.moves.data() : &ask,
            span_of(begin, end)};
}

}  // namespace

Scanned look_closer(const Tables& tables, std::string_view text, std::uint32_t at,
                    Position position) {
    const unsigned char first = byte_at(text, at);
    const Move& atom = tables.fused->states[first].moves[0];
    if (atom.kind == Move::Kind::atom && !is_digit(text[at])) {
        return scan_name(tables, text, at, position);
    }
    if (position == Position::after_operand) {
        return {&ask, {}};
    }
    if (atom.kind == Move::Kind::atom && !tables.needs_full_lexer[first]) {
        return {&atom, span_of(at, Lexer{tables, text}.number_end(at))};
    }
    for (const SimpleString& string : tables.fused->strings) {
        if (string.quote == first) {
            return scan_string(string, text, at);
        }
    }
    return {&ask, {}};
}

const Move* past_guard(const Guard& guard, std::string_view rest) {
    // A longer look could be repeated at each lexeme, and the resolver's is linear.
    constexpr std::size_t longest_look = 48;
    Regex::State state = Regex::start;
    for (const char byte : rest.substr(0, longest_look)) {
        if (!is_ascii(byte) || guard.rivals.accepts(state)) {
            return &ask;
        }
        state = guard.rivals.step(state, static_cast<char32_t>(byte));
        if (state == Regex::dead) {
            return &guard.move;
        }
    }
    return &ask;
}

}  // namespace siding::detail
