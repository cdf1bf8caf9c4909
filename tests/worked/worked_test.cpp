// The operator tables and results of four classic write-ups: a course module on the shunting-yard
// algorithm, a short introduction to Pratt's method, Theodore Norvell's "From Precedence Climbing
// to Pratt Parsing", and "Parsing Expressions Following Pratt".

#include <siding/siding.hpp>

#include <doctest/doctest.h>

#include <fstream>
#include <string>

using namespace siding;

TEST_CASE("every worked example holds") {
    const std::string folder = TESTS_FOLDER "/worked/";
    std::ifstream table{folder + "cases.tsv"};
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
        const Grammar grammar =
            (name.ends_with(".json") ? Grammar::from_file(folder + name) : Grammar::builtin(name))
                .value();
        const Tree tree = parse(grammar, input);
        CHECK(tree.ok() == (expected != "error"));
        if (form == "value") {
            CHECK(evaluate(tree).value() == std::stod(expected));
        } else if (form == "rpn") {
            CHECK(to_rpn(tree) == expected);
            CHECK(same_shape(parse_rpn(grammar, expected).value(), tree));
        } else if (tree.ok()) {
            CHECK(to_parens(tree) == expected);
        }
    }
    CHECK(rows == 44);
}
