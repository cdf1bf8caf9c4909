// A product must be rounded before it is added, as it is in evaluate(). Unless told, GCC would
// fuse the two across inlined calls, where the processor can.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("fp-contract=off")
#endif

#include "eval/rows.hpp"

#include "eval/scratch.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

namespace siding::detail {
namespace {

// Handlers

inline double read(const Frame& frame, Place place) {
    return frame.areas[static_cast<std::size_t>(place.area)][place.index];
}

inline double operand(const Instruction* self, const Frame& frame, std::size_t nth) {
    return read(frame, self->operands[nth]);
}

inline double go_on(const Instruction* self, Frame& frame, double value) {
    const Instruction* next = self + 1;
    if (next->run == nullptr) {
        return value;
    }
    frame.slots[self->slot] = value;
    return next->run(next, frame, value);
}

double pause(const Instruction* self, Frame& frame, double previous) {
    frame.resume = self + 1;
    return previous;
}

template <bool Wanted>
double skip(const Instruction* self, Frame& frame, double previous) {
    if (has_truth(operand(self, frame, 0), Wanted)) {
        return self[1].run(self + 1, frame, previous);
    }
    frame.slots[self->slot] = 0;
    frame.resume = self + self->index;
    return 0;
}

/// The arguments are gathered at the place that is its first operand.
double call(const Instruction* self, Frame& frame, double /*previous*/) {
    const Call& site = frame.calls[self->index];
    const std::span<double> arguments{frame.slots + self->operands[0].index, site.arguments.size()};
    std::ranges::transform(site.arguments, arguments.begin(),
                           [&](Place place) { return read(frame, place); });
    return go_on(self, frame, site.function->call(arguments));
}

template <std::size_t Op>
double apply(const Instruction* self, Frame& frame, double /*previous*/) {
    return go_on(
        self, frame,
        compute<Op>({operand(self, frame, 0), operand(self, frame, 1), operand(self, frame, 2)}));
}

// A *move* combines the value so far with one more operand. The first four are the first four
// primitives, and the last two are subtraction and division with the sides exchanged.
constexpr std::size_t arithmetic = 4;
constexpr std::size_t moves = 6;
static_assert(primitives[0].meaning == Meaning::add && primitives[1].meaning == Meaning::multiply &&
              primitives[2].meaning == Meaning::subtract &&
              primitives[3].meaning == Meaning::divide);

template <std::size_t Move>
double moved(double so_far, double other) {
    if constexpr (Move < arithmetic) {
        return compute<Move>({so_far, other});
    } else {
        return compute<Move - 2>({other, so_far});
    }
}

/// Such as `c / (a - b) + d`. The digits of `Moves`, from the least, are its moves.
template <bool FromPrevious, std::size_t Length, std::size_t Moves>
double sequence(const Instruction* self, Frame& frame, double previous) {
    constexpr std::size_t first_moves = FromPrevious ? moves : arithmetic;
    double value = FromPrevious ? previous : operand(self, frame, 0);
    value = moved<Moves % first_moves>(value, operand(self, frame, 1));
    if constexpr (Length > 1) {
        value = moved<Moves / first_moves % moves>(value, operand(self, frame, 2));
    }
    if constexpr (Length > 2) {
        value = moved<Moves / first_moves / moves>(value, operand(self, frame, 3));
    }
    return go_on(self, frame, value);
}

/// Such as `(a + b) * (c - d)`. The digits of `Ops`, from the least, are in postfix order.
template <std::size_t Ops>
double fork(const Instruction* self, Frame& frame, double /*previous*/) {
    const double left = moved<Ops % arithmetic>(operand(self, frame, 0), operand(self, frame, 1));
    const double right =
        moved<Ops / arithmetic % arithmetic>(operand(self, frame, 2), operand(self, frame, 3));
    return go_on(self, frame, moved<Ops / arithmetic / arithmetic>(left, right));
}

template <std::size_t... Nth>
constexpr auto applications_of(std::index_sequence<Nth...> /*all*/) {
    return std::array<Handler, sizeof...(Nth)>{apply<Nth>...};
}

template <std::size_t... Nth>
constexpr auto forks_of(std::index_sequence<Nth...> /*all*/) {
    return std::array<Handler, sizeof...(Nth)>{fork<Nth>...};
}

template <bool FromPrevious, std::size_t Length, std::size_t... Nth>
std::span<const Handler> sequences_of(std::index_sequence<Nth...> /*all*/) {
    static constexpr Handler handlers[]{sequence<FromPrevious, Length, Nth>...};
    return handlers;
}

template <bool FromPrevious>
Handler sequence_handler(std::size_t length, std::size_t digits) {
    constexpr std::size_t first = FromPrevious ? moves : arithmetic;
    const std::array by_length{
        sequences_of<FromPrevious, 1>(std::make_index_sequence<first>{}),
        sequences_of<FromPrevious, 2>(std::make_index_sequence<first * moves>{}),
        sequences_of<FromPrevious, 3>(std::make_index_sequence<first * moves * moves>{})};
    return by_length.at(length - 1)[digits];
}

constexpr auto applications = applications_of(std::make_index_sequence<primitives.size()>{});
constexpr auto forks = forks_of(std::make_index_sequence<arithmetic * arithmetic * arithmetic>{});

// Choosing them

/// An instruction, and how many operations it stands for.
struct Tile {
    Instruction instruction;
    std::size_t length = 1;
};

std::size_t number(const Operation& operation) {
    return static_cast<std::size_t>(operation.op);
}

bool is_arithmetic(const Operation& operation) {
    return operation.kind == Operation::Kind::apply && number(operation) < arithmetic;
}

struct Move {
    std::size_t number;
    Place other;
};

/// The operation as a move from the result of `before`, if that is just one of its operands.
std::optional<Move> as_move(const Operation& before, const Operation& operation) {
    const Place left = operation.operands[0];
    const Place right = operation.operands[1];
    if (before.kind == Operation::Kind::skip || !is_arithmetic(operation) ||
        (left == before.result()) == (right == before.result())) {
        return std::nullopt;
    }
    if (left == before.result()) {
        return Move{number(operation), right};
    }
    const bool commutes = number(operation) < 2;
    return Move{number(operation) + (commutes ? 0 : 2), left};
}

std::optional<Tile> fork_at(std::span<const Operation> rest) {
    if (rest.size() < 3 || !std::ranges::all_of(rest.first(3), is_arithmetic)) {
        return std::nullopt;
    }
    const auto& [left, right, top] = std::tie(rest[0], rest[1], rest[2]);
    if (left.slot == right.slot || top.operands[0] != left.result() ||
        top.operands[1] != right.result()) {
        return std::nullopt;
    }
    return Tile{{forks.at(number(left) + arithmetic * (number(right) + arithmetic * number(top))),
                 {left.operands[0], left.operands[1], right.operands[0], right.operands[1]},
                 top.slot},
                3};
}

Tile sequence_at(std::span<const Operation> rest, const std::optional<Move>& from_previous) {
    const Move first = from_previous.value_or(Move{number(rest[0]), rest[0].operands[1]});
    Tile tile{{.operands = {rest[0].operands[0], first.other}}};
    std::size_t digits = first.number;
    std::size_t weight = from_previous ? moves : arithmetic;
    while (tile.length < std::min<std::size_t>(rest.size(), 3)) {
        const auto move = as_move(rest[tile.length - 1], rest[tile.length]);
        if (!move) {
            break;
        }
        tile.instruction.operands.at(++tile.length) = move->other;
        digits += weight * move->number;
        weight *= moves;
    }
    tile.instruction.run = from_previous ? sequence_handler<true>(tile.length, digits)
                                         : sequence_handler<false>(tile.length, digits);
    tile.instruction.slot = rest[tile.length - 1].slot;
    return tile;
}

Tile tile_at(const Plan& plan, std::size_t at) {
    const auto rest = std::span{plan.operations}.subspan(at);
    const Operation& first = rest[0];
    if (const auto tile = fork_at(rest)) {
        return *tile;
    }
    if (is_arithmetic(first)) {
        return sequence_at(rest, at > 0 ? as_move(plan.operations[at - 1], first) : std::nullopt);
    }
    Instruction lone{applications.at(number(first)),
                     {first.operands[0], first.operands[1], first.operands[2]},
                     first.slot,
                     first.index};
    if (first.kind == Operation::Kind::skip) {
        lone.run = first.wanted ? skip<true> : skip<false>;
    } else if (first.kind == Operation::Kind::call) {
        lone.run = call;
        lone.operands[0] = {Place::Area::slots, plan.slots};
    }
    return {lone};
}

}  // namespace

RowCode::RowCode(const Plan& plan) : room_(plan.slots) {
    constexpr std::size_t most_in_a_run = 64;
    std::vector<std::size_t> instruction_of(plan.operations.size());
    for (std::size_t at = 0; at < plan.operations.size();) {
        if (instructions_.size() % most_in_a_run == most_in_a_run - 1) {
            instructions_.push_back({pause});
        }
        const Tile tile = tile_at(plan, at);
        instruction_of[at] = instructions_.size();
        instructions_.push_back(tile.instruction);
        at += tile.length;
    }
    instructions_.emplace_back();  // the end, which has no handler
    for (std::size_t at = 0; at < plan.operations.size(); ++at) {
        if (plan.operations[at].kind == Operation::Kind::skip) {
            Instruction& from = instructions_[instruction_of[at]];
            from.index =
                static_cast<std::uint32_t>(instruction_of[from.index] - instruction_of[at]);
        }
    }
    for (const Call& site : plan.calls) {
        room_ = std::max(room_, plan.slots + site.arguments.size());
    }
}

double RowCode::run_on_heap(const Plan& plan, const double* row) const {
    const Scratch slots{room_};
    return run_in(slots.data(), plan, row);
}

}  // namespace siding::detail
