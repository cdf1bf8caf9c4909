// Which ways of going on from the start of an expression keep to the rules about operands.
//
// The check judges finished trees. Here the operators that are still open are judged by what they
// could become: `(a, ...b)` is no JavaScript, but `=> c` may yet follow. Where this is unsure it
// allows a move, so it never rules out a valid text.
#pragma once

#include "operands/tables.hpp"
#include "tree/parts.hpp"

#include <compare>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

namespace siding::detail {

/// What the rules can see of a node. By default one with a fault, which may stand anywhere.
struct Operand {
    Sorts sorts = all_sorts;
    NodeKind kind = NodeKind::juxtaposed;
    std::vector<Marks> marks{};  ///< by page, up to the last that has any; a group has its child's

    friend auto operator<=>(const Operand&, const Operand&) = default;
};

enum class PlaceId : std::uint32_t {};

/// An entry of the machine's stack. Entries never change, so that stacks can share their bottoms.
struct Waiting {
    const Waiting* below = nullptr;  ///< null for the one that waits for the whole expression
    StateId state = StateId::none;   ///< none for that one, and for a juxtaposition
    Rank right = no_edge;
    std::vector<Operand> operands{};
    bool has_trailing_separator = false;
    bool is_faulty = false;  ///< whatever comes
    PlaceId place{};         ///< of its next operand
};

class Outlook {
public:
    explicit Outlook(const Tables& tables);

    [[nodiscard]] const Waiting* bottom() const { return &entries_.front(); }
    [[nodiscard]] Operand atom(SymbolId symbol) const;
    [[nodiscard]] Operand missing() const;

    /// Null if nothing that may follow makes it valid.
    const Waiting* push(Waiting entry);
    /// For text that is there already: it is then marked as faulty.
    const Waiting* push_anyway(Waiting entry);

    /// The node that the operator makes of those operands. None if it breaks a rule.
    [[nodiscard]] std::optional<Operand> apply(OperatorId op, std::span<const Operand> operands,
                                               bool has_trailing_separator) const;
    /// The same for an entry that has all its operands.
    [[nodiscard]] std::optional<Operand> finish(const Waiting& entry) const;

    /// Whether the entry's next operand may be that node.
    [[nodiscard]] bool takes(const Waiting& entry, const Operand& operand) const {
        return fits(*places_[entry.place], operand);
    }
    /// Whether it may be that node, or begin with it.
    bool may_begin(const Waiting& entry, const Operand& operand) {
        return may_begin(entry.place, {operand, 0});
    }

private:
    /// An operand of some operator that an entry may turn out to be.
    struct Want {
        OperatorId op{};
        std::uint16_t operand = 0;  ///< along its pattern, from 1; 0 if only the sorts count
        Sorts sorts = 0;

        friend auto operator<=>(const Want&, const Want&) = default;
    };

    struct Place {
        Rank right = no_edge;
        std::vector<Want> wants;
        StateId state = StateId::none;  ///< of its entry, whose later parts have no other role here

        friend auto operator<=>(const Place&, const Place&) = default;
    };

    /// A node, and how loose an operator must be to take it as its left operand.
    using Start = std::tuple<Operand, Rank>;

    [[nodiscard]] std::span<const Item> items_of(const Waiting& entry) const;
    [[nodiscard]] std::span<const Production> productions_of(OperatorId op) const;
    [[nodiscard]] Operand node_of(OperatorId op, Sorts sorts, const Operand* first) const;
    [[nodiscard]] Start start_of(OperatorId op, Sorts sorts, const Operand* first) const;
    [[nodiscard]] bool allows(Slot slot, const Operand& operand) const;
    [[nodiscard]] bool fits(const Place& place, const Operand& operand) const;
    bool add_wants(const Waiting& entry, Item item, Place& place);
    bool may_begin(PlaceId id, const Start& first);
    void add_wrappers(const Place& place, const Start& start, std::vector<Start>& wrappers) const;
    const Waiting* keep(Waiting entry, Place place);

    const Tables& tables_;
    Item juxtaposition_;
    std::deque<Waiting> entries_;
    std::map<Place, PlaceId> place_ids_;
    Table<PlaceId, const Place*> places_;
    Table<PlaceId, std::map<Start, bool>> verdicts_;
};

}  // namespace siding::detail
