#include "oracle/subject/skeleton.hpp"

#include <algorithm>
#include <iterator>

namespace siding::oracle {

using Index = Skeleton::Index;

Skeleton::Skeleton(const Tree& truth, const JsonOutline& answer, Index root, const TreeStyle& style)
    : answer_(&answer), style_(&style), root_(root), found_(find_atoms(truth, answer, root, style)),
      weights_(answer.size()), is_atom_(answer.size()) {
    for (const FoundAtom& each : found_.atoms) {
        own_words_.push_back(each.atom.text());
        if (each.at) {
            ++weights_[*each.at];
            is_atom_[*each.at] = true;
        }
    }
    for (Index at = answer.values[root].end; at-- > root + 1;) {
        weights_[answer.values[at].parent] += weights_[at];
    }
    for (const Node node : truth) {
        if (node.op() != nullptr) {
            std::ranges::copy(node.words(), std::back_inserter(own_words_));
        }
    }
    std::ranges::sort(own_words_);
}

std::optional<Index> Skeleton::above(Index at) const {
    while (at != root_) {
        at = answer_->values[at].parent;
        if (is_inner(at)) {
            return at;
        }
    }
    return std::nullopt;
}

Index Skeleton::joint(Index first, Index second) const {
    while (first != root_ && !(is_inner(first) && answer_->holds(first, second))) {
        first = answer_->values[first].parent;
    }
    return first;
}

Index Skeleton::entry(Index node, Index inner) const {
    while (inner != node && above(inner).value_or(node) != node) {
        inner = *above(inner);
    }
    return inner;
}

std::vector<Index> Skeleton::path_from(Index at) const {
    std::vector<Index> path;
    for (std::optional<Index> node = is_inner(at) ? at : above(at);
         node && weights_[*node] == weights_[at]; node = above(*node)) {
        path.push_back(*node);
    }
    return path;
}

std::optional<std::string_view> Skeleton::telling_text(Index scalar) const {
    const std::string_view text = answer_->text(scalar);
    const bool is_own = answer_->values[scalar].kind == JsonOutline::Kind::string &&
                        std::ranges::binary_search(own_words_, text) &&
                        !style_->is_word_of_grammar(text);
    return is_own || style_->is_noise(*answer_, scalar) ? std::nullopt : std::optional{text};
}

Features Skeleton::features_of(Index node) const {
    return TreeStyle::features_of(
        *answer_, node, [&](Index at) { return is_atom_[at] || is_inner(at); },
        [&](Index at) { return telling_text(at); });
}

Hash Skeleton::fingerprint() const {
    Hash hash = 0;
    for (const Hash feature : TreeStyle::features_of(
             *answer_, root_, [](Index) { return false; },
             [&](Index at) { return is_atom_[at] ? "" : telling_text(at); })) {
        hash = mixed(hash, feature);
    }
    return hash;
}

}  // namespace siding::oracle
