// Room for more values than the stack should hold.
#pragma once

#include <cstddef>
#include <vector>

namespace siding::detail {

/// Borrows from the thread's own pool, so that a second use allocates nothing, and a host's
/// function may run another formula meanwhile.
class Scratch {
public:
    explicit Scratch(std::size_t size) : level_(pool().borrowed) {
        std::vector<std::vector<double>>& buffers = pool().buffers;
        if (buffers.size() == level_) {
            buffers.emplace_back();
        }
        if (buffers[level_].size() < size) {
            buffers[level_].resize(size);
        }
        ++pool().borrowed;
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() { --pool().borrowed; }

    [[nodiscard]] double* data() const { return pool().buffers[level_].data(); }

private:
    struct Pool {
        std::vector<std::vector<double>> buffers;
        std::size_t borrowed = 0;
    };

    static Pool& pool() {
        thread_local Pool own;
        return own;
    }

    std::size_t level_;
};

}  // namespace siding::detail
