#include "edit/outlook.hpp"

#include "operands/rules.hpp"
#include "operands/sorts.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace siding::detail {
namespace {

/// Which operand along its pattern comes after the item's part.
std::uint16_t next_operand(const Form& form, Item item) {
    return static_cast<std::uint16_t>(item.part + (form.left.exists() ? 2U : 1U));
}

/// The recurrence of operands/tables.hpp, for one node.
void add_marks(std::vector<Marks>& marks, const std::vector<MarkRow>& rows,
               std::span<const Marks> of_first) {
    for (const MarkRow& row : rows) {
        const Marks found =
            row.own | (row.page < of_first.size() ? row.through & of_first[row.page] : 0);
        if (found != 0) {
            marks.resize(std::max(marks.size(), row.page + 1));
            marks[row.page] |= found;
        }
    }
}

const Operand* first_of(std::span<const Operand> operands) {
    return operands.empty() ? nullptr : operands.data();
}

/// `arity` is the least number of children that the node will have.
Progress progress_of(const Form& form, const Production& production,
                     std::span<const Operand> operands, std::size_t arity, bool has_trailing) {
    Progress progress{production, {.has_trailing_separator = has_trailing}};
    for (std::size_t nth = 0; nth < operands.size() && !progress.has_failed(); ++nth) {
        progress.keep_only(form.operand_of(nth, arity));
        progress.take(operands[nth].sorts);
    }
    return progress;
}

}  // namespace

Outlook::Outlook(const Tables& tables)
    : tables_(tables), juxtaposition_{tables.juxtaposition.value_or(OperatorId{})} {
    keep({}, {.wants = {{.sorts = tables.has_sorts ? tables.operands->start_sorts : all_sorts}}});
}

Operand Outlook::atom(SymbolId symbol) const {
    const auto& atoms = tables_.operands->atoms;
    Operand operand{tables_.has_sorts ? atoms[symbol].sorts : all_sorts, NodeKind::atom};
    for (const SymbolId each : {symbol, tables_.wildcard_of(tables_.symbols[symbol].atom_class)}) {
        add_marks(operand.marks, atoms[each].rows, {});
    }
    return operand;
}

Operand Outlook::missing() const {
    return {tables_.operands->missing_sorts, NodeKind::missing};
}

std::span<const Item> Outlook::items_of(const Waiting& entry) const {
    if (entry.state != StateId::none) {
        return tables_.items[entry.state];
    }
    return {&juxtaposition_, tables_.juxtaposition ? 1U : 0U};
}

/// In a grammar without sorts, one with no elements stands for any operands.
std::span<const Production> Outlook::productions_of(OperatorId op) const {
    static const Production any{.result = all_sorts, .elements = {}};
    return tables_.has_sorts ? std::span{rules_of(tables_, op).productions} : std::span{&any, 1};
}

/// `first` is its first operand, if that is known. A link's need not be the first of its chain.
Operand Outlook::node_of(OperatorId op, Sorts sorts, const Operand* first) const {
    const Form& form = tables_.forms[op];
    Operand node{sorts, label_of(tables_, op).kind()};
    if (first != nullptr && form.is_group) {
        node.marks = first->marks;
    }
    const bool passes_marks = first != nullptr && first->kind != NodeKind::group && !form.is_link;
    add_marks(node.marks, rules_of(tables_, op).rows,
              passes_marks ? std::span{first->marks} : std::span<const Marks>{});
    return node;
}

Outlook::Start Outlook::start_of(OperatorId op, Sorts sorts, const Operand* first) const {
    const machine::Edge right = tables_.forms[op].right;
    return {node_of(op, sorts, first), right.exists() ? right.precedence() : 0};
}

bool Outlook::allows(Slot slot, const Operand& operand) const {
    if (operand.kind == NodeKind::missing) {
        return slot.operand != 0 && tables_.forms[slot.op].is_optional(slot.operand);
    }
    return slot.operand == 0 ||
           !is_forbidden(tables_, slot, operand.marks, operand.kind == NodeKind::group);
}

std::optional<Operand> Outlook::apply(OperatorId op, std::span<const Operand> operands,
                                      bool has_trailing_separator) const {
    const Form& form = tables_.forms[op];
    std::vector<Sorts> sorts;
    for (std::size_t nth = 0; nth < operands.size(); ++nth) {
        const bool is_last = nth + 1 == operands.size() && !form.is_link;
        if (!allows({op, form.operand_of(nth, operands.size()), is_last}, operands[nth])) {
            return std::nullopt;
        }
        sorts.push_back(operands[nth].sorts);
    }
    const Sorts result = tables_.has_sorts
                             ? sorts_of(rules_of(tables_, op), {sorts, has_trailing_separator})
                             : all_sorts;
    return result == 0 ? std::nullopt : std::optional{node_of(op, result, first_of(operands))};
}

std::optional<Operand> Outlook::finish(const Waiting& entry) const {
    if (entry.is_faulty) {
        return Operand{};
    }
    return apply(entry.state == StateId::none ? juxtaposition_.op : tables_.states[entry.state].op,
                 entry.operands, entry.has_trailing_separator);
}

/// Whether the entry could still become that item's operator.
bool Outlook::add_wants(const Waiting& entry, Item item, Place& place) {
    const Form& form = tables_.forms[item.op];
    const std::uint16_t operand = next_operand(form, item);
    const std::size_t arity = entry.operands.size() + 1 + form.operands() - operand;
    for (std::size_t nth = 0; nth < entry.operands.size(); ++nth) {
        if (!allows({item.op, form.operand_of(nth, arity)}, entry.operands[nth])) {
            return false;
        }
    }
    const List* list = form.list_at(item.part);
    bool may_end_list = false;
    Sorts wanted = 0;
    for (const Production& production : productions_of(item.op)) {
        if (!may_begin(entry.below->place,
                       start_of(item.op, production.result, first_of(entry.operands)))) {
            continue;
        }
        if (!tables_.has_sorts) {
            wanted = all_sorts;
            break;
        }
        Progress progress =
            progress_of(form, production, entry.operands, arity, entry.has_trailing_separator);
        progress.keep_only(operand);
        wanted |= progress.wanted();
        may_end_list = may_end_list ||
                       (list != nullptr && (list->trailing || !item.after_separator) &&
                        !progress_of(form, production, entry.operands, arity, item.after_separator)
                             .has_failed());
    }
    if (wanted != 0) {
        place.wants.push_back({item.op, operand, wanted});
    }
    return wanted != 0 || may_end_list;
}

const Waiting* Outlook::push(Waiting entry) {
    if (entry.is_faulty) {
        return push_anyway(std::move(entry));
    }
    Place place{entry.right, {}, entry.state};
    bool has_future = false;
    for (const Item item : items_of(entry)) {
        has_future = add_wants(entry, item, place) || has_future;
    }
    return has_future ? keep(std::move(entry), std::move(place)) : nullptr;
}

const Waiting* Outlook::push_anyway(Waiting entry) {
    Place place{entry.right, {}, entry.state};
    for (const Item item : items_of(entry)) {
        const std::uint16_t operand = next_operand(tables_.forms[item.op], item);
        for (const Production& production : productions_of(item.op)) {
            place.wants.push_back(
                {item.op, operand, tables_.has_sorts ? wanted_as(production, operand) : all_sorts});
        }
    }
    if (place.wants.empty()) {
        place.wants.push_back({.sorts = tables_.operands->expression_sorts});
    }
    entry.is_faulty = true;
    return keep(std::move(entry), std::move(place));
}

// A deep stack has few distinct places, and each verdict is found once for all that are alike.
const Waiting* Outlook::keep(Waiting entry, Place place) {
    const auto [found, is_new] = place_ids_.try_emplace(std::move(place));
    if (is_new) {
        found->second = places_.add(&found->first);
        verdicts_.add({});
    }
    entry.place = found->second;
    return &entries_.emplace_back(std::move(entry));
}

bool Outlook::fits(const Place& place, const Operand& operand) const {
    return std::ranges::any_of(place.wants, [&](const Want& want) {
        return (want.sorts & operand.sorts) != 0 && allows({want.op, want.operand}, operand);
    });
}

/// The nodes that could have `start` as their left operand, and still be in that place.
void Outlook::add_wrappers(const Place& place, const Start& start,
                           std::vector<Start>& wrappers) const {
    const auto& [operand, right] = start;
    for (const Operator& op : tables_.operators) {
        const OperatorId id = tables_.id_of(op);
        const auto is_first_part = [&](const Transition& later) {
            return !tables_.forms[id].parts.empty() && later.part == tables_.forms[id].parts[0];
        };
        if (!op.left.exists() || op.left.precedence() < right ||
            op.left.precedence() >= place.right || !allows({id, 1}, operand) ||
            std::ranges::any_of(tables_.states[place.state].later_parts, is_first_part)) {
            continue;
        }
        for (const Production& production : productions_of(id)) {
            if (!tables_.has_sorts || (wanted_as(production, 1) & operand.sorts) != 0) {
                wrappers.push_back(start_of(id, production.result, &operand));
            }
        }
    }
}

bool Outlook::may_begin(PlaceId id, const Start& first) {
    const Place& place = *places_[id];
    std::map<Start, bool>& verdicts = verdicts_[id];
    if (const auto known = verdicts.find(first); known != verdicts.end()) {
        return known->second;
    }
    std::set<Start> seen;
    for (std::vector<Start> pending{first}; !pending.empty();) {
        const Start start = std::move(pending.back());
        pending.pop_back();
        const auto known = verdicts.find(start);
        if (known != verdicts.end() ? known->second : fits(place, std::get<Operand>(start))) {
            return verdicts[first] = true;
        }
        if (known == verdicts.end() && seen.insert(start).second) {
            add_wrappers(place, start, pending);
        }
    }
    for (const Start& start : seen) {
        verdicts.emplace(start, false);
    }
    return false;
}

}  // namespace siding::detail
