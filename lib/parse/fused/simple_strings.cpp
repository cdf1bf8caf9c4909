#include "parse/fused/simple_strings.hpp"

namespace siding::detail {
namespace {

/// Follows a regex over every such string, to find the bytes with which it could match more.
void yield_to(const Regex& regex, SimpleString& string) {
    std::vector<Regex::State> pending;
    std::vector<bool> seen(regex.states());
    const auto reach = [&](Regex::State state) {
        if (state != Regex::dead && !seen[state]) {
            seen[state] = true;
            pending.push_back(state);
        }
    };
    for (reach(regex.step(Regex::start, string.quote)); !pending.empty();) {
        const Regex::State state = pending.back();
        pending.pop_back();
        const Regex::State closed = regex.step(state, string.quote);
        const Regex::State escaped = regex.step(state, string.escape);
        for (char32_t point = 0; point < ascii_end; ++point) {
            reach(string.is_plain[point] ? regex.step(state, point) : Regex::dead);
            reach(regex.step(escaped, point));
            string.may_follow[point] =
                string.may_follow[point] && regex.step(closed, point) == Regex::dead;
        }
    }
}

SimpleString simple_string(const Tables& tables, char quote, const StringSyntax& syntax) {
    SimpleString string{.move = {.kind = Move::Kind::atom, .label = syntax.atom_class},
                        .quote = static_cast<unsigned char>(quote)};
    const bool doubles = syntax.escape == syntax.delimiters.close;
    // A space is always plain, so as the escape it is never met.
    string.escape = static_cast<unsigned char>(syntax.escape.size() == 1 && !doubles &&
                                                       syntax.escape[0] != syntax.interpolation[0]
                                                   ? syntax.escape[0]
                                                   : ' ');
    for (unsigned char byte = 0; byte < ascii_end; ++byte) {
        string.is_plain[byte] = byte >= ' ' && !syntax.is_special[byte];
        string.may_be_first[byte] =
            !tables.spellings.has_prefix(std::string{quote, static_cast<char>(byte)});
        string.may_follow[byte] = !doubles || byte != string.quote;
    }
    for (const RegexSyntax& each : tables.regexes) {
        if (each.where != Where::pattern) {
            yield_to(each.regex, string);
        }
    }
    return string;
}

}  // namespace

std::vector<SimpleString> simple_strings(const Tables& tables) {
    std::vector<SimpleString> strings;
    for (char quote = '!'; quote <= '~'; ++quote) {
        const std::string_view text{&quote, 1};
        const Spelling spelling = tables.spellings.find(text);
        if (spelling.kind != Spelling::Kind::string || quote == '.' ||
            tables.identifier_continue[static_cast<unsigned char>(quote)] ||
            FusedTables::is_in_name(quote) || tables.open_prefixes.has_prefix(text)) {
            continue;
        }
        const StringSyntax& syntax = tables.strings[spelling.index];
        const Symbol& wildcard = tables.symbols[tables.wildcard_of(syntax.atom_class)];
        if (syntax.delimiters.close == text && !syntax.delimiters.has_tag &&
            !syntax.is_special[' '] && wildcard.before_operand.empty() && !wildcard.is_risky_atom) {
            strings.push_back(simple_string(tables, quote, syntax));
        }
    }
    return strings;
}

}  // namespace siding::detail
