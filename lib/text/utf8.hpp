// Reading and writing UTF-8.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace siding::detail {

inline constexpr char32_t replacement_character = 0xFFFD;
inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// A byte that starts no well-formed sequence counts as one invalid character.
struct Character {
    char32_t point = replacement_character;
    std::uint16_t size = 1;  // so that the whole fits in one register
    bool valid = false;
};

Character multibyte_character_at(std::string_view text, std::size_t at);

/// Requires `at < text.size()`.
inline Character character_at(std::string_view text, std::size_t at) {
    const auto lead = static_cast<unsigned char>(text[at]);
    return lead < 0x80 ? Character{lead, 1, true} : multibyte_character_at(text, at);
}

/// Where the character that ends at `at` starts. Requires `at > 0`.
std::size_t character_before(std::string_view text, std::size_t at);

/// The offset of the first byte that is not UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text, std::size_t from = 0);

/// Where the run of such bytes that starts at `from` ends.
std::size_t invalid_utf8_end(std::string_view text, std::size_t from);

void append_utf8(std::string& out, char32_t point);

}  // namespace siding::detail
