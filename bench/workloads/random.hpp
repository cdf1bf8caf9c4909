// The standard's distributions differ between libraries; these give a seed one meaning.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <random>

namespace bench {

class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    std::size_t below(std::size_t bound) { return engine_() % bound; }

    const auto& pick(const auto& items) { return items[below(std::size(items))]; }

private:
    std::mt19937_64 engine_;
};

}  // namespace bench
