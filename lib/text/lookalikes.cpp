#include "text/lookalikes.hpp"

#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace siding::detail {
namespace {

struct Lookalike {
    char32_t point;
    std::string_view name;
    std::string_view meant;  // empty: nothing at all
};

constexpr auto lookalikes = std::to_array<Lookalike>({
    {0x00AD, "SOFT HYPHEN", ""},
    {0x00B2, "SUPERSCRIPT TWO", "^2"},
    {0x00B3, "SUPERSCRIPT THREE", "^3"},
    {0x00B4, "ACUTE ACCENT", "'"},
    {0x00B7, "MIDDLE DOT", "*"},
    {0x00D7, "MULTIPLICATION SIGN", "*"},
    {0x00F7, "DIVISION SIGN", "/"},
    {0x037E, "GREEK QUESTION MARK", ";"},
    {0x200B, "ZERO WIDTH SPACE", ""},
    {0x200E, "LEFT-TO-RIGHT MARK", ""},
    {0x200F, "RIGHT-TO-LEFT MARK", ""},
    {0x2010, "HYPHEN", "-"},
    {0x2011, "NON-BREAKING HYPHEN", "-"},
    {0x2012, "FIGURE DASH", "-"},
    {0x2013, "EN DASH", "-"},
    {0x2014, "EM DASH", "-"},
    {0x2018, "LEFT SINGLE QUOTATION MARK", "'"},
    {0x2019, "RIGHT SINGLE QUOTATION MARK", "'"},
    {0x201C, "LEFT DOUBLE QUOTATION MARK", "\""},
    {0x201D, "RIGHT DOUBLE QUOTATION MARK", "\""},
    {0x201E, "DOUBLE LOW-9 QUOTATION MARK", "\""},
    {0x2026, "HORIZONTAL ELLIPSIS", "..."},
    {0x2032, "PRIME", "'"},
    {0x2044, "FRACTION SLASH", "/"},
    {0x2060, "WORD JOINER", ""},
    {0x2212, "MINUS SIGN", "-"},
    {0x2215, "DIVISION SLASH", "/"},
    {0x2217, "ASTERISK OPERATOR", "*"},
    {0x2223, "DIVIDES", "|"},
    {0x2236, "RATIO", ":"},
    {0x2260, "NOT EQUAL TO", "!="},
    {0x2264, "LESS-THAN OR EQUAL TO", "<="},
    {0x2265, "GREATER-THAN OR EQUAL TO", ">="},
    {0x22C5, "DOT OPERATOR", "*"},
    {0xFEFF, "ZERO WIDTH NO-BREAK SPACE", ""},
});

// The full-width forms repeat printable ASCII in order.
constexpr char32_t first_full_width = 0xFF01;
constexpr char32_t last_full_width = 0xFF5E;

}  // namespace

std::optional<std::string> meant_by(char32_t point) {
    if (point >= first_full_width && point <= last_full_width) {
        return std::string{static_cast<char>('!' + (point - first_full_width))};
    }
    const auto known = std::ranges::find(lookalikes, point, &Lookalike::point);
    return known == lookalikes.end() ? std::nullopt : std::optional{std::string{known->meant}};
}

std::string describe_character(char32_t point) {
    std::string character;
    append_utf8(character, point);
    if (is_ascii(character.front()) && !is_unprintable(point)) {
        return backquoted(character);
    }
    std::string name = "U+" + hexadecimal(point, 4);
    std::string advice;
    const auto known = std::ranges::find(lookalikes, point, &Lookalike::point);
    if (known != lookalikes.end()) {
        name += ' ';
        name += known->name;
        advice = known->meant.empty() ? "; it is invisible, so delete it"
                                      : "; did you mean " + backquoted(known->meant) + '?';
    } else if (point >= first_full_width && point <= last_full_width) {
        name += ", a full-width form";
        advice = "; did you mean " + backquoted(meant_by(point).value_or("")) + '?';
    } else if (point == 0) {
        advice = "; if the text is UTF-16, save it as UTF-8 or with a byte-order mark";
    }
    return (is_unprintable(point) ? name : backquoted(character) + " (" + name + ')') + advice;
}

}  // namespace siding::detail
