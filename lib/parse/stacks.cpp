#include "parse/stacks.hpp"

#include <algorithm>

namespace siding::detail {

StackStorage::StackStorage(TreeData& tree, std::size_t max_depth)
    : records_(&tree.own_records), max_depth_(max_depth) {
    records_->resize(first_size);
    frames_.resize(first_size);
    holes_.resize(first_size);
    frames_[0] = {.right = no_edge};
    holes_[0] = {};
}

Stacks StackStorage::with_room(Stacks stacks, std::size_t more) {
    const std::size_t frames = depth(stacks) + more;
    records_->grow_to(stacks.size + frames);
    stacks.next = records_->data() + stacks.size;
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
