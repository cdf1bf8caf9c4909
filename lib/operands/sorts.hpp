// Which sorts a node is of, from those of its children.
#pragma once

#include "operands/tables.hpp"
#include "tree/data.hpp"
#include "tree/parts.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace siding::detail {

/// Of an atom or M.
inline Sorts sorts_of_leaf(const TreeData& tree, const Record& leaf) {
    const Tables& tables = *tree.tables;
    if (leaf.label.kind() == Node::Kind::missing) {
        return tables.operands->missing_sorts;
    }
    return tables.operands
        ->atoms[tables.symbol_of(leaf.label.atom_class(), leaf.span.in(tree.source))]
        .sorts;
}

/// What a production is matched against.
struct OperandSorts {
    std::span<const Sorts> sorts;
    bool has_trailing_separator = false;
};

/// The elements that no trailing separator may follow, with a bit for each. Each is marked by the
/// next, which wants no sort and may be left out.
inline std::uint64_t list_enders(const Production& production) {
    std::uint64_t enders = 0;
    for (std::size_t place = 1; place < production.elements.size(); ++place) {
        enders |= production.elements[place].wanted == 0 ? std::uint64_t{1} << (place - 1) : 0;
    }
    return enders;
}

/// The text is read only if some child could be one that must end its list.
inline OperandSorts operands_of(const Tables& tables, OperatorId op, NodeReader& reader,
                                std::uint32_t node, std::span<const Sorts> sorts) {
    const Form& form = tables.forms[op];
    const Sorts enders = rules_of(tables, op).list_enders;
    const auto may_end_list = [&](Sorts child) { return (child & enders) != 0; };
    return {sorts, enders != 0 && form.list->trailing && sorts.size() >= form.operands() &&
                       std::ranges::any_of(sorts, may_end_list) &&
                       reader.has_trailing_separator(node)};
}

/// What a production takes anywhere in that operand along the pattern.
inline Sorts wanted_as(const Production& production, std::uint16_t operand) {
    Sorts wanted = 0;
    for (const Production::Element& element : production.elements) {
        wanted |= element.operand == operand ? element.wanted : 0;
    }
    return wanted;
}

/// The elements of a production that the next child could be, with a bit for each, and one more
/// for its end.
class Progress {
public:
    Progress(const Production& production, const OperandSorts& operands)
        : production_(&production),
          usable_((end() - 1) & ~(operands.has_trailing_separator ? list_enders(production) : 0)) {
        skip();
    }

    void take(Sorts child) {
        std::uint64_t next = 0;
        for (std::uint64_t rest = places(); rest != 0; rest &= rest - 1) {
            const auto place = static_cast<std::size_t>(std::countr_zero(rest));
            if ((production_->elements[place].wanted & child) != 0) {
                next |= std::uint64_t{((production_->may_repeat >> place) & 1U) != 0 ? 1U : 2U}
                        << place;
            }
        }
        places_ = next;
        skip();
    }

    /// Rules out the last few elements for the next child.
    void exclude_last(std::size_t count) { places_ &= (end() >> count) - 1; }

    /// Rules out, for the next child, the elements that are not that operand along the pattern.
    void keep_only(std::uint16_t operand) {
        std::uint64_t kept = 0;
        for (std::size_t place = 0; place < production_->elements.size(); ++place) {
            kept |= production_->elements[place].operand == operand ? std::uint64_t{1} << place : 0;
        }
        places_ &= kept;
    }

    [[nodiscard]] Sorts wanted() const {
        Sorts wanted = 0;
        for (std::uint64_t rest = places(); rest != 0; rest &= rest - 1) {
            wanted |=
                production_->elements[static_cast<std::size_t>(std::countr_zero(rest))].wanted;
        }
        return wanted;
    }
    [[nodiscard]] std::uint64_t places() const { return places_ & usable_; }
    [[nodiscard]] bool has_failed() const { return places_ == 0; }
    [[nodiscard]] bool is_complete() const { return (places_ & end()) != 0; }

private:
    [[nodiscard]] std::uint64_t end() const {
        return std::uint64_t{1} << production_->elements.size();
    }

    // A carry runs through the elements that may be left out, and into the one after them.
    void skip() {
        const std::uint64_t may_lack = production_->may_lack;
        places_ |= (may_lack + (places_ & may_lack)) ^ may_lack;
    }

    const Production* production_;
    std::uint64_t usable_;
    std::uint64_t places_ = 1;
};

inline bool fits(const Production& production, const OperandSorts& operands) {
    Progress progress{production, operands};
    for (const Sorts child : operands.sorts) {
        progress.take(child);
    }
    return progress.is_complete();
}

/// Where a production that does not fit fails, and what it wants there.
struct Stop {
    std::size_t nth = 0;  ///< of the children; their number if there are too few
    Sorts wanted = 0;
};

inline Stop stop_of(const Form& form, const Production& production, const OperandSorts& operands) {
    const std::size_t after_list = form.list ? form.operands_after_list() : 0;
    Progress progress{production, operands};
    for (std::size_t nth = 0; nth < operands.sorts.size(); ++nth) {
        // In `lambda 1: x`, the `1` must not pass for the body.
        if (nth + after_list < operands.sorts.size()) {
            progress.exclude_last(after_list);
        }
        const Progress before = progress;
        progress.take(operands.sorts[nth]);
        if (progress.has_failed()) {
            return {nth, before.wanted()};
        }
    }
    return {operands.sorts.size()};
}

inline Sorts sorts_of(const OperatorRules& rules, const OperandSorts& operands) {
    Sorts sorts = 0;
    for (const Production& production : rules.productions) {
        if ((production.result & ~sorts) != 0 && fits(production, operands)) {
            sorts |= production.result;
        }
    }
    return sorts;
}

/// Of the nth of Tables::groups around a node of those sorts.
inline Sorts grouped(const Tables& tables, std::size_t group, Sorts inner) {
    return tables.groups.empty() ? inner
                                 : sorts_of(rules_of(tables, tables.groups[group]), {{&inner, 1}});
}

/// For any node with children. Each link of a chain counts as an operation on its two neighbours.
inline Sorts sorts_of(const Tables& tables, std::span<const OperatorId> operators,
                      const OperandSorts& operands) {
    if (operators.size() == 1) {
        return sorts_of(rules_of(tables, operators[0]), operands);
    }
    Sorts sorts = all_sorts;
    for (std::size_t link = 0; link < operators.size(); ++link) {
        sorts &= sorts_of(rules_of(tables, operators[link]), {operands.sorts.subspan(link, 2)});
    }
    return sorts;
}

}  // namespace siding::detail
