// A grammar, compiled: what the resolver and the printers look things up in.
#pragma once

#include "grammar/form.hpp"
#include "grammar/ids.hpp"
#include "grammar/states.hpp"
#include "lex/lexicon.hpp"

#include <siding/grammar.hpp>
#include <siding/machine.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace siding::detail {

struct Symbol : Terminal {
    // The first parts that its lexemes can start, the longest first.
    std::vector<Transition> before_operand{};
    std::vector<Transition> after_operand{};
    /// The separators and the second and later parts that start with it, the longest first.
    std::vector<PartId> later_parts{};
    /// The short forms that one of those goes on from, by State::short_form.
    std::vector<std::uint32_t> short_forms{};
    /// Its role can depend on what follows it, or on the white space around it.
    bool looks_ahead = false;
    bool is_risky_atom = false;  ///< as atoms, its lexemes make the check of a tree necessary

    [[nodiscard]] const std::vector<Transition>& roles(Position position) const {
        return position == Position::before_operand ? before_operand : after_operand;
    }
};

// Each of these belongs to a later folder, which alone can see into it.
struct OperandTables;
struct FusedTables;
struct RpnTables;

struct Tables {
    GrammarSpec spec;
    Lexicon lexicon;

    Table<SymbolId, Symbol> symbols;
    Table<PartId, std::vector<SymbolId>> parts;
    Table<OperatorId, Operator> operators;
    Table<OperatorId, Form> forms;
    Table<StateId, State> states;
    Table<StateId, std::vector<Item>> items;  ///< what each state stands for
    std::size_t short_forms = 0;
    std::size_t longest_part = 1;  ///< in words
    bool has_split_parts = false;  ///< among the later ones
    bool has_split_first_parts = false;
    bool cuts_numbers = false;  ///< a first part is cut from a number, as `.` from `.0`

    bool has_sorts = false;
    bool has_risks = false;

    std::map<std::string, OperatorId, std::less<>> by_pattern;
    std::map<std::string, OperatorId, std::less<>> by_name;
    std::map<std::string, OperatorId, std::less<>> links;  ///< by link_name()
    std::size_t longest_name = 0;

    std::optional<OperatorId> juxtaposition;
    machine::Juxtapose juxtapose;
    /// In the order in which printers try them: `( _ )` comes first.
    std::vector<OperatorId> groups;

    Table<OperatorId, std::string> link_names;  ///< empty for an operator that is no link

    std::shared_ptr<const OperandTables> operands;
    std::shared_ptr<const FusedTables> fused;
    std::shared_ptr<const RpnTables> rpn;

    /// A lexer needs no more of a grammar.
    operator const Lexicon&() const { return lexicon; }

    [[nodiscard]] const std::vector<SymbolId>& first_part(OperatorId op) const {
        return parts[forms[op].parts.front()];
    }
    [[nodiscard]] OperatorId id_of(const Operator& op) const {
        return static_cast<OperatorId>(&op - operators.data());
    }
    [[nodiscard]] bool is_wildcard(SymbolId symbol) const {
        return symbols[symbol].kind == Symbol::Kind::wildcard;
    }
    /// Whether it stands for atoms with Where::pattern.
    [[nodiscard]] bool has_pattern_atoms(SymbolId symbol) const {
        return is_wildcard(symbol) &&
               !lexicon.atom_classes[symbols[symbol].atom_class].pattern_regexes.empty();
    }
    /// None for a class that only a host's lexer knows.
    [[nodiscard]] SymbolId wildcard_of(AtomClass atom_class) const {
        return static_cast<std::size_t>(atom_class) < lexicon.atom_classes.size()
                   ? lexicon.atom_classes[atom_class].wildcard
                   : SymbolId::none;
    }
    /// The symbol with just this spelling, or none.
    [[nodiscard]] SymbolId find_symbol(std::string_view text) const {
        const Found found = lexicon.find(text);
        return found.kind == Found::Kind::symbol ? static_cast<SymbolId>(found.index)
                                                 : SymbolId::none;
    }
    /// The keyword or contextual word that an atom is, or else the wildcard of its class.
    [[nodiscard]] SymbolId symbol_of(AtomClass atom_class, std::string_view text) const {
        if (atom_class == AtomClass::keyword ||
            (atom_class == AtomClass::identifier && !spec.contextual.empty())) {
            const SymbolId word = find_symbol(text);
            if (word != SymbolId::none && symbols[word].kind != Symbol::Kind::word) {
                return word;
            }
        }
        return wildcard_of(atom_class);
    }
    /// An operator that a transition can lead to.
    [[nodiscard]] OperatorId operator_of(const Transition& part) const {
        return states[part.goes_on == StateId::none ? part.ends : part.goes_on].op;
    }
    /// As the grammar spells it, with spaces between its words.
    [[nodiscard]] std::string part_text(PartId part) const;
};

inline Label label_of(const Tables& tables, OperatorId op) {
    return {tables.forms[op].is_group ? NodeKind::group : NodeKind::operation, op};
}

}  // namespace siding::detail
