#include "lex/first_bytes.hpp"

#include <bitset>
#include <string>

namespace siding::detail {
namespace {

/// The bytes with which a fixed text, a regex or a number could go on after that first one.
std::bitset<256> followers_that_go_on(const Tables& tables, char first) {
    std::bitset<256> followers;
    const auto add = [&](auto goes_on) {
        for (std::size_t next = 0; next < followers.size(); ++next) {
            followers[next] = followers[next] || goes_on(static_cast<char>(next));
        }
    };
    if (first == '.') {
        add([](char next) { return is_digit(next); });
    }
    if (tables.spellings.has_longer({&first, 1})) {
        add([&](char next) {
            // Folding its case changes a character's first byte.
            return (tables.spec.ignore_case && !is_ascii(next)) ||
                   tables.spellings.has_prefix(std::string{first, next});
        });
    }
    for (const RegexSyntax& syntax : tables.regexes) {
        const Regex::State after = syntax.regex.step(Regex::start, static_cast<char32_t>(first));
        if (after != Regex::dead && syntax.where != Where::pattern) {
            add([&](char next) { return !is_ascii(next) || syntax.regex.takes(after, next); });
        }
    }
    return followers;
}

void find_lone_symbols(Tables& tables) {
    tables.needs_full_lexer.fill(true);
    for (char byte = '!'; byte <= '~'; ++byte) {
        const std::string_view text{&byte, 1};
        const auto index = static_cast<unsigned char>(byte);
        const Spelling spelling = tables.spellings.find(text);
        tables.needs_full_lexer[index] = tables.starts_regex[index] ||
                                         tables.spellings.has_prefix(text) ||
                                         tables.open_prefixes.has_prefix(text);
        const auto symbol = static_cast<SymbolId>(spelling.index);
        if (spelling.kind == Spelling::Kind::symbol && !tables.identifier_continue[index] &&
            tables.symbols[symbol].kind == Symbol::Kind::word &&
            !tables.open_prefixes.has_prefix(text)) {
            tables.lone_symbols[index] = {symbol, followers_that_go_on(tables, byte)};
        }
    }
}

/// In either case, if it is a letter.
void add_first_byte(std::bitset<256>& bytes, std::string_view text) {
    const auto byte = static_cast<unsigned char>(text[0]);
    bytes.set(byte);
    if ((byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z') {
        bytes.set(byte ^ 0x20U);
    }
}

void find_what_may_start(Tables& tables) {
    constexpr std::size_t least_lead_byte = 0xC2;
    std::bitset<256> always;  // white space, comments, and characters that are not told apart here
    std::bitset<256> atoms;
    for (std::size_t byte = 0; byte < always.size(); ++byte) {
        always[byte] = byte <= ' ' || byte >= least_lead_byte;
        atoms[byte] = tables.identifier_start[byte] || tables.starts_regex[byte] ||
                      is_digit(static_cast<char>(byte)) || byte == '.';
    }
    for (const RegexSyntax& syntax : tables.regexes) {
        for (std::size_t byte = 0; !syntax.atom_class && byte < always.size(); ++byte) {
            always[byte] = always[byte] || syntax.first_bytes[byte];
        }
    }
    const auto add = [&](std::string_view text, Spelling spelling) {
        if (spelling.kind != Spelling::Kind::symbol) {
            add_first_byte(spelling.kind == Spelling::Kind::comment ? always : atoms, text);
            return;
        }
        Symbol& symbol = tables.symbols[static_cast<SymbolId>(spelling.index)];
        add_first_byte(symbol.may_start, text);
        symbol.may_be_name = symbol.may_be_name || !is_ascii(text[0]) ||
                             tables.identifier_start[static_cast<unsigned char>(text[0])];
        if (symbol.kind != Symbol::Kind::word) {
            add_first_byte(atoms, text);
        }
    };
    tables.spellings.each_entry(add);
    tables.open_prefixes.each_entry(add);
    for (Symbol& symbol : tables.symbols) {
        symbol.may_start |= always;
        if (symbol.kind == Symbol::Kind::wildcard) {
            const AsciiSet& own = tables.atom_classes[symbol.atom_class].starts_pattern_regex;
            for (std::size_t byte = 0; byte < own.size(); ++byte) {
                symbol.may_start[byte] = always[byte] || atoms[byte] || own[byte];
            }
        }
    }
}

}  // namespace

void index_first_bytes(Tables& tables) {
    find_lone_symbols(tables);
    find_what_may_start(tables);
}

}  // namespace siding::detail
