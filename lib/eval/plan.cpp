#include "eval/plan.hpp"

#include <algorithm>
#include <ranges>

namespace siding::detail {
namespace {

using Area = Place::Area;

/// Runs the postfix code on places rather than on values.
class Planner {
public:
    explicit Planner(const Postfix& code) : code_(code) {}

    Plan run() && {
        while (next_ < code_.items.size()) {
            if (!open_skips_.empty() && open_skips_.back().landing == next_) {
                land();
            } else {
                take(code_.items[next_++]);
            }
        }
        if (stack_.back().area != Area::slots) {
            emit({.op = primitive_for(Meaning::identity), .operands = {stack_.back()}});
        }
        return std::move(plan_);
    }

private:
    struct OpenSkip {
        std::size_t operation;
        std::size_t landing;  ///< among the items
    };

    void take(const PostfixItem& item) {
        switch (item.kind) {
        case PostfixItem::Kind::constant:
            push_constant(item.value);
            break;
        case PostfixItem::Kind::variable:
            stack_.push_back({Area::variables, static_cast<std::uint32_t>(item.index)});
            break;
        case PostfixItem::Kind::apply:
            apply(item.op);
            break;
        case PostfixItem::Kind::call:
            call(item);
            break;
        case PostfixItem::Kind::skip:
            skip(item);
            break;
        case PostfixItem::Kind::link:
            link(item.op);
            break;
        case PostfixItem::Kind::drop:
            pop();
            break;
        }
    }

    void apply(PrimitiveId op) {
        Operation operation{.op = op};
        for (std::size_t nth = primitive(op).arity; nth-- > 0;) {
            operation.operands.at(nth) = pop();
        }
        fold_or_emit(operation);
    }

    void fold_or_emit(Operation operation) {
        auto& [a, b, c] = operation.operands;
        if (is_constant(a) && is_constant(b) && is_constant(c)) {
            push_constant(primitive(operation.op).compute({value(a), value(b), value(c)}));
            return;
        }
        const Meaning meaning = primitive(operation.op).meaning;
        if (meaning == Meaning::power && is_constant(b) && value(b) == 2) {
            operation.op = primitive_for(Meaning::multiply);
            b = a;
        } else if (meaning == Meaning::divide && is_constant(b) && has_exact_inverse(value(b))) {
            operation.op = primitive_for(Meaning::multiply);
            plan_.constants[b.index] = 1 / value(b);
        }
        emit(operation);
    }

    void call(const PostfixItem& item) {
        std::vector<Place> arguments(item.count);
        std::ranges::generate(std::views::reverse(arguments), [this] { return pop(); });
        emit({.kind = Operation::Kind::call,
              .index = static_cast<std::uint32_t>(plan_.calls.size())});
        plan_.calls.push_back({code_.functions[item.index], std::move(arguments)});
    }

    void link(PrimitiveId comparison) {
        const Place right = stack_.back();
        stack_.pop_back();  // but its slot is kept, for the next link
        fold_or_emit({.op = comparison, .operands = {pop(), right}});
        const Place held = stack_[stack_.size() - 2];
        if (is_constant(held) && value(held) == 1) {
            stack_.erase(stack_.end() - 2);
        } else {
            apply(primitive_for(Meaning::logical_and));
        }
        stack_.push_back(right);
    }

    void skip(const PostfixItem& item) {
        const Place condition = stack_[stack_.size() - 1 - item.count];
        if (!is_constant(condition)) {
            open_skips_.push_back({plan_.operations.size(), item.index});
            plan_.operations.push_back(
                {.kind = Operation::Kind::skip, .wanted = item.wanted, .operands = {condition}});
        } else if (!has_truth(value(condition), item.wanted)) {
            push_constant(0);
            next_ = item.index;
        }
    }

    void land() {
        const std::size_t from = open_skips_.back().operation;
        open_skips_.pop_back();
        if (from + 1 == plan_.operations.size()) {
            plan_.operations.pop_back();  // there is nothing to skip
        } else {
            // An operand that took any operation is in a slot, which was free at the skip.
            plan_.operations[from].slot = stack_.back().index;
            plan_.operations[from].index = static_cast<std::uint32_t>(plan_.operations.size());
        }
    }

    void emit(Operation operation) {
        if (free_slots_.empty()) {
            free_slots_.push_back(plan_.slots++);
        }
        operation.slot = free_slots_.back();
        free_slots_.pop_back();
        plan_.operations.push_back(operation);
        stack_.push_back(operation.result());
    }

    Place pop() {
        const Place place = stack_.back();
        stack_.pop_back();
        if (place.area == Area::slots) {
            free_slots_.push_back(place.index);
        }
        return place;
    }

    /// Each use of a constant has its own entry.
    void push_constant(double constant) {
        stack_.push_back({Area::constants, static_cast<std::uint32_t>(plan_.constants.size())});
        plan_.constants.push_back(constant);
    }

    static bool has_exact_inverse(double divisor) {
        int exponent = 0;
        return std::abs(std::frexp(divisor, &exponent)) == 0.5 && std::isnormal(1 / divisor);
    }

    static bool is_constant(Place place) { return place.area == Area::constants; }
    [[nodiscard]] double value(Place constant) const { return plan_.constants[constant.index]; }

    const Postfix& code_;
    std::size_t next_ = 0;
    std::vector<Place> stack_;
    std::vector<std::uint32_t> free_slots_;
    std::vector<OpenSkip> open_skips_;
    Plan plan_;
};

}  // namespace

Plan plan_of(const Postfix& code) {
    return Planner{code}.run();
}

}  // namespace siding::detail
