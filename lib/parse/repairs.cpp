// What the resolver does with text that has a fault.

#include "parse/resolver.hpp"

#include "operands/tables.hpp"

#include <algorithm>

namespace siding::detail {

using Code = Diagnostic::Code;

void Resolver::insert_juxtapose(Span next) {
    const Record last = stacks_.last_operand();
    stacks_.pop_up_to(tables_.juxtapose.left);
    if (const auto op = tables_.juxtaposition) {
        needs_check_ |= tables_.operands->needs_check(tables_.forms[*op].risk, *op,
                                                      stacks_.last_operand().label);
        stacks_.push_infix(tables_.juxtapose.right, label_of(tables_, *op));
        return;
    }
    stacks_.push_infix(tables_.juxtapose.right, Node::Kind::juxtaposed);
    // In `a # b` the `#` is reported, and in `a op b` the first gap.
    if (!first_set_aside_ && previous_end_ != juxtaposed_end_) {
        faults_.add({.code = Code::missing_operator,
                     .span = next,
                     .at = previous_end_,
                     .hole = stacks_.hole->state,
                     .opener = stacks_.hole->opener.begin,
                     .previous = last.label.kind() == Node::Kind::atom ? last.span : Span{}});
        juxtaposed_end_ = next.end;
    }
}

void Resolver::step_over(const Lexeme& lexeme, const Reading& reading) {
    if (!make_room()) {
        return;
    }
    if (reading) {
        take(lexeme, reading);
    } else {
        repair(lexeme);
    }
}

/// For a lexeme with no role.
void Resolver::repair(const Lexeme& lexeme) {
    if (!close_up_to(lexeme) && !supply_name(lexeme)) {
        set_aside(lexeme);
    }
}

/// Makes `a.` a member with no name, which is what an editor's user is about to write. A word that
/// more often has a fixed word after it, as SQL's `in` has, stays stray.
bool Resolver::supply_name(const Lexeme& lexeme) {
    const std::vector<Transition>& roles = tables_.symbols[lexeme.symbol].after_operand;
    if (position_ != Position::after_operand || lexeme.kind != Lexeme::Kind::symbol) {
        return false;
    }
    const bool is_like_name = lexer_.identifier_end(lexeme.span.begin) > lexeme.span.begin;
    StateId state = StateId::none;
    for (const Transition& role : roles) {  // the most general comes last
        const std::vector<SymbolId>& words = tables_.parts[role.part];
        const StateId target = role.ends != StateId::none ? role.ends : role.goes_on;
        if (words[0] != lexeme.symbol) {
            continue;
        }
        const bool takes_name = words.size() > 1 && tables_.is_wildcard(words[1]);
        const Spacing spacing = tables_.states[target].spacing;
        if ((is_like_name && !takes_name) || spacing == Spacing::balanced ||
            (spacing != Spacing::any &&
             !lexer_.has_spacing(spacing, previous_end_, lexeme, lexeme))) {
            return false;
        }
        if (takes_name && words.size() == 2 && !tables_.states[target].right.exists()) {
            state = target;
        }
    }
    if (state == StateId::none) {
        return false;
    }
    take(lexeme, {.kind = Reading::Kind::first_part, .words = 1, .state = state, .last = lexeme});
    faults_.add({.code = Code::stray_part,
                 .span = lexeme.span,
                 .cause = Finding::Cause::missing_name,
                 .at = lexeme.span.end});
    juxtaposed_end_ = lexeme.span.end;  // in `a.'b'`, the string is the same mistake
    return true;
}

/// If an outer operator waits for the lexeme, gives the inner ones their missing parts.
bool Resolver::close_up_to(const Lexeme& lexeme) {
    const std::vector<PartId>& parts = tables_.symbols[lexeme.symbol].later_parts;
    const std::span<const Hole> holes = open_holes();
    if (parts.empty() || holes.empty()) {
        return false;
    }
    const Roles roles{tables_, lexer_, *this, previous_end_};
    const auto is_here = [&](PartId part) {
        return waiters_.is_awaited(part, holes, cursor_) && roles.spell(part, lexeme);
    };
    if (std::ranges::none_of(parts, is_here)) {
        return false;
    }
    std::size_t inner = 0;
    while (std::ranges::none_of(tables_.states[holes[holes.size() - 1 - inner].state].later_parts,
                                is_here, &Transition::part)) {
        ++inner;
    }
    close_holes(inner);
    return inner > 0;
}

/// For so many of the innermost holes. A stray word where a part is due is the same mistake.
void Resolver::close_holes(std::size_t holes) {
    for (const Hole& hole : open_holes().last(holes)) {
        Finding finding{.code = Code::missing_part,
                        .span = hole.opener,
                        .at = previous_end_,
                        .part = tables_.states[hole.state].repair.part,
                        .hole = hole.state};
        if (&hole == stacks_.hole && set_aside_fault_ &&
            set_aside_fault_->code == Code::stray_part) {
            finding.met = set_aside_fault_->span;
            set_aside_fault_.reset();
        }
        faults_.add(finding);
    }
    for (; holes > 0 && make_room(); --holes) {
        supply_missing_parts();
    }
}

void Resolver::supply_missing_parts() {
    const Span here{previous_end_, previous_end_};
    for (const Hole* const open = stacks_.hole; stacks_.hole == open;) {
        const Transition& part = hole()->repair;
        const StateId id = part.ends != StateId::none ? part.ends : part.goes_on;
        if (position_ == Position::before_operand) {
            insert_missing(here.begin,
                           stacks_.top->right >= first_hole || after_supplied_part_ ||
                               (first_set_aside_ && first_set_aside_->begin == here.begin));
        }
        after_token(here, tables_.states[id].label, machine::Edge::hole(),
                    tables_.states[id].right);
        join(id, here);
        after_supplied_part_ = true;
    }
    storage_.trim(stacks_);
}

void Resolver::set_aside(const Lexeme& lexeme) {
    const Span span = lexeme.span;
    tree_.set_aside.push_back(span);
    cursor_ = span.end;
    first_set_aside_ = first_set_aside_.value_or(span);
    if (lexeme.kind == Lexeme::Kind::invalid_bytes) {
        return;  // they are reported wherever they stand
    }
    Code code = lexeme.kind == Lexeme::Kind::symbol ? Code::stray_part : Code::unknown_character;
    code = lexeme.kind == Lexeme::Kind::unclosed_comment ? Code::unclosed_comment : code;
    if (set_aside_fault_ && set_aside_fault_->code == code &&
        set_aside_fault_->span.end == span.begin) {
        set_aside_fault_->span.end = span.end;
        return;
    }
    if (set_aside_fault_) {
        faults_.add(*set_aside_fault_);
    }
    set_aside_fault_ = {code, span};
}

void Resolver::end_gap() {
    if (set_aside_fault_) {
        faults_.add(*set_aside_fault_);
    }
    set_aside_fault_.reset();
    first_set_aside_.reset();
}

}  // namespace siding::detail
