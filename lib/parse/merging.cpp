#include "parse/merging.hpp"

#include "parse/hints.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using Code = Diagnostic::Code;
using Cause = Finding::Cause;

/// In `1 + #`, the operand is missing because the `#` is none. Likewise the name in `a.class`.
bool absorb_unreadable(const Lexer& lexer, Finding& last, const Finding& next) {
    const bool lacks_operand = last.code == Code::missing_operand;
    if ((!lacks_operand && last.cause != Cause::missing_name) || last.instead ||
        !is_lexical(next.code) || next.code == Code::bad_lexeme ||
        next.cause == Cause::missing_name || lexer.next(last.at).span.begin != next.span.begin) {
        return false;
    }
    last.instead = next.code;
    last.met = next.span;
    last.span = lacks_operand ? next.span : last.span;
    return true;
}

/// `1in a` lacks an operator only since its `in` is in a malformed number.
bool absorb_at_bad_atom(Finding& last, const Finding& next) {
    const bool atom_is_first = last.cause == Cause::bad_atom;
    const Finding atom = atom_is_first ? last : next;
    const Finding& gap = atom_is_first ? next : last;
    if (atom.cause != Cause::bad_atom || gap.code != Code::missing_operator ||
        (gap.span != atom.span && gap.previous != atom.span)) {
        return false;
    }
    last = atom;
    last.code = Code::missing_operator;
    return true;
}

/// Where a part never comes, the first fault in the operand before it shows where it was due: the
/// gap in `a ? b c`, and the `or` of `a between 1 or 2`.
bool absorb_where_due(const TreeData& tree, const Lexer& lexer, Finding& last,
                      const Finding& next) {
    const bool is_hole = last.code == Code::missing_part;
    if ((!is_hole && last.cause != Cause::short_form) || !last.met.empty() ||
        next.span.end > last.at) {
        return false;
    }
    const bool goes_on = !is_hole || tree.tables->states[last.hole].repair.ends == StateId::none;
    if (next.code == Code::missing_operator && (!is_hole || next.opener == last.span.begin)) {
        const auto meant = respelling_of(tree, lexer, next);
        if (goes_on || (meant && meant->text == fixed_words_of(*tree.tables, last.part))) {
            last.met = next.span;
        }
    } else if (is_hole && goes_on && next.code == Code::forbidden_mix && next.span.end == last.at &&
               next.parent != Finding::no_node &&
               tree.records[next.parent].span.begin <= last.span.begin) {
        NodeReader reader{tree};
        const auto words = reader.words(next.culprit);
        last.met = !words.empty() && words[0].children_before > 0 ? words[0].span : last.met;
    }
    return !last.met.empty();
}

}  // namespace

bool absorb(const TreeData& tree, const Lexer& lexer, Finding& last, const Finding& next) {
    if (last.cause == Cause::mistake || next.cause == Cause::mistake) {
        return false;
    }
    // A rule and a sort may object to the same operand.
    if (last.code == Code::forbidden_mix && next.code == last.code && next.span == last.span &&
        tree.tables->has_sorts) {
        return true;
    }
    if (absorb_unreadable(lexer, last, next) || absorb_at_bad_atom(last, next) ||
        absorb_where_due(tree, lexer, last, next)) {
        return true;
    }
    // Both halves of `= =` may be at fault.
    constexpr std::uint32_t widest_split = 8;
    const bool is_near = next.span.begin - last.span.begin <= widest_split &&
                         (next.code == Code::stray_part || next.code == Code::unknown_character ||
                          next.code == Code::missing_operand);
    const auto meant = is_near ? respelling_of(tree, lexer, last) : std::nullopt;
    return meant && next.span.begin < meant->span.end;
}

bool follows_from_repair(const TreeData& tree, const Finding& finding) {
    if (finding.code != Code::forbidden_mix || finding.culprit == Finding::no_node ||
        !edges_of(*tree.tables, tree.records[finding.culprit].label).right.exists()) {
        return false;
    }
    const Record culprit = tree.records[finding.culprit];
    const Record operand = tree.records[finding.culprit - 1];
    const auto has_stray = [&](std::uint32_t begin, std::uint32_t end) {
        const Span* stray = std::ranges::lower_bound(tree.set_aside, begin, {}, &Span::begin);
        return stray != tree.set_aside.end() && stray->end <= end;
    };
    const auto is_repaired = [&](std::uint32_t node) {
        const Record child = tree.records[node];
        return child.label.kind() == Node::Kind::juxtaposed &&
               has_stray(child.span.begin, child.span.end);
    };
    const std::uint32_t gap = operand.first > culprit.first
                                  ? tree.records[operand.first - 1].span.end
                                  : culprit.span.begin;
    return has_stray(gap, operand.span.begin) ||
           (finding.cause == Cause::wrong_sort &&
            any_child(tree.records, finding.culprit, is_repaired));
}

}  // namespace siding::detail
