// The C library's strtod is the independent reference.

#include "text/number.hpp"

#include <doctest/doctest.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <random>
#include <string>

using namespace siding::detail;

namespace {

void check_against_strtod(const std::string& text) {
    if (nearest_double(text) != std::strtod(text.c_str(), nullptr)) {
        FAIL(text);
    }
}

std::string text_of(double value) {
    std::string text;
    append_double(text, value);
    return text;
}

}  // namespace

TEST_CASE("numbers at the edges are read exactly") {
    for (const char* text : {"0",
                             "0e999999999999999999999",
                             ".5",
                             "5.",
                             "1e22",
                             "1e23",
                             "9007199254740993",
                             "9007199254740995",
                             "1.7976931348623158e308",
                             "1.7976931348623159e308",
                             "1e309",
                             "9e329",
                             "2.2250738585072011e-308",
                             "2.2250738585072014e-308",
                             "4.9e-324",
                             "1e-330",
                             "2.4703282292062327e-324",
                             "2.4703282292062328e-324",
                             "1E+5",
                             "1e-99999999999999999999"}) {
        check_against_strtod(text);
    }
    const std::string zeros(5000, '0');
    check_against_strtod("9007199254740993." + zeros);
    check_against_strtod("9007199254740993." + zeros + '1');
    check_against_strtod("0." + zeros + "1e5001");
    check_against_strtod('1' + zeros + "e-5000");
    CHECK(nearest_double("1.8p1", 16) == 3);
    CHECK(nearest_double("1.00000000000008", 16) == 1);
    CHECK(nearest_double("1.00000000000008" + zeros + '1', 16) == 0x1.0000000000001p0);
    CHECK(nearest_double("1p-1075", 16) == 0);
    CHECK(nearest_double("1.1p-1075", 16) == 0x1p-1074);
    CHECK(nearest_double("F.FFFFFFFFFFFFCp1020", 16) == std::numeric_limits<double>::infinity());
    CHECK(nearest_double("777", 8) == 511);
    CHECK(nearest_double(std::string(54, '1'), 2) == 0x1p54);
    CHECK(!nearest_double("8", 8));
}

TEST_CASE("random doubles read back, and the ties between them are rounded to even") {
    std::mt19937_64 random{1};
    for (int round = 0; round < 2000; ++round) {
        const std::uint64_t bits = random() >> (round % 8 == 0 ? 12U : 1U);
        const auto value = std::bit_cast<double>(bits);
        const auto next = std::bit_cast<double>(bits + 1);
        if (!std::isfinite(next)) {
            continue;
        }
        REQUIRE(read_double(text_of(-value)) == -value);
        check_against_strtod(std::to_string(random() >> random() % 64) + 'e' +
                             std::to_string(static_cast<int>(random() % 60) - 30));
        char tie[900];
        REQUIRE(std::snprintf(tie, sizeof tie, "%.820Le", value / 2.0L + next / 2.0L) > 0);
        check_against_strtod(tie);
        tie[round % 800 + 18] = '1';
        check_against_strtod(tie);
    }
}

TEST_CASE("only a whole number that fits is read") {
    for (const char* text : {"", "-", ".", "e5", "1e", "1e+", "+1", "--1", " 1", "1 ", "1,5",
                             "1.2.3", "0x10", "1f", "in", "nanny", "1e999", "1e-999"}) {
        CHECK_MESSAGE(!read_double(text), text);
    }
    CHECK(read_double("-Infinity") == -std::numeric_limits<double>::infinity());
    CHECK(std::isnan(read_double("NaN").value()));
    CHECK(std::isnan(read_double("-nan(ind)").value()));
    CHECK(std::signbit(read_double("-0e5").value()));
}

TEST_CASE("a double is written with no digit that it does not need") {
    CHECK(text_of(0x1p67) == "1.4757395258967641e+20");
    CHECK(text_of(-0x1p60) == "-1.152921504606847e+18");
    CHECK(text_of(0x1p53) == "9007199254740992");
    CHECK(text_of(1e20) == "100000000000000000000");
    CHECK(text_of(1e21) == "1e+21");
    CHECK(text_of(-0.0000012345678901234567) == "-0.0000012345678901234567");
    CHECK(text_of(1e-7) == "1e-07");
    CHECK(text_of(-0.0) == "-0");
    CHECK(text_of(-std::numeric_limits<double>::infinity()) == "-inf");
}
