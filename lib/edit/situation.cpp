#include "edit/situation.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace siding::detail {

using Kind = Reading::Kind;

Situation::Situation(const Tables& tables, Outlook& outlook, const Waiting* top,
                     const std::optional<Operand>& last, bool follows_part)
    : tables_(&tables), outlook_(&outlook), top_(top), last_(last), follows_part_(follows_part),
      popped_{{top, last.value_or(outlook.missing())}} {}

const State* Situation::hole() const {
    const Waiting* entry = top_;
    while (entry->right < first_hole) {
        entry = entry->below;
    }
    return &tables_->states[entry->state];
}

const State* Situation::current() const {
    return follows_part_ && !last_ ? &tables_->states[top_->state] : nullptr;
}

OpenShortForm Situation::short_form(std::uint32_t index) const {
    std::uint32_t depth = UINT32_MAX;
    for (const Waiting* entry = top_; entry->right < first_hole; entry = entry->below, --depth) {
        if (tables_->states[entry->state].short_form == index) {
            return {entry->state, depth};
        }
    }
    return {};
}

// The nearest operator that waits for a part takes it, and it then has no other role.
std::vector<NextPart> Situation::moves() const {
    std::vector<NextPart> moves;
    std::set<PartId> awaited;
    if (const State* state = current()) {
        for (const Transition& part : state->immediate_parts) {
            awaited.insert(part.part);
            moves.push_back({&part, Kind::immediate_part});
        }
    }
    std::size_t depth = 0;
    for (const Waiting* entry = top_;; entry = entry->below, ++depth) {
        for (const Transition& part : tables_->states[entry->state].later_parts) {
            if (awaited.insert(part.part).second) {
                moves.push_back({&part, Kind::later_part, depth});
            }
        }
        if (entry->right >= first_hole) {
            break;
        }
    }
    const bool follows_weak = current() != nullptr && current()->is_weak;
    for (const Symbol& symbol : tables_->symbols) {
        // A word also lists the roles of the wildcards that could match it.
        const auto is_own = [&](const Transition& part) {
            return &tables_->symbols[tables_->parts[part.part][0]] == &symbol;
        };
        const bool could_continue =
            std::ranges::count(symbol.after_operand, 1, &Transition::words) > 0;
        for (const Transition& part : symbol.before_operand) {
            if (is_own(part) && !(follows_weak && could_continue)) {
                moves.push_back({&part, Kind::first_part});
            }
        }
        for (const Transition& part : symbol.after_operand) {
            if (is_own(part) && !awaited.contains(part.part)) {
                moves.push_back({&part, Kind::first_part});
            }
        }
    }
    return moves;
}

NextPart Situation::move_of(const Reading& reading) const {
    NextPart move{.kind = reading.kind == Kind::late_part ? Kind::later_part : reading.kind};
    for (const Waiting* entry = top_; entry->right < first_hole; entry = entry->below) {
        if (reading.kind == Kind::late_part &&
            tables_->states[entry->state].short_form == reading.short_form) {
            break;
        }
        ++move.depth;
    }
    return move;
}

std::optional<Situation::Popped> Situation::pop(std::size_t count) {
    while (popped_.size() <= count) {
        Waiting entry = *popped_.back().top;
        entry.operands.push_back(popped_.back().operand);
        const auto node =
            outlook_->takes(entry, entry.operands.back()) ? outlook_->finish(entry) : std::nullopt;
        if (!node) {
            return std::nullopt;
        }
        popped_.push_back({entry.below, *node});
    }
    return popped_[count];
}

/// The entry for an operator with a left operand, but for its state.
std::optional<Waiting> Situation::with_left_operand(OperatorId op) {
    const Form& form = tables_->forms[op];
    const Rank left = form.left.precedence();
    std::size_t count = 0;
    for (const Waiting* entry = top_; entry->right <= left; entry = entry->below, ++count) {
        if (entry->right == left && form.rejects_ties) {
            return std::nullopt;
        }
        // Each link of a chain counts as an operation on its two neighbours.
        if (entry->right == left && form.is_link && tables_->states[entry->state].is_link) {
            return pop(count + 1) ? std::optional{Waiting{.below = entry->below,
                                                          .operands = {popped_[count].operand},
                                                          .is_faulty = entry->is_faulty}}
                                  : std::nullopt;
        }
    }
    const auto popped = pop(count);
    return popped ? std::optional{Waiting{.below = popped->top, .operands = {popped->operand}}}
                  : std::nullopt;
}

/// The stack on which an operand would begin. Null if none may.
const Waiting* Situation::before_operand() {
    if (!last_) {
        return top_;
    }
    auto entry = tables_->juxtaposition ? with_left_operand(*tables_->juxtaposition) : std::nullopt;
    if (!entry) {
        return nullptr;
    }
    entry->right = tables_->juxtapose.right;
    return outlook_->push(*std::move(entry));
}

std::optional<Situation> Situation::end_operand(const Waiting* top, const Operand& operand) {
    return top != nullptr && outlook_->may_begin(*top, operand)
               ? std::optional{Situation{*tables_, *outlook_, top, operand, false}}
               : std::nullopt;
}

std::optional<Situation> Situation::enter(Waiting entry, StateId state) {
    entry.state = state;
    entry.right = tables_->states[state].rank;
    if (entry.right == no_edge) {
        const auto node = outlook_->finish(entry);
        return node ? end_operand(entry.below, *node) : std::nullopt;
    }
    const Waiting* top = outlook_->push(std::move(entry));
    return top != nullptr ? std::optional{Situation{*tables_, *outlook_, top, std::nullopt, true}}
                          : std::nullopt;
}

std::optional<Situation> Situation::after_atom(SymbolId symbol) {
    return end_operand(before_operand(), outlook_->atom(symbol));
}

std::optional<Situation> Situation::after(const NextPart& move, StateId state) {
    std::optional<Waiting> entry;
    if (move.kind == Kind::immediate_part) {
        entry = *top_;
        entry->has_trailing_separator =
            std::ranges::any_of(tables_->items[top_->state], &Item::after_separator);
    } else if (move.kind == Kind::later_part) {
        const auto popped = pop(move.depth);
        if (popped && outlook_->takes(*popped->top, popped->operand)) {
            entry = *popped->top;
            entry->operands.push_back(popped->operand);
        }
    } else if (tables_->states[state].left.exists()) {
        entry = with_left_operand(tables_->states[state].op);
    } else if (const Waiting* below = before_operand()) {
        entry = Waiting{.below = below};
    }
    return entry ? enter(*std::move(entry), state) : std::nullopt;
}

}  // namespace siding::detail
