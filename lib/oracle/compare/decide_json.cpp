// Verdicts on a subject's own syntax tree. It is misgrouped if one of its nodes overlaps one of
// the grammar's without nesting, and agreed only if it has a node for each of the grammar's.
#include "oracle/compare/judge.hpp"
#include "oracle/subject/read_json.hpp"
#include "oracle/subject/words.hpp"

#include <algorithm>
#include <set>

namespace siding::oracle {
namespace {

using Status = Verdict::Status;

bool crosses(Stretch a, Stretch b) {
    return (a.begin < b.begin && b.begin < a.end && a.end < b.end) ||
           (b.begin < a.begin && a.begin < b.end && b.end < a.end);
}

Node ungrouped(const Tree& tree, Node node) {
    while (node.kind() == Node::Kind::group) {
        node = tree[node.index() - 1];
    }
    return node;
}

/// The grammar's tree, in the leaves that an answer accounts for.
class Expected {
public:
    Expected(const Tree& truth, const std::vector<Leaf>& leaves, const Vocabulary& vocabulary)
        : leaves_(&leaves) {
        std::vector<bool> is_free(truth.size());
        for (std::size_t index = truth.size(); index-- > 0;) {
            const Node node = truth[index];
            if (node.kind() == Node::Kind::atom) {
                atoms_.push_back(stretch(node));
            }
            // No stretch shows whether a parser knows that a group carries meaning.
            is_visible_ = is_visible_ && !node.is_significant();
            if (node.op() == nullptr || node.kind() == Node::Kind::group) {
                continue;
            }
            for (const Node child : node.children()) {
                const Node inner = ungrouped(truth, child);
                is_free[inner.index()] = inner.op() == node.op() &&
                                         node.kind() != Node::Kind::chain &&
                                         vocabulary.may_regroup(vocabulary.find(*node.op()));
                // With its own words unseen, a node cannot be told from its operand.
                is_visible_ = is_visible_ && stretch(child) != stretch(node);
            }
            if (!is_free[index]) {
                nodes_.push_back(stretch(node));
            }
            note_units(node, truth.source());
        }
    }

    /// Whether no right tree has a node like this.
    bool excludes(Stretch node) const {
        const auto is_crossed = [&](Stretch other) { return crosses(node, other); };
        return std::ranges::any_of(nodes_, is_crossed) || std::ranges::any_of(parts_, is_crossed) ||
               std::ranges::count(subchains_, node) != 0;
    }

    bool is_within(const std::set<Stretch>& found) const {
        const auto is_found = [&](Stretch node) { return found.contains(node); };
        const auto is_seen = [](Stretch node) { return node.begin < node.end; };
        return is_visible_ && std::ranges::all_of(nodes_, is_found) &&
               std::ranges::all_of(atoms_, is_seen) &&
               // A root alone may be a parser's node for a text of which it read only the start.
               (nodes_.size() > 1 || std::ranges::all_of(atoms_, is_found) ||
                (found.size() == 1 && atoms_.size() > 1));
    }

private:
    Stretch stretch(Node node) const { return stretch_of(*leaves_, node.span()); }

    /// What must stay in one piece, though it is no node.
    void note_units(Node node, std::string_view source) {
        for (const Part& part : node.parts()) {
            const auto is_wordy = [](char c) {
                return c == ' ' || (lower_case(c) >= 'a' && lower_case(c) <= 'z');
            };
            if (std::ranges::all_of(part.span.in(source), is_wordy)) {
                parts_.push_back(stretch_of(*leaves_, part.span));
            }
        }
        if (node.kind() == Node::Kind::chain) {
            // A tree of binary nodes begins with one of these.
            const std::vector<Node> operands = node.children();
            for (std::size_t index = 1; index < operands.size(); ++index) {
                const Stretch link{stretch(operands[index - 1]).begin,
                                   stretch(operands[index]).end};
                // The operands but the first may be a list of their own, which has no operator.
                if (link.end - link.begin > size(operands[index - 1]) + size(operands[index])) {
                    subchains_.push_back(link);
                }
            }
        }
    }

    std::size_t size(Node node) const { return stretch(node).end - stretch(node).begin; }

    const std::vector<Leaf>* leaves_;
    std::vector<Stretch> nodes_;
    std::vector<Stretch> atoms_;
    std::vector<Stretch> parts_;  ///< as `is not`
    std::vector<Stretch> subchains_;
    bool is_visible_ = true;
};

/// With the brackets that belong to it, though the answer does not show them.
Span span_of(Stretch stretch, const std::vector<Leaf>& leaves, const Tree& truth) {
    Span span{leaves[stretch.begin].span.begin, leaves[stretch.end - 1].span.end};
    for (std::size_t index = 0; index < truth.size(); ++index) {
        const Span other = truth[index].span();
        const Stretch within = stretch_of(leaves, other);
        if (stretch.begin <= within.begin && within.begin < within.end &&
            within.end <= stretch.end) {
            span = {std::min(span.begin, other.begin), std::max(span.end, other.end)};
        }
    }
    return span;
}

struct Comparison {
    Status status = Status::undecided;
    std::optional<Span> wrong_node{};
};

Comparison compare(const Tree& truth, const Coverage& coverage, const Vocabulary& vocabulary) {
    if (coverage.piece.end > 0) {
        return {Status::disagreed, coverage.piece};
    }
    const Expected expected{truth, coverage.leaves, vocabulary};
    std::set<Stretch> found;
    for (const std::vector<Stretch>& node : coverage.nodes) {
        if (std::ranges::all_of(node, [&](Stretch one) { return expected.excludes(one); })) {
            return {Status::disagreed, span_of(node.front(), coverage.leaves, truth)};
        }
        found.insert(node.begin(), node.end());
    }
    return {expected.is_within(found) ? Status::accepted : Status::undecided};
}

/// The tree that the comparison shows, if the case is a contest.
std::optional<Term> seen_in(const Comparison& comparison, const Tree& truth,
                            const Vocabulary& vocabulary) {
    Term term = Term{truth, vocabulary}.unspelled();
    const std::optional<Contest> contest = contest_of(term);
    if (!contest || comparison.status == Status::undecided) {
        return std::nullopt;
    }
    if (comparison.status == Status::accepted) {
        return term;
    }
    const bool is_left = comparison.wrong_node->begin == truth.root().span().begin;
    const Term seen = contest->tree(vocabulary, is_left ? Outcome::left : Outcome::right);
    return seen != term ? std::optional{seen} : std::nullopt;
}

}  // namespace

Verdict decide_json(const Tree& truth, const std::string& answer, const Vocabulary& vocabulary,
                    const Wrap& wrap) {
    using Kind = Finding::Kind;
    const auto coverage = read_json(answer, truth, wrap);
    if (!coverage) {
        Verdict verdict = disagreement(Kind::bad_answer, truth, shown(answer));
        verdict.detail = coverage.error().why;
        return verdict;
    }
    const Comparison found = compare(truth, coverage.value(), vocabulary);
    if (truth.ok() ? found.status != Status::disagreed : coverage.value().nodes.empty()) {
        return {.status = truth.ok() ? found.status : Status::undecided,
                .ambiguous = found.status == Status::undecided};
    }
    Verdict verdict = disagreement(truth.ok() ? Kind::grouping : Kind::accepts, truth, "a tree");
    verdict.seen = seen_in(found, truth, vocabulary);
    if (verdict.seen) {
        verdict.actual = write_parens(*verdict.seen, atoms_of(truth));
    } else if (found.wrong_node) {
        verdict.actual +=
            " with a node for " + backquoted(found.wrong_node->in(truth.source()), 240);
    }
    return verdict;
}

}  // namespace siding::oracle
