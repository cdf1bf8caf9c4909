#include "workloads/lines.hpp"

#include <algorithm>
#include <utility>

namespace bench {

Lines::Lines(const std::vector<std::string>& lines) : lines_(lines.begin(), lines.end()) {
    pack();
}

void Lines::shuffle(Random& random) {
    if (lines_.size() < 2) {
        return;
    }
    for (std::size_t left = lines_.size(); left > 1; --left) {
        std::swap(lines_[left - 1], lines_[random.below(left)]);
    }
    pack();
}

std::size_t Lines::longest() const {
    std::size_t longest = 0;
    for (const std::string_view line : lines_) {
        longest = std::max(longest, line.size());
    }
    return longest;
}

void Lines::pack() {
    std::size_t size = 0;
    for (const std::string_view line : lines_) {
        size += line.size() + 1;
    }
    std::vector<char> text(size);
    char* at = text.data();
    for (std::string_view& line : lines_) {
        line = {at, line.copy(at, line.size())};
        at += line.size() + 1;
    }
    text_ = std::move(text);
}

}  // namespace bench
