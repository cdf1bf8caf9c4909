// What cases are made of: the chosen operators of a grammar, and operands.
#pragma once

#include "grammar/tables.hpp"
#include "oracle/cases/layouts.hpp"

#include <siding/grammar.hpp>
#include <siding/oracle.hpp>
#include <siding/result.hpp>

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::oracle {

using Operators = std::vector<const Operator*>;

/// It is shared, never copied: terms point to it. An Operator here is always one of its grammar's.
class Vocabulary {
public:
    static Result<std::shared_ptr<const Vocabulary>> build(const Grammar& grammar,
                                                           const Options& options);

    /// With nothing chosen, and no operands to write a term with. Use build().
    explicit Vocabulary(const Grammar& grammar);
    Vocabulary(const Vocabulary&) = delete;
    Vocabulary& operator=(const Vocabulary&) = delete;
    ~Vocabulary() = default;

    [[nodiscard]] const Grammar& grammar() const { return grammar_; }
    [[nodiscard]] const detail::Tables& tables() const { return *tables_; }
    /// With the operands filled in.
    [[nodiscard]] const Options& options() const { return options_; }

    /// The operators to make cases of, in the grammar's order. None is a group.
    [[nodiscard]] const Operators& chosen() const { return chosen_; }
    /// The groups to make cases of.
    [[nodiscard]] const Operators& groups() const { return groups_; }
    /// By `only` and `except`. A group need not be in `only`.
    [[nodiscard]] bool is_chosen(const Operator& op, const Options& options) const;
    /// The operators that one entry of `only` names. Empty if a piece of it names none.
    [[nodiscard]] Operators named(std::string_view entry) const;
    [[nodiscard]] bool may_regroup(const Operator* op) const;
    /// The first of the operators that are declared alike with it. Null if there are none.
    [[nodiscard]] const Operator* usual_spelling(const Operator* op) const;
    /// It is declared alike with its own operand, as a trailing comma may be.
    [[nodiscard]] bool adds_nothing(const Operator* op) const { return idle_.contains(op); }
    [[nodiscard]] bool needs_context(const Operator* op) const { return in_context_.contains(op); }
    [[nodiscard]] bool needs_context(std::string_view atom) const;
    /// Takes an operator of any grammar, and goes by its pattern. Null if there is none.
    [[nodiscard]] const Operator* find(const Operator& foreign) const;
    [[nodiscard]] const Operator* find(std::string_view pattern) const;

    [[nodiscard]] const detail::Form& form(const Operator& op) const {
        return tables_->forms[tables_->id_of(op)];
    }
    [[nodiscard]] const OperatorSpec& spec(const Operator& op) const {
        return specs_[tables_->id_of(op)];
    }
    /// Its only word, or nothing.
    [[nodiscard]] std::string_view token(const Operator& op) const;
    /// An infix operator of one part, which is what a `chain` level chains.
    [[nodiscard]] bool is_chainable(const Operator& op) const;
    /// It is neither a fragment nor `inside` others.
    [[nodiscard]] bool is_expression(const Operator& op) const;
    /// False where its sorts take only some, as for the target of an assignment. From 1.
    [[nodiscard]] bool takes_any_expression(const Operator& op, std::size_t operand) const;
    /// How plain cases spell its wildcards.
    [[nodiscard]] const std::vector<std::string>& words(const Operator& op) const {
        return words_[tables_->id_of(op)];
    }

    /// The further atoms that cases vary in.
    [[nodiscard]] const std::vector<std::string>& samples() const { return samples_; }
    /// The atoms that are no expressions, as the `*` of `count(*)`.
    [[nodiscard]] const std::vector<std::string>& fragment_atoms() const { return fragment_atoms_; }
    [[nodiscard]] detail::AtomClass class_of(std::string_view atom) const;
    [[nodiscard]] const std::string& class_name(std::string_view atom) const;
    /// As layouts_of() gives them.
    [[nodiscard]] const std::vector<Layout>& layouts() const { return layouts_; }
    [[nodiscard]] const Layout& plain_layout() const { return layouts_[0]; }
    [[nodiscard]] const Layout& tight_layout() const { return layouts_[1]; }
    [[nodiscard]] const Layout& wide_layout() const { return layouts_[2]; }

private:
    Operators named_by_one(std::string_view name) const;
    std::optional<Error> choose_operators();
    std::optional<Error> choose_operands();
    void choose_words();
    void note_alike(const Operators& spellings);
    void note_marks();

    Grammar grammar_;
    const detail::Tables* tables_;
    Options options_;
    detail::Table<detail::OperatorId, OperatorSpec> specs_;
    detail::Table<detail::OperatorId, std::vector<std::string>> words_;
    Operators chosen_;
    Operators groups_;
    Operators regrouped_;
    std::map<const Operator*, const Operator*> usual_spellings_;
    std::set<const Operator*> idle_;
    std::set<const Operator*> in_context_;
    std::vector<Layout> layouts_;
    std::vector<std::string> samples_;
    std::vector<std::string> fragment_atoms_;
    std::map<std::string, detail::AtomClass, std::less<>>
        classes_;  ///< of the operands and samples
};

}  // namespace siding::oracle
