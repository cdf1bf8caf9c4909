// The winner of a contest is on a level no looser than the loser's. So operators that beat each
// other in a circle must share a level, and a table exists exactly when one associativity explains
// all the contests within each such circle.
#include "oracle/infer/ranking.hpp"

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <map>
#include <string>
#include <utility>

namespace siding::oracle {
namespace {

/// Operator k has the left edge 2k, which is its right edge too unless it is split, then 2k + 1.
using Edges = std::bitset<2 * max_operators>;
using Split = std::bitset<max_operators>;

/// A set of Assoc values.
using Assocs = unsigned;

constexpr Assocs just(Assoc assoc) {
    return 1U << static_cast<unsigned>(assoc);
}

constexpr Assocs any_assoc =
    just(Assoc::left) | just(Assoc::right) | just(Assoc::none) | just(Assoc::chain);

/// What a level that holds both operators could be.
Assocs fitting(const Vocabulary& vocabulary, const Fact& fact) {
    const Operator& first = *fact.contest.first;
    const Operator& second = *fact.contest.second;
    const auto bars_chains = [&](const Operator& op) {
        return vocabulary.form(op).wildcards > 0 || op.pattern == "_ _";
    };
    const bool would_chain = vocabulary.is_chainable(first) && vocabulary.is_chainable(second);
    const Assocs none = fact.hidden ? just(Assoc::none) : 0;
    const Assocs chain = bars_chains(first) || bars_chains(second) ? 0 : just(Assoc::chain);
    switch (fact.outcome) {
    case Outcome::left:
        return just(Assoc::left) | none | (would_chain ? 0 : chain);
    case Outcome::right:
        return just(Assoc::right);
    case Outcome::chain:
        return chain;
    case Outcome::rejected:
        return none;
    default:
        return just(Assoc::left) | just(Assoc::right) | none |
               (would_chain && fact.hidden ? 0 : chain);
    }
}

/// The order that the facts impose on edges, given which operators are split.
class Order {
public:
    Order(const Vocabulary& vocabulary, std::span<const Operator* const> operators,
          std::span<const Fact> facts, const Split& split)
        : vocabulary_(&vocabulary), operators_(operators), split_(split),
          no_looser_than_(2 * operators.size()) {
        std::map<const Operator*, std::size_t> index;
        for (std::size_t k = 0; k < operators.size(); ++k) {
            index[operators[k]] = k;
            edges_.set(2 * k).set(right_edge(k));
        }
        for (std::size_t edge = 0; edge < size(); ++edge) {
            no_looser_than_[edge].set(edge);
        }
        tie_those_that_begin_alike();
        for (const Fact& fact : facts) {
            const Link link{right_edge(index[fact.contest.first]), 2 * index[fact.contest.second],
                            fitting(vocabulary, fact), &fact};
            links_.push_back(link);
            if (fact.outcome != Outcome::unknown && fact.outcome != Outcome::right) {
                no_looser_than_[link.first].set(link.second);
            }
            if (fact.outcome != Outcome::unknown && fact.outcome != Outcome::left) {
                no_looser_than_[link.second].set(link.first);
            }
        }
        for (std::size_t via = 0; via < size(); ++via) {
            for (Edges& looser : no_looser_than_) {
                if (looser[via]) {
                    looser |= no_looser_than_[via];
                }
            }
        }
    }

    bool is_consistent() const {
        std::vector<std::size_t> leader(size());
        for (std::size_t edge = 0; edge < size(); ++edge) {
            while (!tied(edge, leader[edge])) {
                ++leader[edge];
            }
        }
        std::vector<Assocs> possible(size(), any_assoc);
        for (const Link& link : links_) {
            if (leader[link.first] == leader[link.second]) {
                possible[leader[link.first]] &= link.fits;
            }
        }
        return std::ranges::count(possible, 0U) == 0;
    }

    /// Requires is_consistent().
    Ranking ranking() const {
        std::vector<Edges> levels;
        for (Edges left = edges_; left.any();) {
            const Edges next = tightest(left);
            left &= ~next;
            if (!levels.empty() && belong_together(levels.back(), next)) {
                levels.back() |= next;
            } else {
                levels.push_back(next);
            }
        }
        Ranking ranking{specs(levels), {}};
        for (const Link& link : links_) {
            if (!no_looser_than_[link.first][link.second] &&
                !no_looser_than_[link.second][link.first]) {
                ranking.guessed.push_back(link.fact->contest);
            }
        }
        return ranking;
    }

private:
    struct Link {
        std::size_t first;
        std::size_t second;
        Assocs fits;
        const Fact* fact;
    };

    enum class Fixity : std::uint8_t { suffix, prefix, infix };

    /// They share a token, and so its left edge, though no pair may show it.
    void tie_those_that_begin_alike() {
        std::map<detail::PartId, std::size_t> first_with;
        for (std::size_t k = 0; k < operators_.size(); ++k) {
            const detail::Form& form = vocabulary_->form(*operators_[k]);
            if (form.left.exists() && !form.parts.empty() && form.operands() > 1) {
                const std::size_t other =
                    first_with.try_emplace(form.parts.front(), k).first->second;
                no_looser_than_[2 * k].set(2 * other);
                no_looser_than_[2 * other].set(2 * k);
            }
        }
    }

    std::size_t size() const { return no_looser_than_.size(); }
    std::size_t right_edge(std::size_t k) const { return 2 * k + (split_[k] ? 1 : 0); }
    bool tied(std::size_t a, std::size_t b) const {
        return no_looser_than_[a][b] && no_looser_than_[b][a];
    }

    Fixity fixity(const Edges& level) const {
        bool any_left = false;
        bool any_right = false;
        for (std::size_t edge = 0; edge < size(); ++edge) {
            any_left = any_left || (level[edge] && operators_[edge / 2]->left.exists());
            any_right = any_right || (level[edge] && operators_[edge / 2]->right.exists());
        }
        if (any_left && any_right) {
            return Fixity::infix;
        }
        return any_left ? Fixity::suffix : Fixity::prefix;
    }

    Assocs possible(const Edges& level) const {
        Assocs assocs = any_assoc;
        for (const Link& link : links_) {
            assocs &= level[link.first] && level[link.second] ? link.fits : any_assoc;
        }
        return assocs;
    }

    /// The next level. Where the facts leave a choice it follows custom: suffixes, then prefixes,
    /// then infix operators, and as many on a level as fit.
    Edges tightest(const Edges& left) const {
        std::vector<Edges> circles;
        for (std::size_t edge = 0; edge < size(); ++edge) {
            Edges before;
            for (std::size_t other = 0; other < size(); ++other) {
                before[other] = left[other] && no_looser_than_[other][edge];
            }
            if (left[edge] && (before & ~no_looser_than_[edge]).none()) {
                circles.push_back(before);
            }
        }
        Edges level =
            *std::ranges::min_element(circles, {}, [&](const Edges& e) { return fixity(e); });
        for (const Edges& circle : circles) {
            if ((circle & ~level).any() && fixity(circle) == fixity(level) &&
                possible(level | circle) != 0) {
                level |= circle;
            }
        }
        return level;
    }

    /// No value tells `a + b - c` apart, which would leave `-` above `+` for no reason.
    bool belong_together(const Edges& tighter, const Edges& looser) const {
        const auto is_undecided_between = [&](const Link& link) {
            return link.fact->outcome == Outcome::unknown && !link.fact->hidden &&
                   ((tighter[link.first] && looser[link.second]) ||
                    (looser[link.first] && tighter[link.second]));
        };
        return fixity(tighter) == Fixity::infix && fixity(looser) == Fixity::infix &&
               std::ranges::any_of(links_, is_undecided_between) && possible(tighter | looser) != 0;
    }

    Assoc assoc_of(const Edges& level) const {
        const Assocs assocs = possible(level);
        const bool has_contest = std::ranges::any_of(
            links_, [&](const Link& link) { return level[link.first] && level[link.second]; });
        for (const Assoc assoc : {Assoc::none, Assoc::left, Assoc::right, Assoc::chain}) {
            if (has_contest && (assocs & just(assoc)) != 0) {
                return assoc;
            }
        }
        return Assoc::left;
    }

    std::vector<LevelSpec> specs(const std::vector<Edges>& levels) const {
        std::vector<LevelSpec> specs;
        specs.reserve(levels.size());
        for (const Edges& level : levels) {
            specs.push_back({.assoc = assoc_of(level)});
        }
        const auto level_of = [&](std::size_t edge) {
            return static_cast<std::size_t>(
                std::ranges::find_if(levels, [&](const Edges& level) { return level[edge]; }) -
                levels.begin());
        };
        for (std::size_t k = 0; k < operators_.size(); ++k) {
            OperatorSpec op = unranked(vocabulary_->spec(*operators_[k]));
            if (const std::size_t right = level_of(right_edge(k)); right != level_of(2 * k)) {
                op.right_level = specs[right].name = "level" + std::to_string(right + 1);
            }
            specs[level_of(2 * k)].operators.push_back(std::move(op));
        }
        return specs;
    }

    const Vocabulary* vocabulary_;
    std::span<const Operator* const> operators_;
    Split split_;
    Edges edges_;
    /// For each edge, those that it is no looser than.
    std::vector<Edges> no_looser_than_;
    std::vector<Link> links_;
};

/// An operator that chains has one level.
Split splittable(std::span<const Operator* const> operators, std::span<const Fact> facts) {
    Split split;
    for (std::size_t k = 0; k < operators.size(); ++k) {
        const Operator* op = operators[k];
        split[k] = op->left.exists() && op->right.exists() &&
                   std::ranges::none_of(facts, [&](const Fact& fact) {
                       return fact.outcome == Outcome::chain &&
                              (fact.contest.first == op || fact.contest.second == op);
                   });
    }
    return split;
}

}  // namespace

OperatorSpec unranked(OperatorSpec spec) {
    spec.strict = false;
    spec.right_level.clear();
    return spec;
}

std::optional<Ranking> rank(const Vocabulary& vocabulary,
                            std::span<const Operator* const> operators,
                            std::span<const Fact> facts) {
    const auto fits = [&](const Split& split) {
        return Order{vocabulary, operators, facts, split}.is_consistent();
    };
    const auto ranking = [&](const Split& split) {
        return Order{vocabulary, operators, facts, split}.ranking();
    };
    if (fits({})) {
        return ranking({});
    }
    Split split = splittable(operators, facts);
    if (!fits(split)) {
        return std::nullopt;
    }
    // One split is the usual need, and joining greedily may miss it.
    for (std::size_t k = operators.size(); k-- > 0;) {
        if (split[k] && fits(Split{}.set(k))) {
            return ranking(Split{}.set(k));
        }
    }
    for (std::size_t k = 0; k < operators.size(); ++k) {
        split[k] = split[k] && !fits(Split{split}.reset(k));
    }
    return ranking(split);
}

std::vector<Fact> contradiction(const Vocabulary& vocabulary,
                                std::span<const Operator* const> operators,
                                std::vector<Fact> facts) {
    for (std::size_t chunk = facts.size() / 2 + 1; chunk > 0; chunk /= 2) {
        // From the back, so that the facts about the first operators are the ones to stay.
        for (std::size_t end = facts.size(); end > 0;) {
            const std::size_t begin = end - std::min(chunk, end);
            std::vector<Fact> fewer = facts;
            fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(begin),
                        fewer.begin() + static_cast<std::ptrdiff_t>(end));
            if (!Order{vocabulary, operators, fewer, splittable(operators, fewer)}
                     .is_consistent()) {
                facts = std::move(fewer);
            }
            end = begin;
        }
    }
    return facts;
}

const Operator* odd_one(const Vocabulary& vocabulary, std::span<const Operator* const> operators,
                        std::span<const Fact> facts, std::span<const Fact> circle) {
    const Operator* best = nullptr;
    std::pair<bool, std::ptrdiff_t> best_score{};
    for (const Operator* op : operators) {
        const auto has_it = [&](const Fact& fact) {
            return fact.contest.first == op || fact.contest.second == op;
        };
        if (std::ranges::none_of(circle, has_it)) {
            continue;
        }
        std::vector<Fact> others;
        std::ranges::remove_copy_if(facts, std::back_inserter(others), has_it);
        const std::pair score{
            Order{vocabulary, operators, others, splittable(operators, others)}.is_consistent(),
            std::ranges::count_if(circle, has_it)};
        if (score > best_score) {
            best = op;
            best_score = score;
        }
    }
    return best;
}

}  // namespace siding::oracle
