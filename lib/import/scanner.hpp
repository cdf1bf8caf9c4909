// The lexemes that Yacc's and ANTLR's files have in common.
#pragma once

#include "spec/fault.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace siding::importer {

struct Lexeme {
    enum class Kind : std::uint8_t {
        end,
        name,       ///< or a number
        directive,  ///< `%left`, or `%%`
        single_quoted,
        double_quoted,
        code,      ///< `{…}` or `%{…%}`
        brackets,  ///< `[…]`
        angles,    ///< `<…>`
        mark,      ///< `->`, `+=`, `..`, `::` or any other one character
    };

    Kind kind = Kind::end;
    std::string_view text;  ///< without its quotes or brackets
    std::size_t offset = 0;
};

/// After a fault it gives only the end.
class Scanner {
public:
    enum class Dialect : std::uint8_t {
        yacc,          ///< a name may hold `.` and `-`
        antlr_parser,  ///< `[…]` holds arguments, and nests
        antlr_lexer,   ///< `[…]` is a set of characters
    };

    Scanner(std::string_view text, Dialect dialect) : text_(text), dialect_(dialect) {}

    Lexeme next();
    /// Takes the next lexeme if it is this mark.
    bool take(std::string_view mark);
    void set_dialect(Dialect dialect) { dialect_ = dialect; }

    /// Keeps only the first fault.
    void fail(std::size_t offset, const std::string& what);
    [[nodiscard]] const detail::Fault& fault() const { return fault_; }

private:
    [[nodiscard]] bool has(std::string_view start) const;
    [[nodiscard]] bool is_name_character(std::size_t at, bool is_first) const;
    [[nodiscard]] std::size_t quoted_end(char close) const;
    bool skip_comment();
    void skip_space();
    Lexeme run_of_name(Lexeme::Kind kind);
    Lexeme quoted(Lexeme::Kind kind, char close);
    Lexeme nested(Lexeme::Kind kind, std::string_view open, std::string_view close);

    std::string_view text_;
    Dialect dialect_;
    std::size_t at_ = 0;
    detail::Fault fault_;
};

inline bool is_mark(const Lexeme& lexeme, std::string_view mark) {
    return lexeme.kind == Lexeme::Kind::mark && lexeme.text == mark;
}

/// For a message: the lexeme in backquotes, or what it is.
std::string describe(const Lexeme& lexeme);

/// Reads the escapes of C, and `\u2264` and `\u{2264}`.
std::string unescaped(std::string_view text);

}  // namespace siding::importer
