// A topological sort of the operators' edges, from the tightest. An edge is ready once all that
// beat it have their levels. Each round takes as many ready edges as one level can hold.

#include "import/levels.hpp"

#include <algorithm>
#include <cstdint>

namespace siding::importer {
namespace {

enum class Side : std::uint8_t { left, right };

using Operators = std::vector<std::size_t>;

constexpr Side opposite(Side side) {
    return side == Side::left ? Side::right : Side::left;
}

class Sorter {
public:
    Sorter(const std::vector<Form>& operators, const Contests& contests, Budget& budget)
        : operators_(operators), contests_(contests), budget_(budget) {
        levels_.places.resize(operators.size());
    }

    Levels run() {
        while (!open(Side::left).empty() || !open(Side::right).empty()) {
            if (!take_single_edges(Side::left) && !take_single_edges(Side::right) &&
                !take_infixes(Assoc::left) && !take_infixes(Assoc::right)) {
                part_edges();
            }
        }
        return levels_;
    }

    [[nodiscard]] bool has_cycle() const { return has_cycle_; }

private:
    std::optional<std::size_t>& level(std::size_t op, Side side) {
        return side == Side::left ? levels_.places[op].left : levels_.places[op].right;
    }

    bool is_open(std::size_t op, Side side) {
        const Form& form = operators_[op];
        return (side == Side::left ? form.has_left() : form.has_right()) && !level(op, side);
    }

    /// The operators whose edge on that side has no level yet.
    Operators open(Side side) {
        Operators found;
        for (std::size_t op = 0; op < operators_.size(); ++op) {
            if (is_open(op, side)) {
                found.push_back(op);
            }
        }
        return found;
    }

    /// Whether this edge loses to the opposite edge of the other operator.
    [[nodiscard]] bool loses(std::size_t op, Side side, std::size_t other) const {
        return side == Side::left ? contests_[other][op].winner == Winner::first
                                  : contests_[op][other].winner == Winner::second;
    }

    /// Keeps the edges that lose to none of the rivals.
    void keep_unbeaten(Operators& edges, Side side, const Operators& rivals) {
        if (budget_.spend(edges.size() * rivals.size() / 8)) {
            std::erase_if(edges, [&](std::size_t op) {
                return std::ranges::any_of(
                    rivals, [&](std::size_t rival) { return loses(op, side, rival); });
            });
        }
    }

    Operators ready(Side side) {
        Operators edges = open(side);
        keep_unbeaten(edges, side, open(opposite(side)));
        return edges;
    }

    bool add_level(Assoc assoc, const Operators& members, std::initializer_list<Side> sides) {
        for (const std::size_t op : members) {
            for (const Side side : sides) {
                level(op, side) = levels_.assocs.size();
            }
        }
        if (!members.empty()) {
            levels_.assocs.push_back(assoc);
        }
        return !members.empty();
    }

    /// Suffixes or prefixes.
    bool take_single_edges(Side side) {
        Operators members = ready(side);
        std::erase_if(members, [&](std::size_t op) { return is_open(op, opposite(side)); });
        return add_level(Assoc::left, members, {side});
    }

    /// On a `left` level the right edges win the ties. So they must be ready, and the left edges
    /// may lose only to them.
    bool take_infixes(Assoc assoc) {
        const Side winning = assoc == Assoc::left ? Side::right : Side::left;
        Operators members = ready(winning);
        for (std::size_t before = 0; before != members.size();) {
            before = members.size();
            Operators rivals = open(winning);
            std::erase_if(rivals,
                          [&](std::size_t op) { return std::ranges::binary_search(members, op); });
            keep_unbeaten(members, opposite(winning), rivals);
        }
        const bool rejects_ties = std::ranges::all_of(members, [&](std::size_t first) {
            return std::ranges::all_of(members, [&](std::size_t second) {
                return contests_[first][second].winner == Winner::neither;
            });
        });
        return add_level(rejects_ties ? Assoc::none : assoc, members, {Side::left, Side::right});
    }

    /// No whole operator is ready, so one must have its edges on two levels: that with the edge
    /// which loses least and wins most. If even that edge loses, the contests have a cycle.
    void part_edges() {
        struct Choice {
            std::pair<std::ptrdiff_t, std::ptrdiff_t> score;
            Side side;
            Operators members;
        };
        std::optional<Choice> best;
        for (const Side side : {Side::left, Side::right}) {
            const Operators rivals = open(opposite(side));
            for (const std::size_t op : open(side)) {
                const std::pair score{
                    -std::ranges::count_if(
                        rivals, [&](std::size_t rival) { return loses(op, side, rival); }),
                    std::ranges::count_if(rivals, [&](std::size_t rival) {
                        return loses(rival, opposite(side), op);
                    })};
                if (!best || score > best->score) {
                    best = {score, side, {op}};
                } else if (score == best->score && side == best->side) {
                    best->members.push_back(op);
                }
            }
        }
        if (best) {
            has_cycle_ = has_cycle_ || best->score.first < 0;
            add_level(Assoc::left, best->members, {best->side});
        }
    }

    const std::vector<Form>& operators_;
    const Contests& contests_;
    Budget& budget_;
    Levels levels_;
    bool has_cycle_ = false;
};

/// Where `=` takes only a target on its left, a parser may read `a + b = c` as `a + (b = c)`,
/// though
/// `=` is the looser in `a = b + c`. This makes each such text an error.
Contests without_grabs(const Contests& contests) {
    Contests plain = contests;
    for (std::size_t op = 0; op < contests.size(); ++op) {
        bool grabs = false;
        for (std::size_t other = 0; other < contests.size(); ++other) {
            grabs = grabs || (contests[other][other].winner == Winner::first &&
                              !contests[other][op].fits_left &&
                              contests[other][op].winner == Winner::second &&
                              contests[op][other].winner == Winner::second);
        }
        for (std::size_t other = 0; grabs && other < contests.size(); ++other) {
            // Between two assignments, each gives way to the next: that is only their `assoc`.
            const bool is_its_like = contests[other][other].winner == Winner::second &&
                                     !contests[other][other].fits_left;
            if (!contests[other][op].fits_left && !is_its_like) {
                plain[other][op].winner = Winner::neither;
            }
        }
    }
    return plain;
}

}  // namespace

Winner Levels::winner(std::size_t first, std::size_t second) const {
    const std::size_t right = places[first].right.value_or(0);
    const std::size_t left = places[second].left.value_or(0);
    if (right != left) {
        return right < left ? Winner::first : Winner::second;
    }
    if (assocs[left] == Assoc::none) {
        return Winner::neither;
    }
    return assocs[left] == Assoc::left ? Winner::first : Winner::second;
}

Levels find_levels(const std::vector<Form>& operators, const Contests& contests, Budget& budget) {
    Sorter exact{operators, contests, budget};
    const Levels levels = exact.run();
    return exact.has_cycle() ? Sorter{operators, without_grabs(contests), budget}.run() : levels;
}

}  // namespace siding::importer
