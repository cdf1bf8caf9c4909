#include "parse/messages.hpp"

#include "parse/hints.hpp"
#include "text/lookalikes.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <ranges>
#include <set>

namespace siding::detail {

using Code = Diagnostic::Code;
using Cause = Finding::Cause;

Wording::Wording(const TreeData& tree) : tree_(tree), tables_(*tree.tables), lexer_(tables_, {}) {
    lexer_.reset(tree.source.substr(0, tree.extent.end), tree.given_lexemes());
}

std::string Wording::message(const Finding& finding) {
    if (finding.cause == Cause::mistake) {
        return "write " + backquoted(finding.meant) + " in place of " + quote(finding.span);
    }
    if (finding.cause == Cause::bad_atom) {
        return bad_atom(finding);
    }
    if (finding.code == Code::non_associative) {
        return tie(finding);
    }
    std::string text = finding.code == Code::forbidden_mix ? forbidden(finding) : repaired(finding);
    if (const auto respelling = respelling_of(tree_, lexer_, finding)) {
        const bool is_split = respelling->span.in(tree_.source).find(' ') != std::string_view::npos;
        text += "; did you mean " + backquoted(respelling->text) +
                (is_split ? ", with no space?" : "?");
    }
    return text;
}

std::string Wording::quote(Span span) const {
    return backquoted(span.in(tree_.source), 32);
}

std::string Wording::quote(const PartText& part) const {
    return part.span.empty() ? backquoted(fixed_words_of(tables_, part.part)) : quote(part.span);
}

const std::vector<Wording::PartText>& Wording::parts_of(std::uint32_t node) {
    const auto [found, is_new] = parts_.try_emplace(node);
    std::vector<PartText>& parts = found->second;
    if (is_new) {
        NodeReader reader{tree_};
        for (const Word& word : reader.words(node)) {
            if (word.index != Word::separator && word.begins_part) {
                parts.push_back({word.span, word.part});
            } else if (word.index != Word::separator) {
                parts.back().span.end = word.span.end;
            }
        }
    }
    return parts;
}

std::string Wording::label_of_class(AtomClass atom_class, bool has_default) const {
    if (tables_.wildcard_of(atom_class) == SymbolId::none) {
        return "";
    }
    const GrammarSpec& spec = tables_.spec;
    std::string name = tables_.lexicon.atom_classes[atom_class].name;
    std::string label = atom_class == AtomClass::number ? spec.numbers.label : "";
    label = atom_class == AtomClass::identifier ? spec.identifiers.label : label;
    const auto look_in = [&](const auto& entries) {
        for (const auto& entry : entries) {
            label = label.empty() && entry.name == name ? entry.label : label;
        }
    };
    look_in(spec.strings);
    look_in(spec.atoms);
    if (!label.empty() || !has_default) {
        return label;
    }
    if (atom_class == AtomClass::identifier) {
        return "a name";
    }
    std::ranges::replace(name, '_', ' ');
    return (name.find_first_of("aeio") == 0 ? "an " : "a ") + name;
}

std::string Wording::repaired(const Finding& finding) {
    std::string text;
    switch (finding.code) {
    case Code::missing_operand:
        text = missing_operand(finding);
        break;
    case Code::missing_operator:
        return missing_operator(finding);
    case Code::missing_part:
        return missing_part(finding);
    case Code::bad_lexeme:
        return "the host gave the lexeme " + std::to_string(finding.met.begin) + ".." +
               std::to_string(finding.met.end) +
               ", which is empty, out of order or past the end of the text";
    default:
        text = finding.cause == Cause::missing_name
                   ? what_must_follow(lexer_.next(finding.span.begin))
                   : unreadable(finding.code, finding.span);
    }
    return finding.instead ? text + ": " + unreadable(*finding.instead, finding.met) : text;
}

std::string Wording::unreadable(Code code, Span span) const {
    switch (code) {
    case Code::stray_part:
        return why_stray(lexer_.next(span.begin));
    case Code::unknown_character:
        return "unknown character " +
               describe_character(character_at(tree_.source, span.begin).point);
    case Code::invalid_utf8:
        return "the byte 0x" +
               hexadecimal(static_cast<unsigned char>(tree_.source[span.begin]), 2) +
               " is not UTF-8; save the text as UTF-8";
    case Code::unclosed_string:
        return closing_bracket(tree_.source[span.begin]) == ')' ? "this bracket is never closed"
                                                                : "this string is never closed";
    default:
        return "this comment is never closed";
    }
}

std::string Wording::missing_operand(const Finding& finding) {
    const std::string expected = "expected an operand";
    const Span next = lexer_.next(finding.at).span;
    if (next.begin == finding.at && finding.at < tree_.extent.end &&
        !std::ranges::binary_search(tree_.set_aside, finding.at, {}, &Span::begin)) {
        return expected + " before " + quote(next);
    }
    Span last;
    if (finding.parent != Finding::no_node) {
        NodeReader reader{tree_};
        for (const Word& word : reader.words(finding.parent)) {
            if (!word.span.empty() && word.span.end <= finding.at) {
                last = {word.begins_part ? word.span.begin : last.begin, word.span.end};
            }
        }
    }
    return last.empty() ? expected : expected + " after " + quote(last);
}

// An operand comes next, so a part that would end the open operator is of no use.
std::string Wording::missing_operator(const Finding& finding) const {
    const Lexeme next = lexer_.next(finding.span.begin);
    const auto begins = [&](const Transition& role) { return role.first_word == next.symbol; };
    if (next.kind == Lexeme::Kind::symbol && !spacing_lacked_by(tables_, next) &&
        std::ranges::any_of(tables_.symbols[next.symbol].after_operand, begins)) {
        if (std::string more = what_must_follow(next); !more.empty()) {
            return more;
        }
    }
    std::vector<std::string> choices;
    for (const Transition& part : tables_.states[finding.hole].later_parts) {
        if (part.goes_on != StateId::none) {
            choices.push_back(backquoted(fixed_words_of(tables_, part.part)));
        }
    }
    choices.emplace_back("an operator");
    const std::string expected = one_of(std::move(choices));
    return "expected " + (expected.empty() ? "an operator" : expected) + " before " +
           quote(finding.span) + spacing_hint(next);
}

std::string Wording::missing_part(const Finding& finding) const {
    const std::string part = backquoted(fixed_words_of(tables_, finding.part));
    if (tables_.states[finding.hole].repair.ends != StateId::none) {
        return quote(finding.span) + " has no matching " + part +
               (finding.met.empty() ? "" : ", but meets " + quote(finding.met));
    }
    return "expected " + part + (finding.met.empty() ? "" : " before " + quote(finding.met) + ',') +
           " to go with " + quote(finding.span);
}

/// For a word that begins only parts of several words. It names those that come after the most.
std::string Wording::what_must_follow(const Lexeme& lexeme) const {
    const Symbol& symbol = tables_.symbols[lexeme.symbol];
    Span spelled = lexeme.span;
    std::vector<std::string> choices;
    for (const auto* roles : {&symbol.after_operand, &symbol.before_operand}) {
        for (const Transition& role : *roles | std::views::reverse) {
            const std::vector<SymbolId>& words = tables_.parts[role.part];
            std::uint32_t end = lexeme.span.begin;
            std::size_t count = 0;
            for (; count < words.size() && lexer_.next(end).symbol == words[count]; ++count) {
                end = lexer_.next(end).span.end;
            }
            if (count == 0 || count == words.size() || end < spelled.end) {
                continue;
            }
            choices.resize(end > spelled.end ? 0 : choices.size());
            spelled.end = end;
            const Symbol& next = tables_.symbols[words[count]];
            choices.push_back(tables_.is_wildcard(words[count])
                                  ? label_of_class(next.atom_class, true)
                                  : backquoted(next.text));
        }
    }
    if (choices.empty()) {
        return "";
    }
    const std::string expected = one_of(std::move(choices));
    return expected.empty() ? quote(spelled) + " needs more after it"
                            : "expected " + expected + " after " + quote(spelled);
}

/// If the lexeme at fault would have had a role with other white space around it.
std::string Wording::spacing_hint(const Lexeme& lexeme) const {
    const auto spacing = spacing_lacked_by(tables_, lexeme);
    if (!spacing) {
        return "";
    }
    const std::string start = "; after an operand, " + quote(lexeme.span) + " takes ";
    if (spacing == Spacing::balanced) {
        return start + "space on both sides or on neither";
    }
    return start + (spacing == Spacing::tight ? "no space before it" : "no line break before it");
}

std::string Wording::why_stray(const Lexeme& lexeme) const {
    const Symbol& symbol = tables_.symbols[lexeme.symbol];
    const std::string word = quote(lexeme.span);
    if (const std::string hint = spacing_hint(lexeme); !hint.empty()) {
        return word + " cannot stand here" + hint;
    }
    if (!symbol.later_parts.empty()) {
        return word + " matches nothing that is open here";
    }
    if (std::string more = what_must_follow(lexeme); !more.empty()) {
        return more;
    }
    const bool is_like_name = lexer_.identifier_end(lexeme.span.begin) == lexeme.span.end;
    return word + (is_like_name ? " is reserved, and cannot stand here" : " cannot stand here");
}

std::string one_of(std::vector<std::string> choices) {
    constexpr std::size_t most_listed = 5;
    std::set<std::string> seen;
    std::erase_if(choices, [&](const std::string& choice) { return !seen.insert(choice).second; });
    std::string text;
    for (std::size_t nth = 0; nth < choices.size() && choices.size() <= most_listed; ++nth) {
        const char* const joint = nth + 1 == choices.size() ? " or " : ", ";
        text.append(nth == 0 ? "" : joint).append(choices[nth]);
    }
    return text;
}

Diagnostic too_deep(std::size_t limit) {
    return {Code::too_deep, {}, "an expression may be at most " + std::to_string(limit) + " deep"};
}

}  // namespace siding::detail
