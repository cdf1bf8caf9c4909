// The faults of one parse. Finding one is cheap: only those that a tree keeps are ever put in
// words.
#pragma once

#include "tree/data.hpp"
#include "tree/parts.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace siding::detail {

struct Finding {
    static constexpr std::uint32_t no_node = UINT32_MAX;

    /// Why an operand is forbidden.
    enum class Cause : std::uint8_t {
        needs_group,
        even_grouped,
        wrong_sort,
        too_few_items,
    };

    Diagnostic::Code code{};
    Span span{};
    std::uint32_t parent = no_node;
    std::uint32_t culprit = no_node;  ///< the node at fault, or the rival in a tie
    Slot slot{};
    OperatorId op{};  ///< the culprit's
    Cause cause{};
    PartId part{};  ///< the one that is missing
    Span met{};     ///< the stray word where it was due
    std::uint32_t order = 0;
};

class Faults {
public:
    void clear() {
        findings_.clear();
        count_ = 0;
        cutoff_ = UINT32_MAX;
    }

    [[nodiscard]] bool empty() const { return count_ == 0; }
    [[nodiscard]] std::size_t size() const { return count_; }

    void add(Finding finding);

    /// One for each run of bytes that is not UTF-8.
    void add_invalid_utf8(std::string_view text, Span within);

    /// Makes the tree's diagnostics, in source order.
    void report(TreeData& tree);

private:
    std::vector<Finding> findings_;  // among them are the first in the source
    std::size_t count_ = 0;
    std::uint32_t cutoff_ = UINT32_MAX;  // none that starts after it is among the first
};

}  // namespace siding::detail
