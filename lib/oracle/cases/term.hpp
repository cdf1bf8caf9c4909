// An expression that can be edited. Writing it adds no brackets, so its text may parse to another
// tree: only a parse says what a case means.
#pragma once

#include "edit/draft.hpp"
#include "oracle/cases/vocabulary.hpp"
#include "print/text.hpp"

#include <siding/tree.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::oracle {

using detail::Spaces;

/// A draft in a vocabulary's grammar. A node with no text is plain: the k-th atom is written as the
/// k-th operand, and a wildcard as the vocabulary spells it. An empty term stands for none.
class Term : public detail::Draft {
public:
    using Index = std::uint32_t;

    Term() = default;
    explicit Term(const Vocabulary& vocabulary) : vocabulary_(&vocabulary) {}
    /// Empty if the tree was repaired, or has an operator that the vocabulary lacks.
    Term(const Tree& tree, const Vocabulary& vocabulary);
    /// The same, where `find` gives the vocabulary's operator for a node's first part or a link.
    Term(const Tree& tree, const Vocabulary& vocabulary,
         const std::function<const Operator*(const Operator& foreign, Node node, std::size_t part)>&
             find);

    /// These two keep only the text that is not plain.
    void add_operand(std::string_view text);
    void add_operator(const Operator& op, std::size_t arity,
                      std::span<const std::string> words = {}, bool extends_chain = false);
    void add_copy(const Term& from, Index node);

    [[nodiscard]] const Vocabulary& vocabulary() const { return *vocabulary_; }
    [[nodiscard]] bool empty() const { return records.empty(); }
    [[nodiscard]] Index size() const { return static_cast<Index>(records.size()); }
    [[nodiscard]] Index root() const { return size() - 1; }

    [[nodiscard]] Node::Kind kind(Index node) const { return records[node].label.kind(); }
    [[nodiscard]] bool is_atom(Index node) const { return kind(node) == Node::Kind::atom; }
    [[nodiscard]] bool is_group(Index node) const { return kind(node) == Node::Kind::group; }
    [[nodiscard]] bool is_operator(Index node) const {
        return op(node) != nullptr && !is_group(node);
    }
    /// It has a text of its own, and could do without.
    [[nodiscard]] bool is_spelled(Index node) const;
    /// Null for an atom, and for an operand that is left out.
    [[nodiscard]] const Operator* op(Index node) const;
    /// Their roots, in source order.
    [[nodiscard]] std::vector<Index> operands(Index node) const;
    /// Which operand along the pattern, from 1, is at that place among operands().
    [[nodiscard]] std::size_t operand_at(Index node, std::size_t place) const;

    /// In postfix order, without the groups.
    [[nodiscard]] std::vector<const Operator*> operators() const;
    [[nodiscard]] std::size_t count(Node::Kind wanted) const;

    [[nodiscard]] Term subterm(Index node) const;
    [[nodiscard]] Term replaced(Index node, const Term& replacement) const;
    /// The parent of a node that goes takes its children.
    [[nodiscard]] Term without(const std::function<bool(Index)>& goes) const;
    [[nodiscard]] Term without_groups() const;
    /// With plain atoms and words, wherever it can have those.
    [[nodiscard]] Term unspelled() const;
    /// Without groups, and with one node for each run of an operator in Options::regroup.
    [[nodiscard]] Term regrouped() const { return without_groups().with_joined_runs(); }
    /// Only for comparing: terms that mean the same by Options::regroup and by what is declared
    /// alike become equal. Of the groups it keeps those that `significant` marks, in their order.
    [[nodiscard]] Term normalised(const std::vector<bool>& significant = {}) const;

    friend bool operator==(const Term& a, const Term& b);

private:
    [[nodiscard]] Term with_joined_runs() const;
    /// Marks the node, and those of its operands, that only its spelling has.
    void mark_spelling(Index node, std::vector<bool>& goes) const;

    const Vocabulary* vocabulary_ = nullptr;
};

[[nodiscard]] Term atom(const Vocabulary& vocabulary, std::string_view text = {});
/// The operator with atoms for all its operands, and so many items in its list.
[[nodiscard]] Term on_atoms(const Vocabulary& vocabulary, const Operator& op,
                            std::size_t items = 1);
/// The operator with `operand` at that place, and atoms for its other operands.
[[nodiscard]] Term around(const Operator& op, std::size_t place, const Term& operand,
                          std::size_t items = 1);

/// The plain atoms are `operands` in turn, or the vocabulary's if there are none.
[[nodiscard]] std::string write(const Term& term, Spaces spaces = Spaces::separate,
                                std::span<const std::string> operands = {});
[[nodiscard]] std::string write(const Term& term, const Layout& layout,
                                std::span<const std::string> operands = {});
/// As to_parens() plans it. The term may break a rule, so the text is not read back.
[[nodiscard]] std::string write_parens(const Term& term,
                                       std::span<const std::string> operands = {});

[[nodiscard]] std::vector<std::string> atoms_of(const Tree& tree);
/// For each group in turn, whether it carries meaning.
[[nodiscard]] std::vector<bool> significant_groups(const Tree& tree);

/// A case's text, taken apart into its term and the way in which that is written.
struct Spelled {
    Spelled(const Tree& tree, const Vocabulary& vocabulary);

    std::string text;
    Term term;  ///< empty if the text is malformed
    /// One of the vocabulary's. Null if the text has its own, as a line of a corpus may.
    const Layout* layout = nullptr;

    [[nodiscard]] bool has_plain_layout() const {
        return layout != nullptr && layout == &term.vocabulary().plain_layout();
    }
    /// Another term, laid out as the text is.
    [[nodiscard]] std::string alike(const Term& other,
                                    std::span<const std::string> operands = {}) const {
        return write(other, layout != nullptr ? *layout : other.vocabulary().plain_layout(),
                     operands);
    }
    /// How far it is from the plain way to write its term: 0 if it is that way.
    [[nodiscard]] std::size_t oddness() const;
};

}  // namespace siding::oracle
