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
    return static_cast<std::uint8_t>(before_in_block | is_missing |
                                     (missing.meant(false) == excused_missing ? is_excused : 0) |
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
    std::uint32_t before_block = nodes_ % block_size == 0 ? count : blocks[nodes_ / block_size];
    for (std::uint32_t node = nodes_; node + 1 < size; ++node, ++from) {
        if (node % block_size == 0) {
            blocks[node / block_size] = before_block = count;
        }
        const Label label = from->label;
        if (label.kind() == NodeKind::missing) {
            marks[node] = mark_of(label, count - before_block);
            offsets[count++] = from->span.begin;
        } else {
            marks[node] = static_cast<std::uint8_t>(count - before_block);
            whole[node - count] = *from;
        }
    }
    nodes_ = size - 1;
    count_ = count;
    whole[nodes_ - count] = *from;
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
