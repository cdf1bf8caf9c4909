// What an editor asks about an expression. See docs/editors.md.
//
// Each function works for any grammar, on faulty text too, in time linear in the text.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/grammar.hpp>
#include <siding/tree.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding {

struct Lexeme {
    enum class Kind : std::uint8_t {
        atom,
        word,  ///< of an operator or a group; so is what stands for a wildcard, as `b` in `a.b`
        comment,
        stray,  ///< one of Tree::set_aside()
    };

    Span span;
    Kind kind = Kind::atom;
    /// The atom, or the word's operator. Else the innermost node around it, or the root.
    Node node;
    /// Of a bracket, the index of the other one. None if a repair supplied that.
    std::optional<std::size_t> partner{};
    /// Of an atom, and of a word that stands for a wildcard. Else empty.
    std::string_view atom_class{};

    friend bool operator==(const Lexeme&, const Lexeme&) = default;
};

/// Such as `atom`.
[[nodiscard]] std::string_view name(Lexeme::Kind kind);

/// In source order. Only white space lies between them.
[[nodiscard]] std::vector<Lexeme> lexemes_of(const Tree& tree SIDING_LIFETIMEBOUND);

struct PathStep {
    static constexpr std::size_t no_operand = SIZE_MAX;

    Node node;
    /// The index in Node::children() of the operand in whose place the cursor is. It may be one
    /// that is still to be written, as in `f()`. `no_operand` in a leaf, in a word of the operator
    /// and outside its brackets.
    std::size_t operand = no_operand;

    friend bool operator==(const PathStep&, const PathStep&) = default;
};

/// The nodes that a cursor before the byte at `offset` is in, from the root down. Never empty.
[[nodiscard]] std::vector<PathStep> path_to(const Tree& tree SIDING_LIFETIMEBOUND,
                                            std::size_t offset);

/// Both lists are sorted.
struct Expected {
    std::vector<std::string> words;  ///< those of operators, keywords, and their aliases
    std::vector<std::string> atom_classes;

    friend bool operator==(const Expected&, const Expected&) = default;
};

/// The lexemes that may come after the text before `offset`: each with which some valid text goes
/// on, and none that would cause a fault at once. To complete a word, pass the offset of its start.
[[nodiscard]] Expected expected_at(const Grammar& grammar, std::string_view text,
                                   std::size_t offset);

/// Edits that each remove that diagnostic of the tree, the likeliest first. There may be none. Each
/// is tried out, so a call costs a few parses.
[[nodiscard]] std::vector<Fix> fixes_for(const Tree& tree, const Diagnostic& diagnostic);

/// Shows the tree's diagnostics as the other render() does, each with its first fix. To bound the
/// time, a text of n bytes shows at most 2^20 / n fixes, and one with over 100 faults none.
[[nodiscard]] std::string render(const Tree& tree, const RenderOptions& options = {});

/// The text of a string, without its quotes and with its escapes read. None for any other node, and
/// for a string that is not closed, holds code or has a malformed escape.
[[nodiscard]] std::optional<std::string> string_of(Node node);

/// None unless the node is a number with no fraction and no exponent, whose value fits.
[[nodiscard]] std::optional<std::int64_t> integer_of(Node node);

}  // namespace siding
