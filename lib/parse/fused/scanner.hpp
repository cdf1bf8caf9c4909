// The fused parser's lexer: from each lexeme to its move, by the tables alone.
#pragma once

#include "parse/fused/fused_tables.hpp"
#include "parse/fused/window.hpp"

#include <siding/diagnostic.hpp>

#include <array>
#include <bit>
#include <cstring>
#include <string_view>

namespace siding::detail {

struct Scanned {
    const Move* move;
    Span span;  ///< for `ask_resolver` and `look_closer`, only its beginning counts
};

/// Room for the end of a text, so that a window never reads past it.
using TextTail = std::array<char, window_size + 16>;
static_assert(FusedTables::longest_symbol <= 8, "the tail has one word for it, and one of spaces");

/// With `IsSimple`, for a grammar with FusedTables::is_simple.
template <bool IsSimple>
class Scanner {
public:
    Scanner(const FusedTables& tables, std::string_view text, std::uint32_t from, TextTail& tail)
        : tables_(tables), states_(tables.states.data()), text_(text), tail_(tail), resume_(from) {}

    [[nodiscard]] bool needs_window() const { return starts_ == 0; }

    /// Where the next window starts.
    [[nodiscard]] std::uint32_t offset() const { return resume_; }
    [[nodiscard]] std::uint32_t end() const { return static_cast<std::uint32_t>(text_.size()); }

    /// False at the end of the text.
    [[gnu::always_inline]] bool load_window() {
        if (resume_ >= text_.size()) {
            return false;
        }
        base_ = resume_;
        bytes_ = text_.data() + base_;
        const std::size_t left = text_.size() - base_;
        if (left <= window_size + FusedTables::longest_symbol) {
            copy_to_tail(left);
            bytes_ = tail_.data();
        }
        const Boundaries boundaries =
            find_boundaries(classify(bytes_, left), tables_.has_fractions);
        starts_ = boundaries.starts;
        // An atom that is cut off here is followed by its own bytes, and so gets a closer look.
        atom_ends_ = boundaries.atom_ends | (std::uint64_t{1} << (window_size - 1));
        resume_ = base_ + window_size;
        // The last lexeme may run on, so it starts the next window, unless it started this one.
        if (left >= window_size && starts_ > 1) {
            const auto last = static_cast<std::uint32_t>(std::bit_width(starts_) - 1);
            starts_ ^= std::uint64_t{1} << last;
            resume_ = base_ + last;
        }
        look_ahead();
        return true;
    }

    /// Requires `!needs_window()`.
    template <Position Where>
    [[gnu::always_inline]] Scanned next() {
        constexpr auto side = static_cast<std::size_t>(Where);
        const std::uint32_t at = next_at_;
        const LexState* state = next_state_;
        starts_ &= starts_ - 1;
        look_ahead();
        if (Where == Position::before_operand && state->moves[side].kind == Move::Kind::atom) {
            return atom(state, at);
        }
        std::uint32_t end = at + 1;
        if (follow(state, end) != 0) [[unlikely]] {
            for (std::size_t longer = follow(state, end); longer != 0;
                 longer = follow(state, end)) {
                state = &states_[FusedTables::last_first_state + longer];
                if (longer == FusedTables::in_doubt) {
                    break;  // the byte may yet start a lexeme, which skip_to() should then find
                }
                ++end;
                starts_ &= starts_ - 1;
            }
            resume_ = std::max(resume_, base_ + end);
            look_ahead();
        }
        return {&state->moves[side], {base_ + at, base_ + end}};
    }

    [[nodiscard]] std::string_view text() const { return text_; }

    /// Goes on from the end of a lexeme that was read by other means.
    void skip_to(std::uint32_t offset) {
        // The masks still hold from a start that they foresaw.
        if (const std::uint32_t at = offset - base_; at < window_size && starts_ != 0) {
            const std::uint64_t rest = starts_ >> at;
            if (((rest >> (byte(at) == ' ' ? 1U : 0U)) & 1U) != 0) {
                starts_ = rest << at;
                look_ahead();
                return;
            }
        }
        starts_ = 0;
        resume_ = offset;
    }

private:
    /// Done a lexeme early, these loads survive a mispredicted branch on the current one.
    [[gnu::always_inline]] void look_ahead() {
        constexpr std::uint64_t last_byte = std::uint64_t{1} << (window_size - 1);
        next_at_ = static_cast<std::uint32_t>(std::countr_zero(starts_ | last_byte));
        next_state_ = &states_[byte(next_at_)];
    }

    /// In overlapping words, since `memcpy` would branch on the size at greater length.
    [[gnu::always_inline]] void copy_to_tail(std::size_t size) {
        tail_.fill(' ');
        if (size >= 16) {
            copy_words<16, 5>(size);
        } else if (size >= 4) {
            copy_words<4, 4>(size);
        } else {
            copy_words<1, 3>(size);
        }
    }

    template <std::size_t Word, std::size_t Count>
    [[gnu::always_inline]] void copy_words(std::size_t size) {
#pragma GCC unroll 5
        for (std::size_t nth = 0; nth < Count; ++nth) {
            const std::size_t from =
                nth + 1 == Count ? size - Word : std::min(nth * Word, size - Word);
            std::memcpy(&tail_[from], bytes_ + from, Word);
        }
    }

    [[gnu::always_inline]] Scanned atom(const LexState* state, std::uint32_t at) const {
        const auto size = static_cast<std::uint32_t>(std::countr_zero(atom_ends_ >> at));
        if (follow(state, at + size) != 0 ||
            (!IsSimple && tables_.has_words && may_be_in_part(at, size))) [[unlikely]] {
            state = &states_[FusedTables::last_first_state + FusedTables::in_doubt];
        }
        return {state->moves.data(), {base_ + at, base_ + at + size}};
    }

    [[gnu::always_inline]] bool may_be_in_part(std::uint32_t at, std::uint32_t size) const {
        return tables_.may_be_word[FusedTables::word_hash({bytes_ + at, size})] ||
               (tables_.names_lead_parts &&
                (starts_ == 0 ? resume_ < text_.size() : tables_.joins_name[byte(next_at_)]));
    }

    [[nodiscard]] unsigned char byte(std::uint32_t at) const {
        return static_cast<unsigned char>(bytes_[at]);
    }

    [[nodiscard]] std::uint8_t follow(const LexState* state, std::uint32_t at) const {
        return state->next[byte(at)];
    }

    const FusedTables& tables_;
    const LexState* states_;
    std::string_view text_;
    TextTail& tail_;

    const char* bytes_ = nullptr;
    std::uint32_t base_ = 0;    // the window's offset in the text
    std::uint32_t resume_ = 0;  // the next window's
    std::uint64_t starts_ = 0;  // those not yet taken
    std::uint64_t atom_ends_ = 0;
    std::uint32_t next_at_ = 0;  // the first of starts_
    const LexState* next_state_ = nullptr;
};

}  // namespace siding::detail
