#include "eval/columns.hpp"

#include <algorithm>
#include <array>
#include <utility>

#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#define SIDING_CAN_CHOOSE_AVX2  // on Windows, GCC does not align the stack for it
#endif

namespace siding::detail {
namespace {

constexpr std::size_t lanes = ColumnCode::lanes;
constexpr std::size_t largest_block = 256;
constexpr std::size_t room = 2048;  // for the slots' blocks, which then stay in the nearest cache

/// An operand's values. Those of a constant do not advance.
struct Source {
    const double* values;
    std::size_t advance;
};

using Sources = std::array<Source, 3>;
using Kernel = void (*)(const Sources& sources, double* out, std::size_t rows);

/// The place past the primitives is for the last pass, which gives the results.
constexpr std::size_t finishing = primitives.size();

template <std::size_t Op>
double in_lane(Operands operands) {
    if constexpr (Op == finishing) {
        return canonical(operands.a);
    } else {
        return compute<Op>(operands);
    }
}

/// All lanes are read before any is written, so `out` may be a source.
template <std::size_t Op>
inline void loop(const Sources& sources, double* out, std::size_t rows) {
    auto [a, b, c] = sources;
    for (std::size_t row = 0; row < rows; row += lanes) {
        double values[lanes];
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            values[lane] = in_lane<Op>({a.values[lane], b.values[lane], c.values[lane]});
        }
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            out[row + lane] = values[lane];
        }
        a.values += a.advance;
        b.values += b.advance;
        c.values += c.advance;
    }
}

#ifdef SIDING_CAN_CHOOSE_AVX2
template <std::size_t Op>
[[gnu::target("avx2"), gnu::flatten]] void loop_with_avx2(const Sources& sources, double* out,
                                                          std::size_t rows) {
    loop<Op>(sources, out, rows);
}
#endif

template <std::size_t... Op>
std::array<Kernel, sizeof...(Op)> best_kernels(std::index_sequence<Op...> /*all*/) {
#ifdef SIDING_CAN_CHOOSE_AVX2
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2")) {
        return {loop_with_avx2<Op>...};
    }
#endif
    return {loop<Op>...};
}

}  // namespace

ColumnCode::ColumnCode(const Plan& plan) : operations_(plan.operations) {
    if (plan.calls.empty()) {
        block_ = std::min(largest_block, room / plan.slots / lanes * lanes);
        for (const double constant : plan.constants) {
            constants_.insert(constants_.end(), lanes, constant);
        }
    }
}

std::size_t ColumnCode::run(std::span<const std::span<const double>> columns,
                            std::span<double> results) const {
    static const auto kernels = best_kernels(std::make_index_sequence<finishing + 1>{});
    alignas(64) double slots[room];
    const std::size_t total = block_ == 0 ? 0 : results.size() / lanes * lanes;
    for (std::size_t first = 0; first < total; first += block_) {
        const std::size_t rows = std::min(block_, total - first);
        const auto source = [&](Place place) -> Source {
            if (place.area == Place::Area::constants) {
                return {&constants_[place.index * lanes], 0};
            }
            return {place.area == Place::Area::slots ? &slots[place.index * block_]
                                                     : &columns[place.index][first],
                    lanes};
        };
        for (const Operation& operation : operations_) {
            if (operation.kind == Operation::Kind::apply) {
                const auto& [a, b, c] = operation.operands;
                kernels[static_cast<std::size_t>(operation.op)](
                    {source(a), source(b), source(c)}, &slots[operation.slot * block_], rows);
            }
        }
        const Source value = source(operations_.back().result());
        kernels[finishing]({value, value, value}, &results[first], rows);
    }
    return total;
}

}  // namespace siding::detail
