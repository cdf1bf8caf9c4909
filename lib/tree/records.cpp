#include "tree/records.hpp"

#include <algorithm>
#include <span>

namespace siding::detail {
namespace {

template <class Item>
void copy_first(std::size_t count, const Buffer<Item>& from, Buffer<Item>& to) {
    to.resize(count);
    std::copy_n(from.data(), count, to.data());
}

}  // namespace

std::uint32_t PackedMissing::flags_of(Label missing) {
    static_assert(static_cast<std::uint32_t>(excused_missing.op()) == 1);
    return is_missing + (static_cast<std::uint32_t>(missing.op()) * is_excused) +
           (missing.is_meant() ? is_meant : 0);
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
            // It is stored both ways and kept in one, since no branch could foresee an M.
            const Record record = *from;
            const std::uint32_t missing = record.label.kind() == NodeKind::missing ? 1 : 0;
            marks[node] = static_cast<std::uint8_t>(in_block + (missing * flags_of(record.label)));
            block_offsets[in_block] = record.span.begin;
            in_block += missing;
            *to = record;
            to += 1 - missing;
        }
        count = blocks[block] + in_block;
    }
    nodes_ = size - 1;
    count_ = count;
    *to = *from;
}

void PackedMissing::relabel(Record* whole, std::uint32_t node, Label label) {
    if (node < nodes_ && label.kind() == NodeKind::missing) {
        marks_[node] = static_cast<std::uint8_t>((marks_[node] % block_size) + flags_of(label));
    } else {
        whole[whole_before(node)].label = label;
    }
}

std::size_t PackedMissing::count_faulty(std::uint32_t from) const {
    const std::span<const std::uint8_t> marks{marks_.data(), nodes_};
    return static_cast<std::size_t>(
        std::ranges::count_if(marks.subspan(std::min(from, nodes_)), [](std::uint8_t mark) {
            return mark / block_size == is_missing / block_size;
        }));
}

std::size_t Records::count_faulty_missing(std::uint32_t from) const {
    std::size_t count = packed_ != nullptr ? packed_->count_faulty(from) : 0;
    for (std::size_t node = std::max(from, packed_ != nullptr ? packed_->nodes() : 0); node < size_;
         ++node) {
        count += (*this)[node].label == Label{NodeKind::missing} ? 1U : 0U;
    }
    return count;
}

bool operator==(const Records& a, const Records& b) {
    bool is_equal = a.size() == b.size();
    for (std::size_t node = 0; is_equal && node < a.size(); ++node) {
        is_equal = a[node] == b[node];
    }
    return is_equal;
}

}  // namespace siding::detail
