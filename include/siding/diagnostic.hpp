// Faults in an expression, and how to show them to a person.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding {

/// Half-open byte offsets into the source.
struct Span {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    [[nodiscard]] constexpr std::uint32_t size() const { return end - begin; }
    [[nodiscard]] constexpr bool empty() const { return begin == end; }
    [[nodiscard]] constexpr std::string_view in(std::string_view source) const {
        return source.substr(begin, size());
    }

    friend constexpr bool operator==(Span, Span) = default;
};

struct Diagnostic {
    /// docs/diagnostics.md explains each. Later releases may add codes at the end.
    enum class Code : std::uint8_t {
        missing_operand,
        missing_operator,
        missing_part,
        stray_part,
        unknown_character,
        invalid_utf8,
        unclosed_string,
        unclosed_comment,
        non_associative,
        forbidden_mix,
        too_large,
        unknown_item,
        too_few_operands,
        too_many_operands,
        inexpressible,
        unbound_name,
        argument_count,
        no_meaning,
        too_deep,
        too_many_errors,
        bad_lexeme,
        custom,  ///< never siding's: for a host's own faults, which render() shows with no code
        overlap,
    };

    Code code = Code::missing_operand;
    Span span;
    std::string message;  ///< one line of UTF-8

    friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

/// Puts `text` in the place of `span`.
struct Edit {
    Span span;
    std::string text;

    friend bool operator==(const Edit&, const Edit&) = default;
};

struct Fix {
    std::string title;  ///< such as "write `and`"
    /// In source order, and apart. All count in the text as it is, so apply the last first.
    std::vector<Edit> edits;

    friend bool operator==(const Fix&, const Fix&) = default;
};

/// The stable spelling of a code, such as `missing-operand`.
[[nodiscard]] std::string_view name(Diagnostic::Code code);

std::ostream& operator<<(std::ostream& out, Span span);
std::ostream& operator<<(std::ostream& out, Diagnostic::Code code);
std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic);

struct RenderOptions {
    std::string_view file = "<input>";
    std::size_t first_line = 1;  ///< the number of the source's first line in that file
    bool color = false;          ///< ANSI escapes
};

/// Shows diagnostics as a compiler does: place, message, source line and caret. A long line is cut
/// down to the text around the caret.
[[nodiscard]] std::string render(std::span<const Diagnostic> diagnostics, std::string_view source,
                                 const RenderOptions& options = {});

}  // namespace siding
