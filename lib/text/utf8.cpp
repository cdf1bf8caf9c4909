#include "text/utf8.hpp"

#include "text/unicode.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace siding::detail {
namespace {

// By the length of the sequence. A smaller code point in that length is an overlong form.
constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};

constexpr bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::size_t skip_ascii(std::string_view text, std::size_t at) {
    std::uint64_t word = 0;
    for (; at + sizeof word <= text.size(); at += sizeof word) {
        std::memcpy(&word, text.data() + at, sizeof word);
        if (const std::uint64_t high_bits = word & 0x8080808080808080U; high_bits != 0) {
            const int bits = std::endian::native == std::endian::little
                                 ? std::countr_zero(high_bits)
                                 : std::countl_zero(high_bits);
            return at + (static_cast<std::size_t>(bits) / 8);
        }
    }
    while (at < text.size() && is_ascii(text[at])) {
        ++at;
    }
    return at;
}

}  // namespace

Character multibyte_character_at(std::string_view text, std::size_t at) {
    const auto lead = static_cast<unsigned char>(text[at]);
    const auto size = static_cast<std::uint32_t>(std::countl_one(lead));
    if (size < 2 || size > 4 || size > text.size() - at) {
        return {};
    }
    char32_t point = lead & (0x7FU >> size);
    for (const char byte : text.substr(at + 1, size - 1)) {
        if (!is_continuation(byte)) {
            return {};
        }
        point = (point << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    const bool surrogate = point >= 0xD800 && point <= 0xDFFF;
    if (point < smallest[size] || point > 0x10FFFF || surrogate) {
        return {};
    }
    return {point, static_cast<std::uint16_t>(size), true};
}

std::size_t character_before(std::string_view text, std::size_t at) {
    std::size_t start = at - 1;
    while (start > 0 && at - start < 4 && is_continuation(text[start])) {
        --start;
    }
    return start + character_at(text, start).size == at ? start : at - 1;
}

std::size_t find_invalid_utf8(std::string_view text, std::size_t from) {
    for (from = skip_ascii(text, from); from < text.size(); from = skip_ascii(text, from)) {
        const Character character = multibyte_character_at(text, from);
        if (!character.valid) {
            return from;
        }
        from += character.size;
    }
    return std::string_view::npos;
}

std::size_t invalid_utf8_end(std::string_view text, std::size_t from) {
    while (from < text.size() && !character_at(text, from).valid) {
        ++from;
    }
    return from;
}

void append_utf8(std::string& out, char32_t point) {
    if (point < smallest[2]) {
        out += static_cast<char>(point);
        return;
    }
    unsigned size = 2;
    while (size < 4 && point >= smallest[size + 1]) {
        ++size;
    }
    out += static_cast<char>((0xFF00U >> size) | (point >> (6 * (size - 1))));
    for (unsigned rest = size - 1; rest > 0; --rest) {
        out += static_cast<char>(0x80U | ((point >> (6 * (rest - 1))) & 0x3FU));
    }
}

}  // namespace siding::detail
