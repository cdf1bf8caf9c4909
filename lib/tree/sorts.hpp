// Which sorts a node is of, from those of its children.
#pragma once

#include "tree/data.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace siding::detail {

/// Of an atom or M.
inline Sorts sorts_of_leaf(const TreeData& tree, const Record& leaf) {
    const Tables& tables = *tree.tables;
    if (leaf.label.kind() == Node::Kind::missing) {
        return tables.missing_sorts;
    }
    return tables.symbols[tables.symbol_of(leaf.label.atom_class(), leaf.span.in(tree.source))]
        .sorts;
}

/// The elements of a production that the next child could be, with a bit for each, and one more
/// for its end.
class Progress {
public:
    explicit Progress(const Production& production) : production_(&production) { skip(); }

    void take(Sorts child) {
        std::uint64_t next = 0;
        for (std::uint64_t rest = places_ & (end() - 1); rest != 0; rest &= rest - 1) {
            const auto place = static_cast<std::size_t>(std::countr_zero(rest));
            if ((production_->elements[place].wanted & child) != 0) {
                next |= std::uint64_t{((production_->may_repeat >> place) & 1U) != 0 ? 1U : 2U}
                        << place;
            }
        }
        places_ = next;
        skip();
    }

    [[nodiscard]] Sorts wanted() const {
        Sorts wanted = 0;
        for (std::uint64_t rest = places_ & (end() - 1); rest != 0; rest &= rest - 1) {
            wanted |=
                production_->elements[static_cast<std::size_t>(std::countr_zero(rest))].wanted;
        }
        return wanted;
    }
    [[nodiscard]] std::uint64_t places() const { return places_; }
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
    std::uint64_t places_ = 1;
};

inline bool fits(const Production& production, std::span<const Sorts> children) {
    if (production.may_lack == 0) {
        return std::ranges::equal(
            production.elements, children,
            [](Production::Element element, Sorts child) { return (element.wanted & child) != 0; });
    }
    Progress progress{production};
    for (const Sorts child : children) {
        progress.take(child);
    }
    return progress.is_complete();
}

inline Sorts sorts_of(const Form& form, std::span<const Sorts> children) {
    Sorts sorts = 0;
    for (const Production& production : form.productions) {
        if ((production.result & ~sorts) != 0 && fits(production, children)) {
            sorts |= production.result;
        }
    }
    return sorts;
}

/// For any node with children. Each link of a chain counts as an operation on its two neighbours.
inline Sorts sorts_of(const Tables& tables, std::span<const OperatorId> operators,
                      std::span<const Sorts> children) {
    if (operators.size() == 1) {
        return sorts_of(tables.forms[operators[0]], children);
    }
    Sorts sorts = all_sorts;
    for (std::size_t link = 0; link < operators.size(); ++link) {
        sorts &= sorts_of(tables.forms[operators[link]], children.subspan(link, 2));
    }
    return sorts;
}

}  // namespace siding::detail
