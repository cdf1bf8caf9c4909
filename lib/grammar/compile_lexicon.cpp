#include "grammar/compile_lexicon.hpp"

#include "grammar/pattern.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

constexpr std::size_t max_lexical_entries = 1000;

bool is_punctuation(char c) {
    return c > ' ' && c <= '~' && (c == '_' || !is_identifier_continue(static_cast<char32_t>(c)));
}

std::string already(std::string_view word, Spelling spelling) {
    switch (spelling.kind) {
    case Spelling::Kind::string:
        return backquoted(word) + " already opens " + element("strings", spelling.index);
    case Spelling::Kind::comment:
        return backquoted(word) + " already opens " + element("comments", spelling.index);
    case Spelling::Kind::atom:
        return backquoted(word) + " already opens " + element("atoms", spelling.index);
    default:
        return backquoted(word) + " is already a word of this grammar";
    }
}

Fault check_word(const std::string& place, std::string_view word) {
    if (const auto fault = fault_in_word(word)) {
        return fault_at(place, *fault);
    }
    return std::nullopt;
}

Fault check_optional_word(const std::string& place, std::string_view word) {
    return word.empty() ? std::nullopt : check_word(place, word);
}

Fault add_spelling(Tables& tables, const std::string& place, std::string_view word,
                   Spelling spelling) {
    if (auto fault = check_word(place, word)) {
        return fault;
    }
    Spellings& known =
        spelling.kind == Spelling::Kind::atom ? tables.atom_prefixes : tables.spellings;
    Spelling& entry = known.entry(word);
    if (entry.kind != Spelling::Kind::none) {
        return fault_at(place, already(word, entry) + "; change one of the two");
    }
    entry = spelling;
    return std::nullopt;
}

AtomClass intern_class(Tables& tables, const std::string& name) {
    const auto known = std::ranges::find(tables.atom_classes, name);
    return known == tables.atom_classes.end()
               ? tables.atom_classes.add(name)
               : static_cast<AtomClass>(known - tables.atom_classes.begin());
}

Fault check_class_name(const std::string& place, const std::string& name) {
    if (name == "number" || name == "identifier") {
        return fault_at(place, backquoted(name) + " is a built-in class; choose another name");
    }
    return check_word(place, name);
}

Fault compile_numbers(Tables& tables) {
    const NumberSpec& numbers = tables.spec.numbers;
    const std::string& separator = numbers.separator;
    if (separator.size() > 1 || separator == "." ||
        !std::ranges::all_of(separator, is_punctuation)) {
        return fault_at("numbers.separator",
                        "expected one ASCII punctuation mark other than the dot, such as `_`");
    }
    const auto is_letter = [](char c) {
        return is_ascii(c) && is_identifier_start(static_cast<char32_t>(c));
    };
    if (!std::ranges::all_of(numbers.suffixes, is_letter)) {
        return fault_at("numbers.suffixes", "expected ASCII letters, such as `uUlL`");
    }
    return std::nullopt;
}

Fault compile_identifiers(Tables& tables) {
    const IdentifierSpec& identifiers = tables.spec.identifiers;
    const std::string also = identifiers.also_start + identifiers.also_continue;
    if (!std::ranges::all_of(also, is_punctuation)) {
        return fault_at("identifiers", "only ASCII punctuation can be added, such as `$`");
    }
    for (char32_t point = 0; point < 0x80; ++point) {
        const auto c = static_cast<char>(point);
        tables.identifier_start[point] =
            is_identifier_start(point) || identifiers.also_start.find(c) != std::string::npos;
        tables.identifier_continue[point] =
            is_identifier_continue(point) || also.find(c) != std::string::npos;
    }
    return std::nullopt;
}

Fault compile_string(Tables& tables, std::uint32_t index) {
    const StringSpec& string = tables.spec.strings[index];
    const std::string place = element("strings", index);
    for (const Fault& fault :
         {add_spelling(tables, member(place, "open"), string.open, {Spelling::Kind::string, index}),
          check_optional_word(member(place, "close"), string.close),
          check_optional_word(member(place, "escape"), string.escape),
          check_class_name(member(place, "name"), string.name)}) {
        if (fault) {
            return fault;
        }
    }
    for (const std::string& prefix : string.prefixes) {
        if (auto fault = add_spelling(tables, member(place, "prefixes"), prefix + string.open,
                                      {Spelling::Kind::string, index})) {
            return fault;
        }
    }
    tables.strings.push_back({.close = string.close.empty() ? string.open : string.close,
                              .escape = string.escape,
                              .multiline = string.multiline,
                              .atom_class = intern_class(tables, string.name)});
    return std::nullopt;
}

Fault compile_comment(Tables& tables, std::uint32_t index) {
    const CommentSpec& comment = tables.spec.comments[index];
    const std::string place = element("comments", index);
    if (comment.nested && (comment.close.empty() || comment.close == comment.open)) {
        return fault_at(place, "a nested comment needs a `close` that differs from its `open`");
    }
    if (auto fault = check_optional_word(member(place, "close"), comment.close)) {
        return fault;
    }
    return add_spelling(tables, member(place, "open"), comment.open,
                        {Spelling::Kind::comment, index});
}

/// Such as `a-z0-9_`. A `-` at either end is itself.
std::optional<AsciiSet> read_characters(std::string_view text) {
    AsciiSet set{};
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto first = static_cast<unsigned char>(text[at]);
        at += at + 2 < text.size() && text[at + 1] == '-' ? 2U : 0U;
        const auto last = static_cast<unsigned char>(text[at]);
        if (first <= ' ' || last > '~' || last < first) {
            return std::nullopt;
        }
        for (std::size_t c = first; c <= last; ++c) {
            set[c] = true;
        }
    }
    return text.empty() ? std::nullopt : std::optional{set};
}

Fault compile_atom(Tables& tables, std::uint32_t index) {
    const AtomSpec& atom = tables.spec.atoms[index];
    const std::string place = element("atoms", index);
    const auto characters = read_characters(atom.characters);
    if (!characters) {
        return fault_at(member(place, "characters"),
                        "expected visible ASCII characters and rising ranges, such as `a-z0-9_`");
    }
    if (auto fault = check_class_name(member(place, "name"), atom.name)) {
        return fault;
    }
    tables.atoms.push_back({*characters, intern_class(tables, atom.name)});
    return add_spelling(tables, member(place, "prefix"), atom.prefix,
                        {Spelling::Kind::atom, index});
}

Fault add_symbol(Tables& tables, const std::string& place, const Symbol& symbol) {
    const auto id = static_cast<std::uint32_t>(tables.symbols.add(symbol));
    return add_spelling(tables, place, symbol.text, {Spelling::Kind::symbol, id});
}

Fault compile_keyword(Tables& tables, std::uint32_t index) {
    return add_symbol(tables, element("keywords", index),
                      {.text = tables.spec.keywords[index], .is_keyword = true});
}

Fault compile_reserved(Tables& tables, std::uint32_t index) {
    return add_symbol(tables, element("reserved", index), {.text = tables.spec.reserved[index]});
}

Fault compile_each(Tables& tables, std::size_t count,
                   Fault (*compile_one)(Tables&, std::uint32_t)) {
    for (std::uint32_t index = 0; index < count; ++index) {
        if (auto fault = compile_one(tables, index)) {
            return fault;
        }
    }
    return std::nullopt;
}

}  // namespace

Fault compile_lexicon(Tables& tables) {
    const GrammarSpec& spec = tables.spec;
    if (spec.strings.size() + spec.comments.size() + spec.atoms.size() > max_lexical_entries) {
        return Error{Error::Kind::limit, "a grammar may have at most " +
                                             std::to_string(max_lexical_entries) +
                                             " kinds of string, comment and atom"};
    }
    tables.spellings = tables.atom_prefixes = Spellings{spec.ignore_case};
    tables.symbols.add({.text = std::string{identifier_wildcard}});
    tables.symbols.add({.text = std::string{word_wildcard}});
    tables.atom_classes.assign({"number", "identifier", "keyword"});
    for (const Fault& fault : {compile_numbers(tables), compile_identifiers(tables),
                               compile_each(tables, spec.strings.size(), compile_string),
                               compile_each(tables, spec.comments.size(), compile_comment),
                               compile_each(tables, spec.atoms.size(), compile_atom),
                               compile_each(tables, spec.keywords.size(), compile_keyword),
                               compile_each(tables, spec.reserved.size(), compile_reserved)}) {
        if (fault) {
            return fault;
        }
    }
    return std::nullopt;
}

Fault compile_aliases(Tables& tables) {
    for (const auto& [alias, usual] : tables.spec.aliases) {
        const std::string place = member("aliases", excerpt(alias));
        const Spelling target = tables.spellings.find(usual);
        if (target.kind != Spelling::Kind::symbol || tables.spec.aliases.contains(usual)) {
            return fault_at(place, backquoted(usual) + " is no keyword and no word of a pattern; " +
                                       "the new spelling goes first, as in {\"×\": \"*\"}");
        }
        if (auto fault = add_spelling(tables, place, alias, target)) {
            return fault;
        }
    }
    return std::nullopt;
}

void find_lone_symbols(Tables& tables) {
    tables.lone_symbols.fill(SymbolId::none);
    for (char byte = '!'; byte <= '~'; ++byte) {
        const std::string_view text{&byte, 1};
        const auto index = static_cast<unsigned char>(byte);
        const Spelling spelling = tables.spellings.find(text);
        if (spelling.kind == Spelling::Kind::symbol && byte != '.' &&
            !tables.identifier_continue[index] &&
            !tables.symbols[static_cast<SymbolId>(spelling.index)].is_keyword &&
            !tables.atom_prefixes.has_prefix(text) && !tables.spellings.has_longer(text)) {
            tables.lone_symbols[index] = static_cast<SymbolId>(spelling.index);
        }
    }
}

Result<SymbolId, std::string> intern_symbol(Tables& tables, std::string_view word) {
    if (is_wildcard(word)) {
        if (!tables.spec.identifiers.enabled) {
            return std::string{"it needs identifiers, which are turned off"};
        }
        return word == word_wildcard ? SymbolId::any_word : SymbolId::any_identifier;
    }
    Spelling& entry = tables.spellings.entry(word);
    if (entry.kind == Spelling::Kind::none) {
        const SymbolId symbol = tables.symbols.add({.text = std::string{word}});
        entry = {Spelling::Kind::symbol, static_cast<std::uint32_t>(symbol)};
    }
    if (entry.kind != Spelling::Kind::symbol) {
        return already(word, entry) + "; change one of the two";
    }
    return static_cast<SymbolId>(entry.index);
}

}  // namespace siding::detail
