#include "parse/hints.hpp"

#include "text/unicode.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using Code = Diagnostic::Code;

bool is_name_byte(char c) {
    return !is_ascii(c) || is_identifier_continue(static_cast<char32_t>(c));
}

/// The same but for case, two letters swapped, or in a longer word one letter wrong, added or lost.
bool is_slip_for(std::string_view written, std::string_view meant) {
    const auto same = [](char a, char b) { return (a | ' ') == (b | ' '); };
    const bool is_long = std::min(written.size(), meant.size()) >= 3;
    for (; !written.empty() && !meant.empty() && same(written.front(), meant.front());
         meant.remove_prefix(1)) {
        written.remove_prefix(1);
    }
    for (; !written.empty() && !meant.empty() && same(written.back(), meant.back());
         meant.remove_suffix(1)) {
        written.remove_suffix(1);
    }
    if (written.size() == 2 && meant.size() == 2) {
        return same(written[0], meant[1]) && same(written[1], meant[0]);
    }
    return std::max(written.size(), meant.size()) <= (is_long ? 1U : 0U);
}

/// A name where an operator is due, or with `is_prefix` a name right before an operand.
std::optional<Edit> misspelt_word(const TreeData& tree, const Lexer& lexer, Span span,
                                  bool is_prefix) {
    const Tables& tables = *tree.tables;
    const Lexeme lexeme = span.empty() ? Lexeme{} : lexer.next(span.begin);
    if (lexeme.symbol != SymbolId::any_identifier) {
        return std::nullopt;
    }
    const Lexeme next = lexer.next(lexeme.span.end, Position::before_operand);
    const bool has_operand = next.is_atom() || !tables.symbols[next.symbol].before_operand.empty();
    const auto suits = [&](const Transition& role) {
        return role.first_word != SymbolId::none &&
               (role.words > 1 || (has_operand ? role.goes_on : role.ends) != StateId::none);
    };
    // An operator comes before a part of one that may not even be open.
    const Symbol* best = nullptr;
    for (const Symbol& symbol : tables.symbols) {
        if (symbol.kind == Symbol::Kind::wildcard || symbol.text.empty() ||
            !is_name_byte(symbol.text[0]) ||
            !is_slip_for(lexeme.span.in(tree.source), symbol.text)) {
            continue;
        }
        if (std::ranges::any_of(is_prefix ? symbol.before_operand : symbol.after_operand, suits)) {
            return Edit{lexeme.span, symbol.text};
        }
        best = best == nullptr && !is_prefix && !symbol.later_parts.empty() ? &symbol : best;
    }
    return best != nullptr ? std::optional{Edit{lexeme.span, best->text}} : std::nullopt;
}

/// The symbol that the text on both sides of the spaces from `begin` to `end` would make.
std::optional<Edit> joined_symbol(const TreeData& tree, const Lexer& lexer, std::uint32_t begin,
                                  std::uint32_t end) {
    constexpr std::uint32_t longest_half = 3;
    const Span right = lexer.next(end).span;
    if (begin == end || right.begin != end || right.empty() || right.size() > longest_half) {
        return std::nullopt;
    }
    for (std::uint32_t size = std::min(longest_half, begin - tree.extent.begin); size > 0; --size) {
        const std::string joined =
            std::string{Span{begin - size, begin}.in(tree.source)}.append(right.in(tree.source));
        if (std::ranges::none_of(joined, is_name_byte) &&
            tree.tables->find_symbol(joined) != SymbolId::none) {
            return Edit{{begin - size, right.end}, joined};
        }
    }
    return std::nullopt;
}

/// A name that should be the second word of a part, as in SQL's `a is nul`.
std::optional<Edit> misspelt_second_word(const TreeData& tree, const Lexer& lexer,
                                         std::uint32_t at) {
    const Lexeme first = lexer.next(at);
    const Lexeme second = lexer.next(first.span.end);
    for (const Transition& role : tree.tables->symbols[first.symbol].after_operand) {
        const std::vector<SymbolId>& words = tree.tables->parts[role.part];
        if (second.symbol == SymbolId::any_identifier && words.size() > 1 &&
            words[0] == first.symbol &&
            is_slip_for(second.span.in(tree.source), tree.tables->symbols[words[1]].text)) {
            return Edit{second.span, tree.tables->symbols[words[1]].text};
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<Edit> split_symbol(const TreeData& tree, const Lexer& lexer, std::uint32_t at) {
    const Span lexeme = lexer.next(at).span;
    Span spaces = lexeme;
    while (spaces.begin > tree.extent.begin && tree.source[spaces.begin - 1] == ' ') {
        --spaces.begin;
    }
    while (spaces.end < tree.extent.end && tree.source[spaces.end] == ' ') {
        ++spaces.end;
    }
    const auto with_last = joined_symbol(tree, lexer, spaces.begin, lexeme.begin);
    return with_last ? with_last : joined_symbol(tree, lexer, lexeme.end, spaces.end);
}

std::optional<Edit> respelling_of(const TreeData& tree, const Lexer& lexer,
                                  const Finding& finding) {
    if (finding.cause == Finding::Cause::mistake || finding.cause == Finding::Cause::bad_atom) {
        return std::nullopt;
    }
    if (finding.code == Code::missing_operator || finding.code == Code::stray_part) {
        if (auto second = misspelt_second_word(tree, lexer, finding.span.begin)) {
            return second;
        }
    }
    if (finding.code == Code::missing_operator) {
        const auto infix = misspelt_word(tree, lexer, finding.span, false);
        return infix ? infix : misspelt_word(tree, lexer, finding.previous, true);
    }
    if (finding.code == Code::missing_part || finding.cause == Finding::Cause::short_form) {
        return misspelt_word(tree, lexer, finding.met, false);
    }
    const bool is_symbol =
        finding.code == Code::missing_operand || finding.code == Code::stray_part ||
        finding.code == Code::unknown_character || finding.cause == Finding::Cause::wrong_sort;
    return is_symbol ? split_symbol(tree, lexer, finding.span.begin) : std::nullopt;
}

std::optional<Spacing> spacing_lacked_by(const Tables& tables, const Lexeme& lexeme) {
    for (const Transition& role : tables.symbols[lexeme.symbol].after_operand) {
        if (const Spacing spacing = tables.forms[tables.operator_of(role)].spacing;
            spacing != Spacing::any) {
            return spacing;
        }
    }
    return std::nullopt;
}

Contest contest_of(const TreeData& tree, const Finding& finding) {
    if (finding.culprit == Finding::no_node) {
        return {};
    }
    const Records records = tree.records;
    const Record culprit = records[finding.culprit];
    if (finding.parent == Finding::no_node) {
        return {culprit.span, {culprit.span}};
    }
    const Span whole = records[finding.parent].span;
    const bool is_tie = finding.code == Code::non_associative;
    Contest contest{whole, {is_tie ? Span{whole.begin, culprit.span.end} : culprit.span}};
    const Edges inner = edges_of(*tree.tables, culprit.label);
    if (inner.right.exists() && (is_tie || culprit.span.begin == whole.begin)) {
        contest.groupings.push_back({records[finding.culprit - 1].span.begin, whole.end});
    } else if (inner.left.exists() && finding.culprit + 1 == finding.parent &&
               culprit.span.end == whole.end) {
        const auto first = find_first_child(records, finding.culprit);
        contest.groupings.push_back({whole.begin, records[first.value_or(0)].span.end});
    }
    return contest;
}

std::vector<Edit> group_around(const Tables& tables, Span inner) {
    std::string open = "(";
    std::string close = ")";
    if (!tables.groups.empty() && tables.operators[tables.groups[0]].pattern != "( _ )") {
        open = tables.part_text(tables.forms[tables.groups[0]].parts[0]) + ' ';
        close = ' ' + tables.part_text(tables.forms[tables.groups[0]].parts[1]);
    }
    return {{{inner.begin, inner.begin}, open}, {{inner.end, inner.end}, close}};
}

std::string fixed_words_of(const Tables& tables, PartId part) {
    std::string text;
    for (const SymbolId word : tables.parts[part]) {
        if (tables.is_wildcard(word)) {
            break;
        }
        text.append(text.empty() ? "" : " ").append(tables.symbols[word].text);
    }
    return text;
}

Edit spaced(std::string_view source, Span span, const std::string& text) {
    const auto touches = [&](std::size_t at, std::string_view harmless) {
        return at < source.size() && harmless.find(source[at]) == std::string_view::npos;
    };
    const bool pads_left =
        is_name_byte(text.front()) && span.begin > 0 && touches(span.begin - 1, " \t\r\n([{");
    const bool pads_right = is_name_byte(text.back()) && touches(span.end, " \t\r\n)]},");
    return {span, (pads_left ? " " : "") + text + (pads_right ? " " : "")};
}

std::string edited(std::string_view text, std::span<const Edit> edits, std::uint32_t origin) {
    std::string result;
    std::size_t at = 0;
    for (const Edit& edit : edits) {
        result.append(text.substr(at, edit.span.begin - origin - at)).append(edit.text);
        at = edit.span.end - origin;
    }
    return result.append(text.substr(at));
}

}  // namespace siding::detail
