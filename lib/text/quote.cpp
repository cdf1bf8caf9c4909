#include "text/quote.hpp"

#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>
#include <vector>

namespace siding::detail {
namespace {

/// Levenshtein's, blind to letter case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    const auto folded = [](char c) { return fold_case(static_cast<unsigned char>(c)); };
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char from : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (folded(from) == folded(b[j - 1]) ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

/// The one that a few slips of the finger would turn into `word`. Empty if there is none.
std::string_view nearest(std::string_view word, std::span<const std::string_view> known) {
    constexpr std::size_t longest_compared = 64;
    if (word.size() > longest_compared) {
        return {};
    }
    std::string_view best;
    std::size_t best_distance = (word.size() / 2) + 1;
    for (const std::string_view candidate : known) {
        const std::size_t distance = edit_distance(word, candidate.substr(0, longest_compared));
        if (distance < best_distance) {
            best = candidate;
            best_distance = distance;
        }
    }
    return best;
}

/// Whether `<` before this would open a comment, or open or close a script, in HTML.
bool makes_a_tag(std::string_view rest) {
    return !rest.empty() && std::string_view{"/!sS"}.find(rest.front()) != std::string_view::npos;
}

}  // namespace

std::string printable(std::string_view text) {
    std::string out;
    for (std::size_t at = 0; at < text.size();) {
        const Character character = character_at(text, at);
        if (is_unprintable(character.point)) {
            append_utf8(out, is_space(character.point) ? U' ' : replacement_character);
        } else {
            append_utf8(out, character.point);
        }
        at += character.size;
    }
    return out;
}

std::string excerpt(std::string_view text, std::size_t bytes) {
    if (!is_cut_by_excerpt(text.size(), bytes)) {
        return printable(text);
    }
    std::size_t head = 0;
    while (head < bytes / 2) {
        head += character_at(text, head).size;
    }
    std::size_t tail = text.size();
    while (text.size() - tail < bytes / 2) {
        tail = character_before(text, tail);
    }
    return printable(text.substr(0, head)) + "…" + printable(text.substr(tail));
}

std::string backquoted(std::string_view text, std::size_t bytes) {
    return '`' + excerpt(text, bytes) + '`';
}

std::string alternatives(std::span<const std::string_view> words) {
    std::string out;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (i > 0) {
            out += i + 1 == words.size() ? " or " : ", ";
        }
        out += backquoted(words[i]);
    }
    return out;
}

std::string hint(std::string_view word, std::span<const std::string_view> known) {
    const std::string_view near = nearest(word, known);
    return near.empty() ? "" : "; did you mean " + backquoted(near) + '?';
}

std::string suggestion(std::string_view word, std::span<const std::string_view> known) {
    const std::string near = hint(word, known);
    return near.empty() ? "; expected " + alternatives(known) : near;
}

std::string counted(std::size_t count, std::string_view noun) {
    return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

std::string hexadecimal(std::uint32_t value, std::size_t digits) {
    std::string out;
    for (; value > 0 || out.size() < digits; value /= 16) {
        out += std::string_view{"0123456789ABCDEF"}[value % 16];
    }
    return {out.rbegin(), out.rend()};
}

std::size_t display_width(std::string_view text) {
    std::size_t columns = 0;
    for (std::size_t at = 0; at < text.size();) {
        const Character character = character_at(text, at);
        columns += width(character.point);
        at += character.size;
    }
    return columns;
}

void append_json_characters(std::string& out, std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        const Character character = character_at(text, at);
        const char32_t point = character.point;
        at += character.size;
        if (point == '"' || point == '\\') {
            out += '\\';
            out += static_cast<char>(point);
        } else if (point == '\n') {
            out += "\\n";
        } else if (point < ' ' || point == 0x2028 || point == 0x2029 || point == 0x85 ||
                   (point == '<' && makes_a_tag(text.substr(at)))) {
            out += "\\u" + hexadecimal(point, 4);
        } else {
            append_utf8(out, point);
        }
    }
}

void append_json_string(std::string& out, std::string_view text) {
    out += '"';
    append_json_characters(out, text);
    out += '"';
}

void append_number(std::string& out, std::size_t number) {
    std::array<char, 20> digits{};
    out.append(digits.data(),
               std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
}

}  // namespace siding::detail
