#include "oracle/subject/operator_nodes.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <tuple>
#include <utility>

namespace siding::oracle {
namespace {

using Index = Skeleton::Index;
using Shows = OperatorNode::Shows;

bool is_within(const Features& part, const Features& whole) {
    return std::ranges::includes(whole, part);
}

/// The places of the atoms under a node of the term.
std::vector<Index> atoms_under(const Term& term, Term::Index node, const Skeleton& skeleton) {
    std::vector<Index> places;
    std::size_t nth = 0;
    for (Term::Index at = 0; at <= node; ++at) {
        const std::optional<Index> place =
            term.is_atom(at) ? skeleton.found().atoms[nth++].at : std::nullopt;
        if (place && at >= term.records[node].first) {
            places.push_back(*place);
        }
    }
    return places;
}

/// Some node covers the whole case, and another just its atom.
bool shows_by_position(const Sample& sample, Index root, const TreeStyle& style) {
    const std::vector<Leaf> leaves = leaves_of(sample.truth);
    std::set<Stretch> stretches;
    for (const Spanned& found : style.positions()
                                    ? style.positions()->read(sample.answer, root, sample.truth)
                                    : std::vector<Spanned>{}) {
        stretches.insert(stretch_of(leaves, found.span));
    }
    return stretches.size() > 1 && stretches.contains({0, leaves.size()});
}

}  // namespace

OperatorNodes::OperatorNodes(const Vocabulary& vocabulary, const TreeStyle& style,
                             std::span<const Sample> background, std::span<const Example> examples,
                             std::span<const Probe> samples)
    : vocabulary_(&vocabulary), style_(&style) {
    for (const Sample& sample : background) {
        const std::optional<Index> root = style.root_of(sample.answer);
        if (!root) {
            continue;
        }
        const Skeleton skeleton{sample.truth, sample.answer, *root, style};
        of_lone_atom_ = sample.truth.size() == 1 ? skeleton.fingerprint() : of_lone_atom_;
        for (Index at = *root; at < sample.answer.values[*root].end; ++at) {
            if (skeleton.weight(at) > 0 && sample.answer.is_node(at)) {
                std::ranges::copy(skeleton.features_of(at), std::back_inserter(background_));
            }
        }
    }
    background_ = as_set(std::move(background_));
    // The nodes of a host must be known, to be told from those of its guest.
    std::vector<std::pair<const Operator*, Path>> alone;
    for (std::size_t nth = 0; nth < examples.size(); ++nth) {
        const Example& example = examples[nth];
        if (example.term.operators().size() == 1) {
            alone.emplace_back(example.term.op(example.node),
                               learn_path(example, samples[nth].narrow));
        }
    }
    choose_heads(alone);
    for (std::size_t nth = 0; nth < examples.size(); ++nth) {
        const Example& example = examples[nth];
        if (example.term.operators().size() > 1) {
            choose_heads(
                {{example.term.op(example.node), learn_path(example, samples[nth].narrow)}});
        }
    }
    right_the_reversed();
    for (const auto& entry : nodes_) {
        for (const auto* all : {&entry.second.heads, &entry.second.fillers}) {
            std::ranges::for_each(*all, [&](const Features& features) {
                known_.insert(known_.end(), features.begin(), features.end());
            });
        }
    }
    known_ = as_set(std::move(known_));
}

Features OperatorNodes::own_features(const Skeleton& skeleton, Index node) const {
    Features own;
    std::ranges::set_difference(as_set(skeleton.features_of(node)), background_,
                                std::back_inserter(own));
    return own;
}

OperatorNodes::Path OperatorNodes::learn_path(const Example& example, const Sample& sample) {
    OperatorNode& learnt = nodes_[example.term.op(example.node)];
    const bool is_alone = example.term.operators().size() == 1;
    const std::size_t reach = style_->reach_of(sample);
    const std::optional<Index> root = style_->root_of(sample.answer, reach);
    learnt.reach = std::max(learnt.reach, is_alone ? reach : 0);
    if (!root) {
        return {};
    }
    const Skeleton skeleton{sample.truth, sample.answer, *root, *style_};
    const std::vector<Index> atoms = atoms_under(example.term, example.node, skeleton);
    if (atoms.empty() || !skeleton.found().is_complete) {
        return {};
    }
    Index bottom = atoms.front();
    for (const Index atom : std::span{atoms}.subspan(1)) {
        bottom = skeleton.joint(bottom, atom);
    }
    learnt.is_in_order = learnt.is_in_order && std::ranges::is_sorted(atoms);
    if (is_alone && skeleton.fingerprint() == of_lone_atom_ &&
        !shows_by_position(sample, skeleton.root(), *style_)) {
        learnt.shows = std::max(learnt.shows, Shows::nothing);
        return {};
    }
    learnt.shows = std::max(learnt.shows, is_alone ? Shows::blank : Shows::unknown);
    if (skeleton.weight(bottom) != atoms.size()) {
        return {};
    }
    if (is_alone && atoms.size() > 1) {
        learn_slots(example, skeleton, bottom);
    }
    Path path;
    for (Index node = skeleton.root(); node < sample.answer.values[skeleton.root()].end; ++node) {
        const bool is_on_path =
            sample.answer.holds(node, bottom) && skeleton.weight(node) == atoms.size();
        Features own = skeleton.is_inner(node) ? own_features(skeleton, node) : Features{};
        const Likeness hosts = is_alone || !is_on_path ? Likeness{} : classify(own, false);
        if (own.empty() || !hosts.heads.empty() || !hosts.fillers.empty()) {
            continue;
        }
        // A mark on the atom's own node, as in {"name": "a", "negated": true}, is no node.
        const bool is_atom_itself = atoms.size() == 1 && skeleton.above(bottom) == node &&
                                    sample.answer.is_scalar(bottom) && !background_.empty() &&
                                    is_within(background_, as_set(skeleton.features_of(node)));
        if (is_on_path && !is_atom_itself) {
            path.push_back(std::move(own));
        } else if (is_on_path || sample.answer.holds(bottom, node)) {
            learnt.fillers.push_back(std::move(own));
        }
    }
    return path;
}

void OperatorNodes::learn_slots(const Example& example, const Skeleton& skeleton, Index node) {
    OperatorNode& learnt = nodes_[example.term.op(example.node)];
    const std::vector<Term::Index> operands = example.term.operands(example.node);
    std::map<std::size_t, OperatorNode::Slot> slots;
    for (std::size_t place = 0; place < operands.size(); ++place) {
        for (const Index atom : atoms_under(example.term, operands[place], skeleton)) {
            slots.emplace(
                example.term.operand_at(example.node, place),
                OperatorNode::Slot{skeleton.answer().values[skeleton.entry(node, atom)].key, atom});
        }
    }
    if (learnt.slots.empty()) {
        learnt.slots = std::move(slots);
    }
}

/// Of the nodes on its path, an operator's head is the one that the fewest other operators have.
void OperatorNodes::choose_heads(const std::vector<std::pair<const Operator*, Path>>& paths) {
    std::map<Features, std::set<const Operator*>> owners;
    for (const auto& [op, path] : paths) {
        for (const Features& features : path) {
            owners[features].insert(op);
        }
    }
    for (const auto& [op, path] : paths) {
        const auto head = std::ranges::min_element(
            path, {}, [&](const Features& features) { return owners[features].size(); });
        OperatorNode& learnt = nodes_[op];
        for (auto node = path.begin(); node != path.end(); ++node) {
            (node == head ? learnt.heads : learnt.fillers).push_back(*node);
        }
        learnt.shows = learnt.heads.empty() ? learnt.shows : Shows::head;
    }
}

/// An infix operator that alone has its operands the other way round has them swapped. It is held
/// to the slots of the others, unless it is another's node, as `a > b` may be `b < a`.
void OperatorNodes::right_the_reversed() {
    using Order = std::tuple<Hash, Hash, bool>;
    const auto order_of = [](OperatorNode::Slot first, OperatorNode::Slot second) {
        return Order{first.key, second.key, first.key != second.key || first.rank < second.rank};
    };
    std::vector<OperatorNode*> infixes;
    std::map<Order, std::size_t> counts;
    for (auto& [op, node] : nodes_) {
        if (vocabulary_->is_chainable(*op) && node.slots.size() == 2) {
            infixes.push_back(&node);
            ++counts[order_of(node.slots[1], node.slots[2])];
        }
    }
    for (OperatorNode* node : infixes) {
        const auto has_same_head = [&](const OperatorNode* other) {
            return other->heads == node->heads;
        };
        if (counts[order_of(node->slots[2], node->slots[1])] >
                counts[order_of(node->slots[1], node->slots[2])] &&
            std::ranges::count_if(infixes, has_same_head) == 1) {
            std::swap(node->slots[1], node->slots[2]);
        }
    }
}

const OperatorNode& OperatorNodes::of(const Operator* op) const {
    const auto found = nodes_.find(op);
    return found == nodes_.end() ? unknown_ : found->second;
}

bool OperatorNodes::has_head(const Likeness& node, const Operator* op) const {
    return std::ranges::any_of(
        of(op).heads, [&](const Features& head) { return is_within(head, node.features); });
}

bool OperatorNodes::leans_to(const Likeness& node, const Operator* op) const {
    const auto is_others = [&](Hash feature) {
        return std::ranges::any_of(node.heads, [&](const Operator* other) {
            return std::ranges::any_of(of(other).heads, [&](const Features& head) {
                return std::ranges::binary_search(head, feature);
            });
        });
    };
    return node.names_operator() && std::ranges::any_of(of(op).heads, [&](const Features& head) {
               return std::ranges::any_of(head, [&](Hash feature) {
                   return std::ranges::binary_search(node.features, feature) && !is_others(feature);
               });
           });
}

Likeness OperatorNodes::classify(Features features, bool is_blank) const {
    Likeness likeness{.features = std::move(features), .is_blank = is_blank};
    const auto is_there = [&](const Features& some) { return is_within(some, likeness.features); };
    std::vector<std::pair<const Operator*, const Features*>> heads;
    for (const auto& [op, node] : nodes_) {
        for (const Features& head : node.heads) {
            if (is_there(head)) {
                heads.emplace_back(op, &head);
            }
        }
        if (std::ranges::any_of(node.fillers, is_there)) {
            likeness.fillers.push_back(op);
        }
    }
    std::set<bool> are_unary;
    for (const auto& each : heads) {
        const auto has_more = [&](const auto& other) {
            return other.second->size() > each.second->size() &&
                   is_within(*each.second, *other.second);
        };
        if (std::ranges::none_of(heads, has_more)) {
            likeness.heads.push_back(each.first);
            are_unary.insert(vocabulary_->form(*each.first).operands() == 1);
        }
    }
    likeness.is_vague = are_unary.size() > 1;
    return likeness;
}

const Likeness& OperatorNodes::likeness(const Skeleton& skeleton, Index node) const {
    const Features own = own_features(skeleton, node);
    Features known;
    std::ranges::copy_if(own, std::back_inserter(known),
                         [&](Hash feature) { return std::ranges::binary_search(known_, feature); });
    Hash hash = own.empty() ? 0 : 1;
    for (const Hash feature : known) {
        hash = mixed(hash, feature);
    }
    const auto found = likenesses_.find(hash);
    return found != likenesses_.end()
               ? found->second
               : likenesses_.emplace(hash, classify(std::move(known), own.empty())).first->second;
}

}  // namespace siding::oracle
