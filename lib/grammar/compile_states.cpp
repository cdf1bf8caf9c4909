// Builds the automaton of grammar/states.hpp by the subset construction, and so finds each pair of
// operators that nothing tells apart.

#include "grammar/compile.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

namespace siding::detail {
namespace {

constexpr std::size_t max_items = 4'000'000;

using Items = std::vector<Item>;
using ItemsByPart = std::map<PartId, Items>;

class StateCompiler {
public:
    StateCompiler(Tables& tables, const Declarations& declared)
        : tables_(tables), declared_(declared), items_(tables.items) {}

    Fault run() {
        tables_.states.add({});  // for StateId::none
        items_.add({});
        for (const Position position : {Position::before_operand, Position::after_operand}) {
            add_first_parts(position);
        }
        for (std::size_t state = 1; state < items_.size() && !fault_; ++state) {
            add_later_parts(static_cast<StateId>(state));
        }
        number_other_endings();
        share_wildcard_roles();
        for (Symbol& symbol : tables_.symbols) {
            finish(symbol);
        }
        return fault_;
    }

private:
    [[nodiscard]] const Form& form(Item item) const { return tables_.forms[item.op]; }
    [[nodiscard]] std::size_t parts_left(Item item) const {
        return form(item).parts.size() - item.part - 1;
    }

    void clash(Item first, Item second, const std::string& why) {
        if (!fault_) {
            fault_ = fault_in(declared_[std::max(first.op, second.op)],
                              "it clashes with " + cite(declared_[std::min(first.op, second.op)]) +
                                  ": " + why);
        }
    }

    void spend(std::size_t items) {
        work_ += items;
        if (work_ > max_items && !fault_) {
            fault_ =
                Error{Error::Kind::limit, "the operators overlap in too many ways: the limit is " +
                                              counted(max_items, "combination")};
        }
    }

    void add_first_parts(Position position) {
        ItemsByPart firsts;
        for (const Operator& op : tables_.operators) {
            const Item item{tables_.id_of(op)};
            if (!form(item).parts.empty() &&
                form(item).left.exists() == (position == Position::after_operand)) {
                firsts[form(item).parts[0]].push_back(item);
            }
        }
        for (const auto& [part, items] : firsts) {
            Transition role = transition(part, items);
            for (const Item item : items) {
                const StateId state = is_complete(item) ? role.ends : role.goes_on;
                tables_.forms[item.op].first_state = state;
                join_first_part(item, items_[state].front(), tables_.states[state]);
                role.is_split = role.is_split || form(item).cut;
            }
            const std::vector<SymbolId>& words = tables_.parts[part];
            Symbol& symbol = tables_.symbols[words[0]];
            if (words.size() > 1 && tables_.has_pattern_atoms(words[1]) &&
                position == Position::after_operand) {
                role.is_split = true;
                tables_.cuts_numbers = tables_.cuts_numbers || symbol.text == ".";
            }
            tables_.has_split_first_parts = tables_.has_split_first_parts || role.is_split;
            (position == Position::after_operand ? symbol.after_operand : symbol.before_operand)
                .push_back(role);
        }
    }

    /// The machine takes the first part before anything can tell the operators apart.
    void join_first_part(Item item, Item other, State& state) {
        const std::string both =
            "both start with " + backquoted(tables_.part_text(form(item).parts[0]));
        if (form(item).left != form(other).left) {
            clash(item, other,
                  both + " after an operand; put them on one level, or spell one differently");
        } else if (form(item).spacing != form(other).spacing ||
                   form(item).weak != form(other).weak) {
            clash(item, other, both + ", and so need the same `spacing` and `weak`");
        }
        state.left = form(item).left;
        state.spacing = form(item).spacing;
        state.is_weak = form(item).weak;
        state.left_is_optional =
            state.left_is_optional || (form(item).left.exists() && form(item).is_optional(1));
    }

    [[nodiscard]] bool is_complete(Item item) const {
        return parts_left(item) == 0 && !form(item).right.exists();
    }

    [[nodiscard]] bool has_optional_operand_next(Item item) const {
        return form(item).is_optional(item.part + (form(item).left.exists() ? 2U : 1U));
    }

    Transition transition(PartId part, const Items& items) {
        Items complete;
        Items rest;
        for (const Item item : items) {
            (is_complete(item) ? complete : rest).push_back(item);
        }
        for (const Item item : rest) {
            if (!complete.empty() && parts_left(item) == 0 && has_optional_operand_next(item)) {
                clash(complete[0], item, "nothing tells them apart when the operand is left out");
            }
        }
        const bool is_split = std::ranges::any_of(items, [&](Item item) {
            return form(item).cut && item.part > 0 && parts_left(item) == 0;
        });
        const std::vector<SymbolId>& words = tables_.parts[part];
        return {part,
                intern(std::move(complete)),
                intern(std::move(rest)),
                tables_.is_wildcard(words[0]) ? SymbolId::none : words[0],
                words.size() == 1 || tables_.has_pattern_atoms(words[0]) ? SymbolId::none
                                                                         : words[1],
                static_cast<std::uint8_t>(words.size()),
                is_split};
    }

    StateId intern(Items items) {
        if (items.empty()) {
            return StateId::none;
        }
        std::ranges::sort(items);
        items.erase(std::ranges::unique(items).begin(), items.end());
        spend(items.size());
        const auto [entry, added] = ids_.emplace(items, StateId{});
        if (added) {
            entry->second = tables_.states.add(state_of(items));
            items_.add(std::move(items));
            State& state = tables_.states.back();
            if (state.right.is_hole()) {
                state.rank = first_hole + static_cast<Rank>(entry->second);
            } else {
                state.rank = state.right.exists() ? state.right.precedence() : no_edge;
                tables_.forms[state.op].last_state = entry->second;
            }
        }
        return entry->second;
    }

    State state_of(const Items& items) {
        // Groups have the least ids, so one operand with no separator is the group.
        const Item nearest =
            std::ranges::min(items, {}, [&](Item item) { return parts_left(item); });
        const bool ends = parts_left(nearest) == 0;
        State state{.left = machine::Edge::hole(),
                    .right = ends ? form(nearest).right : machine::Edge::hole(),
                    .op = nearest.op,
                    .label = label_of(tables_, nearest.op),
                    .is_link = form(nearest).is_link};
        for (const Item item : items) {
            const bool is_its_tuple =
                form(nearest).is_group && form(item).list && form(item).parts.size() == 2;
            if (item.op != nearest.op && parts_left(item) == 0 && !is_its_tuple) {
                clash(nearest, item,
                      "no later part tells them apart; remove one, or spell it differently");
            } else if (item.op != nearest.op && form(nearest).is_link) {
                clash(nearest, item, "an operator that chains cannot have a longer form");
            }
            state.operand_is_optional = state.operand_is_optional ||
                                        (!is_complete(item) && has_optional_operand_next(item));
        }
        return state;
    }

    void add_later_parts(StateId id) {
        ItemsByPart later;
        ItemsByPart immediate;
        for (const Item item : items_[id]) {
            if (parts_left(item) == 0) {
                continue;
            }
            const Item next{item.op, static_cast<std::uint16_t>(item.part + 1)};
            later[form(item).parts[next.part]].push_back(next);
            if (const List* list = form(item).list_at(item.part)) {
                for (const PartId separator : list->separators) {
                    later[separator].push_back({item.op, item.part, true});
                }
                if (list->trailing || !item.after_separator) {
                    immediate[form(item).parts[next.part]].push_back(next);
                }
            }
        }
        std::vector<Transition> later_parts = transitions(later);
        std::vector<Transition> immediate_parts = transitions(immediate);
        State& state = tables_.states[id];
        state.later_parts = std::move(later_parts);
        state.immediate_parts = std::move(immediate_parts);
        if (state.right.is_hole()) {
            const Item nearest =
                std::ranges::min(items_[id], {}, [&](Item item) { return parts_left(item); });
            state.repair = *std::ranges::find(
                state.later_parts, form(nearest).parts[nearest.part + 1U], &Transition::part);
        } else if (!later.empty()) {
            state.short_form = static_cast<std::uint32_t>(tables_.short_forms++);
        }
        index_by_symbol(state);
    }

    /// With a list, one operator may end in several states: beside `f _ : _ else _`, `f _,* : _`
    /// can go on only if it had one item. The resolver must then see each of them, to tell them
    /// apart.
    void number_other_endings() {
        std::set<OperatorId> short_forms;
        for (const State& state : tables_.states) {
            if (state.short_form != State::not_short) {
                short_forms.insert(state.op);
            }
        }
        for (State& state : tables_.states) {
            if (state.short_form == State::not_short && state.right.exists() &&
                !state.right.is_hole() && short_forms.contains(state.op)) {
                state.short_form = static_cast<std::uint32_t>(tables_.short_forms++);
            }
        }
    }

    void index_by_symbol(const State& state) {
        for (const Transition& later : state.later_parts) {
            Symbol& symbol = tables_.symbols[tables_.parts[later.part][0]];
            if (later_parts_.insert(later.part).second) {
                symbol.later_parts.push_back(later.part);
            }
            if (state.short_form != State::not_short) {
                symbol.short_forms.push_back(state.short_form);
            }
            symbol.looks_ahead = symbol.looks_ahead || looks_ahead(later);
            tables_.has_split_parts = tables_.has_split_parts || later.is_split;
        }
    }

    std::vector<Transition> transitions(const ItemsByPart& items_by_part) {
        std::vector<Transition> all;
        for (const auto& [part, items] : items_by_part) {
            all.push_back(transition(part, items));
        }
        sort(all);
        return all;
    }

    /// Among parts of one length, a fixed word beats a class, that beats `<identifier>`, and that
    /// beats `<word>`.
    [[nodiscard]] auto rank(PartId part) const {
        const std::vector<SymbolId>& words = tables_.parts[part];
        const auto is_wildcard = [&](SymbolId word) { return tables_.is_wildcard(word); };
        return std::tuple{words.size(), std::ranges::count(words, SymbolId::any_word) == 0,
                          std::ranges::count(words, SymbolId::any_identifier) == 0,
                          std::ranges::none_of(words, is_wildcard), part};
    }

    void sort(std::vector<Transition>& parts) const {
        std::ranges::sort(parts, std::greater{},
                          [&](const Transition& each) { return rank(each.part); });
    }

    [[nodiscard]] bool looks_ahead(const Transition& part) const {
        const auto has_condition = [&](StateId state) {
            return state != StateId::none &&
                   (tables_.states[state].is_weak || tables_.states[state].spacing != Spacing::any);
        };
        return tables_.parts[part.part].size() > 1 || has_condition(part.ends) ||
               has_condition(part.goes_on) ||
               (part.ends != StateId::none && part.goes_on != StateId::none);
    }

    /// A lexeme has one symbol, which so needs the roles of each wildcard that could match it.
    void share_wildcard_roles() {
        for (const auto roles : {&Symbol::before_operand, &Symbol::after_operand}) {
            std::vector<std::pair<SymbolId, std::vector<Transition>>> wildcards;
            for (std::size_t id = 0; id < tables_.symbols.size(); ++id) {
                const auto word = static_cast<SymbolId>(id);
                if (tables_.is_wildcard(word) && !(tables_.symbols[word].*roles).empty()) {
                    wildcards.emplace_back(word, tables_.symbols[word].*roles);
                }
            }
            for (const auto& [wildcard, shared] : wildcards) {
                for (Symbol& symbol : tables_.symbols) {
                    if (!fault_ && may_match(wildcard, symbol)) {
                        spend(shared.size());
                        (symbol.*roles).insert((symbol.*roles).end(), shared.begin(), shared.end());
                    }
                }
            }
        }
    }

    [[nodiscard]] bool may_match(SymbolId wildcard, const Symbol& symbol) const {
        if (&symbol == &tables_.symbols[wildcard]) {
            return false;
        }
        if (wildcard == SymbolId::any_word) {
            return symbol.kind == Symbol::Kind::wildcard
                       ? symbol.atom_class == AtomClass::identifier
                       : tables_.lexicon
                                 .symbols[static_cast<SymbolId>(&symbol - tables_.symbols.data())]
                                 .may_be_name ||
                             tables_.has_pattern_atoms(wildcard);
        }
        return tables_.has_pattern_atoms(wildcard) ||
               (symbol.kind != Symbol::Kind::word &&
                symbol.atom_class == tables_.symbols[wildcard].atom_class);
    }

    void finish(Symbol& symbol) {
        for (auto* roles : {&symbol.before_operand, &symbol.after_operand}) {
            sort(*roles);
            symbol.looks_ahead =
                symbol.looks_ahead || std::ranges::any_of(*roles, [&](const Transition& role) {
                    return looks_ahead(role);
                });
        }
        std::ranges::sort(symbol.later_parts, std::greater{},
                          [&](PartId part) { return rank(part); });
        tables_.lexicon.is_suffix.push_back(
            std::ranges::count(symbol.after_operand, StateId::none, &Transition::goes_on) > 0 ? 1
                                                                                              : 0);
    }

    Tables& tables_;
    const Declarations& declared_;
    Table<StateId, Items>& items_;
    std::map<Items, StateId> ids_;
    std::set<PartId> later_parts_;
    std::size_t work_ = 0;
    Fault fault_;
};

}  // namespace

Fault compile_states(Tables& tables, const Declarations& declared) {
    return StateCompiler{tables, declared}.run();
}

}  // namespace siding::detail
