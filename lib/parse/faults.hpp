// The faults of one parse. Finding one is cheap: only those that a tree keeps are ever put in
// words.
#pragma once

#include "operands/tables.hpp"
#include "tree/data.hpp"
#include "tree/parts.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace siding::detail {

struct Finding {
    static constexpr std::uint32_t no_node = UINT32_MAX;

    /// What sets it apart from others with its code.
    enum class Cause : std::uint8_t {
        plain,
        mistake,       ///< one of the grammar's `mistakes`
        missing_name,  ///< the part that is missing is the wildcard of `a.`
        // Why an operand is forbidden.
        needs_group,
        even_grouped,
        wrong_sort,
        out_of_order,  ///< another place in its list would take it
        too_few_items,
        short_form,  ///< its longer form could stand there
        bad_atom,    ///< it may stand nowhere
    };

    Diagnostic::Code code{};
    Span span{};
    std::uint32_t parent = no_node;
    std::uint32_t culprit = no_node;  ///< the node at fault, or the rival in a tie
    Slot slot{};
    OperatorId op{};  ///< the culprit's
    Cause cause{};

    // Of something that is missing.
    std::uint32_t at = 0;  ///< where it would go
    PartId part{};
    StateId hole = StateId::none;  ///< the one that lacks its part, or holds the missing operator
    std::uint32_t opener = 0;      ///< where that hole's operator has its first part
    Span previous{};               ///< the atom before a missing operator
    Span met{};                    ///< the lexeme that stands where it was due
    std::optional<Diagnostic::Code> instead{};  ///< that lexeme's own fault

    // Of a forbidden operand.
    std::size_t entry = SIZE_MAX;  ///< in `forbid`
    Sorts wanted = 0;              ///< in its place; if it is out of order, those of it in its list
    Sorts blamed = 0;              ///< the innermost sorts with a message that it breaks

    std::string_view meant{};  ///< for a mistake
    std::uint32_t order = 0;
};

/// A fault in one lexeme, whatever is around it.
constexpr bool is_lexical(Diagnostic::Code code) {
    using Code = Diagnostic::Code;
    return (code >= Code::stray_part && code <= Code::unclosed_comment) || code == Code::bad_lexeme;
}

class Faults {
public:
    void clear() {
        findings_.clear();
        count_ = 0;
        cutoff_ = UINT32_MAX;
    }

    [[nodiscard]] bool empty() const { return count_ == 0; }
    [[nodiscard]] std::size_t size() const { return count_; }

    void add(const Finding& finding);

    /// One for each run of bytes that is not UTF-8.
    void add_invalid_utf8(std::string_view text, Span within);

    /// Makes the tree's diagnostics, in source order.
    void report(TreeData& tree);
    /// After that, those that were kept, and the one behind each diagnostic.
    [[nodiscard]] std::span<const Finding> all() const { return findings_; }
    [[nodiscard]] std::span<const Finding> reported() const {
        return empty() ? std::span<const Finding>{} : reported_;
    }

private:
    std::vector<Finding> findings_;  // among them are the first in the source
    std::vector<Finding> reported_;
    std::size_t count_ = 0;
    std::uint32_t cutoff_ = UINT32_MAX;  // none that starts after it is among the first
};

}  // namespace siding::detail
