// Groups that carry meaning by their context: `under`, `beside` and `rival`, as C and others use
// them.

#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"

using namespace siding;
using namespace test;

namespace {

const Grammar& c() {
    static const Grammar grammar = Grammar::builtin("c").value();
    return grammar;
}

struct Printed {
    std::string source, infix, parens;
};

void check_printed(const Grammar& grammar, std::initializer_list<Printed> rows) {
    for (const Printed& row : rows) {
        CAPTURE(row.source);
        const Tree tree = parse(grammar, row.source);
        REQUIRE(tree.ok());
        CHECK(tree == parse_by_steps(grammar, row.source));
        CHECK(to_infix(tree) == (row.infix.empty() ? row.source : row.infix));
        CHECK(to_parens(tree) == row.parens);
        CHECK(same_shape(parse(grammar, row.parens), tree));
        CHECK(same_shape(parse_rpn(grammar, to_rpn(tree)).value(), tree));
    }
}

/// C in which T and U are used as types, and the other names as variables.
std::string random_c(Choices& choices) {
    static constexpr std::array forms{"a",
                                      "(a)",
                                      "(#)",
                                      "(#)",
                                      "(T)#",
                                      "(T)#",
                                      "(U)(#)",
                                      "(T *)#",
                                      "(int)#",
                                      "-#",
                                      "*#",
                                      "&#",
                                      "++#",
                                      "#++",
                                      "#[#]",
                                      "#.m",
                                      "#(#)",
                                      "f((#, #, #))",
                                      "# * #",
                                      "# / #",
                                      "# + #",
                                      "# - #",
                                      "# << #",
                                      "# & #",
                                      "# | #",
                                      "# ? # : #",
                                      "sizeof #",
                                      "sizeof(T)",
                                      "sizeof(T[2][#])"};
    std::string text = "#";
    for (std::size_t hole = 0; hole != std::string::npos; hole = text.find('#')) {
        text.replace(hole, 1, std::string{" "} + choices.pick(forms));
    }
    return text;
}

/// Its tree where T and U are known to be types, so that no group is in doubt.
std::string with_typedefs(std::string_view text) {
    static const Grammar grammar = [] {
        GrammarSpec spec = c().spec();
        spec.significant.clear();
        spec.atoms.push_back({.name = "type", .regex = "[TU]", .where = Where::pattern});
        for (LevelSpec& level : spec.levels) {
            std::erase_if(level.operators, [](const OperatorSpec& op) { return op.weak; });
        }
        for (ForbidSpec& rule : spec.forbid) {
            std::erase_if(rule.bare, [](const std::string& op) { return op.starts_with("( <id"); });
        }
        spec.needs_context.clear();
        return Grammar::build(spec).value();
    }();
    const Tree tree = parse(grammar, text);
    return tree.ok() ? to_sexpr(tree) : "";
}

}  // namespace

TEST_CASE("where only a declaration can tell a cast, printers keep what was written") {
    check_printed(c(), {
                           {"((T)(p))[1]", "", "(((T)(p))[1])"},
                           {"(T)(p)[0].x + a * b", "", "(((T)(p)[0].x) + (a * b))"},
                           {"(T)-1", "", "((T)-1)"},
                           {"(a) - (b)", "(a) - b", "((a) - b)"},
                           {"(a) / (b)", "a / b", "(a / b)"},
                           {"(T)*q", "", "((T)*q)"},
                           {"x * (T)&y * -z + w", "", "(x * (T)&y * (-z) + w)"},
                           {"(T)-(a * b)", "", "((T)-(a * b))"},
                           {"(a * (b)) - 1", "a * b - 1", "((a * b) - 1)"},
                           {"(T)(U *)&x", "", "((T)(U *)&x)"},
                           {"(T)++*p", "", "((T)++*p)"},
                           {"(p)++", "p++", "(p++)"},
                           {"(T)(int)a", "", "((T)(int)a)"},
                           {"sizeof(T) * 2", "", "((sizeof(T)) * 2)"},
                           {"sizeof(T[2][3])", "", "(sizeof(T[2][3]))"},
                           {"sizeof((T)(p)->x)", "", "(sizeof((T)(p)->x))"},
                           {"sizeof(*p)", "sizeof *p", "(sizeof (*p))"},
                       });
    CHECK(!same_shape(parse(c(), "(T)-1"), parse(c(), "T-1")));
}

TEST_CASE("a macro's arguments stay as they were") {
    check_printed(c(), {
                           {"F((a, b, c))", "", "(F((a, b, c)))"},
                           {"F(((a, b), c))", "", "(F(((a, b), c)))"},
                           {"a, b, c", "", "((a, b), c)"},
                           {R"(F(("x")))", "", R"((F(("x"))))"},
                           {"va_arg(p, unsigned long *)", "", "(va_arg(p, unsigned long *))"},
                           {"cast(T *, p)", "", "(cast(T *, p))"},
                           {"offsetof(T, a.b[1])", "", "(offsetof(T, a.b[1]))"},
                           {R"(f("%" FORMAT, G(x) "a" H(y) "b"))", "",
                            R"((f("%" FORMAT, G(x) "a" H(y) "b")))"},
                           {"F(x) = &G(y)", "", "((F(x)) = (&(G(y))))"},
                       });
    CHECK(summary(parse(c(), "a *").diagnostics()) == "missing-operand@3-3");
    CHECK(summary(parse(c(), "f(a + b *)").diagnostics()) == "missing-operand@9-9");
    CHECK(summary(parse(c(), "a + long").diagnostics()) == "forbidden-mix@4-8");
}

TEST_CASE("printed C means the same whether or not its names are types") {
    check_property([] {
        Choices choices = some_choices(30);
        const std::string source = random_c(choices);
        const Tree tree = parse(c(), source);
        RC_LOG() << source << '\n';
        if (!tree.ok()) {
            return;
        }
        const std::string typed = with_typedefs(source);
        RC_ASSERT(same_shape(parse_rpn(c(), to_rpn(tree)).value(), tree));
        for (const std::string& printed : {to_infix(tree), to_parens(tree)}) {
            RC_LOG() << printed << '\n';
            RC_ASSERT(same_shape(parse(c(), printed), tree));
            RC_ASSERT(typed.empty() || with_typedefs(printed) == typed);
        }
    });
}

TEST_CASE("a group keeps a JavaScript function from being named") {
    check_printed(Grammar::builtin("javascript").value(),
                  {
                      {"(k) = () => 0", "", "((k) = (() => 0))"},
                      {"((k)) ||= (class {})", "(k) ||= class {}", "((k) ||= (class {}))"},
                      {"(k) = function f() {}", "k = function f() {}", "(k = (function f() {}))"},
                      {"(k) = 1", "k = 1", "(k = 1)"},
                  });
}

TEST_CASE("a query in further parentheses is still PostgreSQL's subquery") {
    const Grammar grammar = Grammar::builtin("postgresql").value();
    for (const auto& [text, name] : std::initializer_list<std::pair<std::string, std::string>>{
             {"a in ((select 1))", "in_grouped_subquery"},
             {"a not in (((select f(')'))))", "not_in_grouped_subquery"},
             {"a = any((select 1))", "eq_subquery"},
             {"a like all(((values (1))))", "like_subquery"},
             {"a in ((select 1), 2)", "in"},
             {"a in ((select 1) + 1)", "in"},
             {"a = any((select '))') || b)", "eq_array"},
             {"a = any((selection))", "eq_array"},
         }) {
        CAPTURE(text);
        const Tree tree = parse(grammar, text);
        CHECK(tree.ok());
        CHECK(tree.root().op()->name == name);
    }
}

TEST_CASE("a rule about context that cannot hold is refused") {
    const auto fault = [](const std::string& rules) {
        const auto grammar = Grammar::from_json(R"json({"version": 1, "groups": ["( _ )"],
            "levels": [{"operators": ["- _", "_ + _", "_ * _"]}], )json" +
                                                rules + "}]}");
        return grammar ? std::string{} : grammar.error().message;
    };
    const std::string sum = R"(: [{"in": ["_ + _"], "bare": ["<number>"], )";
    const std::string significant = R"("significant")" + sum;
    CHECK(fault(significant + R"("rival": "- _")") == "");
    CHECK(fault(R"("forbid")" + sum + R"("under": ["- _"])").ends_with("belong to `significant`"));
    CHECK(fault(significant + R"("rival": "_ * _")").ends_with("is no prefix"));
    CHECK(fault(significant + R"("rival": "- _", "operand": 2)").ends_with("of atoms"));
    CHECK(fault(significant + R"("under": ["_ + _"])").ends_with("both here and in `in`"));
    CHECK(fault(significant + R"("beside": ["- _"], "through": ["_ + _"])").ends_with("`rival`"));
    CHECK(fault(significant + R"("beside": ["! _"])").find("no operator") != std::string::npos);
}
