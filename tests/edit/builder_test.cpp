// Trees that come of no infix text: from a Builder and from RPN. And how faults are counted.

#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"

#include <sstream>

using namespace siding;
using namespace test;

namespace {

using Term = Builder::Term;
using Built = Result<Tree, std::vector<Diagnostic>>;

const Grammar& language() {
    static const Grammar grammar = grammar_of(R"json(
        "atoms": [{"name": "type", "regex": "unsigned int"},
                  {"name": "tag", "regex": "<[a-z]+>", "where": "operand"}],
        "levels": [
          {"operators": [{"pattern": "_ ( _,* )", "name": "call"},
                         {"pattern": "_ . <identifier>", "name": "member"},
                         {"pattern": "_ [ _? : _? ]", "name": "slice"}]},
          {"operators": [{"pattern": "- _", "name": "neg"},
                         {"pattern": "( <type> ) _", "name": "cast"}]},
          {"operators": ["_ * _"]}, {"operators": ["_ + _", "_ - _"]},
          {"assoc": "chain", "operators": ["_ < _", "_ == _"]}, {"operators": ["_ = _"]}],
        "forbid": [{"in": ["_ = _"], "operand": 1, "bare": ["<number>"], "even_grouped": true}],
        "significant": [{"in": ["_ ( _,* )"], "operand": 2, "last": true, "bare": ["_ ( _,* )"]}]
        )json");
    return grammar;
}

/// Its text, or else its first code.
std::string outcome(const Built& tree) {
    return std::string{tree ? tree.value().source() : name(tree.error()[0].code)};
}

template <class Value>
std::string streamed(const Value& value) {
    std::ostringstream out;
    out << value;
    return out.str();
}

}  // namespace

TEST_CASE("a builder writes the parentheses that a tree needs") {
    Builder builder{language()};
    const auto text = [&](Term term) { return outcome(builder.build(term)); };
    const Term a = builder.atom("a");
    const Term sum = builder.apply("_ + _", {a, builder.atom("1")});
    const Term less = builder.apply("_ < _", {a, a});
    const Term call = builder.apply("call", {a});
    CHECK(text(builder.apply("_ * _", {sum, sum})) == "(a + 1) * (a + 1)");
    CHECK(text(builder.apply("_ - _", {sum, sum})) == "a + 1 - (a + 1)");
    CHECK(text(builder.apply("_ < _", {less, a})) == "(a < a) < a");
    CHECK(text(builder.apply("member", {sum}, {"b"})) == "(a + 1).b");
    CHECK(text(builder.apply("call", {a, sum, call})) == "a(a + 1, a())");
    CHECK(text(builder.apply("call", {a, builder.apply("( _ )", {call})})) == "a((a()))");
    CHECK(text(builder.apply("( _ )", {sum})) == "a + 1");
    CHECK(text(builder.apply("slice", {a, builder.missing(), a})) == "a[:a]");
    CHECK(text(builder.copy(parse(math(), "f((1 + 2) * (x < y == 3))").root().children()[1])) ==
          "(1 + 2) * (x < y == 3)");
}

TEST_CASE("a builder's mistake shows in each tree that holds it, and in no other") {
    Builder builder{language()};
    const Term a = builder.atom("a");
    Term huge = a;
    for (int doubling = 0; doubling < 70; ++doubling) {
        huge = builder.apply("_ + _", {huge, huge});
    }
    for (const auto& [term, code] : std::initializer_list<std::pair<Term, std::string>>{
             {builder.atom(""), "unknown-item"},
             {builder.atom("a b"), "unknown-item"},
             {builder.atom("+"), "unknown-item"},
             {builder.apply("_ ^ _", {a, a}), "unknown-item"},
             {builder.apply("_ + _", {a}), "too-few-operands"},
             {builder.apply("call", {}), "too-few-operands"},
             {builder.apply("neg", {a, a}), "too-many-operands"},
             {builder.apply("member", {a}), "unknown-item"},
             {builder.apply("member", {a}, {"b + c"}), "inexpressible"},
             {builder.apply("neg", {Term{9999}}), "unknown-item"},
             {builder.apply("_ = _", {builder.atom("1"), a}), "inexpressible"},
             {builder.missing(), "inexpressible"},
             {builder.copy(parse(language(), "a b").root()), "missing-operator"},
             {huge, "too-large"},
             {Term{9999}, "unknown-item"},
         }) {
        CAPTURE(static_cast<int>(term));
        CHECK(outcome(builder.build(term)) == code);
        CHECK(outcome(builder.build(builder.apply("neg", {term}))) == code);
    }
    CHECK(outcome(builder.build(a)) == "a");
}

TEST_CASE("a term stays one operand wherever it goes") {
    struct Row {
        std::string grammar, text, old, term, result;
    };
    for (const Row& row : std::initializer_list<Row>{
             {"python", "(x,)", "x", "(a, b)", "(a, b),"},
             {"python", "(x,)", "x", "a, b", "(a, b),"},
             {"python", "x, y,", "x", "a, b", "(a, b), y,"},
             {"python", "[x]", "x", "(i for i in y)", "[(i for i in y)]"},
             {"python", "{x}", "x", "(i for i in y)", "{(i for i in y)}"},
             {"python", "[x for j in z]", "x", "(i for i in y)", "[(i for i in y) for j in z]"},
             {"python", "f(x)", "x", "(i for i in y)", "f(i for i in y)"},
             {"python", "[(i for i in x)]", "x", "y", "[(i for i in y)]"},
             {"javascript", "(a?.b).c + x", "x", "y", "(a?.b).c + y"},
             {"javascript", "x?.b.c", "x", "y", "y?.b.c"},
             {"javascript", "x.c.d", "x", "a?.b", "(a?.b).c.d"},
             {"javascript", "(x).c", "x", "a?.b", "(a?.b).c"},
             {"javascript", "x.y.c", "x.y", "a?.b.d", "(a?.b.d).c"},
             {"javascript", "x?.y.c", "x?.y", "a?.b", "a?.b.c"},
             {"lua", "g(x)", "x", "f()", "g((f()))"},
             {"lua", "g(x)", "x", "...", "g((...))"},
             {"lua", "g(x, 1)", "x", "f()", "g(f(), 1)"},
             {"lua", "g(h())", "h()", "f()", "g(f())"},
             {"lua", "g((h()))", "h()", "f()", "g((f()))"},
             {"c", "p->f(y)", "p->f", "t", "t(y)"},
             {"c", "(x)(y)", "x", "t", "(t)(y)"},
         }) {
        CAPTURE(row.text);
        CAPTURE(row.term);
        const Grammar grammar = Grammar::builtin(row.grammar).value();
        const Tree tree = parse(grammar, row.text);
        Builder builder{grammar};
        const auto folded = [&](const Tree& whole, std::optional<Term> term) {
            const auto rebuilt = [&](Node node, std::span<Term> operands = {}) {
                return term && node.text() == row.old ? *term : builder.apply(node, operands);
            };
            return fold(whole, rebuilt, rebuilt);
        };
        const Tree given = parse(grammar, row.term);
        for (const Term term : {builder.copy(given.root()), folded(given, std::nullopt)}) {
            const Term copied = builder.copy(tree.root(), [&](Node node) {
                return node.text() == row.old ? std::optional{term} : std::nullopt;
            });
            CHECK(outcome(builder.build(copied)) == row.result);
            CHECK(outcome(builder.build(folded(tree, term))) == row.result);
        }
    }
}

TEST_CASE("an operator that is applied by name takes its operands as they were written") {
    const Grammar python = Grammar::builtin("python").value();
    Builder builder{python};
    const auto text = [&](Term term) { return outcome(builder.build(term)); };
    const auto copy = [&](std::string_view of) { return builder.copy(parse(python, of).root()); };
    const Term a = builder.atom("a");
    CHECK(text(builder.apply("_ ,", {copy("(a, b)")})) == "(a, b),");
    CHECK(text(builder.apply("_ ,", {builder.apply("_ , _", {a, a})})) == "(a, a),");
    CHECK(text(builder.apply("list", {copy("(a for a in a)")})) == "[(a for a in a)]");
    CHECK(text(builder.apply("list", {builder.apply("for", {a, a, a})})) == "[a for a in a]");
    // It is the name of `yield _`, and the pattern of another operator.
    CHECK(text(builder.apply("yield", {a})) == "yield a");
    CHECK(text(builder.apply("yield", {})) == "yield");
    CHECK(text(copy("f((yield), (yield a))")) == "f((yield), (yield a))");
}

TEST_CASE("a list of another length keeps its last operand's number of values") {
    const Grammar lua = Grammar::builtin("lua").value();
    Builder builder{lua};
    const Term g = builder.atom("g");
    const Term call = builder.apply("call", {builder.atom("f")});
    const auto text = [&](std::string_view like, std::vector<Term> operands) {
        return outcome(builder.build(builder.apply(parse(lua, like).root(), operands)));
    };
    CHECK(text("g(f(), x)", {g, call}) == "g((f()))");
    CHECK(text("g(f())", {g, g, call}) == "g(g, f())");
    CHECK(text("g((f()))", {g, call, g}) == "g(f(), g)");
}

TEST_CASE("a builder refuses another's term, and a tree that sharing makes huge") {
    Builder builder{math()};
    Builder other{math()};
    Term doubled = builder.atom("a");
    const Term foreign = other.atom("b");
    CHECK(outcome(builder.build(foreign)) == "unknown-item");
    CHECK(outcome(builder.build(builder.apply("_ + _", {doubled, foreign}))) == "unknown-item");
    for (int doubling = 1; doubling <= 32; ++doubling) {
        doubled = builder.apply("_ + _", {doubled, doubled});
        if (doubling == 8) {
            CHECK(builder.build(doubled).ok());
        } else if (doubling >= 24) {
            CHECK(outcome(builder.build(doubled)) == "too-large");
        }
    }
    const Builder moved = std::move(other);
    CHECK(outcome(moved.build(foreign)) == "b");
}

TEST_CASE("significant separators are part of the tree") {
    const auto with = [](std::string_view keys) {
        return grammar_of(R"json("aliases": {"\\": ";"}, "levels": [{"operators": [
            {"pattern": "_ . <identifier> { _,* } <number>", "name": "rows", "trailing": true,
             "separators": [";", ":"])json" +
                          std::string{keys} + "}]}]");
    };
    const Grammar grammar = with(R"(, "significant_separators": true)");
    const Tree tree = parse(grammar, "m.k{1, 2; 3:4;}5");
    CHECK(to_rpn(tree) == R"(m 1 2 3 4 <rows:k:5:,:;:":"/5>)");
    CHECK(same_shape(parse_rpn(grammar, to_rpn(tree)).value(), tree));
    CHECK(same_shape(parse(grammar, "m.k{1, 2\\3:4}5"), tree));
    CHECK(!same_shape(parse(grammar, "m.k{1; 2, 3:4}5"), tree));
    CHECK(same_shape(parse(with(""), "m.k{1; 2}5"), parse(with(""), "m.k{1, 2}5")));
    CHECK(outcome(parse_rpn(grammar, "m 1 2 <rows:k:5/3>")) == "m.k{1, 2}5");
    CHECK(outcome(parse_rpn(grammar, "m 1 2 <rows:k:5:+/3>")) == "unknown-item");
    CHECK(outcome(parse_rpn(grammar, "m 1 2 <rows:k:5:;:;/3>")) == "unknown-item");

    Builder builder{grammar};
    const Term a = builder.atom("a");
    CHECK(same_shape(builder.build(builder.copy(tree.root())).value(), tree));
    CHECK(outcome(builder.build(builder.apply("rows", {a, a, a, a}, {"k", "5", ";", ","}))) ==
          "a.k{a; a, a}5");
    CHECK(outcome(builder.build(builder.apply(tree.root(), std::array{a, a, a}))) ==
          "unknown-item");
    CHECK(Grammar::from_json(grammar.to_json()).value() == grammar);
    CHECK(Grammar::from_json(R"({"version": 1, "closed": [
              {"pattern": "{ _,* }", "significant_separators": true}]})")
              .error()
              .message.ends_with("needs further `separators` to tell apart"));
}

TEST_CASE("a copy of a valid tree builds that tree") {
    check_property([] {
        const Grammar grammar = random_grammar(many_choices(240));
        const Tree tree = parse(grammar, random_expression(grammar, some_choices(200)));
        RC_PRE(tree.ok());
        RC_LOG() << grammar.to_json() << tree.source() << '\n';
        Builder builder{grammar};
        const Built built = builder.build(builder.copy(tree.root()));
        RC_ASSERT(built.ok());
        RC_ASSERT(same_shape(built.value(), tree));
    });
}

TEST_CASE("RPN has items for optional operands, spaces and significant groups") {
    for (const auto& [infix, rpn] : std::initializer_list<std::pair<std::string, std::string>>{
             {"v[:2]", "v <M> 2 <slice>"},
             {"v[:]", "v <M> <M> <slice>"},
             {"(unsigned int)x", R"(x <cast:"unsigned int">)"},
             {"<neg> * 2", R"(<"<neg>"> 2 *)"},
             {"g((f()))", "g f <call/1> <(_)> <call/2>"},
             {"g(f())", "g f <call/1> <call/2>"},
         }) {
        CHECK(to_rpn(parse(language(), infix)) == rpn);
        CHECK(outcome(parse_rpn(language(), rpn)) == infix);
    }
    for (const auto& [rpn, faults] : std::initializer_list<std::pair<std::string, std::string>>{
             {"<M> 1 2 <slice>", "missing-operand@0-3"},
             {"a <M> +", "missing-operand@2-5"},
             {R"(<"a b">)", "unknown-item@0-7"},
             {R"(x <cast:"a b">)", "inexpressible@0-14"},
             {"f a <call>", "unknown-item@4-10"},
         }) {
        CHECK(summary(parse_rpn(language(), rpn).error()) == faults);
    }
}

TEST_CASE("an RPN item without its count or its word is told how to write it") {
    const auto message = [](std::string_view rpn) {
        return parse_rpn(language(), rpn).error()[0].message;
    };
    CHECK(message("f a <call>") == "`<call>` is incomplete or malformed; `_ ( _,* )` is written "
                                   "`<call/OPERANDS>`, with the number of all its operands");
    CHECK(message("f a <call/x>").ends_with("with the number of all its operands"));
    CHECK(message("a <member>").ends_with("is written `<member:NAME>`"));
    CHECK(message("a <cal/1>") == "`<cal/1>` names no operator of this grammar");
}

TEST_CASE("one mistake gives one message") {
    for (const auto& [text, faults] : std::initializer_list<std::pair<std::string, std::string>>{
             {"a ? b", "missing-part@2-3"},
             {"x @@@ y", "unknown-character@2-5"},
             {"a op b", "missing-operator@2-4"},
             {"1 + #", "missing-operand@4-5"},
             {"(a]", "missing-part@0-1"},
             {"f(", "missing-part@1-2"},
             {"a))", "stray-part@1-3"},
             {"a + * b @ c", "missing-operand@4-4 unknown-character@8-9"},
         }) {
        CAPTURE(text);
        CHECK(summary(parse(math(), text).diagnostics()) == faults);
    }
}

TEST_CASE("a tree keeps 10,000 diagnostics, and one that counts the rest") {
    for (const std::size_t extra : {0U, 1U, 2U, 45'000U}) {
        CAPTURE(extra);
        const std::size_t faults = max_diagnostics + extra;
        std::string mixed;
        for (std::size_t nth = 0; nth < faults; ++nth) {
            mixed += nth % 3 == 0 ? "<x> " : "@ ";
        }
        const Tree tree = parse(math(), std::string(faults, '/') + '1');
        CHECK(tree.size() == (2 * faults) + 1);
        const std::vector of_rpn = parse_rpn(math(), mixed).error();
        for (const std::span<const Diagnostic> kept : {tree.diagnostics(), std::span{of_rpn}}) {
            REQUIRE(kept.size() == max_diagnostics + (extra > 0 ? 1 : 0));
            CHECK(std::ranges::is_sorted(kept, {}, [](const auto& d) { return d.span.begin; }));
            CHECK((kept.back().code == Diagnostic::Code::too_many_errors) == (extra > 0));
            CHECK(kept.back().message.starts_with(std::to_string(extra) + " more") == (extra > 0));
        }
    }
}

TEST_CASE("nodes, trees and codes show themselves") {
    const Tree tree = parse(language(), "(a.b) * -");
    CHECK(tree[1].word() == "b");
    CHECK(tree[0].word() == "");
    CHECK(tree.root().word() == "");
    CHECK(streamed(tree[2]) == "(member:b a)");
    CHECK(streamed(tree[2].kind()) == "group");
    CHECK(streamed(tree.diagnostics()[0].code) == "missing-operand");
    CHECK(streamed(parse(language(), "1 + 2")) == "(+ 1 2)");
    CHECK(streamed(tree) ==
          "(* (member:b a) (- <M>)); 9..9: expected an operand after `-` [missing-operand]");
}

TEST_CASE("a host's own fault is rendered without a code") {
    const std::vector<Diagnostic> faults{{Diagnostic::Code::custom, {7, 10}, "no such field"}};
    CHECK(render(faults, "a\né + foo", {.file = "f", .first_line = 7}) ==
          "f:8:5: error: no such field\n 8 | é + foo\n   |     ^~~\n");
}
