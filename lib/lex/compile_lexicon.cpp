#include "lex/compile_lexicon.hpp"

#include "spec/pattern.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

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

Fault add_spelling(const std::string& place, std::string_view word, Spelling spelling,
                   Spellings& known) {
    if (auto fault = check_word(place, word)) {
        return fault;
    }
    Spelling& entry = known.entry(word);
    if (entry.kind != Spelling::Kind::none) {
        return fault_at(place, already(word, entry) + "; change one of the two");
    }
    entry = spelling;
    return std::nullopt;
}

AtomClass intern_class(Tables& tables, const std::string& name) {
    const auto known = std::ranges::find(tables.atom_classes, name, &AtomClassRow::name);
    if (known != tables.atom_classes.end()) {
        return static_cast<AtomClass>(known - tables.atom_classes.begin());
    }
    const auto atom_class = static_cast<AtomClass>(tables.atom_classes.size());
    const SymbolId wildcard =
        atom_class == AtomClass::identifier
            ? SymbolId::any_identifier
            : tables.symbols.add({'<' + name + '>', Symbol::Kind::wildcard, atom_class});
    return tables.atom_classes.add({name, wildcard});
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
    for (const char suffix : numbers.suffixes) {
        tables.number_suffixes[static_cast<unsigned char>(suffix)] = true;
    }
    return std::nullopt;
}

Fault compile_identifiers(Tables& tables) {
    const IdentifierSpec& identifiers = tables.spec.identifiers;
    const std::string also = identifiers.also_start + identifiers.also_continue;
    for (std::size_t at = 0; at < also.size(); at += character_at(also, at).size) {
        const Character character = character_at(also, at);
        if (character.valid && character.point >= ascii_end && !is_space(character.point) &&
            at >= identifiers.also_start.size()) {
            tables.also_continue += character.point;
        } else if (!is_punctuation(also[at])) {
            return fault_at("identifiers", "only ASCII punctuation can be added, such as `$`, and "
                                           "to `also_continue` characters past ASCII");
        }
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

constexpr std::string_view expected_characters =
    "expected visible ASCII characters and rising ranges, such as `a-z0-9_`";

/// Cuts `open` down to the text before its tag.
Result<Delimiters> read_delimiters(const std::string& place, std::string& open,
                                   const std::string& close, const std::string& tag) {
    if (auto fault = check_optional_word(member(place, "close"), close)) {
        return *fault;
    }
    if (tag.empty()) {
        return Delimiters{close};
    }
    const auto characters = read_characters(tag);
    if (!characters) {
        return fault_at(member(place, "tag"), expected_characters);
    }
    const std::size_t in_open = open.find("{}");
    const std::size_t in_close = close.find("{}");
    if (in_open == 0 || in_close == 0 || in_open == std::string::npos ||
        in_close == std::string::npos) {
        return fault_at(place, "with a `tag`, `open` and `close` need a `{}` after their start, as "
                               "in `[{}[` and `]{}]`");
    }
    Delimiters delimiters{close.substr(0, in_close), true, *characters, open.substr(in_open + 2),
                          close.substr(in_close + 2)};
    open.resize(in_open);
    return delimiters;
}

/// One with a tag may start as a symbol does, as Lua's `[==[` does.
Fault add_opener(Tables& tables, const std::string& place, const std::string& open, bool has_tag,
                 Spelling spelling) {
    return add_spelling(place, open, spelling, has_tag ? tables.open_prefixes : tables.spellings);
}

Fault compile_string(Tables& tables, std::uint32_t index) {
    const StringSpec& string = tables.spec.strings[index];
    const std::string place = element("strings", index);
    const Spelling spelling{Spelling::Kind::string, index};
    const bool has_tag = !string.tag.empty();
    std::string open = string.open;
    const auto delimiters =
        read_delimiters(place, open, string.close.empty() ? string.open : string.close, string.tag);
    for (const Fault& fault :
         {add_opener(tables, member(place, "open"), open, has_tag, spelling),
          delimiters ? Fault{} : delimiters.error(),
          check_optional_word(member(place, "escape"), string.escape),
          check_optional_word(member(place, "interpolation"), string.interpolation),
          check_class_name(member(place, "name"), string.name)}) {
        if (fault) {
            return fault;
        }
    }
    if (!string.interpolation.empty() && closing_bracket(string.interpolation.back()) == 0) {
        return fault_at(member(place, "interpolation"),
                        "it must end with `{`, `(` or `[`, as in `${`");
    }
    for (const std::string& prefix : string.prefixes) {
        if (auto fault =
                add_opener(tables, member(place, "prefixes"), prefix + open, has_tag, spelling)) {
            return fault;
        }
    }
    tables.strings.push_back({delimiters.value(), string.escape, string.interpolation,
                              string.multiline, intern_class(tables, string.name)});
    StringSyntax& syntax = tables.strings.back();
    for (const char first :
         {'\n', '\r', syntax.delimiters.close[0], syntax.escape[0], syntax.interpolation[0]}) {
        syntax.is_special[static_cast<unsigned char>(first)] = true;
    }
    return std::nullopt;
}

Fault add_regex(Tables& tables, const std::string& place, const std::string& source,
                RegexSyntax syntax) {
    auto regex = Regex::compile(source, tables.spec.ignore_case, tables.regex_work);
    if (!regex) {
        return Error{regex.error().kind, member(place, "regex") + ": " + regex.error().message};
    }
    syntax.regex = std::move(regex).value();
    const bool past_ascii = syntax.regex.takes(Regex::start, static_cast<char>(ascii_end));
    for (std::size_t byte = 0; byte < syntax.first_bytes.size(); ++byte) {
        syntax.first_bytes[byte] = byte < ascii_end
                                       ? syntax.regex.takes(Regex::start, static_cast<char>(byte))
                                       : past_ascii;
        AsciiSet& starts = syntax.where == Where::pattern
                               ? tables.atom_classes[*syntax.atom_class].starts_pattern_regex
                               : tables.starts_regex;
        starts[byte] = starts[byte] || syntax.first_bytes[byte];
        tables.starts_any_regex[byte] = tables.starts_any_regex[byte] || starts[byte];
    }
    if (syntax.where == Where::pattern) {
        tables.atom_classes[*syntax.atom_class].pattern_regexes.push_back(tables.regexes.size());
    }
    tables.has_operand_regex = tables.has_operand_regex || syntax.where == Where::operand;
    tables.regexes.push_back(std::move(syntax));
    return std::nullopt;
}

Fault compile_comment(Tables& tables, std::uint32_t index) {
    const CommentSpec& comment = tables.spec.comments[index];
    const std::string place = element("comments", index);
    tables.comments.emplace_back();
    if (!comment.regex.empty()) {
        return comment == CommentSpec{.regex = comment.regex}
                   ? add_regex(tables, place, comment.regex, {})
                   : fault_at(place, "a comment with a `regex` has no other key");
    }
    if (comment.nested &&
        (comment.close.empty() || comment.close == comment.open || !comment.tag.empty())) {
        return fault_at(
            place, "a nested comment needs a `close` that differs from its `open`, and no `tag`");
    }
    std::string open = comment.open;
    const auto delimiters = read_delimiters(place, open, comment.close, comment.tag);
    if (!delimiters) {
        return delimiters.error();
    }
    tables.comments.back() = delimiters.value();
    return add_opener(tables, member(place, "open"), open, !comment.tag.empty(),
                      {Spelling::Kind::comment, index});
}

/// Unlike the others, it may add to a built-in class.
Fault compile_regex_atom(Tables& tables, const std::string& place, const AtomSpec& atom) {
    if (!atom.prefix.empty() || !atom.characters.empty()) {
        return fault_at(place, "give either a `regex`, or a `prefix` and `characters`");
    }
    if (atom.balanced && atom.where == Where::pattern) {
        return fault_at(place, "a `balanced` atom cannot be only for patterns");
    }
    if (auto fault = check_word(member(place, "name"), atom.name)) {
        return fault;
    }
    return add_regex(tables, place, atom.regex,
                     {.atom_class = intern_class(tables, atom.name),
                      .where = atom.where,
                      .balanced = atom.balanced,
                      .entry = tables.atoms.size() - 1});
}

Fault compile_atom(Tables& tables, std::uint32_t index) {
    const AtomSpec& atom = tables.spec.atoms[index];
    const std::string place = element("atoms", index);
    tables.atoms.emplace_back();
    if (!atom.regex.empty()) {
        return compile_regex_atom(tables, place, atom);
    }
    if (atom.where != Where::anywhere || atom.balanced) {
        return fault_at(place, "`where` and `balanced` need a `regex`");
    }
    const auto characters = read_characters(atom.characters);
    if (!characters) {
        return fault_at(member(place, "characters"), expected_characters);
    }
    if (auto fault = check_class_name(member(place, "name"), atom.name)) {
        return fault;
    }
    tables.atoms.back() = {*characters, intern_class(tables, atom.name)};
    return add_spelling(member(place, "prefix"), atom.prefix, {Spelling::Kind::atom, index},
                        tables.open_prefixes);
}

Fault add_symbol(Tables& tables, const std::string& place, const Symbol& symbol) {
    const auto id = static_cast<std::uint32_t>(tables.symbols.add(symbol));
    return add_spelling(place, symbol.text, {Spelling::Kind::symbol, id}, tables.spellings);
}

Fault compile_keyword(Tables& tables, std::uint32_t index) {
    return add_symbol(tables, element("keywords", index),
                      {.text = tables.spec.keywords[index], .kind = Symbol::Kind::keyword});
}

Fault compile_reserved(Tables& tables, std::uint32_t index) {
    return add_symbol(tables, element("reserved", index), {.text = tables.spec.reserved[index]});
}

Fault compile_contextual(Tables& tables, std::uint32_t index) {
    const std::string& word = tables.spec.contextual[index];
    if (!tables.spec.identifiers.enabled || word.empty() ||
        !is_identifier_start(character_at(word, 0).point)) {
        return fault_at(element("contextual", index), backquoted(word) + " could be no identifier");
    }
    return add_symbol(tables, element("contextual", index),
                      {word, Symbol::Kind::contextual, AtomClass::identifier});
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
    const Folding folding = spec.ascii_case ? Folding::ascii : Folding::unicode;
    tables.spellings = tables.open_prefixes = Spellings{spec.ignore_case ? folding : Folding::none};
    tables.symbols.add({});
    for (const std::string_view wildcard : {identifier_wildcard, word_wildcard}) {
        tables.symbols.add({std::string{wildcard}, Symbol::Kind::wildcard, AtomClass::identifier});
    }
    for (const char* name : {"number", "identifier", "keyword"}) {
        intern_class(tables, name);
    }
    for (const Fault& fault : {compile_numbers(tables), compile_identifiers(tables),
                               compile_each(tables, spec.strings.size(), compile_string),
                               compile_each(tables, spec.comments.size(), compile_comment),
                               compile_each(tables, spec.atoms.size(), compile_atom),
                               compile_each(tables, spec.keywords.size(), compile_keyword),
                               compile_each(tables, spec.reserved.size(), compile_reserved),
                               compile_each(tables, spec.contextual.size(), compile_contextual)}) {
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
        if (auto fault = add_spelling(place, alias, target, tables.spellings)) {
            return fault;
        }
    }
    return std::nullopt;
}

std::optional<SymbolId> find_wildcard(const Tables& tables, std::string_view word) {
    if (word == word_wildcard) {
        return SymbolId::any_word;
    }
    if (!word.starts_with('<') || !word.ends_with('>')) {
        return std::nullopt;
    }
    const auto row = std::ranges::find(tables.atom_classes, word.substr(1, word.size() - 2),
                                       &AtomClassRow::name);
    return row == tables.atom_classes.end() ? std::nullopt : std::optional{row->wildcard};
}

Result<SymbolId, std::string> intern_symbol(Tables& tables, std::string_view word) {
    if (const auto wildcard = find_wildcard(tables, word)) {
        if (tables.symbols[*wildcard].atom_class == AtomClass::identifier &&
            !tables.spec.identifiers.enabled) {
            return std::string{"it needs identifiers, which are turned off"};
        }
        return *wildcard;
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
