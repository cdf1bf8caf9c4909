// Encodings, Unicode's classes and the masks of the tuned path.

#include "parse/fused/window.hpp"
#include "text/decoder.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

using namespace siding::detail;
using namespace std::string_literals;

TEST_CASE("every code point survives UTF-8, and no surrogate does") {
    for (char32_t point = 0; point <= 0x10FFFF; ++point) {
        std::string bytes;
        append_utf8(bytes, point);
        const Character read = character_at(bytes, 0);
        const bool survives = read.valid && read.point == point && read.size == bytes.size() &&
                              character_before(bytes, bytes.size()) == 0;
        if (survives == (point >= 0xD800 && point <= 0xDFFF)) {
            FAIL("U+", hexadecimal(point, 4));
        }
    }
    CHECK(character_at("\xE2\x88\x92", 0).point == U'−');
}

TEST_CASE("overlong, cut and out-of-range sequences are not UTF-8") {
    for (const char* bytes : {"\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xE2\x88", "\xE2\x88z",
                              "\xF4\x90\x80\x80", "\xF8\x88\x80\x80\x80", "\xFF"}) {
        CHECK(find_invalid_utf8("é"s + bytes) == 2);
    }
}

TEST_CASE("a file decodes the same however it is cut into pieces") {
    const std::vector<std::pair<std::string, std::string>> rows{
        {"", ""},
        {"\xEF\xBB\xBF"
         "a\r\nb\r\n",
         "a\nb\n"},
        {"a\rb\r", "a\nb\n"},
        {"a\nb\rc\r\n", "a\nb\rc\n"},
        {"\xFF\xFE"
         "a\0\r\0\n\0\x12\x22"s,
         "a\n−"},
        {"\xFE\xFF\0a\xD8\x35\xDC\x65"s, "a𝑥"},
        {"\xFE\xFF\xD8\x35\0a\0"s, "\xFF"
                                   "a\xFF"},
        {"\xEF\xBB", "\xEF\xBB"},
    };
    for (const auto& [bytes, expected] : rows) {
        CHECK(decode(bytes) == expected);
        Decoder decoder;
        std::string text;
        for (const char byte : bytes) {
            decoder.feed({&byte, 1}, text);
        }
        decoder.finish(text);
        CHECK(text == expected);
    }
}

TEST_CASE("names take letters of any script, but no symbol") {
    for (const char32_t letter : {U'é', U'π', U'ж', U'変', U'𝑥', U'_'}) {
        CHECK(is_identifier_start(letter));
    }
    for (const char32_t symbol : {U'·', U'×', U'−', U'²', U'℘', U'€', U'\u00a0', U'😀'}) {
        CHECK_FALSE(is_identifier_continue(symbol));
    }
    CHECK(display_width("a変e\u0301😀") == 6);
    CHECK(fold_case(U'Ж') == U'ж');
}

TEST_CASE("an excerpt is one short line of UTF-8") {
    CHECK(excerpt("a\n\tb\x1b[31m\xFF\u202e\u202c") == "a  b�[31m���");
    CHECK(excerpt("ééééééééééééééééééééx", 8) == "éé…ééx");
}

TEST_CASE("vector instructions classify each byte in each place as plain code does") {
    std::string bytes;
    for (int byte = 0; byte < 256 + 64; ++byte) {
        bytes += static_cast<char>(byte);
    }
    for (std::size_t at = 0; at < 256; ++at) {
        CHECK(classify(&bytes[at]) == classify_portably(&bytes[at]));
    }
}
