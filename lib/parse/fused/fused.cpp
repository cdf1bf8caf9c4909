#include "parse/fused/fused.hpp"

#include "parse/fused/scanner.hpp"

namespace siding::detail {
namespace {

using Kind = Move::Kind;
using Risk = Move::Risk;
using Status = Resolver::Status;

/// What the loop seldom needs. It is apart, so that the rest can live in registers.
struct Handover {
    Resolver& resolver;
    bool is_prefix = false;
    bool has_started = false;
    Status status = Status::goes_on;

    /// Whether the loop may go on afterwards.
    [[gnu::noinline]] bool step(Stacks stacks, std::uint32_t at, Position position) {
        if (!has_started) {
            resolver.start({.is_prefix = is_prefix});
            has_started = true;
        }
        resolver.resume(stacks, at, position);
        status = resolver.step();
        return status == Status::goes_on && !resolver.must_go_on_itself();
    }

    /// Whether a short form could take the word as its next part.
    [[nodiscard]] bool may_be_late(const Tables& tables, SymbolId word) const {
        return has_started && resolver.has_short_forms() &&
               !tables.symbols[word].short_forms.empty();
    }
};

/// Everything is inlined into run().
class FusedParser {
public:
    FusedParser(const TreeData& tree, Handover& handover, TextTail& tail)
        : tables_(*tree.tables), handover_(handover), storage_(handover.resolver.storage()),
          scanner_(tables_.fused, {tree.source.data(), tree.extent.end}, tree.extent.begin, tail),
          stacks_(storage_.start()) {}

    [[gnu::always_inline]] FusedParse run() {
        for (Next next = Next::operand; next != Next::stop;) {
            next = next == Next::operand ? take_operand() : Next::operator_;
            while (next == Next::operator_) {
                next = take_operator();
            }
            if (next == Next::finish) {
                return {stacks_.size, may_be_forbidden_};
            }
            while (next == Next::ask_before || next == Next::ask_after) [[unlikely]] {
                next = ask(next == Next::ask_before ? Position::before_operand
                                                    : Position::after_operand);
            }
        }
        return {0, may_be_forbidden_, handover_.status};
    }

private:
    // NOLINTNEXTLINE(readability-identifier-naming)
    enum class Next : std::uint8_t { operand, operator_, ask_before, ask_after, finish, stop };

    /// Expression mode: rules 1 and 2.
    [[gnu::always_inline]] Next take_operand() {
        const auto [move, span] = next<Position::before_operand>();
        if (move->kind == Kind::atom) [[likely]] {
            stacks_.emit_leaf(span, move->label);
            return Next::operator_;
        }
        if (move->kind == Kind::opener || move->kind == Kind::prefix) {
            may_be_forbidden_ |= move->risk != Risk::never;
            stacks_.push_prefix(span.begin, move->right, move->label);
            if (move->kind == Kind::opener) {
                stacks_.open_hole(move->right, span);
            }
            return Next::operand;
        }
        const Join& end_of_list = hole().immediate;
        if (move->awaited_as != SymbolId::none && move->awaited_as == end_of_list.word &&
            stacks_.top->right >= first_hole) {
            return join(end_of_list, span);
        }
        asked_at_ = span.begin;
        return Next::ask_before;
    }

    /// Suffix mode: rules 3 to 8, 13 and 14.
    [[gnu::always_inline]] Next take_operator() {
        auto [move, span] = next<Position::after_operand>();
        if (move->kind == Kind::infix && move->awaited_as == SymbolId::none) [[likely]] {
            pop_for(*move);
            stacks_.push_infix(move->right, move->label);
            return Next::operand;
        }
        asked_at_ = span.begin;
        if (const SymbolId word = move->awaited_as; word != SymbolId::none) {
            if (handover_.may_be_late(tables_, word)) [[unlikely]] {
                return Next::ask_after;
            }
            const HoleMoves& moves = hole();
            if (word == moves.later[0].word || word == moves.later[1].word) [[likely]] {
                stacks_.pop_up_to(loosest_precedence);
                return join(moves.later[word == moves.later[0].word ? 0 : 1], span);
            }
            if (moves.has_more) {
                return Next::ask_after;
            }
        }
        return take_role(*move, span);
    }

    [[gnu::always_inline]] Next take_role(const Move& move, Span span) {
        if (move.kind == Kind::end) {
            if (handover_.has_started || stacks_.hole->state != StateId::none) [[unlikely]] {
                return Next::ask_after;
            }
            stacks_.pop_up_to(loosest_precedence);
            return storage_.is_too_deep(stacks_) ? Next::ask_after : Next::finish;
        }
        if (move.kind == Kind::ask_resolver ||
            (move.kind == Kind::member && !take_member_name(span))) {
            return Next::ask_after;
        }
        if (move.kind == Kind::link && stacks_.continues_chain(tables_, move.left)) {
            may_be_forbidden_ |= move.risk != Risk::never;
            return Next::operand;
        }
        pop_for(move);
        if (move.right == no_edge) {
            stacks_.emit_suffix(span.end, move.label);
            return Next::operator_;
        }
        stacks_.push_infix(move.right, move.label);
        if (move.kind == Kind::opener) {
            stacks_.open_hole(move.right, span);
        }
        return Next::operand;
    }

    [[gnu::always_inline]] bool take_member_name(Span& member) {
        const Scanned name = next<Position::before_operand>();
        member.end = name.span.end;
        return name.move->kind == Kind::atom && name.move->label == AtomClass::identifier;
    }

    [[gnu::always_inline]] void pop_for(const Move& move) {
        stacks_.pop_up_to(move.left);
        if (move.risk != Risk::never) [[unlikely]] {
            // A chain's label names only its first link.
            const Label label = stacks_.last_operand().label;
            may_be_forbidden_ |= move.risk == Risk::always || label.kind() == Node::Kind::chain ||
                                 (label.has_op() ? tables_.fused.is_suspect_operand[label.op()] != 0
                                                 : tables_.fused.has_suspect_atoms);
        }
    }

    [[gnu::always_inline]] const HoleMoves& hole() const {
        return tables_.fused.holes[stacks_.hole->state];
    }

    [[gnu::always_inline]] Next join(const Join& part, Span span) {
        return stacks_.join(part.right, part.label, span.end) ? Next::operator_ : Next::operand;
    }

    // The input.

    template <Position Where>
    [[gnu::always_inline]] Scanned next() {
        static constexpr Move end{.kind = Kind::end};
        static constexpr Move ask{};
        while (scanner_.needs_window()) [[unlikely]] {
            const std::uint32_t at = scanner_.offset();
            if (!scanner_.load_window()) {
                return {&end, {scanner_.end(), scanner_.end()}};
            }
            // Once a window, in place of a check at each push. The resolver makes the room.
            if (!storage_.has_room(stacks_, Resolver::room)) [[unlikely]] {
                return {&ask, {at, at}};
            }
        }
        return scanner_.next<Where>();
    }

    [[gnu::always_inline]] Next ask(Position position) {
        if (!handover_.step(stacks_, asked_at_, position)) {
            return Next::stop;
        }
        const Resolver& resolver = handover_.resolver;
        stacks_ = resolver.stacks();
        scanner_.skip_to(resolver.cursor());
        return resolver.position() == Position::before_operand ? Next::operand : Next::operator_;
    }

    const Tables& tables_;
    Handover& handover_;
    StackStorage& storage_;
    Scanner scanner_;
    Stacks stacks_;
    std::uint32_t asked_at_ = 0;
    bool may_be_forbidden_ = false;
};

}  // namespace

FusedParse parse_fused(const TreeData& tree, Resolver& resolver, bool is_prefix) {
    // These two are reached through pointers, which would pin the whole parser in memory.
    TextTail tail;
    Handover handover{resolver, is_prefix};
    return FusedParser{tree, handover, tail}.run();
}

}  // namespace siding::detail
