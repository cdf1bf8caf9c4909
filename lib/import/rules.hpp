// What each reader gives: a context-free grammar, with ranks to settle its conflicts.
#pragma once

#include <siding/grammar_spec.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::importer {

enum class SymbolId : std::uint32_t {};
enum class RankId : std::uint32_t { none };  // NOLINT(performance-enum-size): it is an index

/// A declared precedence. Two compare on the scales that they share: Yacc has one, ANTLR one for
/// each rule, and tree-sitter one for numbers and one for each list of names.
struct Rank {
    std::map<std::size_t, std::int64_t> heights{};  ///< by scale; higher is tighter
    std::optional<Assoc> assoc{};
};

struct Item {
    SymbolId symbol{};
    RankId rank = RankId::none;  ///< with which the alternative claims this item as its operand
};

using Alternative = std::vector<Item>;

struct Symbol {
    enum class Kind : std::uint8_t {
        rule,
        repeat,  ///< its one alternative of one item, any number of times
        word,    ///< the text in `name`
        token,   ///< a lexeme of no known spelling; `alternatives` may hold its definition
        identifier,
        number,
    };

    Kind kind = Kind::token;
    std::string name{};  ///< empty for a part of a rule, such as a choice in parentheses
    SymbolId owner{};    ///< the rule that it is part of, or else itself
    std::vector<Alternative> alternatives{};
    RankId rank = RankId::none;  ///< with which a word claims the operand before it, in Yacc
    bool is_token = false;       ///< this rule is a choice of the spellings of a token
    bool any_case = false;
    bool has_predicate = false;
};

class Rules {
public:
    /// Whether a conflict that no rank settles goes to the later operator.
    bool shifts_by_default = false;
    bool ignore_case = false;
    std::string name;

    Symbol& operator[](SymbolId id) { return symbols_[static_cast<std::size_t>(id)]; }
    const Symbol& operator[](SymbolId id) const { return symbols_[static_cast<std::size_t>(id)]; }
    const Rank& operator[](RankId id) const { return ranks_[static_cast<std::size_t>(id)]; }

    [[nodiscard]] std::size_t size() const { return symbols_.size(); }
    [[nodiscard]] std::vector<SymbolId> all() const;
    [[nodiscard]] std::vector<std::string_view> names() const;
    [[nodiscard]] std::optional<SymbolId> find(std::string_view symbol) const;
    /// Its name, or that of its rule, in backquotes.
    [[nodiscard]] std::string cite(SymbolId id) const;
    /// A reader stops once this holds.
    [[nodiscard]] bool is_too_large() const { return size() + ranks_.size() > max_size; }

    // These add a symbol, and so move the others.

    /// A token, until its reader says otherwise.
    SymbolId named(std::string_view symbol);
    SymbolId word(std::string_view text);
    SymbolId part(SymbolId owner, Symbol::Kind kind, std::vector<Alternative> alternatives = {});
    SymbolId repeat(SymbolId owner, Item item) {
        return part(owner, Symbol::Kind::repeat, {{item}});
    }

    RankId add(Rank rank);

    static constexpr std::size_t max_size = 200'000;

private:
    using Index = std::map<std::string, SymbolId, std::less<>>;
    SymbolId intern(Index& index, std::string_view text, Symbol::Kind kind);

    std::vector<Symbol> symbols_;
    std::vector<Rank> ranks_{Rank{}};
    Index named_;
    Index words_;
};

/// A set of symbols.
class Marks {
public:
    explicit Marks(const Rules& rules) : marks_(rules.size()) {}

    /// A symbol that is younger than the set is not in it.
    [[nodiscard]] bool has(SymbolId id) const {
        return static_cast<std::size_t>(id) < marks_.size() && marks_[static_cast<std::size_t>(id)];
    }
    /// Whether it is new.
    bool add(SymbolId id) {
        const bool is_new = !has(id);
        marks_[static_cast<std::size_t>(id)] = true;
        return is_new;
    }

private:
    std::vector<bool> marks_;
};

/// The lower-case words of a name: `int_literal` and `IntLiteral` both give `int` and `literal`.
std::vector<std::string> words_of_name(std::string_view name);

/// Whether one of those is among `words`, which has a space on both sides of each.
bool name_has(std::string_view name, std::string_view words);

}  // namespace siding::importer
