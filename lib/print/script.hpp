// The words that a printer is about to write, as a list into which brackets can be put.
#pragma once

#include "lex/lexeme.hpp"
#include "print/text.hpp"
#include "tree/data.hpp"
#include "tree/parts.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

/// What a word wants on one side. Of two neighbours, the later value prevails.
enum class Padding : std::uint8_t { neutral, apart, touch, must_touch, must_part };

/// Printers use no more than the first of Tables::groups.
inline constexpr std::size_t max_groups = 8;

/// An index into a Script.
using Place = std::uint32_t;
inline constexpr Place nowhere = UINT32_MAX;

struct Written {
    /// How the parser is intended to read it.
    enum class Role : std::uint8_t {
        atom,
        first_part,
        later_part,
        continuation,   ///< a further word of a token
        missing,        ///< an optional M, which prints as nothing
        juxtaposition,  ///< likewise
        repair,         ///< `<M>` or `<J>`, or a bracket that the grammar lacks
    };

    const char* data = nullptr;
    std::uint32_t size = 0;
    Place previous = nowhere;
    Place next = nowhere;
    SymbolId symbol = SymbolId::none;  ///< as the lexer will find it
    StateId from = StateId::none;      ///< of a later part, the state that waits for it
    StateId to = StateId::none;        ///< the state after the token
    /// The same, but between the two parts of a token such as the `()` of `f()`.
    StateId after_own_part = StateId::none;
    std::uint32_t context = 0;  ///< an index into Script::contexts
    Role role = Role::atom;
    Padding before = Padding::neutral;
    Padding after = Padding::neutral;
    bool is_fixed = false;  ///< a word of a pattern, and no wildcard
    bool begins_part = false;

    [[nodiscard]] std::string_view text() const { return {data, size}; }
    [[nodiscard]] bool is_visible() const { return size > 0; }
};

/// An operator that could take a word in one of its operands for its own next part.
struct Context {
    StateId state = StateId::none;  ///< a hole, or a short form
    std::uint32_t operand = 0;      ///< that operand's node
    /// For a short form, the next one out with another state, or else the hole around them.
    std::uint32_t outer = 0;
};

/// Where a node's words are.
struct Extent {
    Place first = nowhere;
    Place last = nowhere;
    StateId after = StateId::none;  ///< the state of the part before it, if that is its parent's
    std::uint32_t context = 0;
};

class Script {
public:
    /// Without the groups that carry no meaning, unless `keeps_groups`.
    Script(const TreeData& tree, bool keeps_groups);

    [[nodiscard]] const Tables& tables() const { return tables_; }
    [[nodiscard]] const Written& operator[](Place place) const { return words_[place]; }
    [[nodiscard]] std::size_t size() const { return words_.size(); }
    [[nodiscard]] const Context& context(std::uint32_t index) const { return contexts_[index]; }
    [[nodiscard]] Extent& extent(std::uint32_t node) { return extents_[node]; }
    [[nodiscard]] Place next_visible(Place place) const;
    [[nodiscard]] Place previous_visible(Place place) const;

    /// Puts a pair around a node, of the nth of Tables::groups. Its ancestors' extents are not
    /// updated.
    void add_brackets(std::uint32_t node, std::size_t group);
    /// Takes back the last pair that was added.
    void undo_brackets(std::uint32_t node, const Extent& before);

    [[nodiscard]] std::string text(Spaces spaces) const;

private:
    friend class ScriptWriter;

    Place insert_after(Place previous, const Written& word);
    /// Returns the place of its last word.
    Place insert_bracket(Place previous, std::size_t group, std::size_t side,
                         std::uint32_t context);

    const Tables& tables_;
    std::vector<Written> words_;  // the first is an invisible head
    std::vector<Extent> extents_;
    std::vector<Context> contexts_{1};
    std::size_t size_before_brackets_ = 0;
};

// In spacing.cpp.

/// Sets the padding of the words of one node.
void choose_padding(const Tables& tables, Label label, std::span<const Word> words,
                    std::size_t arity, std::span<Written> written);
/// Whether the lexer could run on from one word into the next. It errs towards yes.
bool would_merge(const Tables& tables, const Written& last, const Written& next);
/// For two visible words in a row.
bool has_space(const Script& script, Place last, Place next, Spaces spaces);

}  // namespace siding::detail
