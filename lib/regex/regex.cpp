#include "regex/regex.hpp"

#include "regex/regex_syntax.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <map>
#include <unordered_map>
#include <utility>

namespace siding::detail {

/// The subset construction.
class Determiniser {
public:
    Determiniser(const RegexProgram& program, std::size_t& work)
        : program_(program), work_(work), seen_(program.code.size() + 1) {}

    Result<Regex> run() && {
        find_columns();
        intern({});
        intern(closure({0}));
        for (std::size_t state = 0; state < subsets_.size() && is_within_limits(); ++state) {
            add_row(*subsets_[state]);
        }
        if (subsets_.size() > Regex::max_states) {
            return Error{Error::Kind::limit, "its automaton would pass the limit of " +
                                                 counted(Regex::max_states, "state")};
        }
        if (!is_within_limits()) {
            return Error{Error::Kind::limit,
                         "building this grammar's automata would pass the limit of " +
                             counted(Regex::max_work, "step")};
        }
        if (out_.accepts(Regex::start)) {
            return Error{Error::Kind::grammar, "it matches the empty text, which is no lexeme"};
        }
        return std::move(out_);
    }

private:
    /// The places in the code that wait for a character, and its end. Sorted.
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
        return subsets_.size() <= Regex::max_states && work_ <= Regex::max_work;
    }

    void find_columns() {
        std::vector<char32_t>& starts = out_.run_starts_;
        starts = {0};
        for (const CharacterSet& set : program_.sets) {
            for (const CharacterRange range : set) {
                starts.insert(starts.end(), {range.begin, range.end});
            }
        }
        std::ranges::sort(starts);
        starts.erase(std::ranges::unique(starts).begin(), starts.end());
        work_ += starts.size() * program_.sets.size();
        columns_of_set_.resize(program_.sets.size());
        std::map<std::vector<std::size_t>, std::uint16_t> columns;
        for (std::size_t run = 0; run < starts.size() && is_within_limits(); ++run) {
            const auto [entry, added] = columns.emplace(sets_with(starts[run]), columns.size());
            out_.run_columns_.push_back(entry->second);
            for (std::size_t nth = 0; added && nth < entry->first.size(); ++nth) {
                columns_of_set_[entry->first[nth]].push_back(entry->second);
            }
        }
        out_.columns_ = columns.size();
        for (char32_t point = 0; point < ascii_end && is_within_limits(); ++point) {
            out_.ascii_columns_[point] = out_.column_of(point);
        }
    }

    [[nodiscard]] std::vector<std::size_t> sets_with(char32_t point) const {
        std::vector<std::size_t> sets;
        for (std::size_t index = 0; index < program_.sets.size(); ++index) {
            const CharacterSet& set = program_.sets[index];
            const auto range = std::ranges::upper_bound(set, point, {}, &CharacterRange::end);
            if (range != set.end() && range->begin <= point) {
                sets.push_back(index);
            }
        }
        return sets;
    }

    Subset closure(Subset pending) {
        Subset subset;
        ++visit_;
        while (!pending.empty()) {
            const std::uint32_t at = pending.back();
            pending.pop_back();
            ++work_;
            if (std::exchange(seen_[at], visit_) == visit_) {
                continue;
            }
            if (at == program_.code.size() || program_.code[at].kind == RegexStep::Kind::take) {
                subset.push_back(at);
                continue;
            }
            pending.push_back(at + static_cast<std::uint32_t>(program_.code[at].operand));
            if (program_.code[at].kind == RegexStep::Kind::fork) {
                pending.push_back(at + 1);
            }
        }
        std::ranges::sort(subset);
        return subset;
    }

    Regex::State intern(Subset subset) {
        const auto [entry, added] = ids_.emplace(std::move(subset), subsets_.size());
        if (added) {
            subsets_.push_back(&entry->first);
            const bool is_match =
                !entry->first.empty() && entry->first.back() == program_.code.size();
            out_.accepting_.push_back(is_match ? 1 : 0);
        }
        return entry->second;
    }

    void add_row(const Subset& subset) {
        targets_.resize(out_.columns_);
        work_ += targets_.size();
        for (const std::uint32_t at : subset) {
            if (at < program_.code.size() && is_within_limits()) {
                const auto set = static_cast<std::size_t>(program_.code[at].operand);
                work_ += columns_of_set_[set].size();
                for (const std::uint16_t column : columns_of_set_[set]) {
                    targets_[column].push_back(at + 1);
                }
            }
        }
        for (Subset& target : targets_) {
            out_.next_.push_back(target.empty() || !is_within_limits() ? Regex::dead
                                                                       : state_from(target));
            target.clear();
        }
    }

    /// Most columns lead to places that an earlier one has led to.
    Regex::State state_from(const Subset& places) {
        const auto known = states_from_.find(places);
        return known != states_from_.end()
                   ? known->second
                   : states_from_.emplace(places, intern(closure(places))).first->second;
    }

    const RegexProgram& program_;
    std::size_t& work_;
    std::vector<std::vector<std::uint16_t>> columns_of_set_;
    std::unordered_map<Subset, Regex::State, Hash> ids_;
    std::unordered_map<Subset, Regex::State, Hash> states_from_;
    std::vector<Subset> targets_;  // by column
    std::vector<const Subset*> subsets_;
    std::vector<std::size_t> seen_;  // by place: the last visit that reached it
    std::size_t visit_ = 0;
    Regex out_;
};

Result<Regex> Regex::compile(std::string_view source, bool ignore_case, std::size_t& work) {
    const auto program = read_regex(source, ignore_case);
    if (!program) {
        return program.error();
    }
    return Determiniser{program.value(), work}.run();
}

Regex::State Regex::step(State state, std::string_view text) const {
    for (std::size_t at = 0; at < text.size() && state != dead;) {
        const Character character = character_at(text, at);
        state = step(state, character.point);
        at += character.size;
    }
    return state;
}

bool Regex::takes(State state, char byte) const {
    if (is_ascii(byte)) {
        return step(state, static_cast<char32_t>(byte)) != dead;
    }
    return step(state, ascii_end) != dead || std::ranges::any_of(run_starts_, [&](char32_t point) {
               return point > ascii_end && step(state, point) != dead;
           });
}

}  // namespace siding::detail
