// From text to a tree.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/grammar.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace siding {

/// Past one of these, a parse stops early and gives a lone M, with one diagnostic that names it.
struct Limits {
    std::size_t max_bytes = max_expression_size;
    /// The most nodes on a path down from the root, groups and the atom included.
    std::size_t max_depth = SIZE_MAX;
};

/// Parses UTF-8 text. The tree owns all that it needs.
[[nodiscard]] Tree parse(const Grammar& grammar, std::string_view text);

/// The same tree as parse(), but slowly, by stepping the machine that the proofs are about.
[[nodiscard]] Tree parse_by_steps(const Grammar& grammar, std::string_view text);

/// Reads what to_rpn() writes. The tree's source is the expression in infix form, so its spans
/// count in that; those of the diagnostics count in `text`.
Result<Tree, std::vector<Diagnostic>> parse_rpn(const Grammar& grammar, std::string_view text);

/// Keeps its buffers, so that once warm it allocates nothing for valid text. One for each thread.
/// A parser that was moved from may only be assigned to or destroyed.
class Parser {
public:
    explicit Parser(const Grammar& grammar);
    Parser(const Grammar& grammar, Limits limits);
    Parser(Parser&& other) noexcept;
    Parser& operator=(Parser&& other) noexcept;
    Parser(const Parser&) = delete;
    Parser& operator=(const Parser&) = delete;
    ~Parser();

    /// The tree is valid until the next call, and while `text` lives. Copy it to keep it.
    [[nodiscard]] const Tree&
    parse(std::string_view text SIDING_LIFETIMEBOUND) SIDING_LIFETIMEBOUND;

    /// An expression inside a larger text. It ends before the first lexeme that cannot continue it,
    /// outside all brackets. The tree's source is all of `text`, and its spans count in that.
    /// An offset past the end counts as the end. Calls on one view at rising offsets take it that
    /// its bytes stay the same.
    [[nodiscard]] const Tree& parse_prefix(std::string_view text SIDING_LIFETIMEBOUND,
                                           std::size_t offset = 0) SIDING_LIFETIMEBOUND;

    // The same. A compiler does not follow a temporary string through its conversion to a view.
    template <std::same_as<std::string> String>
    [[nodiscard]] const Tree& parse(const String& text SIDING_LIFETIMEBOUND) SIDING_LIFETIMEBOUND {
        return parse(std::string_view{text});
    }
    template <std::same_as<std::string> String>
    [[nodiscard]] const Tree& parse_prefix(const String& text SIDING_LIFETIMEBOUND,
                                           std::size_t offset = 0) SIDING_LIFETIMEBOUND {
        return parse_prefix(std::string_view{text}, offset);
    }

private:
    struct Buffers;
    std::unique_ptr<Buffers> buffers_;
};

/// Takes lexemes one at a time from a host's own lexer. Like a Parser, it keeps its buffers.
class PushParser {
public:
    explicit PushParser(const Grammar& grammar, Limits limits = {});
    PushParser(PushParser&& other) noexcept;
    PushParser& operator=(PushParser&& other) noexcept;
    PushParser(const PushParser&) = delete;
    PushParser& operator=(const PushParser&) = delete;
    ~PushParser();

    /// Begins an expression. Spans count in `text`, and must come in order and not overlap: any
    /// other is left out, with the diagnostic `bad-lexeme`.
    void start(std::string_view text);
    /// A word or an atom, which the grammar recognises by its text.
    void push(Span lexeme);
    /// Any stretch of the text as one atom. The class need not be one of the grammar's.
    void push_atom(Span atom, std::string_view atom_class);

    [[nodiscard]] bool wants_operand() const;
    /// Whether push() would give that lexeme a role with no repair but a missing operand.
    [[nodiscard]] bool can_continue(Span lexeme) const;

    /// The tree is valid until the next start(), and while the text lives. Copy it to keep it.
    [[nodiscard]] const Tree& finish() SIDING_LIFETIMEBOUND;

private:
    struct Buffers;
    std::unique_ptr<Buffers> buffers_;
};

}  // namespace siding
