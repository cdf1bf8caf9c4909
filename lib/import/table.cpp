#include "import/table.hpp"

#include "import/contests.hpp"
#include "import/levels.hpp"
#include "spec/fault.hpp"
#include "spec/pattern.hpp"
#include "text/quote.hpp"

#include <algorithm>
#include <utility>

namespace siding::importer {
namespace {

using detail::backquoted;

constexpr std::size_t max_forms = 1000;

/// A fault without the places in it, which are those of a file that the user never sees.
std::string without_places(std::string fault) {
    for (const std::string_view place : {" at levels[", " at closed[", " at groups["}) {
        if (const std::size_t at = fault.find(place); at != std::string::npos) {
            fault.erase(at, fault.find(':', at) - at);
        }
    }
    return fault.substr(0, fault.rfind("; "));
}

class Maker {
public:
    Maker(std::vector<Form> forms, const Rules& rules, Budget& budget, Notes& notes)
        : rules_(rules), budget_(budget), notes_(notes), forms_(std::move(forms)) {}

    Result<Grammar> run(Derivations& derivations) {
        // On one level first, so that what is refused anyway has no say in the order.
        levels_ = {{Assoc::left}, std::vector<Place>(forms_.size())};
        leave_out_refused();
        std::erase_if(forms_,
                      [&](const Form& form) { return refused_.contains(form.spec.pattern); });
        contests_ = hold_contests(forms_, rules_, derivations, budget_);
        levels_ = find_levels(forms_, contests_, budget_);
        leave_out_refused();
        GrammarSpec spec = table();
        if (spec.ignore_case && !rules_.ignore_case) {
            notes_.assumed("all words match in any letter case, since some do");
        }
        std::erase_if(spec.levels, [](const LevelSpec& level) {
            return level.operators.empty() && level.name.empty();
        });
        add_forbids(spec);
        return Grammar::build(std::move(spec));
    }

private:
    [[nodiscard]] bool is_kept(std::size_t op) const {
        return !refused_.contains(forms_[op].spec.pattern);
    }

    void leave_out_refused() {
        for (bool again = true; again && budget_.spend(50 * forms_.size());) {
            const Result<Grammar> built = Grammar::build(table());
            const std::string fault = built ? "" : built.error().message;
            const auto culprit = places_.find(fault.substr(0, fault.find(':')));
            again = culprit != places_.end();
            if (again) {
                const Form& form = forms_[culprit->second];
                const std::string pattern = backquoted(form.spec.pattern);
                std::string why = fault.substr(culprit->first.size() + 2);
                why.erase(0, why.starts_with(pattern) ? pattern.size() + 2 : 0);
                refused_.insert(form.spec.pattern);
                notes_.left_out(pattern + " of " + rules_.cite(form.sources[0].rule),
                                without_places(why));
            }
        }
    }

    /// Whether a longer pattern starts with this word, as `yield _` does.
    [[nodiscard]] bool starts_another(const std::string& word) const {
        return std::ranges::any_of(forms_, [&](const Form& form) {
            return form.spec.pattern.starts_with(word + ' ') &&
                   !refused_.contains(form.spec.pattern);
        });
    }

    GrammarSpec table() {
        GrammarSpec spec{.name = detail::printable(rules_.name), .ignore_case = rules_.ignore_case};
        for (const Assoc assoc : levels_.assocs) {
            spec.levels.push_back({.assoc = assoc});
        }
        places_.clear();
        for (std::size_t op = 0; op < forms_.size(); ++op) {
            if (is_kept(op)) {
                spec.ignore_case = spec.ignore_case || forms_[op].any_case;
                places_[add(op, spec)] = op;
            }
        }
        return spec;
    }

    /// Returns its place.
    std::string add(std::size_t op, GrammarSpec& spec) const {
        const Form& form = forms_[op];
        const std::string& pattern = form.spec.pattern;
        const auto append = [](auto& list, const auto& entry, const std::string& place) {
            list.push_back(entry);
            return detail::element(place, list.size() - 1);
        };
        if (pattern == "( _ )") {
            return append(spec.groups, pattern, "groups");
        }
        if (pattern.find(' ') == std::string::npos && !starts_another(pattern)) {
            return append(spec.keywords, pattern, "keywords");
        }
        if (!form.has_left() && !form.has_right()) {
            return append(spec.closed, form.spec, "closed");
        }
        const Place place = levels_.places[op];
        const std::size_t level = place.left.value_or(place.right.value_or(0));
        OperatorSpec entry = form.spec;
        if (place.right && place.right != level) {
            entry.right_level = spec.levels[*place.right].name =
                "level" + std::to_string(*place.right + 1);
        }
        // A cast, which must not take `(a) - b`.
        entry.weak = pattern.starts_with("( <identifier>") && pattern.ends_with(") _");
        return append(spec.levels[level].operators, entry,
                      detail::element("levels", level) + ".operators");
    }

    /// Whether the levels let `inner` be that operand of `outer`, and the file does not.
    bool is_wrong(std::size_t outer, std::size_t inner, bool on_left) {
        const std::size_t first = on_left ? inner : outer;
        const std::size_t second = on_left ? outer : inner;
        const Contest& contest = contests_[first][second];
        if (!forms_[first].has_right() || !forms_[second].has_left()) {
            return !(on_left ? contest.fits_left : contest.fits_right);
        }
        const Winner ours = levels_.winner(first, second);
        if (ours != (on_left ? Winner::first : Winner::second) || ours == contest.winner) {
            return false;
        }
        if (contest.winner != Winner::neither) {
            note_difference(first, second, ours);
        }
        return contest.winner != Winner::either;
    }

    /// Once for each pair of rules.
    void note_difference(std::size_t first, std::size_t second, Winner ours) {
        const bool is_open = contests_[first][second].winner == Winner::either;
        const auto owner = [&](std::size_t op) { return rules_[forms_[op].sources[0].rule].owner; };
        if (!noted_.emplace(owner(first), owner(second), is_open).second) {
            return;
        }
        const std::string pair = backquoted(forms_[first].spec.pattern) + " before " +
                                 backquoted(forms_[second].spec.pattern);
        if (is_open) {
            notes_.assumed(pair + " groups to the " + (ours == Winner::first ? "left" : "right") +
                           ", which the file leaves open");
        } else {
            notes_.left_out(pair, "no table groups them as the file does; they need parentheses");
        }
    }

    ForbidSpec forbid_in(std::size_t outer, bool on_left) {
        const std::vector<std::string_view> words = detail::split_words(forms_[outer].spec.pattern);
        const auto operands = std::ranges::count_if(words, [](std::string_view word) {
            return word == "_" || (word.starts_with('_') && word.ends_with('*'));
        });
        ForbidSpec forbid{.operand = on_left ? 1 : static_cast<std::size_t>(operands)};
        for (std::size_t inner = 0; inner < forms_.size(); ++inner) {
            const bool has_level = forms_[inner].has_left() || forms_[inner].has_right();
            if (has_level && is_kept(inner) && is_wrong(outer, inner, on_left)) {
                forbid.bare.push_back(forms_[inner].spec.pattern);
            }
        }
        return forbid;
    }

    void add_forbids(GrammarSpec& spec) {
        std::map<std::pair<std::size_t, std::vector<std::string>>, std::size_t> entries;
        for (std::size_t outer = 0; outer < forms_.size(); ++outer) {
            for (const bool on_left : {true, false}) {
                const bool has_operand =
                    on_left ? forms_[outer].has_left() : forms_[outer].has_right();
                ForbidSpec forbid =
                    has_operand && is_kept(outer) ? forbid_in(outer, on_left) : ForbidSpec{};
                if (forbid.bare.empty()) {
                    continue;
                }
                const auto [entry, is_new] =
                    entries.try_emplace({forbid.operand, forbid.bare}, spec.forbid.size());
                if (is_new) {
                    spec.forbid.push_back(std::move(forbid));
                }
                spec.forbid[entry->second].in.push_back(forms_[outer].spec.pattern);
            }
        }
    }

    const Rules& rules_;
    Budget& budget_;
    Notes& notes_;
    std::vector<Form> forms_;
    Contests contests_;
    Levels levels_;
    std::set<std::string> refused_;
    std::map<std::string, std::size_t> places_;  // in the last table, and the operator at each
    std::set<std::tuple<SymbolId, SymbolId, bool>> noted_;
};

}  // namespace

Result<Grammar> make_table(std::vector<Form> forms, const Rules& rules, Derivations& derivations,
                           Budget& budget, Notes& notes) {
    if (forms.size() > max_forms) {
        return Error{Error::Kind::limit, "the expression has more than " +
                                             detail::counted(max_forms, "form") +
                                             "; name a smaller rule with --rule"};
    }
    return Maker{std::move(forms), rules, budget, notes}.run(derivations);
}

}  // namespace siding::importer
