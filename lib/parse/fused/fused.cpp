#include "parse/fused/fused.hpp"

#include "operands/tables.hpp"
#include "parse/fused/closer_look.hpp"
#include "parse/fused/scanner.hpp"
#include "text/utf8.hpp"

namespace siding::detail {
namespace {

using Kind = Move::Kind;
using Status = Resolver::Status;

/// What the loop seldom needs. It is apart, so that the rest can live in registers.
struct Handover {
    Resolver& resolver;
    bool has_started = false;
    bool must_finish = false;  ///< the resolver, since there may be something to report
    Status status = Status::goes_on;
    std::uint32_t at = 0;  ///< the lexeme to ask about

    /// Whether the loop may go on afterwards.
    [[gnu::noinline]] bool step(const Stacks& stacks, Position position) {
        if (!has_started) {
            resolver.start({});
            has_started = true;
        }
        resolver.resume(stacks, at, position);
        status = resolver.step();
        // Only strings and comments can hold any bytes.
        must_finish = must_finish || resolver.has_repairs() ||
                      find_invalid_utf8(resolver.lexer().text().substr(0, resolver.cursor()), at) !=
                          std::string_view::npos;
        return status == Status::goes_on && !resolver.must_go_on_itself();
    }

    /// Whether a short form could take the word as its next part.
    [[nodiscard]] bool may_be_late(const Tables& tables, SymbolId word) const {
        return has_started && resolver.has_short_forms() &&
               !tables.symbols[word].short_forms.empty();
    }
};

/// Everything is inlined into run(). With `IsSimple`, for a grammar with FusedTables::is_simple.
template <bool IsSimple>
class FusedParser {
public:
    FusedParser(const TreeData& tree, Handover& handover, TextTail& tail)
        : tables_(*tree.tables), handover_(handover), storage_(handover.resolver.storage()),
          scanner_(*tables_.fused,
                   std::string_view{tree.source.begin(), tree.source.begin() + tree.extent.end},
                   tree.extent.begin, tail),
          stacks_(storage_.start()) {}

    [[gnu::always_inline]] FusedParse run() {
        for (Next due = Next::operand;;) {
            while (due == Next::continuation) {
                due = take_operator(next<Position::after_operand>());
            }
            while (due == Next::operand) {
                due = take_operand(next<Position::before_operand>());
                while (due == Next::continuation) {
                    due = take_operator(next<Position::after_operand>());
                }
            }
            if (due == Next::finish) [[likely]] {
                return {stacks_.size, needs_check_ || (handover_.has_started &&
                                                       handover_.resolver.needs_check())};
            }
            if (due == Next::look_before) {
                due = take_operand(look_closer(handover_.at, Position::before_operand));
            } else if (due == Next::look_after) {
                due = take_operator(look_closer(handover_.at, Position::after_operand));
            } else if (ask(due == Next::ask_before ? Position::before_operand
                                                   : Position::after_operand)) {
                due = handover_.resolver.position() == Position::before_operand
                          ? Next::operand
                          : Next::continuation;
            } else {
                return {0, needs_check_, handover_.status};
            }
        }
    }

private:
    enum class Next : std::uint8_t {
        operand,
        continuation,
        look_before,
        look_after,
        ask_before,
        ask_after,
        finish,
    };

    /// Expression mode: rules 1 and 2.
    [[gnu::always_inline]] Next take_operand(Scanned lexeme) {
        auto [move, span] = lexeme;
        if (move->kind == Kind::atom) [[likely]] {
            stacks_.emit_leaf(span, move->label);
            return Next::continuation;
        }
        if (!IsSimple && move->kind == Kind::guarded) {
            move = past_guard(tables_.fused->guards[move->right], scanner_.text().substr(span.end));
        }
        if (move->kind == Kind::opener || move->kind == Kind::prefix) {
            needs_check_ |= !IsSimple && move->risk != Risk::never;
            stacks_.push_prefix(span.begin, move->right, move->label);
            if (move->kind == Kind::opener) {
                stacks_.open_hole(move->right, span);
            }
            return Next::operand;
        }
        const Join& end_of_list = hole().immediate;
        if (move->awaited_as != SymbolId::none && move->awaited_as == end_of_list.word &&
            stacks_.top->right >= first_hole && !may_be_longer(end_of_list, span)) {
            return join(end_of_list, span);
        }
        handover_.at = span.begin;
        return move->kind == Kind::look_closer ? Next::look_before : Next::ask_before;
    }

    /// Suffix mode: rules 3 to 8, 13 and 14.
    [[gnu::always_inline]] Next take_operator(Scanned lexeme) {
        const auto [move, span] = lexeme;
        if (move->kind == Kind::infix && move->awaited_as == SymbolId::none) [[likely]] {
            pop_for(*move);
            stacks_.push_infix(move->right, move->label);
            return Next::operand;
        }
        handover_.at = span.begin;
        if (const SymbolId word = move->awaited_as; word != SymbolId::none) {
            if (!IsSimple && handover_.may_be_late(tables_, word)) [[unlikely]] {
                return Next::ask_after;
            }
            const HoleMoves& moves = hole();
            if (word == moves.later[0].word || word == moves.later[1].word) [[likely]] {
                const Join& part = moves.later[word == moves.later[0].word ? 0 : 1];
                if (may_be_longer(part, span)) {
                    return Next::ask_after;
                }
                stacks_.pop_up_to(loosest_precedence);
                return join(part, span);
            }
            if (moves.has_more) {
                return Next::ask_after;
            }
        }
        return take_role(*move, span);
    }

    [[gnu::always_inline]] Next take_role(const Move& move, Span span) {
        if (move.kind == Kind::end) {
            if (handover_.must_finish || stacks_.hole->state != StateId::none) [[unlikely]] {
                return Next::ask_after;
            }
            stacks_.pop_up_to(loosest_precedence);
            return Next::finish;
        }
        if (move.kind <= Kind::look_closer ||
            (move.kind == Kind::member && !take_member_name(span))) {
            return move.kind == Kind::look_closer ? Next::look_after : Next::ask_after;
        }
        if (move.kind == Kind::link && stacks_.continues_chain(tables_, move.left)) {
            needs_check_ |= !IsSimple && move.risk != Risk::never;
            return Next::operand;
        }
        pop_for(move);
        if (move.right == no_edge) {
            stacks_.emit_suffix(span.end, move.label);
            return Next::continuation;
        }
        stacks_.push_infix(move.right, move.label);
        if (move.kind == Kind::opener) {
            stacks_.open_hole(move.right, span);
        }
        return Next::operand;
    }

    [[gnu::always_inline]] bool take_member_name(Span& member) {
        Scanned name = next<Position::before_operand>();
        if (!IsSimple && name.move->kind == Kind::look_closer) [[unlikely]] {
            name = look_closer(name.span.begin, Position::before_operand);
        }
        member.end = name.span.end;
        return name.move->kind == Kind::atom && name.move->label == AtomClass::identifier;
    }

    [[gnu::always_inline]] void pop_for(const Move& move) {
        stacks_.pop_up_to(move.left);
        if (!IsSimple && move.risk != Risk::never) [[unlikely]] {
            needs_check_ |= tables_.operands->needs_check(move.risk, move.label.op(),
                                                          stacks_.last_operand().label);
        }
    }

    [[gnu::always_inline]] const HoleMoves& hole() const {
        return tables_.fused->holes[stacks_.hole->state];
    }

    [[gnu::always_inline]] bool may_be_longer(const Join& part, Span span) const {
        return !IsSimple && part.unless_before != SymbolId::none &&
               may_come_at(tables_, part.unless_before, scanner_.text(), span.end);
    }

    [[gnu::always_inline]] Next join(const Join& part, Span span) {
        return stacks_.join(part.right, part.label, span.end) ? Next::continuation : Next::operand;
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
        return scanner_.template next<Where>();
    }

    /// For the lexeme that the loop would hand over. The scanner goes on after it.
    [[gnu::always_inline]] Scanned look_closer(std::uint32_t at, Position position) {
        const Scanned found = detail::look_closer(tables_, scanner_.text(), at, position);
        if (found.move->kind == Kind::ask_resolver && found.move->awaited_as == SymbolId::none) {
            return {found.move, {at, at}};
        }
        scanner_.skip_to(found.span.end);
        return found;
    }

    [[gnu::always_inline]] bool ask(Position position) {
        const Stacks copy = stacks_;  // whose address may escape
        const bool goes_on = handover_.step(copy, position);
        stacks_ = handover_.resolver.stacks();
        scanner_.skip_to(handover_.resolver.cursor());
        return goes_on;
    }

    const Tables& tables_;
    Handover& handover_;
    StackStorage& storage_;
    Scanner<IsSimple> scanner_;
    Stacks stacks_;
    bool needs_check_ = false;
};

template <bool IsSimple>
[[gnu::noinline]] FusedParse run(const TreeData& tree, Resolver& resolver, bool has_started) {
    // These two are reached through pointers, which would pin the whole parser in memory.
    TextTail tail;
    Handover handover{.resolver = resolver,
                      .has_started = has_started,
                      .must_finish = resolver.storage().limits_depth()};
    return FusedParser<IsSimple>{tree, handover, tail}.run();
}

}  // namespace

FusedParse parse_fused(const TreeData& tree, Resolver& resolver, bool has_started) {
    return tree.tables->fused->is_simple ? run<true>(tree, resolver, has_started)
                                         : run<false>(tree, resolver, has_started);
}

}  // namespace siding::detail
