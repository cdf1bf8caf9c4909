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

std::string already(std::string_view word, Found spelling) {
    switch (spelling.kind) {
    case Found::Kind::string:
        return backquoted(word) + " already opens " + element("strings", spelling.index);
    case Found::Kind::comment:
        return backquoted(word) + " already opens " + element("comments", spelling.index);
    case Found::Kind::atom:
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

Fault add_spelling(Lexicon& lexicon, const std::string& place, std::string_view word,
                   Found spelling, bool is_prefix = false) {
    if (auto fault = check_word(place, word)) {
        return fault;
    }
    Found& entry = (is_prefix ? lexicon.prefixes : lexicon.spellings)[lexicon.folded(word)];
    if (entry.kind != Found::Kind::none) {
        return fault_at(place, already(word, entry) + "; change one of the two");
    }
    entry = spelling;
    return std::nullopt;
}

AtomClass intern_class(Lexicon& lexicon, const std::string& name) {
    const auto known = std::ranges::find(lexicon.atom_classes, name, &AtomClassRow::name);
    if (known != lexicon.atom_classes.end()) {
        return static_cast<AtomClass>(known - lexicon.atom_classes.begin());
    }
    const auto atom_class = static_cast<AtomClass>(lexicon.atom_classes.size());
    const SymbolId wildcard =
        atom_class == AtomClass::identifier
            ? SymbolId::any_identifier
            : lexicon.symbols.add({'<' + name + '>', Terminal::Kind::wildcard, atom_class});
    return lexicon.atom_classes.add({name, wildcard});
}

Fault check_class_name(const std::string& place, const std::string& name) {
    if (name == "number" || name == "identifier") {
        return fault_at(place, backquoted(name) + " is a built-in class; choose another name");
    }
    return check_word(place, name);
}

Fault check_numbers(const NumberSpec& numbers) {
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

Fault compile_identifiers(Lexicon& lexicon, const IdentifierSpec& identifiers) {
    const std::string also = identifiers.also_start + identifiers.also_continue;
    for (std::size_t at = 0; at < also.size(); at += character_at(also, at).size) {
        const Character character = character_at(also, at);
        if (character.valid && character.point >= ascii_end && !is_space(character.point) &&
            at >= identifiers.also_start.size()) {
            lexicon.also_continue += character.point;
        } else if (!is_punctuation(also[at])) {
            return fault_at("identifiers", "only ASCII punctuation can be added, such as `$`, and "
                                           "to `also_continue` characters past ASCII");
        }
    }
    for (char32_t point = 0; point < 0x80; ++point) {
        const auto c = static_cast<char>(point);
        lexicon.name_continue[point] =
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

Fault check_format(const std::string& place, const StringSpec& string) {
    const std::string& format = string.format;
    if (format.size() > 1 || !std::ranges::all_of(format, is_punctuation) ||
        format.find_first_of("_()[]{}") != std::string::npos) {
        return fault_at(member(place, "format"),
                        "expected one ASCII punctuation mark that is no bracket, such as `:`");
    }
    if (!format.empty() && (string.interpolation.size() != 1 || !string.tag.empty())) {
        return fault_at(member(place, "format"),
                        "it needs an `interpolation` of one bracket, such as `{`, and no `tag`");
    }
    return std::nullopt;
}

Fault compile_string(Lexicon& lexicon, const StringSpec& string, std::uint32_t index) {
    const std::string place = element("strings", index);
    const Found spelling{Found::Kind::string, 0, index};
    // One with a tag may start as a symbol does, as Lua's `[==[` does.
    const bool has_tag = !string.tag.empty();
    std::string open = string.open;
    const auto delimiters =
        read_delimiters(place, open, string.close.empty() ? string.open : string.close, string.tag);
    for (const Fault& fault :
         {string.needs_prefix
              ? check_word(member(place, "open"), open)
              : add_spelling(lexicon, member(place, "open"), open, spelling, has_tag),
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
    if (auto fault = check_format(place, string)) {
        return fault;
    }
    if (string.needs_prefix && string.prefixes.empty()) {
        return fault_at(member(place, "needs_prefix"), "list its `prefixes` too");
    }
    for (const std::string& prefix : string.prefixes) {
        if (auto fault = add_spelling(lexicon, member(place, "prefixes"), prefix + open, spelling,
                                      has_tag)) {
            return fault;
        }
    }
    lexicon.strings.push_back({delimiters.value(), string.escape, string.interpolation,
                               string.multiline, intern_class(lexicon, string.name),
                               string.format[0]});
    StringSyntax& syntax = lexicon.strings.back();
    for (const char first : {'\n', '\r', syntax.delimiters.close[0], syntax.escape[0],
                             syntax.interpolation[0], closing_bracket(syntax.interpolation[0])}) {
        syntax.is_special[static_cast<unsigned char>(first)] = true;
    }
    return std::nullopt;
}

Fault add_regex(Lexicon& lexicon, const std::string& place, const std::string& source,
                RegexSyntax syntax) {
    auto program = read_regex(source, lexicon.folding != Folding::none);
    auto alone =
        program ? Automaton::of_regex(program.value(), lexicon.regex_work) : program.error();
    if (!alone) {
        return Error{alone.error().kind, member(place, "regex") + ": " + alone.error().message};
    }
    syntax.program = std::move(program).value();
    syntax.alone = std::move(alone).value();
    if (syntax.where == Where::pattern) {
        lexicon.atom_classes[*syntax.atom_class].pattern_regexes.push_back(lexicon.regexes.size());
    }
    lexicon.has_operand_regex = lexicon.has_operand_regex || syntax.where == Where::operand;
    lexicon.regexes.push_back(std::move(syntax));
    return std::nullopt;
}

Fault compile_comment(Lexicon& lexicon, const CommentSpec& comment, std::uint32_t index) {
    const std::string place = element("comments", index);
    lexicon.comments.emplace_back();
    if (!comment.regex.empty()) {
        return comment == CommentSpec{.regex = comment.regex}
                   ? add_regex(lexicon, place, comment.regex, {})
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
    lexicon.comments.back() = delimiters.value();
    lexicon.comments.back().nested_open = comment.nested ? open : "";
    return add_spelling(lexicon, member(place, "open"), open, {Found::Kind::comment, 0, index},
                        !comment.tag.empty());
}

/// Unlike the others, it may add to a built-in class.
Fault compile_regex_atom(Lexicon& lexicon, const std::string& place, const AtomSpec& atom) {
    if (!atom.prefix.empty() || !atom.characters.empty()) {
        return fault_at(place, "give either a `regex`, or a `prefix` and `characters`");
    }
    if (atom.balanced && atom.where == Where::pattern) {
        return fault_at(place, "a `balanced` atom cannot be only for patterns");
    }
    if (auto fault = check_word(member(place, "name"), atom.name)) {
        return fault;
    }
    return add_regex(lexicon, place, atom.regex,
                     {.atom_class = intern_class(lexicon, atom.name),
                      .where = atom.where,
                      .balanced = atom.balanced,
                      .entry = lexicon.atoms.size() - 1});
}

Fault compile_atom(Lexicon& lexicon, const AtomSpec& atom, std::uint32_t index) {
    const std::string place = element("atoms", index);
    lexicon.atoms.emplace_back();
    if (!atom.regex.empty()) {
        return compile_regex_atom(lexicon, place, atom);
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
    lexicon.atoms.back() = {*characters, intern_class(lexicon, atom.name)};
    return add_spelling(lexicon, member(place, "prefix"), atom.prefix,
                        {Found::Kind::atom, 0, index}, true);
}

Fault add_symbol(Lexicon& lexicon, const std::string& place, const Terminal& symbol) {
    const auto id = static_cast<std::uint32_t>(lexicon.symbols.add(symbol));
    return add_spelling(lexicon, place, symbol.text, {Found::Kind::symbol, 0, id});
}

Fault compile_keyword(Lexicon& lexicon, const std::string& word, std::uint32_t index) {
    return add_symbol(lexicon, element("keywords", index),
                      {.text = word, .kind = Terminal::Kind::keyword});
}

Fault compile_reserved(Lexicon& lexicon, const std::string& word, std::uint32_t index) {
    return add_symbol(lexicon, element("reserved", index), {.text = word});
}

Fault compile_contextual(Lexicon& lexicon, const std::string& word, std::uint32_t index) {
    if (!lexicon.has_names || word.empty() || !is_identifier_start(character_at(word, 0).point)) {
        return fault_at(element("contextual", index), backquoted(word) + " could be no identifier");
    }
    return add_symbol(lexicon, element("contextual", index),
                      {word, Terminal::Kind::contextual, AtomClass::identifier});
}

template <class Entry>
Fault compile_each(Lexicon& lexicon, const std::vector<Entry>& entries,
                   Fault (*compile_one)(Lexicon&, const Entry&, std::uint32_t)) {
    for (std::uint32_t index = 0; index < entries.size(); ++index) {
        if (auto fault = compile_one(lexicon, entries[index], index)) {
            return fault;
        }
    }
    return std::nullopt;
}

}  // namespace

Fault compile_lexicon(Lexicon& lexicon, const GrammarSpec& spec) {
    if (spec.strings.size() + spec.comments.size() + spec.atoms.size() > max_lexical_entries) {
        return Error{Error::Kind::limit, "a grammar may have at most " +
                                             std::to_string(max_lexical_entries) +
                                             " kinds of string, comment and atom"};
    }
    if (spec.ignore_case) {
        lexicon.folding = spec.ascii_case ? Folding::ascii : Folding::unicode;
    }
    lexicon.has_names = spec.identifiers.enabled;
    lexicon.symbols.add({});
    for (const std::string_view wildcard : {identifier_wildcard, word_wildcard}) {
        lexicon.symbols.add(
            {std::string{wildcard}, Terminal::Kind::wildcard, AtomClass::identifier});
    }
    for (const char* name : {"number", "identifier", "keyword"}) {
        intern_class(lexicon, name);
    }
    for (const Fault& fault :
         {check_numbers(spec.numbers), compile_identifiers(lexicon, spec.identifiers),
          compile_each(lexicon, spec.strings, compile_string),
          compile_each(lexicon, spec.comments, compile_comment),
          compile_each(lexicon, spec.atoms, compile_atom),
          compile_each(lexicon, spec.keywords, compile_keyword),
          compile_each(lexicon, spec.reserved, compile_reserved),
          compile_each(lexicon, spec.contextual, compile_contextual)}) {
        if (fault) {
            return fault;
        }
    }
    return std::nullopt;
}

Fault compile_aliases(Lexicon& lexicon, const GrammarSpec& spec) {
    for (const auto& [alias, usual] : spec.aliases) {
        const std::string place = member("aliases", excerpt(alias));
        const auto target = lexicon.spellings.find(lexicon.folded(usual));
        if (target == lexicon.spellings.end() || target->second.kind != Found::Kind::symbol ||
            spec.aliases.contains(usual)) {
            return fault_at(place, backquoted(usual) + " is no keyword and no word of a pattern; " +
                                       "the new spelling goes first, as in {\"×\": \"*\"}");
        }
        if (auto fault = add_spelling(lexicon, place, alias, target->second)) {
            return fault;
        }
    }
    return std::nullopt;
}

std::optional<SymbolId> find_wildcard(const Lexicon& lexicon, std::string_view word) {
    if (word == word_wildcard) {
        return SymbolId::any_word;
    }
    if (!word.starts_with('<') || !word.ends_with('>')) {
        return std::nullopt;
    }
    const auto row = std::ranges::find(lexicon.atom_classes, word.substr(1, word.size() - 2),
                                       &AtomClassRow::name);
    return row == lexicon.atom_classes.end() ? std::nullopt : std::optional{row->wildcard};
}

Result<SymbolId, std::string> intern_symbol(Lexicon& lexicon, std::string_view word) {
    if (const auto wildcard = find_wildcard(lexicon, word)) {
        if (lexicon.symbols[*wildcard].atom_class == AtomClass::identifier && !lexicon.has_names) {
            return std::string{"it needs identifiers, which are turned off"};
        }
        return *wildcard;
    }
    Found& entry = lexicon.spellings[lexicon.folded(word)];
    if (entry.kind == Found::Kind::none) {
        const SymbolId symbol = lexicon.symbols.add({.text = std::string{word}});
        entry = {Found::Kind::symbol, 0, static_cast<std::uint32_t>(symbol)};
    }
    if (entry.kind != Found::Kind::symbol) {
        return already(word, entry) + "; change one of the two";
    }
    return static_cast<SymbolId>(entry.index);
}

}  // namespace siding::detail
