// Where an outline needs brackets.
//
// Each way in which bare text could parse differently is a path from a node down to one in its
// operand, and brackets anywhere on that path settle it. Working upwards, and bracketing the top of
// each path that is still open, settles them all with the fewest pairs.

#include "grammar/mix_rules.hpp"
#include "print/outline.hpp"

#include <algorithm>
#include <array>

namespace siding::detail {
namespace {

using machine::Edge;

/// What a subtree's text shows to its surroundings, given the brackets inside it.
struct Exposed {
    Edge left_spine;   ///< the loosest left edge down its left spine
    Edge right_spine;  ///< the loosest right edge down its right spine
    SymbolId first_word = SymbolId::none;
    bool ends_hole = false;  ///< it has a word that the operator around it would take as its part
};

/// The innermost hole that a node stands in.
struct Surrounding {
    const Shape* shape = nullptr;
    std::size_t index = 0;
};

/// One whose `operand` is 0 is unused.
using Slots = std::array<Slot, 2>;

class Planner {
public:
    explicit Planner(const Outline& outline)
        : outline_(outline), tables_(outline.tables()), items_(outline.items()),
          slots_(items_.size()), holes_(items_.size()), exposed_(items_.size()),
          bracketed_(items_.size()) {}

    std::vector<bool> run() && {
        for (auto item = static_cast<std::uint32_t>(items_.size()); item-- > 0;) {
            pass_hole_down(item);
        }
        for (std::uint32_t item = 0; item < items_.size(); ++item) {
            settle_operands(item);
        }
        return std::move(bracketed_);
    }

    // What find_offence() asks.

    [[nodiscard]] std::optional<std::uint32_t> bare(std::uint32_t item,
                                                    bool /*through_groups*/) const {
        return bracketed_[item] ? std::nullopt : std::optional{item};
    }

    [[nodiscard]] std::span<const OperatorId> operators(std::uint32_t item) const {
        return outline_.operators(item);
    }

    [[nodiscard]] std::optional<std::uint32_t> first_child(std::uint32_t item) const {
        return find_first_child(items_, item);
    }

private:
    /// The edges that the nth operand of the item in hand lies against. An inner one has neither.
    struct Sides {
        Edge before;
        Edge after;
    };

    [[nodiscard]] Sides sides_of(std::uint32_t item, std::size_t nth) const {
        const Edges edges = edges_of(tables_, items_[item].label);
        const bool is_chain = items_[item].label.kind() == Node::Kind::chain;
        const bool is_last = nth + 1 == children_.size();
        return {.before = is_last || (is_chain && nth > 0) ? edges.right : Edge{},
                .after = nth == 0 || (is_chain && !is_last) ? edges.left : Edge{}};
    }

    void pass_hole_down(std::uint32_t item) {
        find_children(items_, item, children_);
        for (std::size_t nth = 0; nth < children_.size(); ++nth) {
            const Sides sides = sides_of(item, nth);
            slots_[children_[nth]] = slots_of(item, nth);
            Surrounding& hole = holes_[children_[nth]];
            if (sides.before.exists() || sides.after.exists()) {
                hole = holes_[item];
            } else {
                const Slot slot = slots_[children_[nth]][0];
                hole.shape = &tables_.shapes[slot.op];
                hole.index = slot.operand - (hole.shape->left.exists() ? 2 : 1);
            }
        }
    }

    void settle_operands(std::uint32_t item) {
        find_children(items_, item, children_);
        const Edges edges = edges_of(tables_, items_[item].label);
        Exposed& own = exposed_[item];
        own = {.left_spine = edges.left, .right_spine = edges.right};
        if (!edges.left.exists() && outline_.part_count(item) > 0) {
            own.first_word = outline_.part(item, 0)[0].symbol;
        }
        for (std::size_t nth = 0; nth < children_.size(); ++nth) {
            const Sides sides = sides_of(item, nth);
            const std::uint32_t child = children_[nth];
            if (items_[child].label.kind() != Node::Kind::missing &&
                needs_brackets(item, nth, sides)) {
                bracketed_[child] = true;
                exposed_[child] = {.first_word = opening_bracket()};
            }
            const Exposed& operand = exposed_[child];
            if (nth == 0 && edges.left.exists()) {
                own.left_spine = std::max(own.left_spine, operand.left_spine);
                own.first_word = operand.first_word;
            }
            if (nth + 1 == children_.size() && edges.right.exists()) {
                own.right_spine = std::max(own.right_spine, operand.right_spine);
            }
            own.ends_hole = own.ends_hole || operand.ends_hole;
        }
        own.ends_hole = own.ends_hole || (edges.left.exists() && would_end_hole(item));
    }

    bool needs_brackets(std::uint32_t item, std::size_t nth, Sides sides) {
        const std::uint32_t child = children_[nth];
        const Exposed& operand = exposed_[child];
        if (sides.before.exists() && operand.left_spine >= sides.before) {
            return true;
        }
        if (sides.after.exists() && (operand.right_spine > sides.after || would_tie(item, child))) {
            return true;
        }
        if (!sides.before.exists() && !sides.after.exists() && operand.ends_hole) {
            return true;
        }
        return items_[item].label.has_op() &&
               (is_rejected(child) || (nth == 0 && is_rejected_even_grouped(item)) ||
                would_misread_first_word(item, nth));
    }

    /// A tie with the left operand that would be an error, or would make a chain.
    [[nodiscard]] bool would_tie(std::uint32_t item, std::uint32_t child) const {
        if (!items_[item].label.has_op()) {
            return false;
        }
        const Shape& shape = tables_.shapes[items_[item].label.op()];
        return (shape.rejects_ties && exposed_[child].right_spine == shape.left) ||
               extends_chain(tables_, items_[item].label, items_[child].label);
    }

    /// The slots of the nth operand of the item in hand: two in the middle of a chain.
    [[nodiscard]] Slots slots_of(std::uint32_t item, std::size_t nth) const {
        const auto ops = outline_.operators(item);
        if (ops.size() == 1) {
            return {slot_of(tables_, ops[0], nth, children_.size())};
        }
        return {nth > 0 && nth <= ops.size() ? Slot{ops[nth - 1], 2} : Slot{},
                nth < ops.size() ? Slot{ops[nth], 1} : Slot{}};
    }

    bool is_rejected(std::uint32_t item) {
        return std::ranges::any_of(slots_[item], [&](Slot slot) {
            return slot.operand != 0 && find_offence(tables_, slot, item, *this);
        });
    }

    /// Where brackets around the item would not help, those around its first operand can, as in
    /// JavaScript's `(a?.b).c = d`.
    bool is_rejected_even_grouped(std::uint32_t item) {
        return std::ranges::any_of(slots_[item], [&](Slot slot) {
            return slot.operand != 0 &&
                   std::ranges::any_of(tables_.shapes[slot.op].forbids, [&](std::size_t entry) {
                       const auto offence = find_forbidden(tables_, entry, slot, item, *this);
                       return offence && !offence->has_no_mend &&
                              tables_.forbids[entry].even_grouped;
                   });
        });
    }

    /// As `-` in `f (-x)`, or `not` in `a is (not b)`.
    [[nodiscard]] bool would_misread_first_word(std::uint32_t item, std::size_t nth) const {
        const Shape& shape = tables_.shapes[items_[item].label.op()];
        const SymbolId word = exposed_[children_[nth]].first_word;
        if (word == SymbolId::none || word == opening_bracket() ||
            (nth == 0 && shape.left.exists())) {
            return false;
        }
        const std::size_t part = shape.left.exists() ? nth - 1 : nth;
        if (part > 0 && !shape.is_link) {
            return false;
        }
        const auto before = outline_.part(item, part);
        const Position position =
            shape.left.exists() ? Position::after_operand : Position::before_operand;
        const auto& rivals =
            tables_.symbols[before.empty() ? word : before[0].symbol].roles(position);
        return std::ranges::any_of(rivals, [&](OperatorId rival) {
            const std::vector<SymbolId>& words = tables_.first_part(rival);
            return words.size() == before.size() + 1 && words.back() == word &&
                   begins(before, words);
        });
    }

    /// Whether the words that follow the item's left operand are what its hole waits for.
    [[nodiscard]] bool would_end_hole(std::uint32_t item) const {
        const Shape* shape = holes_[item].shape;
        const std::size_t index = holes_[item].index;
        if (shape == nullptr) {
            return false;
        }
        const auto is_awaited = [&](std::span<const Outline::Word> words) {
            const auto is = [&](PartId part) {
                return words.size() == tables_.parts[part].size() &&
                       begins(words, tables_.parts[part]);
            };
            const List* list = shape->list_at(index);
            return is(shape->parts[index + 1]) || (list != nullptr && is(list->separator));
        };
        if (outline_.part(item, 0).empty()) {
            const Outline::Word next{.symbol = exposed_[children_.back()].first_word};
            return is_awaited({&next, 1});
        }
        for (std::size_t link = 0; link < outline_.operators(item).size(); ++link) {
            if (is_awaited(outline_.part(item, link))) {
                return true;
            }
        }
        return false;
    }

    static bool begins(std::span<const Outline::Word> words, std::span<const SymbolId> part) {
        return std::ranges::equal(words, part.first(words.size()), {}, &Outline::Word::symbol);
    }

    [[nodiscard]] SymbolId opening_bracket() const {
        return tables_.printed_group ? tables_.first_part(*tables_.printed_group)[0]
                                     : SymbolId::none;
    }

    const Outline& outline_;
    const Tables& tables_;
    std::span<const Outline::Item> items_;
    std::vector<Slots> slots_;
    std::vector<Surrounding> holes_;
    std::vector<Exposed> exposed_;
    std::vector<bool> bracketed_;
    std::vector<std::uint32_t> children_;  // of the item in hand
};

}  // namespace

std::vector<bool> every_application(const Outline& outline) {
    // An atom keeps brackets that it needs, as in `a is (null)` beside the suffix `is null`.
    std::vector<bool> bracketed = fewest_brackets(outline);
    for (std::size_t item = 0; item < bracketed.size(); ++item) {
        const Node::Kind kind = outline.items()[item].label.kind();
        bracketed[item] =
            bracketed[item] || (kind != Node::Kind::atom && kind != Node::Kind::missing);
    }
    return bracketed;
}

std::vector<bool> fewest_brackets(const Outline& outline) {
    return Planner{outline}.run();
}

}  // namespace siding::detail
