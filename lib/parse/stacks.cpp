#include "parse/stacks.hpp"

#include <algorithm>

namespace siding::detail {

StackStorage::StackStorage(TreeData& tree, std::size_t max_depth)
    : records_(&tree.own_records), missing_(&tree.own_missing), max_depth_(max_depth) {
    records_->resize(first_size);
    frames_.resize(first_size);
    holes_.resize(first_size);
    frames_[0] = {.right = no_edge};
    holes_[0] = {};
}

Stacks StackStorage::with_room(Stacks stacks, std::size_t more, std::size_t missing) {
    constexpr std::size_t batch = 1024;  // so few are packed while they are still in the cache
    // Packing saves twelve bytes for each M, and costs one for each node.
    if ((missing - missing_->count()) * 8 > stacks.size - missing_->nodes()) {
        missing_->take_from(records_->data(), stacks.size);
    }
    const std::size_t whole = stacks.size - missing_->count();
    const std::size_t frames = depth(stacks) + more;
    const bool is_packing = missing_->count() > 0;
    const std::size_t wanted = whole + frames + (is_packing ? batch : 0);
    records_->grow_to(wanted);
    usable_records_ = is_packing ? wanted : records_->size();
    stacks.next = records_->data() + whole;
    return frames > frames_.size() ? with_frames(stacks, frames + (frames / 4)) : stacks;
}

Stacks StackStorage::with_frames(Stacks stacks, std::size_t frames) {
    const std::size_t top = depth(stacks);
    const std::size_t hole = open_holes(stacks).size();
    frames_.resize(frames);
    holes_.resize(frames);
    stacks.top = &frames_[top];
    stacks.hole = &holes_[hole];
    return stacks;
}

bool StackStorage::measure(const Stacks& stacks) {
    if (measured_ == 0) {
        subtrees_.clear();
    }
    const Records nodes = records(stacks);
    for (; measured_ < stacks.size; ++measured_) {
        std::uint32_t height = 0;
        for (; !subtrees_.empty() && subtrees_.back().root >= nodes[measured_].first;
             subtrees_.pop_back()) {
            height = std::max(height, subtrees_.back().height);
        }
        subtrees_.push_back({measured_, height + 1});
        if (height >= max_depth_) {
            return true;
        }
    }
    return depth(stacks) >= max_depth_;
}

}  // namespace siding::detail
