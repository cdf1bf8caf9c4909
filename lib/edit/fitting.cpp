// Groups come from the printer's plan, and spaces from the lexer. Neither sees what depends on the
// source's own spacing, as whether `2(a + b)` is a call. So the text is parsed, and while it reads
// wrongly, other fittings are tried at the sites where it does.

#include "edit/fitting.hpp"

#include "edit/draft.hpp"
#include "edit/seams.hpp"
#include "edit/use.hpp"
#include "operands/rules.hpp"
#include "print/text.hpp"
#include "tree/access.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <tuple>

namespace siding::detail {
namespace {

/// Each parses the whole text, so a fixed number keeps the time linear.
constexpr std::size_t most_trials = 100;
/// More sites than this are tried all at once before they are tried alone.
constexpr std::size_t few_sites = 4;

using Fittings = std::vector<Fitting>;

struct Trial {
    Fittings fittings;  ///< without the spaces that the lexer asked for
    Tree tree;
    std::size_t faults = 0;
    std::vector<std::size_t> suspects{};  ///< sites
};

/// By node of `wanted`: whether `parsed` lacks it.
std::vector<bool> find_misread(const TreeData& wanted, const TreeData& parsed) {
    const auto key = [](const Record& record) {
        return std::tuple{record.span.begin, record.span.end, record.label.kind(),
                          record.label.op()};
    };
    std::vector<decltype(key({}))> found;
    for (std::uint32_t node = 0; node <= parsed.root(); ++node) {
        found.push_back(key(parsed.records[node]));
    }
    std::ranges::sort(found);
    std::vector<bool> misread;
    for (std::uint32_t node = 0; node <= wanted.root(); ++node) {
        const Record record = wanted.records[node];
        misread.push_back(!record.span.empty() && !std::ranges::binary_search(found, key(record)));
    }
    return misread;
}

class Fitter {
public:
    Fitter(const TreeData& old, const Edits& edits)
        : old_(old), tables_(*old.tables), edits_(edits) {}

    Result<Tree, std::vector<Diagnostic>> run() {
        const Splice bare = spliced({});
        Fittings fittings(bare.sites.size());
        if (!tables_.groups.empty()) {
            keep_operands_whole(bare, fittings);
            add_planned_groups(fittings);
        }
        Trial best = attempt(fittings);
        const Diagnostic failure = best.faults == 0 ? Diagnostic{} : explain(best, bare);
        while (best.faults > 0) {
            std::optional<Trial> better = improve(best);
            if (!better) {
                return std::vector{failure};
            }
            best = std::move(*better);
        }
        return std::move(best.tree);
    }

private:
    [[nodiscard]] Splice spliced(std::span<const Fitting> fittings) const {
        Splice made = splice(old_.grammar, edits_, fittings);
        made.tree->extent = span_of(old_.extent.begin, made.tree->source.size());
        return made;
    }

    /// `a, b` for the `x` of Python's `x,`.
    void keep_operands_whole(const Splice& bare, Fittings& fittings) const {
        if (tables_.spec.significant.empty()) {
            return;
        }
        const std::vector<bool> ran_together = find_where_groups_matter(old_);
        const std::vector<bool> runs_together = find_where_groups_matter(*bare.tree);
        for (std::size_t nth = 0; nth < fittings.size(); ++nth) {
            const Site& site = bare.sites[nth];
            const bool did =
                ran_together[site.old_node] && may_run_together(old_.records[site.old_node].label);
            if (runs_together[site.node] && !did && site.node != bare.tree->root() &&
                may_run_together(bare.tree->records[site.node].label)) {
                fittings[nth].group = tables_.groups[0];
            }
        }
        // A group further in may have made one needless.
        const Splice grouped = spliced(fittings);
        const std::vector<bool> matters = find_where_groups_matter(*grouped.tree);
        for (std::size_t nth = 0; nth < fittings.size(); ++nth) {
            if (fittings[nth].group && !matters[grouped.sites[nth].node + 1]) {
                fittings[nth].group.reset();
            }
        }
    }

    void add_planned_groups(Fittings& fittings) const {
        const Splice made = spliced(fittings);
        TreeData& tree = *made.tree;
        for (std::uint32_t node = 0; node <= tree.root(); ++node) {
            if (const Label label = tree.records[node].label; label.kind() == Node::Kind::group) {
                tree.relabel(node, label.flagged());  // so that the plan counts on it
            }
        }
        std::vector<bool> may_take(tree.records.size());
        for (std::size_t nth = 0; nth < fittings.size(); ++nth) {
            may_take[made.sites[nth].node] = !fittings[nth].group;
        }
        const std::vector<std::optional<OperatorId>> groups = plan_groups(tree, may_take);
        for (std::size_t nth = 0; nth < fittings.size(); ++nth) {
            if (const auto group = groups[made.sites[nth].node]) {
                fittings[nth].group = group;
            }
        }
    }

    [[nodiscard]] Tree parsed(std::string_view text) const {
        if (old_.extent == span_of(0, old_.source.size())) {
            return parse(old_.grammar, text);
        }
        return Parser{old_.grammar}.parse_prefix(text, old_.extent.begin);
    }

    Trial attempt(const Fittings& fittings) {
        ++trials_;
        Splice made = spliced(fittings);
        if (Fittings parted = fittings; part_seams(made, parted)) {
            made = spliced(parted);
        }
        TreeData& wanted = *made.tree;
        mark_significant_groups(wanted);
        Trial trial{fittings, parsed(wanted.source)};
        const TreeData& got = Access::data(trial.tree);
        const std::vector<bool> significant = find_significant(made, fittings);
        significant_ = trials_ == 1 ? significant : significant_;
        if (significant != significant_) {
            trial.faults = SIZE_MAX;
        } else if (!trial.tree.ok() || !same_shape(wanted, got)) {
            blame(trial, made);
        }
        return trial;
    }

    /// By site: whether it got a group that carries meaning.
    static std::vector<bool> find_significant(const Splice& made, const Fittings& fittings) {
        std::vector<bool> significant(fittings.size());
        for (std::size_t nth = 0; nth < fittings.size(); ++nth) {
            significant[nth] = fittings[nth].group &&
                               made.tree->records[made.sites[nth].node + 1].label.is_significant();
        }
        return significant;
    }

    /// Suspects the sites that are misread, or whose parents are, or that touch a fault.
    static void blame(Trial& trial, const Splice& made) {
        const TreeData& wanted = *made.tree;
        const std::vector<bool> misread = find_misread(wanted, Access::data(trial.tree));
        const auto faults = trial.tree.diagnostics();
        trial.faults = 1 + faults.size() +
                       static_cast<std::size_t>(std::count(misread.begin(), misread.end(), true));
        std::vector<bool> is_near = misread;
        std::vector<std::uint32_t> children;
        for (std::uint32_t node = wanted.root() + 1; node-- > 0;) {
            const bool is_group = wanted.records[node].label.kind() == Node::Kind::group;
            find_children(wanted.records, node, children);
            for (const std::uint32_t child : children) {
                is_near[child] = is_near[child] || misread[node] || (is_group && is_near[node]);
            }
        }
        for (std::size_t nth = 0; nth < made.sites.size(); ++nth) {
            const Site& site = made.sites[nth];
            const auto fault = std::ranges::lower_bound(
                faults, site.seams.front(), {}, [](const auto& each) { return each.span.begin; });
            if (is_near[site.node] ||
                (fault != faults.end() && fault->span.begin <= site.seams.back())) {
                trial.suspects.push_back(nth);
            }
        }
        const bool has_no_clue = trial.suspects.empty();
        for (std::size_t nth = 0; has_no_clue && nth < made.sites.size(); ++nth) {
            trial.suspects.push_back(nth);
        }
    }

    /// The smallest first.
    [[nodiscard]] Fittings other_fittings() const {
        constexpr std::array outer_spaces{0b0000U, 0b0001U, 0b1000U, 0b1001U};
        Fittings all;
        for (std::size_t group = 0; group <= std::min<std::size_t>(tables_.groups.size(), 2);
             ++group) {
            for (const unsigned spaces : outer_spaces) {
                all.push_back(
                    {group == 0 ? std::nullopt : std::optional{tables_.groups[group - 1]}, spaces});
            }
        }
        return all;
    }

    std::optional<Trial> improve(const Trial& best) {
        const std::span<const std::size_t> suspects = best.suspects;
        std::vector<std::span<const std::size_t>> choices;
        for (std::size_t nth = 0; nth < std::min(suspects.size(), few_sites); ++nth) {
            choices.push_back(suspects.subspan(nth, 1));
        }
        if (suspects.size() > 1) {
            choices.insert(suspects.size() > few_sites ? choices.begin() : choices.end(), suspects);
        }
        std::optional<Trial> found;
        for (const std::span<const std::size_t> sites : choices) {
            for (const Fitting& fitting : other_fittings()) {
                if (trials_ >= most_trials || (found && found->faults == 0)) {
                    return found;
                }
                Trial trial = attempt(with(best.fittings, sites, fitting));
                if (trial.faults < (found ? found->faults : best.faults)) {
                    found = std::move(trial);
                }
            }
            if (found && suspects.size() > few_sites) {
                break;
            }
        }
        return found;
    }

    /// Among several sites, one that has a group keeps it.
    static Fittings with(Fittings fittings, std::span<const std::size_t> sites, Fitting fitting) {
        for (const std::size_t site : sites) {
            const bool keeps_group = sites.size() > 1 && !fitting.group;
            fittings[site] = {keeps_group ? fittings[site].group : fitting.group, fitting.spaces};
        }
        return fittings;
    }

    [[nodiscard]] Diagnostic explain(const Trial& trial, const Splice& bare) const {
        const std::uint32_t node =
            trial.suspects.empty() ? old_.root() : bare.sites[trial.suspects[0]].old_node;
        return {Diagnostic::Code::inexpressible, old_.records[node].span,
                "found no way to write this replacement here: " +
                    (trial.tree.ok() ? "the text would mean something else"
                                     : trial.tree.diagnostics()[0].message)};
    }

    const TreeData& old_;
    const Tables& tables_;
    const Edits& edits_;
    std::size_t trials_ = 0;
    /// As in the first trial. No later one may add or drop such a group.
    std::vector<bool> significant_;
};

}  // namespace

Result<Tree, std::vector<Diagnostic>> fit_and_parse(const TreeData& old, const Edits& edits) {
    return Fitter{old, edits}.run();
}

}  // namespace siding::detail
