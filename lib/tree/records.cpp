#include "tree/records.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

template <class Item>
void copy_first(std::size_t count, const Buffer<Item>& from, Buffer<Item>& to) {
    to.resize(count);
    std::copy_n(from.data(), count, to.data());
}

}  // namespace

std::uint8_t PackedMissing::mark_of(Label missing, std::uint32_t before_in_block) {
    static_assert(static_cast<std::uint32_t>(excused_missing.op()) == 1);
    return static_cast<std::uint8_t>(before_in_block + is_missing +
                                     (static_cast<std::uint32_t>(missing.op()) * is_excused) +
                                     (missing.is_meant() ? is_meant : 0));
}

void PackedMissing::copy_from(const PackedMissing& other) {
    nodes_ = other.nodes_;
    count_ = other.count_;
    copy_first(nodes_, other.marks_, marks_);
    copy_first((nodes_ + block_size - 1) / block_size, other.blocks_, blocks_);
    copy_first(count_, other.offsets_, offsets_);
}

void PackedMissing::take_from(Record* whole, std::uint32_t size) {
    marks_.grow_to(size);
    blocks_.grow_to((size / block_size) + 1);
    offsets_.grow_to(std::size_t{count_} + (size - nodes_));
    // Copies, since a store of a byte could alias the members.
    std::uint8_t* const marks = marks_.data();
    std::uint32_t* const blocks = blocks_.data();
    std::uint32_t* const offsets = offsets_.data();
    std::uint32_t count = count_;
    const Record* from = whole + (nodes_ - count);
    Record* to = whole + (nodes_ - count);
    for (std::uint32_t node = nodes_; node + 1 < size;) {
        const std::uint32_t block = node / block_size;
        if (node % block_size == 0) {
            blocks[block] = count;
        }
        std::uint32_t* const block_offsets = offsets + blocks[block];
        std::uint32_t in_block = count - blocks[block];
        for (const std::uint32_t end = std::min((block + 1) * block_size, size - 1); node < end;
             ++node, ++from) {
            if (from->label.kind() == NodeKind::missing) {
                marks[node] = mark_of(from->label, in_block);
                block_offsets[in_block++] = from->span.begin;
            } else {
                marks[node] = static_cast<std::uint8_t>(in_block);
                *to++ = *from;
            }
        }
        count = blocks[block] + in_block;
    }
    nodes_ = size - 1;
    count_ = count;
    *to = *from;
}

void PackedMissing::relabel(Record* whole, std::uint32_t node, Label label) {
    if (node < nodes_ && label.kind() == NodeKind::missing) {
        marks_[node] = mark_of(label, marks_[node] % block_size);
    } else {
        whole[whole_before(node)].label = label;
    }
}

bool operator==(const Records& a, const Records& b) {
    bool is_equal = a.size() == b.size();
    for (std::size_t node = 0; is_equal && node < a.size(); ++node) {
        is_equal = a[node] == b[node];
    }
    return is_equal;
}

}  // namespace siding::detail
