// The node that a subject builds for each operator, as its answer to the operator alone shows it.
#pragma once

#include "oracle/cases/small.hpp"
#include "oracle/subject/skeleton.hpp"
#include "oracle/subject/tree_style.hpp"

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace siding::oracle {

struct OperatorNode {
    enum class Shows : std::uint8_t {
        unknown,  ///< the subject gave no tree for it
        nothing,  ///< its tree is that of its operand
        blank,    ///< a node with nothing that an atom's or a group's lacks
        head,
    };

    /// Where an operand sits.
    struct Slot {
        Hash key = 0;
        JsonOutline::Index rank = 0;  ///< in the order of the answer
    };

    Shows shows = Shows::unknown;
    /// The features of the node that stands for it, for each way in which it was asked.
    std::vector<Features> heads{};
    /// Those of the other nodes that come with it, such as a list of arguments.
    std::vector<Features> fillers{};
    std::map<std::size_t, Slot> slots{};  ///< by operand, from 1
    std::size_t reach = 0;                ///< as TreeStyle::reach_of() says
    /// The answer has its operands in the order of the text.
    bool is_in_order = true;
};

/// What one node of an answer looks like.
struct Likeness {
    Features features;    ///< those that some operator's nodes have
    Operators heads{};    ///< it has all that their heads have, and no other head has more
    Operators fillers{};  ///< likewise for their fillers
    bool is_blank = false;
    /// It is the head of operators of several arities, as a node for any ill-typed operation is.
    bool is_vague = false;

    [[nodiscard]] bool names_operator() const { return !heads.empty() && !is_vague; }
};

class OperatorNodes {
public:
    /// `background` has a lone atom, and one in a group. There is a sample for each example.
    OperatorNodes(const Vocabulary& vocabulary, const TreeStyle& style,
                  std::span<const Sample> background, std::span<const Example> examples,
                  std::span<const Probe> samples);

    [[nodiscard]] const OperatorNode& of(const Operator* op) const;
    /// Valid while this lives.
    [[nodiscard]] const Likeness& likeness(const Skeleton& skeleton, Skeleton::Index node) const;
    /// Whether the node has all that a head of the operator has.
    [[nodiscard]] bool has_head(const Likeness& node, const Operator* op) const;
    /// The node is another operator's head, but has something of this one's that the other lacks.
    [[nodiscard]] bool leans_to(const Likeness& node, const Operator* op) const;

private:
    /// From the top down, the features of the nodes that may stand for an operator.
    using Path = std::vector<Features>;

    [[nodiscard]] Features own_features(const Skeleton& skeleton, Skeleton::Index node) const;
    [[nodiscard]] Likeness classify(Features features, bool is_blank) const;
    Path learn_path(const Example& example, const Sample& sample);
    void learn_slots(const Example& example, const Skeleton& skeleton, Skeleton::Index node);
    void choose_heads(const std::vector<std::pair<const Operator*, Path>>& paths);
    void right_the_reversed();

    const Vocabulary* vocabulary_;
    const TreeStyle* style_;
    Features background_;
    Hash of_lone_atom_ = 0;
    Features known_;
    std::map<const Operator*, OperatorNode> nodes_;
    OperatorNode unknown_;
    mutable std::unordered_map<Hash, Likeness> likenesses_;
};

}  // namespace siding::oracle
