#include "parse/fused/fused.hpp"

#include "lex/lexer.hpp"
#include "parse/fused/scanner.hpp"
#include "text/utf8.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using Kind = Move::Kind;
using Risk = Move::Risk;

/// The bottom of both stacks. It waits for nothing, and nothing pops it.
constexpr Hole outermost{};
constexpr Rank loosest_precedence = first_hole - 1;

struct Asked {
    Move move;
    Span span;
};

/// The resolver's rules for valid text, for a lexeme that the tables leave to the lexer.
Asked resolve_lexeme(const Tables& tables, const Lexer& lexer, const Lexeme& lexeme,
                     Position position, const Hole& hole) {
    const auto up_to = [&](std::uint32_t end) { return Span{lexeme.span.begin, end}; };
    const auto role = lexer.match(position, lexeme);
    if (position == Position::before_operand && !role && lexeme.kind == Lexeme::Kind::atom) {
        return {{.kind = Kind::atom, .label = lexeme.atom_class}, lexeme.span};
    }
    if (&hole != &outermost && (position == Position::after_operand || !role)) {
        const auto part = lexer.match_awaited(tables.shapes[hole.op], hole.index, lexeme);
        if (part && (!role || part->end >= role->end)) {
            return {{.kind = part->is_separator ? Kind::separator : Kind::next_part},
                    up_to(part->end)};
        }
    }
    if (role) {
        return {tables.fused.first_moves[role->op], up_to(role->end)};
    }
    if (position == Position::after_operand && tables.juxtaposition) {
        return {tables.fused.first_moves[*tables.juxtaposition], up_to(lexeme.span.begin)};
    }
    return {{.kind = Kind::fail}, lexeme.span};
}

[[gnu::noinline]] Asked ask_lexer(const Tables& tables, std::string_view text, std::uint32_t from,
                                  Position position, const Hole& hole) {
    const Lexer lexer{tables, text};
    const Lexeme lexeme = lexer.next(from);
    Asked asked = lexeme.kind == Lexeme::Kind::end
                      ? Asked{{.kind = Kind::end}, lexeme.span}
                      : resolve_lexeme(tables, lexer, lexeme, position, hole);
    // Strings and comments can hold any bytes.
    if (find_invalid_utf8(text.substr(0, asked.span.end), from) != std::string_view::npos) {
        asked.move.kind = Kind::fail;
    }
    return asked;
}

template <class Item>
[[gnu::noinline]] void grow(std::vector<Item>& items, std::size_t needed) {
    items.resize(std::max(items.size(), 2 * needed));
}

/// Everything is inlined into run(), so that the members can live in registers.
class FusedParser {
public:
    FusedParser(const Tables& tables, std::string_view text, FusedBuffers& buffers, TextTail& tail,
                Asked& asked)
        : tables_(tables), text_(text), buffers_(buffers), asked_(asked),
          scanner_(tables.fused, text, tail), records_(buffers.records.data()),
          top_(buffers.frames.data()), open_(buffers.holes.data()) {}

    [[gnu::always_inline]] FusedParse run() {
        while (take_operand()) {
            const Outcome outcome = take_operators();
            if (outcome == Outcome::finished) {
                return {{records_, size_}, needs_mix_check_};
            }
            if (outcome == Outcome::failed) {
                break;
            }
        }
        return {};
    }

private:
    enum class Outcome : std::uint8_t { wants_operand, wants_operator, finished, failed };

    /// Expression mode: rules 1 and 2.
    [[gnu::always_inline]] bool take_operand() {
        for (;;) {
            Scanned lexeme = next<Position::before_operand>();
            if (lexeme.move->kind == Kind::ask_lexer) [[unlikely]] {
                lexeme = ask(lexeme.span.begin, Position::before_operand);
            }
            const Move& move = *lexeme.move;
            if (move.kind == Kind::atom) [[likely]] {
                emit({lexeme.span, size_, move.label});
                return true;
            }
            if (move.kind == Kind::opener || move.kind == Kind::prefix) {
                needs_mix_check_ |= move.risk != Risk::never;
                push(move, lexeme.span.begin, size_);
                if (move.kind == Kind::opener) {
                    open_hole(move.right);
                }
            } else if (!is_next_part(move) || !list_may_end()) {
                return false;
            } else if (leave_hole(lexeme.span) == Outcome::wants_operator) {
                return true;
            }
        }
    }

    /// Suffix mode: rules 3 to 8, 13 and 14.
    [[gnu::always_inline]] Outcome take_operators() {
        for (;;) {
            Scanned lexeme = next<Position::after_operand>();
            Kind kind = lexeme.move->kind;
            if (kind == Kind::infix && lexeme.move->awaited_as == SymbolId::none) [[likely]] {
                pop_up_to(lexeme.move->left);
                push_after_operand(*lexeme.move);
                return Outcome::wants_operand;
            }
            if (const SymbolId symbol = lexeme.move->awaited_as; symbol != SymbolId::none) {
                if (symbol == (*open_)->next_part) {
                    kind = Kind::next_part;
                } else if (symbol == (*open_)->separator) {
                    kind = Kind::separator;
                }
            }
            if (kind == Kind::member) {
                kind = take_member_name(lexeme.span) ? Kind::suffix : Kind::ask_lexer;
            }
            if (kind == Kind::ask_lexer || kind == Kind::later_part) [[unlikely]] {
                lexeme = ask(lexeme.span.begin, Position::after_operand);
                kind = lexeme.move->kind;
            }
            const Outcome outcome = take_operator(kind, *lexeme.move, lexeme.span);
            if (outcome != Outcome::wants_operator) {
                return outcome;
            }
        }
    }

    [[gnu::always_inline]] Outcome take_operator(Kind kind, const Move& move, Span span) {
        if (kind == Kind::next_part) [[likely]] {
            pop_up_to(loosest_precedence);
            return leave_hole(span);
        }
        if (kind == Kind::opener) {
            pop_up_to(move.left);
            push_after_operand(move);
            open_hole(move.right);
            return Outcome::wants_operand;
        }
        if (kind == Kind::end || kind == Kind::separator) {
            pop_up_to(loosest_precedence);
            if (kind == Kind::separator) {
                separated_at_ = size_;
                return Outcome::wants_operand;
            }
            return *open_ == &outermost ? Outcome::finished : Outcome::failed;
        }
        if (kind == Kind::suffix) {
            pop_up_to(move.left);
            const Record& operand = left_operand_of(move);
            emit({{operand.span.begin, span.end}, operand.first, move.label});
            return Outcome::wants_operator;
        }
        if (kind == Kind::link && continues_chain(move)) {
            return Outcome::wants_operand;
        }
        if (kind == Kind::link || kind == Kind::infix) {
            pop_up_to(move.left);
            push_after_operand(move);
            return Outcome::wants_operand;
        }
        return Outcome::failed;
    }

    [[gnu::always_inline]] bool take_member_name(Span& member) {
        const Scanned name = next<Position::before_operand>();
        member.end = name.span.end;
        return name.move->kind == Kind::atom && name.move->label == AtomClass::identifier;
    }

    /// A link that ties with a link leaves it on the stack, to take one more operand.
    [[gnu::always_inline]] bool continues_chain(const Move& link) {
        for (; top_->right <= link.left; --top_) {
            if (top_->right == link.left &&
                tables_.fused.first_moves[top_->label.op()].kind == Kind::link) {
                needs_mix_check_ |= link.risk != Risk::never;
                top_->label = {Node::Kind::chain, top_->label.op()};
                return true;
            }
            records_[size_++] = {{top_->begin, end_}, top_->first, top_->label};
        }
        return false;
    }

    [[gnu::always_inline]] bool is_next_part(const Move& move) const {
        return move.kind == Kind::next_part ||
               (move.kind == Kind::later_part && move.awaited_as == (*open_)->next_part);
    }

    /// In expression mode: whether the innermost hole is a list that is empty, or has just had a
    /// separator that may trail.
    [[gnu::always_inline]] bool list_may_end() const {
        const List* list = tables_.shapes[(*open_)->op].list_at((*open_)->index);
        return list != nullptr && top_->right >= first_hole &&
               (list->trailing || separated_at_ != size_);
    }

    // The stacks.

    [[gnu::always_inline]] void emit(Record record) {
        records_[size_++] = record;
        end_ = record.span.end;
    }

    [[gnu::always_inline]] void push(const Move& move, std::uint32_t begin, std::uint32_t first) {
        *++top_ = {begin, move.right, first, move.label};
    }

    [[gnu::always_inline]] void push_after_operand(const Move& move) {
        const Record& operand = left_operand_of(move);
        push(move, operand.span.begin, operand.first);
    }

    [[gnu::always_inline]] const Record& left_operand_of(const Move& move) {
        const Record& operand = records_[size_ - 1];
        if (move.risk != Risk::never) [[unlikely]] {
            // A chain's label names only its first link.
            const Label label = operand.label;
            needs_mix_check_ |=
                move.risk == Risk::always || label.kind() == Node::Kind::chain ||
                (label.has_op() && tables_.fused.is_suspect_operand[label.op()] != 0);
        }
        return operand;
    }

    /// Rules 3, 8 and 13.
    [[gnu::always_inline]] void pop_up_to(Rank left) {
        for (; top_->right <= left; --top_) {
            records_[size_++] = {{top_->begin, end_}, top_->first, top_->label};
        }
    }

    [[gnu::always_inline]] void open_hole(Rank rank) {
        *++open_ = &tables_.fused.holes[rank - first_hole];
        separated_at_ = no_separator;
    }

    /// Rule 14, with the top open.
    [[gnu::always_inline]] Outcome leave_hole(Span part) {
        const Hole& hole = **open_--;
        if (hole.ends_operator) [[likely]] {
            emit({{top_->begin, part.end}, top_->first, top_->label});
            --top_;
            return Outcome::wants_operator;
        }
        top_->right = hole.rank_after;
        if (hole.rank_after >= first_hole) {
            open_hole(hole.rank_after);
        }
        return Outcome::wants_operand;
    }

    // The input.

    template <Position Where>
    [[gnu::always_inline]] Scanned next() {
        static constexpr Move end{.kind = Kind::end};
        while (scanner_.needs_window()) [[unlikely]] {
            if (!scanner_.load_window()) {
                const auto size = static_cast<std::uint32_t>(text_.size());
                return {&end, {size, size}};
            }
            make_room();
        }
        return scanner_.next<Where>();
    }

    [[gnu::always_inline]] Scanned ask(std::uint32_t from, Position position) {
        asked_ = ask_lexer(tables_, text_, from, position, **open_);
        scanner_.skip_to(asked_.span.end);
        return {&asked_.move, asked_.span};
    }

    /// Once a window, in place of a check at each push. Each lexeme adds at most one frame or
    /// record, and one more for a juxtaposition before it; a pop only turns one into the other.
    [[gnu::always_inline]] void make_room() {
        constexpr std::size_t slack = (2 * window_size) + 4;
        const auto depth = static_cast<std::size_t>(top_ - buffers_.frames.data());
        if (size_ + depth + slack > buffers_.records.size() ||
            depth + slack > buffers_.frames.size()) [[unlikely]] {
            const auto open = open_ - buffers_.holes.data();
            if (size_ + depth + slack > buffers_.records.size()) {
                grow(buffers_.records, size_ + depth + slack);
            }
            if (depth + slack > buffers_.frames.size()) {
                grow(buffers_.holes, depth + slack);
                grow(buffers_.frames, depth + slack);
            }
            records_ = buffers_.records.data();
            top_ = buffers_.frames.data() + depth;
            open_ = buffers_.holes.data() + open;
        }
    }

    static constexpr std::uint32_t no_separator = UINT32_MAX;

    const Tables& tables_;
    std::string_view text_;
    FusedBuffers& buffers_;
    Asked& asked_;
    Scanner scanner_;

    Record* records_;
    std::uint32_t size_ = 0;
    std::uint32_t end_ = 0;  // of the last operand
    Frame* top_;
    const Hole** open_;
    std::uint32_t separated_at_ = no_separator;  // size_ at the last separator
    bool needs_mix_check_ = false;
};

}  // namespace

FusedParse parse_fused(const Tables& tables, std::string_view text, FusedBuffers& buffers) {
    if (buffers.frames.empty()) {
        buffers.holes = {&outermost};
        buffers.frames = {{.right = UINT32_MAX}};
    }
    // These two are reached through pointers, which would pin the whole parser in memory.
    TextTail tail;
    Asked asked;
    return FusedParser{tables, text, buffers, tail, asked}.run();
}

}  // namespace siding::detail
