// SplitMix64. The standard distributions differ between libraries, and cases must not.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace siding::oracle {

class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// A stream of its own for each purpose, so that asking more of one leaves the others alone.
    Random(std::uint64_t seed, std::string_view purpose) : state_(seed) {
        for (const char byte : purpose) {
            state_ = next() ^ static_cast<unsigned char>(byte);
        }
    }

    std::uint64_t next() {
        state_ += 0x9E3779B97F4A7C15U;
        std::uint64_t bits = state_;
        bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
        bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
        return bits ^ (bits >> 31U);
    }

    /// Requires `bound > 0`.
    std::size_t below(std::size_t bound) { return static_cast<std::size_t>(next() % bound); }

    template <class Items>
    const auto& pick(const Items& items) {
        return items[below(items.size())];
    }

private:
    std::uint64_t state_;
};

}  // namespace siding::oracle
