#include "oracle/subject/tree_style.hpp"

#include "oracle/cases/term.hpp"
#include "oracle/subject/words.hpp"
#include "spec/pattern.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace siding::oracle {
namespace {

using Index = JsonOutline::Index;
using Kind = JsonOutline::Kind;

Hash key_and_kind(const JsonOutline::Value& value) {
    return mixed(value.key, static_cast<Hash>(value.kind));
}

/// A hash of each value's path from the top.
std::vector<Hash> paths_of(const JsonOutline& answer) {
    std::vector<Hash> paths(answer.size());
    for (Index at = 1; at < answer.size(); ++at) {
        paths[at] = mixed(paths[answer.values[at].parent], answer.values[at].step);
    }
    return paths;
}

bool is_branching(const Probe& probe) {
    return atoms_of(probe.narrow.truth).size() > 1;
}

/// Positions are learnt from an operator that has an operand at each end, or else at one.
const Probe* plainest(std::span<const Probe> probes) {
    const auto rank = [](const Probe& probe) {
        const Tree& truth = probe.narrow.truth;
        const Operator& op = *truth.root().op();
        const bool is_usable = probe.wide && atoms_of(truth).size() + 1 == truth.size() &&
                               truth.size() > 1 && is_ascii(truth.source());
        return is_usable ? 1 + (op.left.exists() ? 1 : 0) + (op.right.exists() ? 1 : 0) : 0;
    };
    const auto best = std::ranges::max_element(probes, {}, rank);
    return best != probes.end() && rank(*best) > 0 ? &*best : nullptr;
}

}  // namespace

Features as_set(Features features) {
    std::ranges::sort(features);
    features.erase(std::ranges::unique(features).begin(), features.end());
    return features;
}

TreeStyle::TreeStyle(const Vocabulary& vocabulary, std::span<const Sample> atoms,
                     std::span<const Probe> probes, std::size_t wrap_size)
    : vocabulary_(&vocabulary) {
    for (const Operator& op : vocabulary.grammar().operators()) {
        for (const std::string_view word : detail::split_words(op.pattern)) {
            words_.insert(hash_of(word));
        }
    }
    for (const Probe& probe : probes) {
        if (probe.wide) {
            learn_noise(probe.narrow, *probe.wide);
        }
    }
    if (const Probe* probe = plainest(probes)) {
        positions_ = Positions::learn(probe->narrow, *probe->wide, wrap_size);
    }
    if (!atoms.empty() && (!positions_ || positions_->are_nested)) {
        learn_frame(atoms, probes);
    }
    if (frame_) {
        learn_inherited(probes);
        of_plain_atom_ =
            literal_features(atoms[0].answer, *root_of(atoms[0].answer), atoms[0].truth.source());
    }
}

void TreeStyle::learn_noise(const Sample& narrow, const Sample& wide) {
    std::unordered_map<Hash, std::string_view> before;
    const std::vector<Hash> narrow_paths = paths_of(narrow.answer);
    for (Index at = 0; at < narrow.answer.size(); ++at) {
        before.emplace(narrow_paths[at], narrow.answer.text(at));
    }
    const std::vector<Hash> wide_paths = paths_of(wide.answer);
    for (Index at = 0; at < wide.answer.size(); ++at) {
        // An array that holds white space as tokens has other things at the same places.
        const auto other = before.find(wide_paths[at]);
        if (wide.answer.is_scalar(at) && other != before.end() &&
            other->second != wide.answer.text(at) &&
            (wide.answer.values[at].kind == Kind::number || wide.answer.has_own_key(at))) {
            noisy_keys_.insert(key_and_kind(wide.answer.values[at]));
        }
    }
}

/// The scalars of the first answer that have its atom's text, as those of the second have.
std::vector<Index> TreeStyle::names_in(std::span<const Sample> atoms) const {
    const JsonOutline& answer = atoms.front().answer;
    std::vector<Index> names;
    for (Index at = 0; at < answer.size(); ++at) {
        const auto has_it = [&](const Sample& sample) {
            const std::optional<Index> same = sample.answer.follow(0, answer.path(0, at));
            return same && is_same_name(sample.answer.text(*same), sample.truth.source());
        };
        if (answer.is_scalar(at) && std::ranges::all_of(atoms, has_it) &&
            (answer.values[at].kind == Kind::string || !is_noise(answer, at))) {
            names.push_back(at);
        }
    }
    return names;
}

bool TreeStyle::holds_atoms(const Sample& sample, Index node) const {
    const JsonOutline& answer = sample.answer;
    const std::vector<Spanned> spans =
        name_key_ ? std::vector<Spanned>{} : positions_->read(answer, node, sample.truth);
    const std::vector<Leaf> leaves = leaves_of(sample.truth);
    return std::ranges::all_of(leaves, [&](const Leaf& leaf) {
        bool is_found = !leaf.is_atom || std::ranges::any_of(spans, [&](const Spanned& found) {
            return stretch_of(leaves, found.span) == stretch_of(leaves, leaf.span);
        });
        for (Index at = node; name_key_ && at < answer.values[node].end && !is_found; ++at) {
            is_found = is_same_name(answer.text(at), leaf.span.in(sample.truth.source()));
        }
        return is_found;
    });
}

/// How far along the path to a lone atom all of the sample's atoms still lie ahead.
std::size_t TreeStyle::depth_of_root(const Sample& sample, const JsonOutline::Path& to_atom) const {
    const JsonOutline& answer = sample.answer;
    std::size_t depth = 0;
    Index at = 0;
    for (std::size_t steps = 1; steps <= to_atom.size(); ++steps) {
        const std::optional<Index> next =
            answer.follow(at, std::span{to_atom}.subspan(steps - 1, 1));
        if (!next || answer.is_scalar(*next) || !holds_atoms(sample, *next)) {
            break;
        }
        at = *next;
        // Under a key, an array is a node only if it begins with a head, as ["+", a, b] does.
        depth = answer.is_node(at) || (answer.holds(at, at + 1) && answer.is_scalar(at + 1))
                    ? steps
                    : depth;
    }
    return depth;
}

/// A name may stand in several places, as in a list of tokens too. The tree is where the operators'
/// nodes lie deepest.
void TreeStyle::learn_frame(std::span<const Sample> atoms, std::span<const Probe> probes) {
    const JsonOutline& answer = atoms.front().answer;
    const bool any_branches = std::ranges::any_of(probes, is_branching);
    std::tuple<bool, std::size_t, bool, std::size_t> best{};
    std::optional<Hash> best_key;
    const auto consider = [&](Index leaf) {
        JsonOutline::Path path = answer.path(0, leaf);
        std::vector<std::size_t> depths;
        for (const Probe& probe : probes) {
            if (is_branching(probe) == any_branches && holds_atoms(probe.narrow, 0)) {
                depths.push_back(depth_of_root(probe.narrow, path));
            }
        }
        std::ranges::sort(depths);
        const bool is_telling = !answer.is_scalar(leaf) || !is_noise(answer, leaf);
        const std::size_t depth = depths.empty() ? 0 : depths[any_branches ? depths.size() / 2 : 0];
        const std::tuple rank{true, depth, is_telling, SIZE_MAX - path.size()};
        if (!depths.empty() && rank > best) {
            path.resize(depth);
            frame_ = std::move(path);
            best = rank;
            best_key = name_key_;
        }
    };
    for (const Index name : names_in(atoms)) {
        name_key_ = answer.values[name].key;
        consider(name);
    }
    name_key_ = best_key;
    if (!frame_ && positions_) {
        const std::vector<Spanned> spans = positions_->read(answer, 0, atoms.front().truth);
        const auto depth = [&](const Spanned& found) { return answer.path(0, found.node).size(); };
        if (!spans.empty()) {
            consider(std::ranges::max_element(spans, {}, depth)->node);
        }
    }
}

/// Flags may pass up from a node's operands, or down to them. A number that names an operator does
/// neither, and a fault of one operator must not make it seem to.
void TreeStyle::learn_inherited(std::span<const Probe> probes) {
    using Numbers = std::map<Hash, std::set<std::string_view>>;
    const auto note = [](Numbers& numbers, const JsonOutline& answer, Index node) {
        for (Index at = node + 1; at < answer.values[node].end; at = answer.values[at].end) {
            if (answer.values[at].kind == Kind::number && answer.has_own_key(at)) {
                numbers[key_and_kind(answer.values[at])].insert(answer.text(at));
            }
        }
    };
    Numbers of_names;
    std::map<Hash, std::size_t> operators;
    for (const Probe& probe : probes) {
        const JsonOutline& answer = probe.narrow.answer;
        const Index root = root_of(answer).value_or(0);
        for (Index at = root; at < answer.values[root].end; ++at) {
            if (answer.values[at].key == name_key_ &&
                std::ranges::count(vocabulary_->options().operands, answer.text(at)) != 0) {
                note(of_names, answer, answer.values[at].parent);
            }
        }
        Numbers of_root;
        note(of_root, answer, root);
        for (const Sample& other : probe.around_others) {
            note(of_root, other.answer, root_of(other.answer).value_or(0));
        }
        for (const auto& [key, texts] : of_root) {
            operators[key] += texts.size() > 1 ? 1U : 0U;
        }
    }
    for (const auto& [key, count] : operators) {
        if (count > 1 || of_names[key].size() > 1) {
            noisy_keys_.insert(key);
        }
    }
}

std::optional<Index> TreeStyle::root_of(const JsonOutline& answer, std::size_t reach) const {
    return frame_ ? answer.follow(0, std::span{*frame_}.first(frame_->size() - reach))
                  : std::nullopt;
}

std::size_t TreeStyle::reach_of(const Sample& sample) const {
    for (std::size_t reach = 0; frame_ && reach <= frame_->size(); ++reach) {
        const std::optional<Index> root = root_of(sample.answer, reach);
        if (root && (reach == 0 || sample.answer.is_node(*root)) && holds_atoms(sample, *root)) {
            return reach;
        }
    }
    return 0;
}

bool TreeStyle::is_noise(const JsonOutline& answer, Index scalar) const {
    return noisy_keys_.contains(key_and_kind(answer.values[scalar])) &&
           (answer.values[scalar].kind != Kind::string || !is_word_of_grammar(answer.text(scalar)));
}

Features
TreeStyle::features_of(const JsonOutline& answer, Index node,
                       const std::function<bool(Index)>& skips,
                       const std::function<std::optional<std::string_view>(Index)>& respell) {
    Features features;
    std::vector<Hash> paths(answer.values[node].end - node);
    for (Index at = node; at < answer.values[node].end;) {
        const JsonOutline::Value& value = answer.values[at];
        if (at > node) {
            paths[at - node] =
                mixed(paths[value.parent - node], answer.has_own_key(at) ? value.key : 0);
        }
        // A key may be all that names an operator, as in {"Negate": a}.
        if (at > node && value.parent == node && answer.has_own_key(at)) {
            features.push_back(value.key);
        }
        if (at > node && skips(at)) {
            at = value.end;
            continue;
        }
        if (const auto text = answer.is_scalar(at) ? respell(at) : std::nullopt) {
            features.push_back(mixed(paths[at - node], hash_of(*text)));
        }
        ++at;
    }
    return features;
}

Features TreeStyle::literal_features(const JsonOutline& answer, Index node, std::string_view atom,
                                     bool is_signed) const {
    return as_set(features_of(
        answer, node, [](Index) { return false; },
        [&](Index at) {
            std::string_view text = answer.text(at);
            text.remove_prefix(is_signed && is_signed_number(text) ? 1 : 0);
            const bool is_own = text == atom && answer.values[at].kind == Kind::string;
            return is_own || !is_noise(answer, at) ? std::optional{text} : std::nullopt;
        }));
}

/// A parser that knows no such prefix reads it as a name.
bool TreeStyle::splits_prefix(const Sample& alone, Index root) const {
    const std::string_view atom = alone.truth.source();
    const std::string_view prefix{atom.begin(), std::ranges::find_if_not(atom, is_name_character)};
    if (prefix.empty() || prefix == atom || !is_string(alone.truth.root(), alone.truth.grammar())) {
        return false;
    }
    const JsonOutline& answer = alone.answer;
    for (Index at = root; name_key_ && at < answer.values[root].end; ++at) {
        if (answer.values[at].key == *name_key_ && answer.text(at) == prefix) {
            return true;
        }
    }
    return !name_key_ && std::ranges::any_of(positions_->read(answer, root, alone.truth),
                                             [&](const Spanned& found) {
                                                 return found.span.in(atom) == prefix &&
                                                        literal_features(answer, found.node, "") ==
                                                            of_plain_atom_;
                                             });
}

void TreeStyle::learn_look(const std::string& atom, const std::optional<Sample>& alone) {
    Look& look = looks_[atom];
    const std::optional<Index> root = alone ? root_of(alone->answer) : std::nullopt;
    if (!root) {
        return;
    }
    const JsonOutline& answer = alone->answer;
    const bool may_be_name = alone->truth.root().atom_class() == "identifier" ||
                             std::ranges::count(vocabulary_->options().operands, atom) != 0;
    for (Index at = *root; name_key_ && may_be_name && at < answer.values[*root].end; ++at) {
        if (answer.values[at].key == *name_key_ && is_same_name(answer.text(at), atom)) {
            look.kind = Look::Kind::name;
            return;
        }
    }
    look.features = literal_features(answer, *root, atom);
    look.values = answer.values[*root].end - *root;
    if (splits_prefix(*alone, *root)) {
        look.kind = Look::Kind::split;
    } else if (name_key_ && !std::ranges::includes(of_plain_atom_, look.features)) {
        look.kind = Look::Kind::literal;
    }
}

const Look* TreeStyle::look_of(std::string_view atom) const {
    const auto found = looks_.find(atom);
    return found == looks_.end() ? nullptr : &found->second;
}

bool TreeStyle::is_same_name(std::string_view first, std::string_view second) const {
    return first == second ||
           (vocabulary_->grammar().spec().ignore_case && first.size() == second.size() &&
            lower_case(first) == lower_case(second));
}

}  // namespace siding::oracle
