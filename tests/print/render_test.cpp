// Diagnostics as people see them.

#include "support/grammars.hpp"

#include <doctest/doctest.h>

namespace {

std::string shown(std::string_view text, const siding::RenderOptions& options = {.file = "f"}) {
    return render(parse(test::math(), text).diagnostics(), text, options);
}

}  // namespace

TEST_CASE("file, line, column, source and caret") {
    CHECK(shown("1 +\r\n(2 three\r\n") ==
          "f:2:1: error: `(` has no matching `)` [missing-part]\n"
          " 2 | (2 three\n"
          "   | ^\n"
          "f:2:4: error: expected an operator before `three` [missing-operator]\n"
          " 2 | (2 three\n"
          "   |    ^~~~~\n");
}

TEST_CASE("the caret lines up under tabs, wide characters and combining marks") {
    CHECK(shown("変e\u0301\t+ 1 数", {.file = "f", .first_line = 10}) ==
          "f:10:9: error: expected an operator before `数` [missing-operator]\n"
          " 10 | 変e\u0301     + 1 数\n"
          "    |             ^~\n");
}

TEST_CASE("a look-alike is named, with what was meant") {
    const auto message = [](std::string_view text) {
        return parse(test::math(), text).diagnostics()[0].message;
    };
    CHECK(message("−1") == "unknown character `−` (U+2212 MINUS SIGN); did you mean `-`?");
    CHECK(message("“a") ==
          "unknown character `“` (U+201C LEFT DOUBLE QUOTATION MARK); did you mean `\"`?");
    CHECK(message("＋1") ==
          "unknown character `＋` (U+FF0B, a full-width form); did you mean `+`?");
    CHECK(message("1\u200b") ==
          "unknown character U+200B ZERO WIDTH SPACE; it is invisible, so delete it");
    CHECK(message("1\xE9") == "the byte 0xE9 is not UTF-8; save the text as UTF-8");
}

TEST_CASE("a long line is cut down to the text around the caret") {
    const std::string name(200, 'a');
    CHECK(shown(name + "#+" + name) == "f:1:201: error: unknown character `#` [unknown-character]\n"
                                       " 1 | …" +
                                           name.substr(0, 48) + "#+" + name.substr(0, 46) +
                                           "…\n"
                                           "   | " +
                                           std::string(49, ' ') + "^\n");
}

TEST_CASE("escapes come only from colour, never from the source") {
    CHECK(shown("1\x1b").find('\x1b') == std::string::npos);
    CHECK(shown("1+", {.color = true}).find("\x1b[1;31merror: \x1b[0m") != std::string::npos);
}
