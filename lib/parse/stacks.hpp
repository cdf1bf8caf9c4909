// The machine's stack and output, in the form that builds a tree as it goes. The resolver and the
// fused loop take turns on the same ones.
#pragma once

#include "tree/data.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace siding::detail {

/// An operator that waits for an operand: the machine's stack entry, with what its node will need.
struct Frame {
    std::uint32_t begin = 0;
    Rank right = 0;
    std::uint32_t first = 0;
    Label label;
};

/// A frame whose right edge is a hole.
struct Hole {
    StateId state = StateId::none;
    Span opener;
};

inline constexpr Rank loosest_precedence = first_hole - 1;

/// Pointers into a StackStorage, which must have room. A loop can keep a copy in registers.
/// At the bottom lie a frame that nothing pops and a hole that waits for nothing.
struct Stacks {
    Record* next = nullptr;  ///< where the next node goes
    Frame* top = nullptr;
    Hole* hole = nullptr;
    std::uint32_t size = 0;  ///< the number of nodes

    [[nodiscard]] const Record& last_operand() const { return next[-1]; }

    /// Rule 1.
    [[gnu::always_inline]] void emit_leaf(Span span, Label label) { emit({span, size, label}); }

    /// Rule 2.
    [[gnu::always_inline]] void push_prefix(std::uint32_t begin, Rank right, Label label) {
        *++top = {begin, right, size, label};
    }

    /// Rules 3, 8 and 13.
    [[gnu::always_inline]] void pop_up_to(Rank left) {
        while (top->right <= left) {
            pop();
        }
    }

    [[gnu::always_inline]] void pop() {
        emit({{top->begin, last_operand().span.end}, top->first, top->label});
        --top;
    }

    /// Rules 4 and 6.
    [[gnu::always_inline]] void push_infix(Rank right, Label label) {
        *++top = {last_operand().span.begin, right, last_operand().first, label};
    }

    /// Rules 5 and 7.
    [[gnu::always_inline]] void emit_suffix(std::uint32_t part_end, Label label) {
        emit({{last_operand().span.begin, part_end}, last_operand().first, label});
    }

    /// Pops for a link. One that ties with a link leaves it on the stack, to take one more operand.
    [[gnu::always_inline]] bool continues_chain(const Tables& tables, Rank left) {
        while (top->right <= left) {
            if (top->right == left && tables.forms[top->label.op()].is_link) {
                top->label = {Node::Kind::chain, top->label.op()};
                return true;
            }
            pop();
        }
        return false;
    }

    /// After the push of a frame whose right edge is that hole.
    [[gnu::always_inline]] void open_hole(Rank right, Span opener) {
        *++hole = {static_cast<StateId>(right - first_hole), opener};
    }

    /// Rule 14, with the innermost hole on top. Whether that ends the operator.
    [[gnu::always_inline]] bool join(Rank right, Label label, std::uint32_t part_end) {
        if (right == no_edge) [[likely]] {
            emit({{top->begin, part_end}, top->first, label});
            --top;
            --hole;
            return true;
        }
        top->right = right;
        top->label = label;
        if (right >= first_hole) {
            hole->state = static_cast<StateId>(right - first_hole);
        } else {
            --hole;
        }
        return false;
    }

private:
    [[gnu::always_inline]] void emit(Record record) {
        *next++ = record;
        ++size;
    }
};

class StackStorage {
public:
    /// A start has room for so many nodes and frames.
    static constexpr std::size_t first_size = 256;

    /// The tree's own storage gets the nodes.
    StackStorage(TreeData& tree, std::size_t max_depth);

    [[nodiscard]] Stacks start() { return {records_->data(), frames_.data(), holes_.data()}; }
    /// Forgets the last parse. The fused loop, which does not measure, need not call it.
    void clear() { measured_ = 0; }

    [[nodiscard]] Records records(const Stacks& stacks) const {
        return {records_->data(), stacks.size};
    }

    [[nodiscard]] std::uint32_t depth(const Stacks& stacks) const {
        return static_cast<std::uint32_t>(stacks.top - frames_.data());
    }
    [[nodiscard]] std::span<const Hole> open_holes(const Stacks& stacks) const {
        return {holes_.data() + 1, stacks.hole + 1};
    }
    [[nodiscard]] const Frame& frame(std::uint32_t depth) const { return frames_[depth]; }

    /// Whether so many nodes and frames may be added. A pop only turns the one into the other.
    [[nodiscard]] bool has_room(const Stacks& stacks, std::size_t more) const {
        const std::size_t frames = depth(stacks) + more;
        return stacks.size + frames <= records_->size() && frames <= frames_.size();
    }
    [[nodiscard]] Stacks with_room(Stacks stacks, std::size_t more);
    /// Memory is given back while a very deep stack is turned into nodes.
    void trim(Stacks& stacks) {
        const std::size_t needed = depth(stacks) + spare_frames;
        if (frames_.size() > needed + spare_frames + (needed / 8)) [[unlikely]] {
            stacks = with_frames(stacks, needed);
        }
    }

    [[nodiscard]] bool limits_depth() const { return max_depth_ != SIZE_MAX; }
    /// Whether the tree will pass the limit. All calls together take time linear in its size.
    [[nodiscard]] bool is_too_deep(const Stacks& stacks) {
        return stacks.size + depth(stacks) > max_depth_ && measure(stacks);
    }

private:
    static constexpr std::size_t spare_frames = std::size_t{1} << 17U;

    struct Subtree {
        std::uint32_t root = 0;
        std::uint32_t height = 0;
    };

    [[nodiscard]] Stacks with_frames(Stacks stacks, std::size_t frames);
    bool measure(const Stacks& stacks);

    Buffer<Record>* records_;
    Buffer<Frame> frames_;
    Buffer<Hole> holes_;
    std::size_t max_depth_;
    std::uint32_t measured_ = 0;     // of the records
    std::vector<Subtree> subtrees_;  // those among them that have no parent yet
};

}  // namespace siding::detail
