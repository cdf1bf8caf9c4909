// What cases are made of: a grammar's operators, the chosen ones among them, and operands.
#pragma once

#include <siding/grammar.hpp>
#include <siding/oracle.hpp>
#include <siding/result.hpp>

#include <bitset>
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::oracle {

/// An operator or a group, as it is written.
struct Form {
    const Operator* op = nullptr;
    OperatorSpec spec;
    /// The words before each hole, and those after the last.
    std::vector<std::vector<std::string>> words;
    std::optional<std::size_t> list;  ///< the hole that is a list
    std::string separator;
    bool has_identifier = false;

    [[nodiscard]] const std::string& pattern() const { return op->pattern; }
    [[nodiscard]] std::size_t holes() const { return words.size() - 1; }
    [[nodiscard]] bool has_left() const { return words.front().empty(); }
    [[nodiscard]] bool has_right() const { return words.back().empty(); }
    /// An infix operator of one part, which is what a `chain` level chains.
    [[nodiscard]] bool chainable() const;
    /// Its only word, or nothing.
    [[nodiscard]] std::string_view token() const;
    /// The hole that holds the operand with this index, in a node of this arity.
    [[nodiscard]] std::size_t hole_of(std::size_t operand, std::size_t arity) const;
    /// Its spec without `strict` and `right_level`, which speak of levels.
    [[nodiscard]] OperatorSpec unranked() const;
};

/// It is shared, never copied: terms point to its forms.
class Vocabulary {
public:
    static Result<std::shared_ptr<const Vocabulary>> build(const Grammar& grammar,
                                                           const Options& options);

    /// Every operator of the grammar, and none chosen. Use build().
    explicit Vocabulary(const Grammar& grammar);
    Vocabulary(const Vocabulary&) = delete;
    Vocabulary& operator=(const Vocabulary&) = delete;
    ~Vocabulary() = default;

    [[nodiscard]] const Grammar& grammar() const { return grammar_; }
    /// With the operands filled in.
    [[nodiscard]] const Options& options() const { return options_; }
    [[nodiscard]] const std::vector<Form>& forms() const { return forms_; }
    /// The operators to make cases of, in the grammar's order. None is a group.
    [[nodiscard]] const std::vector<const Form*>& chosen() const { return chosen_; }
    /// The groups to make cases of.
    [[nodiscard]] const std::vector<const Form*>& groups() const { return groups_; }
    /// The brackets of the `parens` format, even if the grammar has no group.
    [[nodiscard]] const Form& brackets() const { return *brackets_; }
    /// The operator of any grammar that has one of these patterns. Null otherwise.
    [[nodiscard]] const Form* find(const Operator& op) const;
    /// By `only` and `except`. A group need not be in `only`.
    [[nodiscard]] bool is_chosen(const Form& form, const Options& options) const;
    /// The operators that one entry of `only` names. Empty if a piece of it names none.
    [[nodiscard]] std::vector<const Form*> named(std::string_view entry) const;
    [[nodiscard]] bool may_regroup(const Form* form) const;
    /// The further atoms that cases vary in.
    [[nodiscard]] const std::vector<std::string>& samples() const { return samples_; }
    /// How cases spell `<identifier>`.
    [[nodiscard]] const std::string& identifier() const { return identifier_; }
    /// Whether two lexemes that end and begin so are sure to stay two with no space between.
    [[nodiscard]] bool may_touch(char last, char first) const;

private:
    std::vector<const Form*> named_by_one(std::string_view name) const;
    std::optional<Error> choose_operators();
    std::optional<Error> choose_operands();
    void note_fusing_pairs();

    Grammar grammar_;
    Options options_;
    std::vector<Form> forms_;
    std::map<std::string_view, const Form*, std::less<>> by_pattern_;
    std::vector<const Form*> chosen_;
    std::vector<const Form*> groups_;
    std::vector<const Form*> regrouped_;
    std::vector<std::string> samples_;
    Operator round_{.pattern = "( _ )", .name = "(_)", .is_group = true};
    Form round_form_;
    const Form* brackets_ = &round_form_;
    std::string identifier_;
    std::bitset<256> word_bytes_;
    std::bitset<std::size_t{256} * 256> fusing_;
};

}  // namespace siding::oracle
