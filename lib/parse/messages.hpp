// A fault in words. A message quotes the user's text, and never a pattern.
#pragma once

#include "parse/faults.hpp"

#include <map>
#include <string>
#include <vector>

namespace siding::detail {

/// One must serve all of a tree's faults: a new one for each would repeat long scans.
class Wording {
public:
    explicit Wording(const TreeData& tree);

    [[nodiscard]] const Lexer& lexer() const { return lexer_; }
    [[nodiscard]] std::string message(const Finding& finding);

private:
    /// A part of a node, other than a separator of its list.
    struct PartText {
        Span span;
        PartId part{};
    };

    [[nodiscard]] std::string quote(Span span) const;
    [[nodiscard]] std::string quote(const PartText& part) const;
    const std::vector<PartText>& parts_of(std::uint32_t node);
    [[nodiscard]] std::string label_of_class(AtomClass atom_class, bool has_default) const;

    // In messages.cpp: the faults that the resolver repairs.
    [[nodiscard]] std::string repaired(const Finding& finding);
    [[nodiscard]] std::string unreadable(Diagnostic::Code code, Span span) const;
    [[nodiscard]] std::string missing_operand(const Finding& finding);
    [[nodiscard]] std::string missing_operator(const Finding& finding) const;
    [[nodiscard]] std::string missing_part(const Finding& finding) const;
    [[nodiscard]] std::string what_must_follow(const Lexeme& lexeme) const;
    [[nodiscard]] std::string why_stray(const Lexeme& lexeme) const;
    [[nodiscard]] std::string spacing_hint(const Lexeme& lexeme) const;

    // In operand_messages.cpp: those that the check finds.
    [[nodiscard]] std::string tie(const Finding& finding);
    [[nodiscard]] std::string forbidden(const Finding& finding);
    [[nodiscard]] std::string bad_atom(const Finding& finding) const;
    [[nodiscard]] std::string own_message(const Finding& finding) const;
    [[nodiscard]] std::string wrong_sort(const Finding& finding);
    [[nodiscard]] std::string out_of_order(const Finding& finding) const;
    [[nodiscard]] std::string only_inside(const Finding& finding) const;
    [[nodiscard]] std::string label_of_node(std::uint32_t node) const;
    [[nodiscard]] std::string subject(const Finding& finding) const;
    [[nodiscard]] std::string place(const Finding& finding);
    [[nodiscard]] std::string regrouped(const Finding& finding) const;

    const TreeData& tree_;
    const Tables& tables_;
    Lexer lexer_;
    std::map<std::uint32_t, std::vector<PartText>> parts_;  // by node: a list may have many faults
};

/// "a, b or c", with no repeats. Empty if there are too many to read at a glance.
std::string one_of(std::vector<std::string> choices);

Diagnostic too_deep(std::size_t limit);

}  // namespace siding::detail
