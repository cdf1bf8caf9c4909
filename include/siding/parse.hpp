// From text to a tree.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/grammar.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

namespace siding {

/// The largest expression, in bytes. A longer one gives a lone M and the diagnostic `too-large`.
inline constexpr std::size_t max_expression_size = std::size_t{1} << 30U;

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
    Parser(Parser&& other) noexcept;
    Parser& operator=(Parser&& other) noexcept;
    Parser(const Parser&) = delete;
    Parser& operator=(const Parser&) = delete;
    ~Parser();

    /// The tree is valid until the next call, and while `text` lives. Copy it to keep it.
    [[nodiscard]] const Tree& parse(std::string_view text);

private:
    struct Buffers;
    std::unique_ptr<Buffers> buffers_;
};

}  // namespace siding
