#include "text/unicode.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace siding::detail {
namespace {

struct Range {
    char32_t first;
    char32_t last;
};

struct CaseFold {
    char32_t from;
    char32_t to;
};

#include "text/unicode_tables.inc"

bool contains(std::span<const Range> ranges, char32_t point) {
    const auto range = std::ranges::lower_bound(ranges, point, {}, &Range::last);
    return range != ranges.end() && range->first <= point;
}

constexpr bool is_ascii_upper(char32_t point) {
    return point >= 'A' && point <= 'Z';
}

}  // namespace

bool is_identifier_start(char32_t point) {
    if (point < ascii_end) {
        return (point >= 'a' && point <= 'z') || is_ascii_upper(point) || point == '_';
    }
    return contains(identifier_start, point);
}

bool is_identifier_continue(char32_t point) {
    if (point < ascii_end) {
        return is_identifier_start(point) || is_digit(static_cast<char>(point));
    }
    return contains(identifier_continue, point);
}

bool is_space_past_ascii(char32_t point) {
    return contains(white_space, point);
}

bool is_unprintable(char32_t point) {
    return (point < ' ' || point > '~') && contains(unprintable, point);
}

std::size_t width(char32_t point) {
    if (point < ascii_end) {
        return 1;
    }
    if (contains(zero_width, point)) {
        return 0;
    }
    return contains(wide, point) ? 2 : 1;
}

char32_t fold_case(char32_t point) {
    if (point < ascii_end) {
        return is_ascii_upper(point) ? point + ('a' - 'A') : point;
    }
    const auto folding = std::ranges::lower_bound(foldings, point, {}, &CaseFold::from);
    return folding != foldings.end() && folding->from == point ? folding->to : point;
}

std::u32string unfold_case(char32_t folded) {
    std::u32string points;
    for (const CaseFold folding : foldings) {
        if (folding.to == folded) {
            points += folding.from;
        }
    }
    return points;
}

}  // namespace siding::detail
