// A tree's nodes, in postfix order.
#pragma once

#include "grammar/ids.hpp"
#include "tree/buffer.hpp"

#include <siding/diagnostic.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace siding::detail {

/// One node. In postfix order a subtree is the run from `first` to its root: so the last child is
/// just before its parent, and each other child just before the `first` of the one after it.
/// Parts are not stored. They are what the children leave of the span.
struct Record {
    Span span;
    std::uint32_t first = 0;
    Label label;

    friend constexpr bool operator==(const Record&, const Record&) = default;
};

/// The missing operands among a tree's first nodes, taken out of its array of records. One byte of
/// text can leave two operands missing, and an M has little to store but its offset.
class PackedMissing {
public:
    void clear() { nodes_ = count_ = 0; }
    void copy_from(const PackedMissing& other);

    /// How many nodes it covers, and how many of those it holds.
    [[nodiscard]] std::uint32_t nodes() const { return nodes_; }
    [[nodiscard]] std::uint32_t count() const { return count_; }

    /// Covers all but the last of a tree's `size` nodes, and closes the gaps in `whole`.
    void take_from(Record* whole, std::uint32_t size);

    [[nodiscard]] Record get(const Record* whole, std::uint32_t node) const {
        if (node >= nodes_) {
            return whole[node - count_];
        }
        const std::uint32_t before = count_before(node);
        const std::uint8_t mark = marks_[node];
        return (mark & is_missing) == 0 ? whole[node - before]
                                        : unpacked(node, mark, offsets_[before]);
    }

    /// How many nodes before this one are not held here.
    [[nodiscard]] std::uint32_t whole_before(std::uint32_t node) const {
        return node - (node >= nodes_ ? count_ : count_before(node));
    }

    /// Calls `visit(node, record)` for each node that it covers.
    template <class Visit>
    void each(const Record* whole, Visit& visit) const {
        const std::uint8_t* const marks = marks_.data();
        const std::uint32_t* offset = offsets_.data();
        for (std::uint32_t node = 0, nodes = nodes_; node < nodes; ++node) {
            if (const std::uint8_t mark = marks[node]; (mark & is_missing) == 0) {
                visit(node, *whole++);
            } else {
                visit(node, unpacked(node, mark, *offset++));
            }
        }
    }

    [[nodiscard]] std::size_t count_faulty(std::uint32_t from) const;

    /// The node's kind must stay as it is.
    void relabel(Record* whole, std::uint32_t node, Label label);

private:
    // A node's mark has these flags, above the number of Ms before it in its block.
    static constexpr std::uint32_t block_size = 32;
    static constexpr std::uint32_t is_missing = block_size;
    static constexpr std::uint32_t is_excused = 2 * block_size;
    static constexpr std::uint32_t is_meant = 4 * block_size;

    static std::uint32_t flags_of(Label missing);
    static Record unpacked(std::uint32_t node, std::uint8_t mark, std::uint32_t offset) {
        const Label label = (mark & is_excused) != 0 ? excused_missing : Label{NodeKind::missing};
        return {{offset, offset}, node, label.meant((mark & is_meant) != 0)};
    }
    [[nodiscard]] std::uint32_t count_before(std::uint32_t node) const {
        return blocks_[node / block_size] + (marks_[node] % block_size);
    }

    Buffer<std::uint8_t> marks_;     // by node
    Buffer<std::uint32_t> blocks_;   // the Ms before each
    Buffer<std::uint32_t> offsets_;  // by M
    std::uint32_t nodes_ = 0;
    std::uint32_t count_ = 0;
};

/// A view of all the nodes, packed or not.
class Records {
public:
    Records() = default;
    Records(const Record* whole, std::size_t size) : whole_(whole), size_(size) {}
    Records(const std::vector<Record>& whole) : Records(whole.data(), whole.size()) {}
    Records(const Record* whole, std::size_t size, const PackedMissing& packed)
        : whole_(whole), size_(size), packed_(packed.count() > 0 ? &packed : nullptr) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[gnu::always_inline]] Record operator[](std::size_t node) const {
        if (packed_ != nullptr) [[unlikely]] {
            return packed_->get(whole_, static_cast<std::uint32_t>(node));
        }
        return whole_[node];
    }

    /// Numbers the nodes that are no M, without the gaps that packed ones would leave.
    [[nodiscard]] std::uint32_t whole_before(std::uint32_t node) const {
        return packed_ != nullptr ? packed_->whole_before(node) : node;
    }

    /// Calls `visit(node, record)` for each in order, which is quicker than asking for each.
    template <class Visit>
    void each(Visit visit) const {
        std::uint32_t node = 0;
        const Record* next = whole_;
        if (packed_ != nullptr) [[unlikely]] {
            packed_->each(whole_, visit);
            node = packed_->nodes();
            next += node - packed_->count();
        }
        for (const std::size_t size = size_; node < size; ++node) {
            visit(node, *next++);
        }
    }

    /// The Ms from that node on that are neither excused nor optional.
    [[nodiscard]] std::size_t count_faulty_missing(std::uint32_t from) const;

    [[nodiscard]] const Record* whole() const { return whole_; }
    [[nodiscard]] const PackedMissing* packed() const { return packed_; }

    friend bool operator==(const Records& a, const Records& b);

private:
    const Record* whole_ = nullptr;
    std::size_t size_ = 0;
    const PackedMissing* packed_ = nullptr;
};

}  // namespace siding::detail
