// The atoms fix where both trees branch. Between two branchings lies a path: in the term, of
// operators with one operand that has atoms; in the answer, of nodes with the same atoms. The two
// paths must have the same operators in the same order.
//
// A parser may dress a node differently by its place, as a pattern for an array, or wrap it, as in
// a cast. So a node that is no operator's may stand for any, or for none.
#include "oracle/compare/nesting.hpp"

#include "oracle/subject/words.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace siding::oracle {
namespace {

using Index = Skeleton::Index;
using Kind = Fit::Kind;
using Shows = OperatorNode::Shows;

/// A node of the term. A chain is one, with all its links.
struct Branch {
    Operators operators{};  ///< none for an atom
    std::vector<std::size_t> children{};
    std::optional<std::size_t> parent{};
    std::size_t first_atom = 0;  ///< among those that were found
    std::size_t atoms = 0;
    Index joint = 0;  ///< the answer's lowest value that has them all
    bool forks = false;
    const FoundAtom* atom = nullptr;
    /// A subject need have no node for it, or may have several: it is no expression of its own, as
    /// an entry of a dictionary or a list of parameters is none.
    bool is_free = false;
    bool may_be_folded = false;  ///< into the number after it
};

class Matcher {
public:
    Matcher(const Term& term, const Skeleton& skeleton, const OperatorNodes& nodes)
        : vocabulary_(&term.vocabulary()), skeleton_(&skeleton), nodes_(&nodes),
          operators_(term.operators()), has_group_(term.count(Node::Kind::group) > 0),
          is_explained_(skeleton.answer().size()) {
        add_branches(term.regrouped());
        mark_free();
    }

    Fit run() {
        for (std::size_t index = 0; index < branches_.size() && fit_.kind != Kind::differs;
             ++index) {
            const Branch& branch = branches_[index];
            if (branch.atoms > 0 && (branch.forks || branch.operators.empty())) {
                match_path(index);
            }
        }
        const auto is_unknown = [&](const Operator* op) {
            return nodes_->of(op).shows == Shows::unknown;
        };
        if (std::ranges::none_of(branches_, &Branch::is_free) &&
            std::ranges::none_of(operators_, is_unknown)) {
            look_for_further_nodes();
        }
        if (atoms_.empty() && operators_.size() > 1) {
            note(Kind::undecided);
        }
        return std::move(fit_);
    }

private:
    void note(Kind kind, std::string how = {}) {
        if (kind > fit_.kind) {
            fit_ = {kind, std::move(how)};
        }
    }

    static std::string name_of(const Operator* op) { return backquoted(op->pattern); }
    const Likeness& likeness(Index node) const { return nodes_->likeness(*skeleton_, node); }
    bool is_fragment(const Branch& branch) const {
        return !branch.operators.empty() && !vocabulary_->is_expression(*branch.operators[0]);
    }

    void add_branches(const Term& term) {
        std::vector<std::size_t> branch_of(term.size());
        std::size_t nth = 0;
        for (Term::Index node = 0; node < term.size(); ++node) {
            Branch branch{.first_atom = atoms_.size()};
            if (term.is_atom(node)) {
                const FoundAtom& found = skeleton_->found().atoms[nth++];
                branch = {.first_atom = atoms_.size(),
                          .atoms = found.at ? 1U : 0U,
                          .joint = found.at.value_or(0),
                          .atom = &found};
                atoms_.insert(atoms_.end(), branch.atoms, branch.joint);
            }
            for (const Term::Index operand : term.operands(node)) {
                if (term.kind(node) == Node::Kind::chain && branch.children.empty()) {
                    branch = std::exchange(branches_[branch_of[operand]], {});
                } else {
                    adopt(branch, branch_of[operand]);
                }
            }
            if (term.is_operator(node)) {
                branch.operators.push_back(term.op(node));
            }
            branch_of[node] = branches_.size();
            for (const std::size_t child : branch.children) {
                branches_[child].parent = branches_.size();
            }
            branches_.push_back(std::move(branch));
        }
    }

    void adopt(Branch& branch, std::size_t index) const {
        const Branch& child = branches_[index];
        branch.children.push_back(index);
        if (child.atoms > 0) {
            branch.forks = branch.atoms > 0;
            branch.joint = branch.forks ? skeleton_->joint(branch.joint, child.joint) : child.joint;
            branch.first_atom = branch.forks ? branch.first_atom : child.first_atom;
            branch.atoms += child.atoms;
        }
    }

    /// Along the pattern, from 1. A chain's later operands all count as its second.
    std::size_t operand_of(const Branch& branch, std::size_t place) const {
        const detail::Form& form = vocabulary_->form(*branch.operators[0]);
        return form.list ? form.operand_of(place, branch.children.size())
                         : std::min(place + 1, form.operands());
    }

    void mark_free() {
        std::vector<bool> is_restricted(branches_.size());
        for (std::size_t index = branches_.size(); index-- > 0;) {
            Branch& branch = branches_[index];
            if (branch.operators.empty()) {
                continue;
            }
            const Operator* op = branch.operators[0];
            branch.is_free = is_restricted[index] || is_fragment(branch);
            for (std::size_t place = 0; place < branch.children.size(); ++place) {
                const Branch& child = branches_[branch.children[place]];
                const Operator* inner = child.operators.empty() ? nullptr : child.operators[0];
                // The commas of `(a, b, c) => d`, and the brackets of the key in `{[a]: b}`.
                is_restricted[branch.children[place]] =
                    !vocabulary_->takes_any_expression(*op, operand_of(branch, place)) ||
                    (is_restricted[index] && inner == op) ||
                    (is_fragment(branch) && inner != nullptr && !inner->level);
                branch.is_free =
                    branch.is_free || (vocabulary_->form(*op).list && is_fragment(child));
            }
        }
    }

    /// It has no node that could be looked for.
    bool is_unseen(const Branch& branch) const {
        const Operator* op = branch.operators[0];
        const Shows shows = nodes_->of(op).shows;
        return shows == Shows::nothing
                   ? vocabulary_->form(*op).meaning == detail::Meaning::identity ||
                         vocabulary_->adds_nothing(op)
                   : shows != Shows::head;
    }

    /// Of some operator of the term.
    bool is_filler(const Likeness& node) const {
        return std::ranges::find_first_of(node.fillers, operators_) != node.fillers.end();
    }

    /// In some places a parser reads a group as a list of one item.
    bool may_be_group(const Likeness& node) const {
        const auto opens_like_group = [&](const Operator* op) {
            return !op->level &&
                   std::ranges::any_of(vocabulary_->groups(), [&](const Operator* group) {
                       return vocabulary_->form(*group).parts == vocabulary_->form(*op).parts;
                   });
        };
        return has_group_ && std::ranges::any_of(node.heads, opens_like_group);
    }

    /// The node may be there for no operator of the path.
    bool may_be_spare(const Likeness& node) const {
        return !node.names_operator() || is_filler(node) || may_be_group(node);
    }

    /// An operand with no atom has no place of its own, so its nodes may lie on the path.
    bool has_operand_without_atoms(const Branch& branch) const {
        return std::ranges::any_of(branch.children, [&](std::size_t child) {
            return branches_[child].atoms == 0 && !branches_[child].operators.empty();
        });
    }

    bool stands_for(Index at, const Branch& branch, std::span<const Branch* const> path) const {
        const Likeness& node = likeness(at);
        const Operator* op = branch.operators[0];
        if (branch.operators.size() > 1 && node.names_operator()) {
            return has_links(at, branch.operators);
        }
        const auto is_named = [&](const Operator* head) {
            return head == op ||
                   (vocabulary_->usual_spelling(op) != nullptr &&
                    vocabulary_->usual_spelling(op) == vocabulary_->usual_spelling(head));
        };
        const auto is_theirs = [&](const Branch* other) {
            return std::ranges::count(node.heads, other->operators[0]) != 0;
        };
        if (std::ranges::any_of(node.heads, is_named) || nodes_->leans_to(node, op)) {
            return true;
        }
        const bool is_anothers =
            std::ranges::any_of(path, is_theirs) ||
            (!node.is_vague && is_filler(node) && std::ranges::count(node.fillers, op) == 0);
        return !node.is_blank && !node.names_operator() && !is_anothers &&
               nodes_->of(op).shows != Shows::nothing;
    }

    /// Each link shows by what the others lack, and those come in the chain's order.
    bool has_links(Index at, const Operators& links) const {
        const Features in_order = skeleton_->features_of(at);
        auto next = in_order.begin();
        for (const Operator* link : links) {
            if (!nodes_->has_head(likeness(at), link)) {
                return nodes_->of(link).shows != Shows::head;
            }
            const Features& head = nodes_->of(link).heads.front();
            const auto is_own = [&](Hash feature) {
                return std::ranges::binary_search(head, feature) &&
                       std::ranges::all_of(links, [&](const Operator* other) {
                           const std::vector<Features>& heads = nodes_->of(other).heads;
                           return heads.empty() || heads.front() == head ||
                                  !std::ranges::binary_search(heads.front(), feature);
                       });
            };
            if (std::ranges::any_of(head, is_own)) {
                next = std::find_if(next, in_order.end(), is_own);
            }
        }
        return next != in_order.end();
    }

    /// Both are from the bottom up. `fits[k]`: the operators so far account for the first k nodes.
    bool aligns(std::span<const Branch* const> path, const std::vector<Index>& nodes) const {
        std::vector<bool> fits(nodes.size() + 1);
        fits[0] = true;
        const auto pass_over = [&](bool any) {
            for (std::size_t k = 0; k < nodes.size(); ++k) {
                fits[k + 1] = fits[k + 1] || (fits[k] && (any || may_be_spare(likeness(nodes[k]))));
            }
        };
        pass_over(false);
        for (const Branch* branch : path) {
            const bool may_lack = branch->is_free || branch->may_be_folded || is_unseen(*branch);
            for (std::size_t k = nodes.size() + 1; k-- > 0;) {
                fits[k] = (may_lack && fits[k]) ||
                          (k > 0 && fits[k - 1] && stands_for(nodes[k - 1], *branch, path));
            }
            pass_over(branch->is_free || has_operand_without_atoms(*branch) ||
                      nodes_->of(branch->operators[0]).shows == Shows::unknown);
        }
        return fits.back();
    }

    void match_path(std::size_t bottom) {
        const Branch& lowest = branches_[bottom];
        std::vector<const Branch*> path(lowest.forks ? 1 : 0, &lowest);
        std::optional<std::size_t> host = lowest.parent;
        for (; host && !branches_[*host].forks; host = branches_[*host].parent) {
            path.push_back(&branches_[*host]);
        }
        if (lowest.atom != nullptr && !take_signs(*lowest.atom, path)) {
            return;
        }
        if (skeleton_->weight(lowest.joint) > lowest.atoms) {
            match_within_larger_node(lowest, path);
            return;
        }
        const std::vector<Index> nodes = skeleton_->path_from(lowest.joint);
        for (const Index node : nodes) {
            is_explained_[node] = true;
        }
        for (const Branch* branch : path) {
            const bool is_plain =
                branch->forks && vocabulary_->form(*branch->operators[0]).is_one_word;
            note(is_unseen(*branch) && !branch->is_free && !is_plain &&
                         nodes_->of(branch->operators[0]).shows != Shows::nothing
                     ? Kind::unlabelled
                     : Kind::agrees);
        }
        if (!aligns(path, nodes)) {
            explain_mismatch(path, nodes, host ? &branches_[*host] : nullptr);
        } else if (lowest.forks && !lowest.is_free) {
            match_operands(lowest);
        }
    }

    /// A parser may fold signs into a number: `-2` and `- -2` are then one literal each.
    bool take_signs(const FoundAtom& atom, std::span<const Branch* const> path) {
        const auto is = [&](std::string_view sign, const Branch* branch) {
            const Operator& op = *branch->operators[0];
            return !op.left.exists() && vocabulary_->token(op) == sign;
        };
        const auto end = std::ranges::find_if(
            path, [&](const Branch* branch) { return !is("-", branch) && !is("+", branch); });
        const bool is_negative =
            std::count_if(path.begin(), end, [&](auto branch) { return is("-", branch); }) % 2 ==
                1 &&
            atom.atom.text() != "0";
        if (atom.has_sign && end == path.begin()) {
            note(Kind::differs, "in which the sign belongs to the number");
            return false;
        }
        for (auto sign = path.begin(); sign != end && atom.atom.atom_class() == "number"; ++sign) {
            branches_[static_cast<std::size_t>(*sign - branches_.data())].may_be_folded =
                atom.has_sign || !is_negative || is("+", *sign);
        }
        return true;
    }

    void explain_mismatch(std::span<const Branch* const> path, const std::vector<Index>& nodes,
                          const Branch* host) {
        for (const Index node : nodes) {
            const Likeness& found = likeness(node);
            const auto is_wanted = [&](const Branch* branch) {
                return stands_for(node, *branch, path);
            };
            if (!may_be_spare(found) && std::ranges::none_of(path, is_wanted)) {
                note(Kind::differs, "with a node for " + name_of(found.heads.front()) + " around " +
                                        atoms_under(node));
                return;
            }
        }
        for (const Branch* branch : path) {
            const Operator* op = branch->operators[0];
            const auto is_its = [&](Index node) { return stands_for(node, *branch, path); };
            if (branch->is_free || branch->may_be_folded || is_unseen(*branch) ||
                std::ranges::any_of(nodes, is_its)) {
                continue;
            }
            // A flat node may have the words of its operands' operators too.
            const bool is_in_host =
                host != nullptr &&
                (host->operators[0] != op || (op->left.exists() && op->right.exists())) &&
                nodes_->has_head(likeness(host->joint), op);
            note(is_in_host ? Kind::undecided : Kind::differs, "with no node for " + name_of(op));
            return;
        }
        note(Kind::differs, "with other nodes around " + atoms_under(nodes.front()));
    }

    std::string atoms_under(Index node) const {
        std::vector<std::string_view> texts;
        for (const FoundAtom& each : skeleton_->found().atoms) {
            if (each.at && skeleton_->answer().holds(node, *each.at)) {
                texts.push_back(each.atom.text());
            }
        }
        return texts.size() == 1
                   ? backquoted(texts.front())
                   : backquoted(texts.front()) + (texts.size() == 2 ? " and " : " to ") +
                         backquoted(texts.back());
    }

    /// The answer has no node with just these atoms.
    void match_within_larger_node(const Branch& lowest, std::span<const Branch* const> path) {
        std::map<Index, std::uint32_t> inside;
        for (const Index atom : std::span{atoms_}.subspan(lowest.first_atom, lowest.atoms)) {
            ++inside[skeleton_->entry(lowest.joint, atom)];
        }
        for (const auto& [child, count] : inside) {
            // The keys of a dictionary may be one list, and its values another.
            if (count < skeleton_->weight(child) &&
                (!lowest.is_free ||
                 std::ranges::any_of(
                     lowest_nodes(child),
                     [&](Index node) { return !may_be_spare(likeness(node)); }))) {
                note(Kind::differs, "with a node for " + atoms_under(child));
            }
        }
        const Likeness& node = likeness(lowest.joint);
        for (const Branch* branch : path) {
            const Operator* op = branch->operators[0];
            const bool is_lost =
                node.names_operator() && !is_unseen(*branch) && !nodes_->has_head(node, op);
            if (!branch->is_free) {
                note(is_lost ? Kind::differs : Kind::undecided, "with no node for " + name_of(op));
            }
        }
    }

    /// The path that has the atoms of `top`.
    std::vector<Index> lowest_nodes(Index top) const {
        std::vector<Index> nodes;
        for (Index at = top; at < skeleton_->answer().values[top].end; ++at) {
            if (skeleton_->is_inner(at) && skeleton_->weight(at) == skeleton_->weight(top)) {
                nodes.push_back(at);
            }
        }
        return nodes;
    }

    /// Each operand sits where it did when the operator was asked alone.
    void match_operands(const Branch& branch) {
        const Operator* op = branch.operators[0];
        const auto& slots = nodes_->of(op).slots;
        const auto is_odd = [&](std::size_t child) {
            return branches_[child].atoms == 0 || is_fragment(branches_[child]) ||
                   skeleton_->weight(branches_[child].joint) > branches_[child].atoms;
        };
        if (vocabulary_->may_regroup(op) || std::ranges::any_of(branch.children, is_odd)) {
            return;
        }
        std::optional<std::pair<OperatorNode::Slot, Index>> before;
        for (std::size_t place = 0; place < branch.children.size(); ++place) {
            const Branch& child = branches_[branch.children[place]];
            const Index entry = skeleton_->entry(branch.joint, child.joint);
            const Hash key = skeleton_->answer().values[entry].key;
            const auto slot = slots.find(operand_of(branch, place));
            if (branch.operators.size() > 1 && is_subchain(entry, branch, child)) {
                note(Kind::differs, "with a node for " + atoms_under(entry));
            }
            if (slot == slots.end()) {
                return;
            }
            const auto has_key = [&](const auto& other) { return other.second.key == key; };
            const bool is_misplaced =
                key != slot->second.key && std::ranges::any_of(slots, has_key);
            const bool is_out_of_turn =
                before && before->first.key == key && slot->second.key == key &&
                (before->first.rank <= slot->second.rank) != (before->second < child.joint);
            if (is_misplaced || is_out_of_turn) {
                note(Kind::differs, "with the operands of " + name_of(op) + " in another order");
            }
            before = {slot->second, child.joint};
        }
    }

    /// The later operands of a chain may be a list of their own, which has no operator.
    bool is_subchain(Index entry, const Branch& chain, const Branch& operand) const {
        const auto is_link = [&](const Operator* op) {
            return nodes_->of(op).shows != Shows::head || nodes_->has_head(likeness(entry), op);
        };
        return skeleton_->weight(entry) > operand.atoms &&
               (operand.first_atom == chain.first_atom ||
                std::ranges::any_of(chain.operators, is_link));
    }

    /// As a comma operator among the arguments of a call.
    void look_for_further_nodes() {
        const Index root = skeleton_->root();
        for (Index at = root; at < skeleton_->answer().values[root].end; ++at) {
            if (fit_.kind < Kind::undecided && skeleton_->is_inner(at) && !is_explained_[at]) {
                const Likeness& node = likeness(at);
                const auto is_regrouped = [&](auto op) { return vocabulary_->may_regroup(op); };
                if (!may_be_spare(node) && std::ranges::none_of(node.heads, is_regrouped)) {
                    note(Kind::differs, "with a node for " + atoms_under(at));
                }
            }
        }
    }

    const Vocabulary* vocabulary_;
    const Skeleton* skeleton_;
    const OperatorNodes* nodes_;
    Operators operators_;
    bool has_group_;
    std::vector<Branch> branches_;  ///< in postfix order
    std::vector<Index> atoms_;
    std::vector<bool> is_explained_;
    Fit fit_;
};

}  // namespace

Fit fit_of(const Term& term, const Skeleton& skeleton, const OperatorNodes& nodes) {
    const FoundAtoms& found = skeleton.found();
    if (found.lost || found.doubled) {
        return {Kind::differs, found.lost ? "without " + backquoted(found.lost->text())
                                          : "with " + backquoted(found.doubled->text()) + " twice"};
    }
    const auto is_unreadable = [&](const Operator* op) {
        const OperatorNode& node = nodes.of(op);
        return found.relies_on_order &&
               (!node.is_in_order || !term.vocabulary().is_expression(*op));
    };
    if (!found.is_complete || std::ranges::any_of(term.operators(), is_unreadable)) {
        return {Kind::undecided};
    }
    return Matcher{term, skeleton, nodes}.run();
}

}  // namespace siding::oracle
