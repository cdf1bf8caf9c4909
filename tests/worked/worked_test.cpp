// The operator tables and results of four classic write-ups: a course module on the shunting-yard
// algorithm, a short introduction to Pratt's method, Theodore Norvell's "From Precedence Climbing
// to Pratt Parsing", and "Parsing Expressions Following Pratt". Then forms that real languages
// need.

#include <siding/siding.hpp>

#include <doctest/doctest.h>

#include <fstream>
#include <map>
#include <string>

using namespace siding;

namespace {

void check_row(const Grammar& grammar, const std::string& form, const std::string& input,
               const std::string& expected) {
    const Tree tree = parse(grammar, input);
    CHECK(tree == parse_by_steps(grammar, input));
    REQUIRE(tree.ok() == (expected != "error"));
    if (!tree.ok()) {
        return;
    }
    if (form == "value") {
        CHECK(evaluate(tree).value() == std::stod(expected));
    } else {
        const std::map<std::string, std::string (*)(const Tree&)> printers{
            {"rpn", to_rpn}, {"parens", to_parens}, {"infix", to_infix}, {"sexpr", to_sexpr}};
        CHECK(printers.at(form)(tree) == expected);
    }
    CHECK(same_shape(parse_rpn(grammar, to_rpn(tree)).value(), tree));
    CHECK(same_shape(parse(grammar, to_infix(tree)), tree));
    CHECK(same_shape(parse(grammar, to_parens(tree)), tree));
}

/// Returns the number of rows.
std::size_t check_table(const std::string& file) {
    const std::string folder = TESTS_FOLDER "/worked/";
    std::ifstream table{folder + file};
    std::string name;
    std::string form;
    std::string input;
    std::string expected;
    std::getline(table, name);  // the heading
    std::size_t rows = 0;
    while (std::getline(table, name, '\t') && std::getline(table, form, '\t') &&
           std::getline(table, input, '\t') && std::getline(table, expected)) {
        CAPTURE(input);
        ++rows;
        if (const std::size_t at = input.find("\\n"); at != std::string::npos) {
            input.replace(at, 2, "\n");
        }
        check_row(
            (name.ends_with(".json") ? Grammar::from_file(folder + name) : Grammar::builtin(name))
                .value(),
            form, input, expected);
    }
    return rows;
}

}  // namespace

TEST_CASE("the worked examples of the write-ups hold") {
    CHECK(check_table("cases.tsv") == 44);
}

TEST_CASE("the forms that real languages need hold") {
    CHECK(check_table("more-cases.tsv") == 54);
}
