#include "eval/rows.hpp"

#include "eval/handlers.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

namespace siding::detail {
namespace {

using Operations = std::span<const Operation>;

/// An instruction, and how many operations it stands for.
struct Tile {
    Instruction instruction;
    std::size_t length = 1;
};

std::size_t number(const Operation& operation) {
    return static_cast<std::size_t>(operation.op);
}

bool is_arithmetic(const Operation& operation) {
    return operation.kind == Operation::Kind::apply && number(operation) < handlers::arithmetic;
}

bool is_slot(Place place) {
    return place.area == Place::Area::slots;
}

bool is_on_leaves(const Operation& operation) {
    return is_arithmetic(operation) && std::ranges::none_of(operation.operands, is_slot);
}

class Tiler {
public:
    explicit Tiler(const Plan& plan) : plan_(plan) {}

    /// The instruction that covers the most operations from there on.
    [[nodiscard]] Tile tile_at(std::size_t at) const {
        const Operations rest = Operations{plan_.operations}.subspan(at);
        std::optional<Tile> tile = fork(rest);
        if (!tile) {
            tile = sequence(at > 0 ? &plan_.operations[at - 1] : nullptr, rest);
        }
        if (!tile) {
            tile = Tile{lone(rest[0])};
        }
        tile->instruction.slot = rest[tile->length - 1].slot;
        return *tile;
    }

private:
    [[nodiscard]] Address address(Place place) const {
        if (place.area == Place::Area::constants) {
            return {0, reinterpret_cast<std::uintptr_t>(&plan_.constants[place.index])};
        }
        return is_slot(place) ? Address{0, place.index}
                              : Address{~std::uintptr_t{0}, place.index * sizeof(double)};
    }

    [[nodiscard]] std::optional<Tile> fork(Operations rest) const {
        if (rest.size() < 3 || !is_on_leaves(rest[0]) || !is_on_leaves(rest[1]) ||
            !is_arithmetic(rest[2]) || rest[2].operands[0] != rest[0].result() ||
            rest[2].operands[1] != rest[1].result()) {
            return std::nullopt;
        }
        return Tile{{.run = handlers::fork(number(rest[0]), number(rest[1]), number(rest[2])),
                     .operands = {address(rest[0].operands[0]), address(rest[0].operands[1]),
                                  address(rest[1].operands[0]), address(rest[1].operands[1])}},
                    3};
    }

    [[nodiscard]] std::optional<Tile> sequence(const Operation* before, Operations rest) const {
        handlers::Sequence shape{.from_previous = !is_on_leaves(rest[0])};
        Tile tile{{.operands = {address(rest[0].operands[0])}}, 0};
        Place so_far = rest[0].operands[0];
        if (shape.from_previous) {
            if (before == nullptr || before->kind == Operation::Kind::skip) {
                return std::nullopt;
            }
            so_far = before->result();
        }
        for (const Operation& next : rest.first(std::min<std::size_t>(rest.size(), 3))) {
            const bool is_left = next.operands[0] == so_far;
            const Place other = next.operands[is_left ? 1 : 0];
            if (shape.closes || !is_arithmetic(next) || (is_left && is_slot(other)) ||
                (!is_left && next.operands[1] != so_far)) {
                break;
            }
            const bool exchanges = !is_left && !is_slot(other) && number(next) >= 2;
            shape.digits += shape.variants() * (number(next) + (exchanges ? 2 : 0));
            shape.closes = is_slot(other);
            shape.length += shape.closes ? 0 : 1;
            tile.instruction.operands.at(++tile.length) = address(other);
            so_far = next.result();
        }
        if (tile.length == 0) {
            return std::nullopt;
        }
        tile.instruction.run = handlers::sequence(shape);
        return tile;
    }

    [[nodiscard]] Instruction lone(const Operation& operation) const {
        Instruction instruction{handlers::lone(operation.op)};
        for (std::size_t nth = 0; nth < operation.operands.size(); ++nth) {
            instruction.operands.at(nth) = address(operation.operands.at(nth));
            instruction.in_slots |= is_slot(operation.operands.at(nth)) ? 1U << nth : 0;
        }
        if (operation.kind == Operation::Kind::skip) {
            instruction.run = handlers::skip(operation.wanted);
        } else if (operation.kind == Operation::Kind::call) {
            instruction.run = handlers::call();
            instruction.site = &plan_.calls[operation.index];
            instruction.operands[0] = address({Place::Area::slots, plan_.slots});
        }
        return instruction;
    }

    const Plan& plan_;
};

}  // namespace

std::vector<Instruction> thread_code(const Plan& plan) {
    constexpr std::size_t most_in_a_run = 128;
    std::size_t room = plan.slots;  // and after them, the arguments of a call
    for (const Call& site : plan.calls) {
        room = std::max(room, plan.slots + site.arguments.size());
    }
    std::vector<Instruction> code{{handlers::drive(), static_cast<std::uint32_t>(room)}};
    // The skips that are still open, the innermost last: each one's instruction and landing.
    std::vector<std::pair<std::size_t, std::size_t>> skips;
    std::size_t last_pause = 0;
    for (std::size_t at = 0; at < plan.operations.size();) {
        bool pauses = code.size() - last_pause > most_in_a_run;
        for (; !skips.empty() && skips.back().second == at; skips.pop_back()) {
            code[skips.back().first].distance = code.size() - skips.back().first;
            pauses = pauses || last_pause > skips.back().first;  // a skip may not evade them
        }
        if (pauses) {
            last_pause = code.size();
            code.push_back({.run = handlers::pause(), .distance = last_pause});
        }
        if (plan.operations[at].kind == Operation::Kind::skip) {
            skips.emplace_back(code.size(), plan.operations[at].index);
        }
        const Tile tile = Tiler{plan}.tile_at(at);
        code.push_back(tile.instruction);
        at += tile.length;
    }
    code.push_back({handlers::finish()});
    if (last_pause == 0 && room <= slots_on_stack) {
        code.erase(code.begin());
    }
    return code;
}

}  // namespace siding::detail
