// A grammar, compiled: what the lexer, the resolver and the printers look things up in.
#pragma once

#include "grammar/form.hpp"
#include "grammar/ids.hpp"
#include "grammar/states.hpp"
#include "lex/spellings.hpp"
#include "regex/regex.hpp"

#include <siding/grammar.hpp>
#include <siding/machine.hpp>

#include <array>
#include <bitset>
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
    enum class Kind : std::uint8_t {
        word,
        keyword,     ///< an atom where it has no role
        contextual,  ///< an identifier where it has no role
        wildcard,
    };

    std::string text;
    Kind kind = Kind::word;
    AtomClass atom_class = AtomClass::keyword;  ///< of its lexemes, where they are atoms
    // The first parts that its lexemes can start, the longest first.
    std::vector<Transition> before_operand{};
    std::vector<Transition> after_operand{};
    /// The separators and the second and later parts that start with it, the longest first.
    std::vector<PartId> later_parts{};
    /// The short forms that one of those goes on from, by State::short_form.
    std::vector<std::uint32_t> short_forms{};
    /// False for a byte that starts neither it nor white space or a comment before it.
    std::bitset<256> may_start{};
    bool may_be_name = false;  ///< some spelling of it starts like one
    /// Its role can depend on what follows it, or on the white space around it.
    bool looks_ahead = false;
    bool is_risky_atom = false;  ///< as atoms, its lexemes make the check of a tree necessary

    [[nodiscard]] const std::vector<Transition>& roles(Position position) const {
        return position == Position::before_operand ? before_operand : after_operand;
    }
};

/// By byte. No byte past ASCII is in it.
using AsciiSet = std::array<bool, 256>;

/// How a string or a comment goes on after the fixed text that opens it.
struct Delimiters {
    static constexpr std::size_t longest_tag = 255;

    std::string close;  ///< up to its tag, if it has one
    bool has_tag = false;
    AsciiSet tag{};
    std::string open_after_tag{};
    std::string close_after_tag{};
};

struct StringSyntax {
    Delimiters delimiters;
    std::string escape;
    std::string interpolation;
    bool multiline = false;
    AtomClass atom_class{};
    std::array<bool, 256> is_special{};  ///< the bytes that could end a stretch of plain text
};

struct AtomSyntax {
    AsciiSet characters{};
    AtomClass atom_class{};
};

/// An entry of `atoms` or `comments` with a regex.
struct RegexSyntax {
    Regex regex{};
    AsciiSet first_bytes{};                 ///< this one holds bytes past ASCII too
    std::optional<AtomClass> atom_class{};  ///< none for a comment
    Where where = Where::anywhere;
    bool balanced = false;
    std::size_t entry = 0;  ///< its index in `atoms`
};

struct AtomClassRow {
    std::string name;
    SymbolId wildcard = SymbolId::none;
    std::vector<std::size_t> pattern_regexes{};  ///< those of Tables::regexes with Where::pattern
    AsciiSet starts_pattern_regex{};
};

/// A symbol of one byte, which is the lexeme unless the next byte could make a longer one.
struct LoneSymbol {
    SymbolId symbol = SymbolId::none;
    std::bitset<256> may_go_on;  ///< by the next byte
};

// Each of these belongs to a later folder, which alone can see into it.
struct OperandTables;
struct FusedTables;
struct RpnTables;

struct Tables {
    GrammarSpec spec;

    Spellings spellings;
    /// Those of atoms, and those before a tag. Apart, since `?` can be a symbol beside the atom
    /// `?1`.
    Spellings open_prefixes;
    AsciiSet identifier_start{};
    AsciiSet identifier_continue{};
    AsciiSet number_suffixes{};
    std::u32string also_continue;  ///< those past ASCII
    std::vector<StringSyntax> strings;
    std::vector<Delimiters> comments;
    std::vector<AtomSyntax> atoms;
    std::vector<RegexSyntax> regexes;  ///< the comments come first
    std::size_t regex_work = 0;
    /// The first bytes of the regexes that are not only for patterns.
    AsciiSet starts_regex{};
    AsciiSet starts_any_regex{};
    /// Without one with Where::operand, a lexeme is the same in both positions.
    bool has_operand_regex = false;
    Table<AtomClass, AtomClassRow> atom_classes;

    Table<SymbolId, Symbol> symbols;
    Table<PartId, std::vector<SymbolId>> parts;
    Table<OperatorId, Operator> operators;
    Table<OperatorId, Form> forms;
    Table<StateId, State> states;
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

    /// By byte: whether a fixed text or a regex can start with it, or it is past ASCII.
    std::array<bool, 256> needs_full_lexer{};
    std::array<LoneSymbol, 256> lone_symbols{};  ///< by byte
    Table<OperatorId, std::string> link_names;   ///< empty for an operator that is no link

    std::shared_ptr<const OperandTables> operands;
    std::shared_ptr<const FusedTables> fused;
    std::shared_ptr<const RpnTables> rpn;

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
               !atom_classes[symbols[symbol].atom_class].pattern_regexes.empty();
    }
    /// None for a class that only a host's lexer knows.
    [[nodiscard]] SymbolId wildcard_of(AtomClass atom_class) const {
        return static_cast<std::size_t>(atom_class) < atom_classes.size()
                   ? atom_classes[atom_class].wildcard
                   : SymbolId::none;
    }
    /// The symbol with just this spelling, or none.
    [[nodiscard]] SymbolId find_symbol(std::string_view text) const {
        const Spelling found = spellings.find(text);
        return found.kind == Spelling::Kind::symbol ? static_cast<SymbolId>(found.index)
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
