// A tree reduced to what printers need: its operators and words, with no groups and no offsets.
// It can be made from a Tree, or node by node.
#pragma once

#include "grammar/tables.hpp"
#include "tree/data.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

/// It views the texts that it is given, and its grammar's.
class Outline {
public:
    struct Word {
        std::string_view text;
        SymbolId symbol = SymbolId::none;
    };

    /// A node, in postfix order like a Record.
    struct Item {
        std::uint32_t first = 0;
        Label label;
        std::uint32_t first_part = 0;
    };

    explicit Outline(const Tables& tables) : tables_(&tables) {}
    explicit Outline(const TreeData& tree);

    /// `text` is one lexeme.
    void add_atom(std::string_view text);
    /// Applies an operator, or the links of a chain, to the last `operands` subtrees, as the
    /// grammar spells it. `identifier` fills its `<identifier>`.
    void add_operation(std::span<const OperatorId> operators, std::size_t operands,
                       std::string_view identifier = {});

    [[nodiscard]] const Tables& tables() const { return *tables_; }
    [[nodiscard]] std::span<const Item> items() const { return items_; }

    /// Parts and operands alternate. An atom has one part, J an empty one and M none.
    [[nodiscard]] std::size_t part_count(std::uint32_t item) const {
        return (item + 1 < items_.size() ? items_[item + 1].first_part : part_ops_.size()) -
               items_[item].first_part;
    }
    [[nodiscard]] std::span<const Word> part(std::uint32_t item, std::size_t nth) const {
        const std::size_t index = items_[item].first_part + nth;
        const std::size_t end =
            index + 1 < part_starts_.size() ? part_starts_[index + 1] : words_.size();
        return std::span{words_}.subspan(part_starts_[index], end - part_starts_[index]);
    }
    /// The links of a chain, the operator of an operation, or none.
    [[nodiscard]] std::span<const OperatorId> operators(std::uint32_t item) const;
    /// What stands for its operator's `<identifier>`, if it has one.
    [[nodiscard]] std::string_view identifier(std::uint32_t item) const;

private:
    void begin_item(Label label, std::size_t operands);
    void begin_part(OperatorId op);
    void add_words(PartId part, std::string_view identifier = {});

    const Tables* tables_;
    std::vector<Item> items_;
    std::vector<std::uint32_t> part_starts_;
    std::vector<OperatorId> part_ops_;
    std::vector<Word> words_;
};

/// The outline as text, with a pair of brackets around each item that is marked.
std::string write_text(const Outline& outline, const std::vector<bool>& bracketed);

/// Marks each operator application.
std::vector<bool> every_application(const Outline& outline);

/// Marks as few items as will let the text parse back to the outline.
std::vector<bool> fewest_brackets(const Outline& outline);

bool same_shape(const Outline& a, const Outline& b);

}  // namespace siding::detail
