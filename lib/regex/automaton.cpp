#include "regex/automaton.hpp"

#include "text/quote.hpp"

#include <map>
#include <unordered_map>
#include <utility>

namespace siding::detail {

/// The subset construction.
class Determiniser {
public:
    using State = Automaton::State;

    Determiniser(Folding folding, std::size_t& work) : folding_(folding), work_(work) {}

    Result<Automaton> run(std::span<const Rule> rules) && {
        std::array<Subset, 2> starts;
        for (const bool is_fixed : {false, true}) {
            first_fixed_ = places_.size();
            for (const Rule& rule : rules) {
                if (rule.rest.code.empty() == is_fixed) {
                    starts.at(rule.is_extra ? 1 : 0).push_back(add_places(rule));
                }
            }
        }
        starts[1].insert(starts[1].end(), starts[0].begin(), starts[0].end());
        find_columns();
        intern({});
        out_.starts_ = {intern(closure(starts[0])), intern(closure(starts[1]))};
        for (std::size_t state = 0; state < subsets_.size() && is_within_limits(); ++state) {
            add_row(*subsets_[state]);
        }
        if (!is_within_limits()) {
            return Error{Error::Kind::limit,
                         work_ > Automaton::max_work && regex_states_ <= Automaton::max_states
                             ? "building this grammar's automata would pass the limit of " +
                                   counted(Automaton::max_work, "step")
                             : "its automaton would pass the limit of " +
                                   counted(Automaton::max_states, "state")};
        }
        out_.starters_.resize(out_.columns_);
        for (const std::uint32_t at : *subsets_[out_.start(true)]) {
            for (const std::uint32_t column : columns_at(at)) {
                out_.starters_[column].push_back(places_[at].rule->id);
            }
        }
        return std::move(out_);
    }

private:
    using Kind = RegexStep::Kind;

    /// In the code of all the rules. At a rule's end it takes from set 0, which is empty.
    struct Place {
        RegexStep step;
        const Rule* rule = nullptr;
        bool is_in_loop = false;
    };

    /// The places that wait for a character, or end a rule. Sorted.
    using Subset = std::vector<std::uint32_t>;

    struct Hash {
        std::size_t operator()(const Subset& subset) const noexcept {
            std::size_t hash = 0;
            for (const std::uint32_t place : subset) {
                hash = (hash * 1'000'003) + place;
            }
            return hash;
        }
    };

    [[nodiscard]] bool is_within_limits() const {
        constexpr std::size_t most_fixed_cells = 1'000'000;
        return regex_states_ <= Automaton::max_states && subsets_.size() <= UINT16_MAX &&
               (places_.size() - first_fixed_) * out_.columns_ <= most_fixed_cells &&
               (work_ <= Automaton::max_work || first_fixed_ == 0);
    }

    [[nodiscard]] bool is_end(std::uint32_t at) const { return places_[at].step.operand == 0; }

    [[nodiscard]] const std::vector<std::uint32_t>& columns_at(std::uint32_t at) const {
        return columns_of_set_[static_cast<std::size_t>(places_[at].step.operand)];
    }

    std::int32_t set_id(CharacterSet set) {
        return set_ids_.emplace(std::move(set), set_ids_.size() + 1).first->second;
    }

    /// Returns the first.
    std::uint32_t add_places(const Rule& rule) {
        const auto first = static_cast<std::uint32_t>(places_.size());
        for (std::size_t at = 0; at < rule.text.size(); at += character_at(rule.text, at).size) {
            const char32_t point = character_at(rule.text, at).point;
            std::int32_t& id = character_ids_[point];
            id = id != 0 ? id : set_id(in_any_case(point, folding_));
            places_.push_back({{Kind::take, id}, &rule});
        }
        std::vector<std::int32_t> ids;
        for (CharacterSet set : rule.rest.sets) {
            if (contains(set, replacement_character)) {
                set.push_back({Automaton::invalid_character, Automaton::invalid_character + 1});
            }
            ids.push_back(set_id(std::move(set)));
        }
        for (RegexStep step : rule.rest.code) {
            if (step.kind == Kind::take) {
                step.operand = ids[static_cast<std::size_t>(step.operand)];
            }
            places_.push_back({step, &rule});
        }
        // Only a loop jumps back.
        for (std::size_t at = places_.size(), loop = at; at-- > first;) {
            loop = std::min(loop,
                            at + static_cast<std::size_t>(std::min(places_[at].step.operand, 1)));
            places_[at].is_in_loop = loop <= at;
        }
        places_.push_back({{Kind::take, 0}, &rule});
        return first;
    }

    template <class Visit>
    void each_run(const CharacterSet& set, Visit visit) {
        for (const CharacterRange range : set) {
            for (std::size_t run = out_.run_of(range.begin); out_.run_starts_[run] < range.end;) {
                visit(out_.run_columns_[run++]);
            }
        }
    }

    /// Each set in turn splits the columns that it has a share of.
    void find_columns() {
        std::vector<char32_t>& starts = out_.run_starts_;
        starts = {0};
        for (const auto& [set, id] : set_ids_) {
            for (const CharacterRange range : set) {
                starts.insert(starts.end(), {range.begin, range.end});
            }
        }
        std::ranges::sort(starts);
        starts.erase(std::ranges::unique(starts).begin(), starts.end());
        out_.run_columns_.resize(starts.size());
        std::vector<std::uint32_t> splits(1);  // by column, the last that was split from it
        for (auto set = set_ids_.begin(); set != set_ids_.end() && is_within_limits(); ++set) {
            each_run(set->first, [&, first_new = splits.size()](std::uint32_t& column) {
                if (splits[column] < first_new) {
                    splits[column] = static_cast<std::uint32_t>(splits.size());
                    splits.push_back(0);
                }
                column = splits[column];
                work_ += first_fixed_ == 0 ? 0U : 1U;
            });
        }
        // Numbered in order, those of ASCII fit a byte.
        std::vector<std::uint32_t> numbers(splits.size());
        for (std::uint32_t& column : out_.run_columns_) {
            if (column != 0 && numbers[column] == 0) {
                numbers[column] = static_cast<std::uint32_t>(out_.columns_++);
            }
            column = numbers[column];
        }
        for (char32_t point = 0; point < ascii_end; ++point) {
            out_.byte_columns_[point] = static_cast<std::uint8_t>(out_.column_of(point));
        }
        columns_of_set_.resize(set_ids_.size() + 1);
        std::vector<std::int32_t> last_sets(out_.columns_);
        for (auto set = set_ids_.begin(); set != set_ids_.end() && is_within_limits(); ++set) {
            each_run(set->first, [&](std::uint32_t column) {
                if (std::exchange(last_sets[column], set->second) != set->second) {
                    columns_of_set_[static_cast<std::size_t>(set->second)].push_back(column);
                }
            });
        }
        targets_.resize(out_.columns_);
        seen_.resize(places_.size());
    }

    Subset closure(Subset pending) {
        Subset subset;
        std::vector<const Rule*> done;
        ++visit_;
        while (!pending.empty()) {
            const std::uint32_t at = pending.back();
            pending.pop_back();
            work_ += at < first_fixed_ ? 1U : 0U;
            if (std::exchange(seen_[at], visit_) == visit_) {
                continue;
            }
            const auto& [step, rule, is_in_loop] = places_[at];
            if (step.kind == Kind::take) {
                subset.push_back(at);
                if (rule->is_lazy && is_end(at)) {
                    done.push_back(rule);
                }
                continue;
            }
            pending.push_back(at + static_cast<std::uint32_t>(step.operand));
            if (step.kind == Kind::fork) {
                pending.push_back(at + 1);
            }
        }
        for (const Rule* rule : done) {
            std::erase_if(subset, [&](auto at) { return places_[at].rule == rule && !is_end(at); });
        }
        std::ranges::sort(subset);
        return subset;
    }

    State intern(Subset subset) {
        if (const auto known = ids_.find(subset); known != ids_.end()) {
            return known->second;
        }
        // Its row will start as a copy of that of its regexes alone, which so must come first.
        const auto fixed = std::ranges::lower_bound(subset, first_fixed_);
        const State base = fixed == subset.end() ? Automaton::dead : add({subset.begin(), fixed});
        return add(std::move(subset), base);
    }

    State add(Subset places, State base = Automaton::dead) {
        const auto [entry, added] = ids_.emplace(std::move(places), subsets_.size());
        const Subset& subset = entry->first;
        if (!added) {
            return entry->second;
        }
        subsets_.push_back(&subset);
        bases_.push_back(base);
        regex_states_ += subset.empty() || subset.back() < first_fixed_ ? 1U : 0U;
        Automaton::Facts facts{static_cast<std::uint32_t>(out_.winners_.size())};
        std::array<const Rule*, tier_count> winners{};
        for (const std::uint32_t at : subset) {
            const Rule* rule = places_[at].rule;
            const Rule*& winner = winners.at(rule->tier);
            facts.may_recur = facts.may_recur || places_[at].is_in_loop;
            if (!is_end(at)) {
                facts.unfinished |= static_cast<std::uint8_t>(tiers_of(rule->tier));
            } else if (winner == nullptr || rule->id < winner->id) {
                winner = rule;
            }
        }
        for (const Rule* winner : winners) {
            if (winner != nullptr) {
                out_.winners_.push_back({winner->id, winner->tier});
                ++facts.winners;
                facts.won |= static_cast<std::uint8_t>(tiers_of(winner->tier));
            }
        }
        out_.states_.push_back(facts);
        return entry->second;
    }

    /// Most states are within a keyword, and differ from their base in one column.
    void add_row(const Subset& subset) {
        const std::size_t row = out_.next_.size();
        const State base = bases_[row / out_.columns_];
        const bool has_fixed = !subset.empty() && subset.back() >= first_fixed_;
        out_.next_.resize(row + out_.columns_);
        std::copy_n(&out_.next_[base * out_.columns_], base == Automaton::dead ? 0 : out_.columns_,
                    &out_.next_[row]);
        std::vector<std::uint32_t> changed;
        for (const std::uint32_t at : subset) {
            if (has_fixed == (at >= first_fixed_) && is_within_limits()) {
                work_ += has_fixed ? 0 : columns_at(at).size();
                for (const std::uint32_t column : columns_at(at)) {
                    changed.resize(changed.size() + (targets_[column].empty() ? 1 : 0), column);
                    targets_[column].push_back(at + 1);
                }
            }
        }
        work_ += has_fixed || subset.empty() ? 0 : out_.columns_;
        for (const std::uint32_t column : changed) {
            State& next = out_.next_[row + column];
            Subset& target = targets_[column];
            if (has_fixed) {
                target.insert(target.begin(), subsets_[next]->begin(), subsets_[next]->end());
                next = intern(target);
            } else if (is_within_limits()) {
                next = state_from(target);
            }
            target.clear();
        }
    }

    /// Most columns lead to places that an earlier one has led to.
    State state_from(const Subset& places) {
        const auto known = states_from_.find(places);
        return known != states_from_.end()
                   ? known->second
                   : states_from_.emplace(places, intern(closure(places))).first->second;
    }

    Folding folding_;
    std::size_t& work_;  // fixed texts cost none: their table's size bounds them
    std::vector<Place> places_;
    std::size_t first_fixed_ = 0;  // the places of rules with no regex come last
    std::map<CharacterSet, std::int32_t> set_ids_;
    std::unordered_map<char32_t, std::int32_t> character_ids_;
    std::vector<std::vector<std::uint32_t>> columns_of_set_;
    std::unordered_map<Subset, State, Hash> ids_;
    std::unordered_map<Subset, State, Hash> states_from_;
    std::vector<const Subset*> subsets_;  // by state
    std::vector<State> bases_;            // likewise
    std::size_t regex_states_ = 0;
    std::vector<Subset> targets_;    // by column
    std::vector<std::size_t> seen_;  // by place: the last visit that reached it
    std::size_t visit_ = 0;
    Automaton out_;
};

Result<Automaton> Automaton::build(std::span<const Rule> rules, Folding folding,
                                   std::size_t& work) {
    return Determiniser{folding, work}.run(rules);
}

Result<Automaton> Automaton::of_regex(const RegexProgram& regex, std::size_t& work) {
    auto built = build(std::array{Rule{.rest = regex}}, Folding::none, work);
    if (built && built.value().accepts(built.value().start())) {
        return Error{Error::Kind::grammar, "it matches the empty text, which is no lexeme"};
    }
    return built;
}

Automaton::State Automaton::step(State state, std::string_view text) const {
    for (std::size_t at = 0; at < text.size() && state != dead;) {
        const Character character = character_at(text, at);
        state = step(state, character);
        at += character.size;
    }
    return state;
}

}  // namespace siding::detail
