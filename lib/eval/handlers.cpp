// A product must be rounded before it is added, as it is in evaluate(). Unless told, GCC would
// fuse the two across inlined calls, where the processor can.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("fp-contract=off")
#endif

#include "eval/handlers.hpp"

#include "eval/scratch.hpp"

#include <span>
#include <utility>

namespace siding::detail::handlers {
namespace {

static_assert(primitives[0].meaning == Meaning::add && primitives[1].meaning == Meaning::multiply &&
              primitives[2].meaning == Meaning::subtract &&
              primitives[3].meaning == Meaning::divide);

using Self = const Instruction*;
using Row = const double*;

/// An operand that is a variable or a constant.
inline double leaf(Self self, Row row, std::size_t nth) {
    const Address& address = self->operands[nth];
    const std::uintptr_t base = reinterpret_cast<std::uintptr_t>(row) & address.mask;
    return *reinterpret_cast<Row>(base + address.offset);  // NOLINT(performance-no-int-to-ptr)
}

inline double operand(Self self, Row row, const double* slots, std::size_t nth) {
    return (self->in_slots >> nth) % 2 != 0 ? slots[self->operands[nth].offset]
                                            : leaf(self, row, nth);
}

inline double go_on(Self self, Row row, double* slots, double value) {
    slots[self->slot] = value;
    return self[1].run(self + 1, row, slots, value);
}

template <std::size_t Move>
double moved(double so_far, double other) {
    if constexpr (Move < arithmetic) {
        return compute<Move>({so_far, other});
    } else {
        return compute<Move - 2>({other, so_far});
    }
}

template <bool FromPrevious, std::size_t Length, bool Closes, std::size_t Digits>
double run_sequence(Self self, Row row, double* slots, double previous) {
    constexpr std::size_t first = FromPrevious ? moves : arithmetic;
    double value = FromPrevious ? previous : leaf(self, row, 0);
    if constexpr (Length > 0) {
        value = moved<Digits % first>(value, leaf(self, row, 1));
    }
    if constexpr (Length > 1) {
        value = moved<Digits / first % moves>(value, leaf(self, row, 2));
    }
    if constexpr (Length > 2) {
        value = moved<Digits / first / moves>(value, leaf(self, row, 3));
    }
    if constexpr (Closes) {
        constexpr std::size_t op = Digits / Sequence{FromPrevious, Length}.variants();
        value = moved<op>(slots[self->operands[Length + 1].offset], value);
    }
    return go_on(self, row, slots, value);
}

template <bool FromPrevious, std::size_t Length, bool Closes>
Handler sequence_with(std::size_t digits) {
    return [digits]<std::size_t... Digits>(std::index_sequence<Digits...>) {
        static constexpr Handler all[]{run_sequence<FromPrevious, Length, Closes, Digits>...};
        return all[digits];
    }(std::make_index_sequence<Sequence{FromPrevious, Length, Closes}.variants()>{});
}

template <std::size_t Ops>
double run_fork(Self self, Row row, double* slots, double /*previous*/) {
    const double left = moved<Ops % arithmetic>(leaf(self, row, 0), leaf(self, row, 1));
    const double right =
        moved<Ops / arithmetic % arithmetic>(leaf(self, row, 2), leaf(self, row, 3));
    return go_on(self, row, slots, moved<Ops / arithmetic / arithmetic>(left, right));
}

template <std::size_t Op>
double run_lone(Self self, Row row, double* slots, double /*previous*/) {
    constexpr std::size_t arity = primitives[Op].arity;
    return go_on(
        self, row, slots,
        compute<Op>({operand(self, row, slots, 0), arity > 1 ? operand(self, row, slots, 1) : 0,
                     arity > 2 ? operand(self, row, slots, 2) : 0}));
}

template <bool Wanted>
double run_skip(Self self, Row row, double* slots, double previous) {
    Self next = self + 1;
    if (!has_truth(operand(self, row, slots, 0), Wanted)) {
        slots[self->slot] = 0;
        next = self + self->distance;
    }
    return next->run(next, row, slots, previous);
}

double run_call(Self self, Row row, double* slots, double /*previous*/) {
    const Call& site = *self->site;
    const std::span<double> arguments{slots + self->operands[0].offset, site.arguments.size()};
    // Operand 1 is the first constant.
    const Row constants =
        reinterpret_cast<Row>(self->operands[1].offset);  // NOLINT(performance-no-int-to-ptr)
    const std::array<Row, 3> areas{constants, row, slots};
    for (std::size_t nth = 0; nth < arguments.size(); ++nth) {
        const Place place = site.arguments[nth];
        arguments[nth] = areas[static_cast<std::size_t>(place.area)][place.index];
    }
    return go_on(self, row, slots, site.function->call(arguments));
}

// The place before the slots tells the driver where to go on: zero after the end.

double run_pause(Self self, Row /*row*/, double* slots, double previous) {
    slots[-1] = static_cast<double>(self->distance + 1);
    return previous;
}

double run_driver(Self self, Row row, double* /*slots*/, double value) {
    const Scratch room{std::size_t{self->slot} + 1};
    double* const slots = room.data() + 1;
    for (slots[-1] = 1; slots[-1] != 0;) {
        Self next = self + static_cast<std::size_t>(std::exchange(slots[-1], 0));
        value = next->run(next, row, slots, value);
    }
    return value;
}

}  // namespace

Handler sequence(const Sequence& shape) {
    // By `from_previous`, `closes` and `length`. Null: no sequence has that shape.
    constexpr Handler (*families[2][2][4])(std::size_t){
        {{nullptr, sequence_with<false, 1, false>, sequence_with<false, 2, false>,
          sequence_with<false, 3, false>},
         {nullptr, sequence_with<false, 1, true>, sequence_with<false, 2, true>, nullptr}},
        {{nullptr, sequence_with<true, 1, false>, sequence_with<true, 2, false>,
          sequence_with<true, 3, false>},
         {sequence_with<true, 0, true>, sequence_with<true, 1, true>, sequence_with<true, 2, true>,
          nullptr}}};
    return families[shape.from_previous ? 1 : 0][shape.closes ? 1 : 0][shape.length](shape.digits);
}

Handler fork(std::size_t left, std::size_t right, std::size_t top) {
    static constexpr auto all = []<std::size_t... Ops>(std::index_sequence<Ops...>) {
        return std::array<Handler, sizeof...(Ops)>{run_fork<Ops>...};
    }(std::make_index_sequence<arithmetic * arithmetic * arithmetic>{});
    return all[left + arithmetic * (right + arithmetic * top)];
}

Handler lone(PrimitiveId op) {
    static constexpr auto all = []<std::size_t... Op>(std::index_sequence<Op...>) {
        return std::array<Handler, sizeof...(Op)>{run_lone<Op>...};
    }(std::make_index_sequence<primitives.size()>{});
    return all[static_cast<std::size_t>(op)];
}

Handler skip(bool wanted) {
    return wanted ? run_skip<true> : run_skip<false>;
}

Handler call() {
    return run_call;
}

Handler finish() {
    return [](Self, Row, double*, double previous) { return canonical(previous); };
}

Handler drive() {
    return run_driver;
}

Handler pause() {
    return run_pause;
}

}  // namespace siding::detail::handlers
