#include "edit/escapes.hpp"

#include "lex/digits.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>

namespace siding::detail {
namespace {

/// How one language reads what follows a backslash.
struct Dialect {
    std::string_view controls = "abfnrtv";
    std::string_view wide = "uU";  ///< the letters that the number of a character follows
    unsigned digits_base = 8;
    std::size_t fewest_hex_digits = 2;
    std::size_t most_hex_digits = 2;
    bool gives_bytes = false;        ///< for `\x` and for digits
    bool keeps_backslash = false;    ///< before a character that makes no escape
    bool keeps_line_break = false;   ///< after a backslash
    bool unifies_line_ends = false;  ///< each becomes a line feed
};

Dialect dialect_of(Escapes escapes, std::string_view prefix) {
    const bool is_bytes = prefix.find_first_of("bB") != std::string_view::npos;
    switch (escapes) {
    case Escapes::c:
        return {.fewest_hex_digits = 1,
                .most_hex_digits = SIZE_MAX,
                .gives_bytes = prefix.empty() || prefix == "u8"};
    case Escapes::javascript:
        return {.controls = "bfnrtv", .wide = "u", .unifies_line_ends = true};
    case Escapes::lua:
        return {.wide = "u",
                .digits_base = 10,
                .gives_bytes = true,
                .keeps_line_break = true,
                .unifies_line_ends = true};
    case Escapes::postgresql:
        return {.controls = "bfnrt",
                .fewest_hex_digits = 1,
                .gives_bytes = true,
                .keeps_line_break = true};
    case Escapes::python:
        return {.wide = is_bytes ? "" : "uUN",
                .gives_bytes = is_bytes,
                .keeps_backslash = true,
                .unifies_line_ends = true};
    case Escapes::common:
        break;
    }
    return {.gives_bytes = is_bytes};
}

bool skip(std::string_view& rest, std::string_view expected) {
    const bool is_there = rest.starts_with(expected);
    rest.remove_prefix(is_there ? expected.size() : 0);
    return is_there;
}

bool skip_line_end(std::string_view& rest) {
    return skip(rest, "\r\n") || skip(rest, "\n") || skip(rest, "\r");
}

constexpr char32_t last_character = 0x10FFFF;

std::optional<char32_t> take_number(std::string_view& rest, unsigned base, std::size_t fewest,
                                    std::size_t most) {
    char32_t value = 0;
    std::size_t count = 0;
    for (; count < std::min(most, rest.size()) && digit_value(rest[count]) < base; ++count) {
        value = std::min<char32_t>((value * base) + digit_value(rest[count]), last_character + 1);
    }
    rest.remove_prefix(count);
    return count >= fewest && value <= last_character ? std::optional{value} : std::nullopt;
}

/// After that letter. A pair of surrogates makes one character.
std::optional<char32_t> take_character(std::string_view& rest, char letter) {
    if (letter == 'N') {  // it needs Unicode's names
        return std::nullopt;
    }
    if (letter == 'u' && skip(rest, "{")) {
        const auto point = take_number(rest, 16, 1, SIZE_MAX);
        return skip(rest, "}") ? point : std::nullopt;
    }
    const std::size_t digits = letter == 'u' ? 4 : 8;
    const auto point = take_number(rest, 16, digits, digits);
    if (point && *point >> 10U == 0xD800U >> 10U && skip(rest, "\\u")) {
        const char32_t low = take_number(rest, 16, 4, 4).value_or(0);
        return low >> 10U == 0xDC00U >> 10U
                   ? std::optional<char32_t>{0x10000 + ((*point - 0xD800) << 10U) + (low - 0xDC00)}
                   : std::nullopt;
    }
    return point;
}

bool append(std::string& out, std::optional<char32_t> value, bool is_byte) {
    if (!value || (is_byte ? *value > 0xFF : *value >> 11U == 0xD800U >> 11U)) {
        return false;
    }
    if (is_byte) {
        out += static_cast<char>(*value);
    } else {
        append_utf8(out, *value);
    }
    return true;
}

/// `rest` follows the backslash, and is not empty.
bool append_escape(std::string& out, std::string_view& rest, Escapes escapes,
                   const Dialect& dialect) {
    const char letter = rest.front();
    if (digit_value(letter) < dialect.digits_base) {
        const std::size_t most = escapes == Escapes::javascript && letter > '3' ? 2 : 3;
        return append(out, take_number(rest, dialect.digits_base, 1, most), dialect.gives_bytes);
    }
    if (skip_line_end(rest)) {
        out += dialect.keeps_line_break ? "\n" : "";
        return true;
    }
    rest.remove_prefix(1);
    if (letter == 'x') {
        return append(out,
                      take_number(rest, 16, dialect.fewest_hex_digits, dialect.most_hex_digits),
                      dialect.gives_bytes);
    }
    if (dialect.wide.find(letter) != std::string_view::npos) {
        return append(out, take_character(rest, letter), false);
    }
    if (letter == 'z' && escapes == Escapes::lua) {
        rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n\v\f\r"), rest.size()));
    } else if (dialect.controls.find(letter) != std::string_view::npos) {
        out += "\a\b\f\n\r\t\v"[std::string_view{"abfnrtv"}.find(letter)];
    } else {
        const bool is_quoted = letter == '\\' || letter == '\'' || letter == '"';
        out += dialect.keeps_backslash && !is_quoted ? "\\" : "";
        out += letter;
    }
    return true;
}

}  // namespace

bool append_unescaped(std::string& out, std::string_view body, const StringSpec& spec,
                      std::string_view prefix) {
    const auto has_prefix = [&](std::string_view letters) {
        return prefix.find_first_of(letters) != std::string_view::npos;
    };
    if (spec.escapes == Escapes::python && has_prefix("fF") &&
        body.find_first_of("{}") != std::string_view::npos) {
        return false;
    }
    const Dialect dialect = dialect_of(spec.escapes, prefix);
    const std::string_view escape = has_prefix("rR") ? std::string_view{} : spec.escape;
    if (spec.escapes == Escapes::lua && escape.empty()) {
        skip_line_end(body);
    }
    while (!body.empty()) {
        const bool is_escaped =
            !escape.empty() && body.size() > escape.size() && skip(body, escape);
        if (is_escaped && escape == "\\") {
            if (!append_escape(out, body, spec.escapes, dialect)) {
                return false;
            }
        } else if (dialect.unifies_line_ends && skip_line_end(body)) {
            out += '\n';
        } else {
            out += body.front();
            body.remove_prefix(1);
        }
    }
    return true;
}

}  // namespace siding::detail
