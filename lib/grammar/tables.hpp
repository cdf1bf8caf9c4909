// A grammar, compiled: what the lexer, the resolver and the printers look things up in.
#pragma once

#include "grammar/fused_tables.hpp"
#include "grammar/ids.hpp"
#include "grammar/meanings.hpp"
#include "grammar/spellings.hpp"

#include <siding/grammar.hpp>
#include <siding/machine.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace siding::detail {

struct Symbol {
    std::string text;
    bool is_keyword = false;
    // The operators whose first part starts with it, the longest part first.
    std::vector<OperatorId> before_operand;
    std::vector<OperatorId> after_operand;
    /// The separators and the second and later parts that start with it, the longest first.
    std::vector<PartId> later_parts;
    /// The operator that it stands for in RPN.
    std::optional<OperatorId> in_rpn;

    [[nodiscard]] const std::vector<OperatorId>& roles(Position position) const {
        return position == Position::before_operand ? before_operand : after_operand;
    }
};

struct List {
    std::size_t hole = 0;
    PartId separator{};
    bool trailing = false;
};

/// How an operator is written, and what it accepts. Hole k lies between parts k and k + 1.
struct Shape {
    machine::Edge left;
    machine::Edge right;
    std::vector<PartId> parts;  ///< none for `_ _`
    std::optional<List> list;
    bool is_group = false;
    bool has_identifier = false;
    bool is_link = false;       ///< it chains with the links that have its left edge
    bool rejects_ties = false;  ///< its left edge is on a `none` level
    bool strict = false;
    bool checks_operands = false;  ///< `none`, `strict` or `forbid` could reject an operand of it
    bool is_one_word = false;      ///< it has one part, of one fixed word
    bool is_bare_in_rpn = false;   ///< that word alone stands for it in RPN
    std::vector<std::size_t> forbids;  ///< the entries of Tables::forbids that it is `in`
    Meaning meaning = Meaning::none;

    /// Along the pattern, where a list counts once.
    [[nodiscard]] std::size_t operands() const {
        return (left.exists() ? 1 : 0) + (parts.empty() ? 0 : parts.size() - 1) +
               (right.exists() ? 1 : 0);
    }
    [[nodiscard]] const List* list_at(std::size_t hole) const {
        return list && list->hole == hole ? &*list : nullptr;
    }
    /// The hole that holds one of the operands between its parts, of which a node has `inner`.
    [[nodiscard]] std::size_t hole_of(std::size_t nth, std::size_t inner) const {
        if (!list || nth < list->hole) {
            return nth;
        }
        const std::size_t holes = parts.size() - 1;
        const std::size_t from_end = inner - nth;
        return from_end < holes - list->hole ? holes - from_end : list->hole;
    }
    /// A tree can hold a rejected mix only if it has such an operator.
    [[nodiscard]] bool may_be_in_rejected_mix() const {
        return rejects_ties || strict || !forbids.empty();
    }
};

struct Forbid {
    std::size_t operand = 0;          ///< from 1; 0: any
    std::vector<OperatorId> bare;     ///< sorted
    std::vector<OperatorId> through;  ///< sorted
    bool even_grouped = false;
};

/// By byte. No byte past ASCII is in it.
using AsciiSet = std::array<bool, 256>;

struct StringSyntax {
    std::string close;
    std::string escape;
    bool multiline = false;
    AtomClass atom_class{};
};

struct AtomSyntax {
    AsciiSet characters{};
    AtomClass atom_class{};
};

/// An operator's RPN item and the space after it, or nothing for a group, where that is short and
/// always the same.
struct ShortItem {
    static constexpr std::uint8_t varies = 255;

    std::array<char, 15> text{};
    std::uint8_t size = varies;
};

struct Tables {
    GrammarSpec spec;

    Spellings spellings;
    Spellings atom_prefixes;  ///< apart, since `?` can be a symbol beside the atom `?1`
    AsciiSet identifier_start{};
    AsciiSet identifier_continue{};
    std::vector<StringSyntax> strings;
    std::vector<AtomSyntax> atoms;
    Table<AtomClass, std::string> atom_classes;

    Table<SymbolId, Symbol> symbols;
    Table<PartId, std::vector<SymbolId>> parts;
    Table<OperatorId, Operator> operators;
    Table<OperatorId, Shape> shapes;
    std::vector<Forbid> forbids;
    std::map<std::string, OperatorId, std::less<>> by_pattern;
    std::map<std::string, OperatorId, std::less<>> by_name;
    std::map<std::string, OperatorId, std::less<>> links;  ///< by link_name()

    bool rejects_some_mix = false;
    std::optional<OperatorId> juxtaposition;
    machine::Juxtapose juxtapose;
    /// The group that printers write: `( _ )` if there is one, else the first.
    std::optional<OperatorId> printed_group;

    /// By byte: the symbol that it is, if that is all that can start with it.
    std::array<SymbolId, 256> lone_symbols{};
    Table<OperatorId, ShortItem> rpn_items;
    FusedTables fused;

    [[nodiscard]] const std::vector<SymbolId>& first_part(OperatorId op) const {
        return parts[shapes[op].parts.front()];
    }
    [[nodiscard]] OperatorId id_of(const Operator& op) const {
        return static_cast<OperatorId>(&op - operators.data());
    }
    /// As the grammar spells it, with spaces between its words.
    [[nodiscard]] std::string part_text(PartId part) const;
};

inline Label label_of(const Tables& tables, OperatorId op) {
    return {tables.shapes[op].is_group ? Node::Kind::group : Node::Kind::operation, op};
}

/// A failure names its place by a path such as `levels[2].operators[0]`.
Result<std::shared_ptr<const Tables>> compile(GrammarSpec spec);

}  // namespace siding::detail
