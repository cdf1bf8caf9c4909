#include "parse/fused/fused.hpp"

#include "parse/fused/scanner.hpp"
#include "text/utf8.hpp"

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
    bool must_finish = false;  ///< the resolver, since there may be something to report
    Status status = Status::goes_on;
    std::uint32_t at = 0;  ///< the lexeme to ask about

    /// Whether the loop may go on afterwards.
    [[gnu::noinline]] bool step(const Stacks& stacks, Position position) {
        if (!has_started) {
            resolver.start({.is_prefix = is_prefix});
            has_started = true;
        }
        resolver.resume(stacks, at, position);
        status = resolver.step();
        // Only strings and comments can hold any bytes.
        must_finish = must_finish || resolver.has_repaired() ||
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

[[gnu::noinline]] const Move* past_guard(const Guard& guard, std::string_view rest) {
    static constexpr Move ask{};
    // A longer look could be repeated at each lexeme, and the resolver's is linear.
    constexpr std::size_t longest_look = 48;
    Regex::State state = Regex::start;
    for (std::size_t at = 0; at < rest.size(); ++at) {
        if (at == longest_look || !is_ascii(rest[at]) || guard.rivals.accepts(state)) {
            return &ask;
        }
        state = guard.rivals.step(state, static_cast<char32_t>(rest[at]));
        if (state == Regex::dead) {
            return &guard.move;
        }
    }
    return &ask;
}

/// Everything is inlined into run(). With `IsSimple`, for a grammar with FusedTables::is_simple.
template <bool IsSimple>
class FusedParser {
public:
    FusedParser(const TreeData& tree, Handover& handover, TextTail& tail)
        : tables_(*tree.tables), handover_(handover), storage_(handover.resolver.storage()),
          scanner_(tables_.fused,
                   std::string_view{tree.source.begin(), tree.source.begin() + tree.extent.end},
                   tree.extent.begin, tail),
          stacks_(storage_.start()) {}

    [[gnu::always_inline]] FusedParse run() {
        Next next = Next::operand;
        for (;;) {
            while (next == Next::operand) {
                next = take_operand();
                while (next == Next::continuation) {
                    next = take_operator();
                }
            }
            if (next == Next::finish) [[likely]] {
                return {stacks_.size, may_be_forbidden_ || (handover_.has_started &&
                                                            handover_.resolver.may_be_forbidden())};
            }
            if (!ask(next == Next::ask_before ? Position::before_operand
                                              : Position::after_operand)) {
                return {0, may_be_forbidden_, handover_.status};
            }
            next = handover_.resolver.position() == Position::before_operand ? Next::operand
                                                                             : Next::continuation;
            while (next == Next::continuation) {
                next = take_operator();
            }
        }
    }

private:
    enum class Next : std::uint8_t { operand, continuation, ask_before, ask_after, finish };

    /// Expression mode: rules 1 and 2.
    [[gnu::always_inline]] Next take_operand() {
        auto [move, span] = next<Position::before_operand>();
        if (move->kind == Kind::atom) [[likely]] {
            stacks_.emit_leaf(span, move->label);
            return Next::continuation;
        }
        if (!IsSimple && move->kind == Kind::guarded) {
            move = past_guard(tables_.fused.guards[move->right], scanner_.text_from(span.end));
        }
        if (move->kind == Kind::opener || move->kind == Kind::prefix) {
            may_be_forbidden_ |= !IsSimple && move->risk != Risk::never;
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
        handover_.at = span.begin;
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
        handover_.at = span.begin;
        if (const SymbolId word = move->awaited_as; word != SymbolId::none) {
            if (!IsSimple && handover_.may_be_late(tables_, word)) [[unlikely]] {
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
            if (handover_.must_finish || stacks_.hole->state != StateId::none) [[unlikely]] {
                return Next::ask_after;
            }
            stacks_.pop_up_to(loosest_precedence);
            return Next::finish;
        }
        if (move.kind == Kind::ask_resolver ||
            (move.kind == Kind::member && !take_member_name(span))) {
            return Next::ask_after;
        }
        if (move.kind == Kind::link && stacks_.continues_chain(tables_, move.left)) {
            may_be_forbidden_ |= !IsSimple && move.risk != Risk::never;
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
        const Scanned name = next<Position::before_operand>();
        member.end = name.span.end;
        return name.move->kind == Kind::atom && name.move->label == AtomClass::identifier;
    }

    [[gnu::always_inline]] void pop_for(const Move& move) {
        stacks_.pop_up_to(move.left);
        if (!IsSimple && move.risk != Risk::never) [[unlikely]] {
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
    bool may_be_forbidden_ = false;
};

template <bool IsSimple>
[[gnu::noinline]] FusedParse run(const TreeData& tree, Resolver& resolver, bool is_prefix) {
    // These two are reached through pointers, which would pin the whole parser in memory.
    TextTail tail;
    Handover handover{.resolver = resolver,
                      .is_prefix = is_prefix,
                      .must_finish = resolver.storage().limits_depth()};
    return FusedParser<IsSimple>{tree, handover, tail}.run();
}

}  // namespace

FusedParse parse_fused(const TreeData& tree, Resolver& resolver, bool is_prefix) {
    return tree.tables->fused.is_simple ? run<true>(tree, resolver, is_prefix)
                                        : run<false>(tree, resolver, is_prefix);
}

}  // namespace siding::detail
