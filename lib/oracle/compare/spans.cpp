#include "oracle/compare/spans.hpp"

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

/// The grammar's tree, in leaves.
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
        // A root alone may be a parser's node for a text of which it read only the start.
        return is_visible_ && std::ranges::all_of(nodes_, is_found) &&
               (nodes_.size() > 1 || std::ranges::all_of(atoms_, is_found));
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
    for (const Node node : truth) {
        const Span other = node.span();
        const Stretch within = stretch_of(leaves, other);
        if (stretch.begin <= within.begin && within.begin < within.end &&
            within.end <= stretch.end) {
            span = {std::min(span.begin, other.begin), std::max(span.end, other.end)};
        }
    }
    return span;
}

}  // namespace

std::optional<Span> piece_of_name(const Tree& truth, const std::vector<Spanned>& spans) {
    for (const Node atom : truth) {
        const auto piece = std::ranges::find_if(spans, [&](const Spanned& found) {
            return found.span.begin > atom.span().begin && found.span.end == atom.span().end;
        });
        if (atom.atom_class() == "identifier" && piece != spans.end() &&
            std::ranges::all_of(atom.text(), is_name_character)) {
            return piece->span;
        }
    }
    return std::nullopt;
}

SpanFit fit_of(const Tree& truth, const std::vector<Spanned>& spans, const Vocabulary& vocabulary) {
    if (const std::optional<Span> piece = piece_of_name(truth, spans)) {
        return {Status::disagreed, piece};
    }
    const std::vector<Leaf> leaves = leaves_of(truth);
    const Expected expected{truth, leaves, vocabulary};
    std::set<Stretch> found;
    for (const Spanned& node : spans) {
        const Stretch stretch = stretch_of(leaves, node.span);
        if (stretch.begin < stretch.end && expected.excludes(stretch)) {
            return {Status::disagreed, span_of(stretch, leaves, truth)};
        }
        found.insert(stretch);
    }
    return {expected.is_within(found) ? Status::accepted : Status::undecided};
}

}  // namespace siding::oracle
