#include <siding/siding.h>

#include <doctest/doctest.h>

#include <array>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace {

using GrammarPtr = std::unique_ptr<siding_grammar, void (*)(siding_grammar*)>;
using TreePtr = std::unique_ptr<siding_tree, void (*)(siding_tree*)>;

GrammarPtr math() {
    siding_grammar* grammar = nullptr;
    REQUIRE(siding_grammar_builtin("math", &grammar) == SIDING_OK);
    return {grammar, siding_grammar_free};
}

/// Its grammar is freed first.
TreePtr parsed(std::string_view text) {
    siding_tree* tree = nullptr;
    REQUIRE(siding_parse(math().get(), text.data(), text.size(), &tree) == SIDING_OK);
    return {tree, siding_tree_free};
}

std::string written(decltype(siding_print)* write, const TreePtr& tree, const char* form) {
    siding_text text{};
    REQUIRE(write(tree.get(), form, &text) == SIDING_OK);
    std::string copy{text.data, text.size + 1};
    siding_text_free(&text);
    CHECK(copy.back() == '\0');
    copy.pop_back();
    return copy;
}

bool last_error_has(std::string_view words) {
    return std::string_view{siding_last_error()}.find(words) != std::string_view::npos;
}

/// Answers with the form that its context names.
void by_siding(void* form, const char* expression, size_t size, siding_answer* answer) {
    const std::string text =
        written(siding_print, parsed({expression, size}), static_cast<std::string*>(form)->c_str());
    siding_answer_set(answer, text.data(), text.size());
}

}  // namespace

TEST_CASE("C: nodes, children and parts") {
    const TreePtr tree = parsed("-a < 2 <= (b)");
    size_t size = 0;
    REQUIRE(siding_tree_size(tree.get(), &size) == SIDING_OK);
    std::string all;
    siding_node node{};
    for (size_t index = 0; index < size; ++index) {
        REQUIRE(siding_tree_node(tree.get(), index, &node) == SIDING_OK);
        all += std::to_string(node.kind) + node.atom_class + node.pattern + ';';
    }
    CHECK(all == "0identifier;1- _;0number;0identifier;3( _ );2_ < _;");
    CHECK(std::vector{node.begin, node.end, node.children, node.parts} ==
          std::vector<size_t>{0, 13, 3, 2});
    std::array<size_t, 3> children{};
    CHECK(siding_tree_children(tree.get(), 5, children.data(), 2) == SIDING_BAD_ARGUMENT);
    CHECK(siding_tree_children(tree.get(), 5, children.data(), 3) == SIDING_OK);
    CHECK(children == std::array<size_t, 3>{1, 2, 4});
    std::array<siding_part, 2> parts{};
    CHECK(siding_tree_parts(tree.get(), 5, parts.data(), 2) == SIDING_OK);
    CHECK(parts[1].pattern == std::string{"_ <= _"});
    CHECK(parts[1].begin == 7);
    CHECK(siding_tree_node(tree.get(), 6, &node) == SIDING_BAD_ARGUMENT);
}

TEST_CASE("C: forms, traces and diagnostics") {
    const TreePtr tree = parsed("1 + 2 *");
    CHECK(written(siding_print, tree, "rpn") == "1 2 <M> * +");
    CHECK(written(siding_print, tree, "diagnostics").starts_with("<input>:1:8: error: "));
    CHECK(written(siding_trace, tree, "json").starts_with('{'));
    CHECK(written(siding_trace, tree, "html").starts_with('<'));
    CHECK(written(siding_print, parsed({}), "rpn") == "<M>");
    const siding_diagnostic* faults = nullptr;
    size_t count = 0;
    REQUIRE(siding_tree_diagnostics(tree.get(), &faults, &count) == SIDING_OK);
    REQUIRE(count == 1);
    CHECK(faults[0].code == std::string{"missing-operand"});
    CHECK(faults[0].begin == 7);
    siding_text text{};
    CHECK(siding_print(tree.get(), "paren", &text) == SIDING_BAD_ARGUMENT);
    CHECK(last_error_has("did you mean `parens`?"));

    siding_tree* read = nullptr;
    CHECK(siding_parse_rpn(math().get(), "1 +", 3, &read) == SIDING_BAD_EXPRESSION);
    REQUIRE(siding_parse_rpn(math().get(), "1 2 +", 5, &read) == SIDING_OK);
    const char* source = nullptr;
    CHECK(siding_tree_source(read, &source, &count) == SIDING_OK);
    CHECK(std::string_view{source, count} == "1 + 2");
    siding_tree_free(read);
}

TEST_CASE("C: each failure has its status, and each thread its own last one") {
    const GrammarPtr earlier = math();
    siding_grammar* grammar = earlier.get();
    CHECK(siding_grammar_from_json("{", 1, &grammar) == SIDING_BAD_GRAMMAR);
    CHECK(grammar == nullptr);
    CHECK(siding_grammar_from_file(TESTS_FOLDER "/absent.json", &grammar) == SIDING_IO);
    CHECK(siding_grammar_builtin("pyton", &grammar) == SIDING_BAD_GRAMMAR);
    std::thread{[] { siding_tree_size(nullptr, nullptr); }}.join();
    CHECK(last_error_has("`python`"));

    siding_tree* tree = nullptr;
    const TreePtr no_grammar = parsed("1");
    CHECK(siding_parse(reinterpret_cast<siding_grammar*>(no_grammar.get()), "1", 1, &tree) ==
          SIDING_BAD_ARGUMENT);
    CHECK(last_error_has("`grammar` is no handle of that type"));
}

TEST_CASE("C: values and formulas") {
    const std::array names{"x", "y"};
    std::array values{3.0, 4.0};
    CHECK(siding_evaluate(parsed("x * y").get(), names.data(), values.data(), 2, values.data()) ==
          SIDING_OK);
    CHECK(values[0] == 12);
    double value = 1;
    CHECK(siding_evaluate(parsed("1 + z").get(), nullptr, nullptr, 0, &value) ==
          SIDING_BAD_EXPRESSION);
    const siding_diagnostic* faults = nullptr;
    size_t count = 0;
    REQUIRE(siding_last_diagnostics(&faults, &count) == SIDING_OK);
    REQUIRE(count == 1);
    CHECK(faults[0].message == std::string{"`z` has no value"});

    double factor = 10;
    const auto scale = [](void* context, const double* arguments, size_t) {
        return arguments[0] < 0 ? throw std::runtime_error{"negative"}
                                : arguments[0] * *static_cast<double*>(context);
    };
    const siding_function function{"scale", 1, 1, scale, &factor};
    siding_formula* formula = nullptr;
    REQUIRE(siding_formula_compile(parsed("scale(x) + 1").get(), names.data(), 1, &function, 1,
                                   &formula) == SIDING_OK);
    CHECK(siding_formula_run(formula, values.data(), 2, &value) == SIDING_BAD_ARGUMENT);
    CHECK(siding_formula_run(formula, values.data(), 1, &value) == SIDING_OK);
    CHECK(value == 121);
    const double* column = values.data();
    CHECK(siding_formula_run_columns(formula, &column, 1, 2, values.data()) == SIDING_OK);
    CHECK(values == std::array{121.0, 41.0});
    value = -1;
    CHECK(siding_formula_run(formula, &value, 1, &value) == SIDING_INTERNAL);
    siding_formula_free(formula);
}

TEST_CASE("C: check asks a callback") {
    const GrammarPtr grammar = math();
    std::string form = "sexpr";
    siding_report report{};
    const auto check = [&](siding_subject subject, const char* option) {
        const std::array options{"only=*", "only=^", "count=5", option};
        siding_report_free(&report);
        return siding_check(grammar.get(), subject, &form, options.data(), options.size(), &report);
    };
    REQUIRE(check(by_siding, "answer=sexpr") == SIDING_OK);
    CHECK_MESSAGE(report.ok == 1, std::string{report.text.data});
    CHECK(report.cases > 5);
    const auto rejects = [](void* context, const char* text, size_t size, siding_answer* answer) {
        by_siding(context, text, size, answer);
        if (std::string_view{text}.find('^') != std::string_view::npos) {
            siding_answer_set(answer, "error", 5);
        }
    };
    form = "parens";
    REQUIRE(check(rejects, "seed=1") == SIDING_OK);
    CHECK(report.ok == 0);
    CHECK(report.findings > 0);
    CHECK(report.json.data[0] == '{');
    const std::string baseline = std::string{"baseline="} + report.json.data;
    for (const char* option : {baseline.c_str(), "ignore=rejects"}) {
        REQUIRE(check(rejects, option) == SIDING_OK);
        CHECK_MESSAGE(report.findings == 0, std::string{option});
    }
    form = "infix";
    REQUIRE(check(by_siding, "answer=printed") == SIDING_OK);
    CHECK_MESSAGE(report.ok == 1, std::string{report.text.data});
    for (const char* option : {"ignore=crash", "wrap=no place", "cont=1", "count", "count=-1",
                               "count=", "answer=x", "malformed=2", "tolerance=nan", "only=@"}) {
        CHECK_MESSAGE(check(by_siding, option) == SIDING_BAD_ARGUMENT, std::string{option});
    }
    form.clear();
    const auto is_silent = [](void* calls, const char*, size_t, siding_answer*) {
        *static_cast<std::string*>(calls) += '.';
    };
    CHECK(check(is_silent, "seed=1") == SIDING_BAD_ARGUMENT);
    CHECK(last_error_has("gave no answer"));
    CHECK(form == ".");
}

TEST_CASE("an editor gets lexemes, a path, offers and fixes as lists to free") {
    const TreePtr tree = parsed("f(1) b + (");
    std::size_t count = 0;

    siding_lexeme* lexemes = nullptr;
    REQUIRE(siding_tree_lexemes(tree.get(), &lexemes, &count) == SIDING_OK);
    REQUIRE(count == 7);
    CHECK((lexemes[1].kind == SIDING_LEXEME_WORD && lexemes[1].partner == 3));
    CHECK((std::string_view{lexemes[2].atom_class} == "number" && lexemes[2].begin == 2));
    CHECK(lexemes[6].partner == SIDING_NONE);
    std::int64_t value = 0;
    CHECK((siding_tree_integer(tree.get(), lexemes[2].node, &value) == SIDING_OK && value == 1));
    CHECK(siding_tree_integer(tree.get(), lexemes[0].node, &value) == SIDING_BAD_ARGUMENT);
    siding_list_free(lexemes);

    siding_step* steps = nullptr;
    REQUIRE(siding_tree_path(tree.get(), 2, &steps, &count) == SIDING_OK);
    CHECK((steps[count - 2].operand == 1 && steps[count - 1].operand == SIDING_NONE));
    siding_list_free(steps);

    siding_offer* offers = nullptr;
    REQUIRE(siding_expected_at(math().get(), "1 + 2", 5, 3, &offers, &count) == SIDING_OK);
    REQUIRE(count == 5);
    CHECK((std::string_view{offers[0].text} == "(" && offers[0].is_class == 0));
    CHECK((std::string_view{offers[4].text} == "number" && offers[4].is_class == 1));
    siding_list_free(offers);

    siding_fix* fixes = nullptr;
    REQUIRE(siding_tree_fixes(tree.get(), 1, &fixes, &count) == SIDING_OK);
    REQUIRE((count == 1 && fixes[0].edit_count == 1));
    CHECK(std::string_view{fixes[0].title} == "add `)`");
    CHECK((fixes[0].edits[0].begin == 10 && std::string_view{fixes[0].edits[0].text} == ")"));
    siding_list_free(fixes);
    CHECK(siding_tree_fixes(tree.get(), 2, &fixes, &count) == SIDING_BAD_ARGUMENT);
    siding_list_free(fixes);
}

TEST_CASE("a string's value may hold a NUL") {
    siding_grammar* grammar = nullptr;
    REQUIRE(siding_grammar_builtin("c", &grammar) == SIDING_OK);
    siding_tree* tree = nullptr;
    REQUIRE(siding_parse(grammar, R"("a\0b")", 6, &tree) == SIDING_OK);
    siding_text text{};
    CHECK(siding_tree_string(tree, 1, &text) == SIDING_BAD_ARGUMENT);
    REQUIRE(siding_tree_string(tree, 0, &text) == SIDING_OK);
    CHECK(std::string_view{text.data, text.size} == std::string_view{"a\0b", 3});
    siding_text_free(&text);
    siding_tree_free(tree);
    siding_grammar_free(grammar);
}
