// What `./dev platforms` runs on each platform. It needs no test framework and no exceptions.
//
// Usage: check FOLDER, where FOLDER is tests/worked. Faults go to standard error. Standard output
// is a transcript of results, which must be the same on every platform.

#include <siding/oracle.hpp>
#include <siding/siding.hpp>

#include "parse/fused/window.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <limits>
#include <random>
#include <string>
#include <string_view>
#include <utility>

namespace {

using namespace siding;

std::size_t checks = 0;
std::size_t failures = 0;

void check(bool holds, std::string_view claim, std::string_view input) {
    ++checks;
    if (!holds) {
        ++failures;
        std::cerr << "FAILED " << claim << ": " << input << '\n';
    }
}

bool has_value(const Tree& tree, double expected) {
    const auto value = evaluate(tree);
    return value.ok() &&
           std::bit_cast<std::uint64_t>(value.value()) == std::bit_cast<std::uint64_t>(expected);
}

std::string with_line_breaks(std::string text) {
    for (std::size_t at = text.find("\\n"); at != std::string::npos; at = text.find("\\n", at)) {
        text.replace(at, 2, "\n");
    }
    return text;
}

bool gives(const Tree& tree, std::string_view form, const std::string& expected) {
    if (!tree.ok()) {
        return expected == "error";
    }
    if (form == "value") {
        return has_value(tree, std::stod(expected));
    }
    return (form == "rpn" && to_rpn(tree) == expected) ||
           (form == "parens" && to_parens(tree) == expected) ||
           (form == "sexpr" && to_sexpr(tree) == expected) ||
           (form == "infix" && to_infix(tree) == expected);
}

void check_worked_examples(const std::filesystem::path& file) {
    std::ifstream table{file};
    std::string name;
    std::string form;
    std::string input;
    std::string expected;
    std::getline(table, name);  // the heading
    while (std::getline(table, name, '\t') && std::getline(table, form, '\t') &&
           std::getline(table, input, '\t') && std::getline(table, expected)) {
        const Grammar grammar =
            (name.ends_with(".json") ? Grammar::from_file((file.parent_path() / name).string())
                                     : Grammar::builtin(name))
                .value();
        check(gives(parse(grammar, with_line_breaks(input)), form, with_line_breaks(expected)),
              "a worked example holds", input);
    }
}

/// Halfway cases and the ends of the range, which a reader that rounds twice gets wrong.
void check_numbers() {
    const Grammar math = Grammar::builtin("math").value();
    const std::array<std::pair<std::string_view, double>, 9> rows{{
        {"0.1", 0x1.999999999999ap-4},
        {"1e23", 0x1.52d02c7e14af6p76},
        {"9007199254740993", 0x1p53},
        {"9007199254740993.0000000000000000000001", 0x1.0000000000001p53},
        {"2.2250738585072011e-308", 0x0.fffffffffffffp-1022},
        {"2.4703282292062328e-324", 0x1p-1074},
        {"2.4703282292062327e-324", 0.0},
        {"1.7976931348623158e308", 0x1.fffffffffffffp1023},
        {"1.7976931348623159e308", std::numeric_limits<double>::infinity()},
    }};
    for (const auto& [text, value] : rows) {
        check(has_value(parse(math, text), value), "a number is read exactly", text);
    }
}

void check_window() {
    std::string bytes;
    for (int byte = 0; byte < 512; ++byte) {
        bytes += static_cast<char>(byte);
    }
    for (std::size_t at = 0; at < 256; ++at) {
        check(detail::classify(&bytes[at]) == detail::classify_portably(&bytes[at]),
              "the window classifies each byte in each place", std::to_string(at));
    }
}

void check_text(const Grammar& grammar, const std::string& text) {
    const Tree tree = parse(grammar, text);
    check(tree == parse_by_steps(grammar, text), "parse agrees with the stepping machine", text);
    if (tree.ok()) {
        const auto read = parse_rpn(grammar, to_rpn(tree));
        check(read.ok() && same_shape(read.value(), tree), "rpn reads back", text);
        check(same_shape(parse(grammar, to_infix(tree)), tree), "infix reads back", text);
    }
    std::cout << to_json(tree) << '\n' << render(tree.diagnostics(), text);
}

void check_random_texts(const Grammar& grammar) {
    const oracle::Generator generator = oracle::Generator::build(grammar).value();
    std::mt19937 random{1};
    for (std::size_t seed = 0; seed < 30; ++seed) {
        std::string text = generator.expression(seed, seed);
        check(parse(grammar, text).ok(), "a generated expression is valid", text);
        check_text(grammar, text);
        const std::size_t place = random() % text.size();
        text[place] =
            static_cast<char>(random() % 2 == 0 ? ' ' + random() % 95 : 128 + random() % 128);
        check_text(grammar, text);
    }
}

void check_oracle() {
    const Grammar math = Grammar::builtin("math").value();
    const Grammar calculator = Grammar::builtin("calculator").value();
    const oracle::Difference difference =
        oracle::diff(math, calculator, {.count = 30, .triples = 30});
    check(!difference.report.findings.empty(), "the oracle finds a difference", "-a ** b");
    std::cout << difference << to_trace(parse(math, "größe + (1 2"), TraceFormat::table);
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "usage: check FOLDER\n";
        return EXIT_FAILURE;
    }
    for (const auto& entry : std::filesystem::directory_iterator{argv[1]}) {
        if (entry.path().extension() == ".tsv") {
            check_worked_examples(entry.path());
        }
    }
    check(checks > 0, "there are worked examples", argv[1]);
    check_numbers();
    check_window();
    for (const std::string_view name : Grammar::builtin_names()) {
        check_random_texts(Grammar::builtin(name).value());
    }
    check_oracle();
    std::cerr << checks - failures << " of " << checks << " checks hold\n";
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
