// Answers that are a parser's own syntax tree, or a printer's text.
#include "subjects.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <tuple>

using namespace oracle_test;
using Kind = Finding::Kind;

namespace {

/// From a node and its children's JSON, its own.
using Style = std::function<std::string(Node, const std::string& children)>;

std::string range_of(Node node, std::size_t shift = 0) {
    return "[" + std::to_string(node.span().begin + shift) + "," +
           std::to_string(node.span().end + shift) + "]";
}

std::string word_of(Node node) {
    const std::vector<Part> parts = node.parts();
    const Span word = parts.front().span;
    return '"' +
           std::string{node.text().substr(word.begin - node.span().begin, word.end - word.begin)} +
           '"';
}

std::string by_range(Node node, const std::string& children) {
    return R"({"range":)" + range_of(node) + R"(,"of":[)" + children + "]}";
}

std::string by_start(Node node, const std::string& children) {
    return R"({"of":[)" + children + R"(],"start":)" + std::to_string(node.span().begin) +
           R"(,"loc":{"start":{"line":1}},"end":)" + std::to_string(node.span().end) + "}";
}

std::string by_words(Node node, const std::string& children) {
    return R"({"line":1,"value":)" + word_of(node) + R"(,"raw":)" + word_of(node) + R"(,"of":[)" +
           children + "]}";
}

std::string by_arrays(Node node, const std::string& children) {
    return children.empty() ? word_of(node) : "[" + word_of(node) + "," + children + "]";
}

std::string by_keys(Node node, const std::string& children) {
    return children.empty() ? word_of(node) : "{" + word_of(node) + ":[" + children + "]}";
}

/// From 1, under keys of its own, and with no text at all.
std::string by_index(Node node, const std::string& children) {
    return R"({"type":")" + std::string{node.op() == nullptr ? "atom" : node.op()->name} +
           R"(","at":{"from":)" + std::to_string(node.span().begin + 1) + R"(,"size":)" +
           std::to_string(node.span().size()) + R"(},"children":[)" + children + "]}";
}

/// A number names the operator, and flags pass up from the operands.
std::string by_numbers(Node node, const std::string& children) {
    const bool has_power = node.text().find('^') != std::string_view::npos;
    const auto kind =
        node.op() == nullptr ? 0 : std::hash<std::string>{}(node.op()->pattern) % 1000;
    return R"({"kind":)" + std::to_string(kind) + R"(,"flags":)" + (has_power ? "512" : "0") +
           (children.empty() ? R"(,"text":)" + word_of(node) : R"(,"of":[)" + children + "]") + "}";
}

/// Its groups have no node.
Subject syntax(const Grammar& grammar, const Style& style) {
    return [=](const std::string& text) -> std::string {
        const Tree tree = parse(grammar, text);
        if (!tree.ok()) {
            return "error";
        }
        return fold(
            tree, [&](Node atom) { return style(atom, ""); },
            [&](Node node, std::span<std::string> children) {
                std::string list;
                for (const std::string& child : children) {
                    list += (list.empty() ? "" : ",") + child;
                }
                return node.kind() == Node::Kind::group ? list : style(node, list);
            });
    };
}

Options quick(Answer answer) {
    return {.answer = answer, .count = 30, .triples = 50};
}

}  // namespace

TEST_CASE("a syntax tree of any shape passes if it is right, and fails if it is not") {
    for (const auto style :
         {by_range, by_start, by_words, by_arrays, by_keys, by_index, by_numbers}) {
        INFO(syntax(arithmetic(), style)("-a ^ b"));
        const Report right = check(arithmetic(), syntax(arithmetic(), style), quick(Answer::json));
        CHECK(right);
        CHECK(right.untold.empty());
        const Finding finding =
            only_finding(check(arithmetic(), syntax(sign_first(), style), quick(Answer::json)));
        CHECK(finding.input == "-a ^ b");
        CHECK(finding.actual == "((-a) ^ b)");
    }
    const Report report = check(zoo(), printer(zoo(), to_json), quick(Answer::json));
    CHECK(report);
    CHECK(report.undecided == 0);
}

TEST_CASE("a tree that nests where the grammar chains, or splits a part, is misgrouped") {
    const auto with = [](Assoc assoc) { return table({{assoc, {"_ < _"}}}); };
    const auto found = [](const Grammar& truth, const Grammar& subject) {
        return check(truth, syntax(subject, by_range), quick(Answer::json)).findings.at(0).actual;
    };
    CHECK(found(with(Assoc::chain), with(Assoc::left)) == "((a < b) < c)");
    CHECK(found(with(Assoc::chain), with(Assoc::right)) == "(a < (b < c))");
    CHECK(found(table({{Assoc::left, {"_ is not _"}}}),
                table({{Assoc::left, {"not _"}}, {Assoc::left, {"_ is _"}}})) ==
          "a tree with a node for `not b`");
}

TEST_CASE("an empty, constant or flat tree is no agreement") {
    const auto flat = [](const Style& style) -> Subject {
        return [=](const std::string& text) {
            const Tree tree = parse(arithmetic(), text);
            std::string atoms;
            for (const Node node : tree) {
                if (node.kind() == Node::Kind::atom) {
                    atoms += (atoms.empty() ? "" : ",") + style(node, "");
                }
            }
            return style(tree.root(), atoms);
        };
    };
    const std::vector<Subject> subjects{
        [](const std::string&) { return "{}"; },
        [](const std::string&) { return R"({"start":0,"end":1})"; },
        [](const std::string& text) { return R"({"text":")" + text + "\"}"; },
        [](const std::string& text) {
            return R"({"start":0,"end":)" + std::to_string(text.size()) + "}";
        },
        flat(by_range)};
    // This one has labels, and so shows that it has lost operators.
    CHECK(check(arithmetic(), flat(by_words), quick(Answer::json))
              .findings.at(0)
              .actual.starts_with("a tree with"));
    for (const Subject& subject : subjects) {
        INFO(subject("a + b * c"));
        const Report report = check(arithmetic(), subject, quick(Answer::json));
        CHECK(only_finding(report).kind == Kind::bad_answer);
        CHECK(report.accepted == 0);
    }
    CHECK(
        only_finding(check(arithmetic(), printer(arithmetic()), quick(Answer::json))).explanation ==
        "The answer is not JSON.");
}

TEST_CASE("an operator is known by its node, whatever that calls it") {
    const Style nameless_sign = [](Node node, const std::string& children) {
        return node.arity() == 1 ? R"({"Negate":)" + children + "}" : by_words(node, children);
    };
    CHECK(check(arithmetic(), syntax(arithmetic(), nameless_sign), quick(Answer::json)).undecided ==
          0);
    CHECK(
        only_finding(check(arithmetic(), syntax(sign_first(), nameless_sign), quick(Answer::json)))
            .input == "-a ^ b");
}

TEST_CASE("what a tree cannot settle is undecided, and is said at the top") {
    const Grammar grammar =
        table({{Assoc::left, {"_ !"}}, {Assoc::left, {"- _"}}, {Assoc::left, {"_ + _"}}});
    const Style nameless = [](Node node, const std::string& children) {
        return node.arity() == 1 ? R"({"Unary":)" + children + "}" : by_words(node, children);
    };
    const Report report = check(grammar, syntax(grammar, nameless), quick(Answer::json));
    CHECK(report);
    CHECK(report.alike == std::vector<std::vector<std::string>>{{"_ !", "- _"}});
    REQUIRE(report.untold.size() == 1);
    CHECK(report.untold[0].input == "-a!");
    CHECK(text_of(report).find("Shown: 3 of 4 pairs. Not shown: 1 pair") <
          text_of(report).find('\n'));
}

TEST_CASE("a mere list of spans is judged by them") {
    const auto spans = [](const Grammar& grammar) -> Subject {
        return [=](const std::string& text) {
            const Tree tree = parse(grammar, text);
            std::string list;
            for (const Node node : tree) {
                list += (list.empty() ? "[" : ",") + range_of(node, 1);
            }
            return tree.ok() ? list + "]" : "error";
        };
    };
    const Report right = check(arithmetic(), spans(arithmetic()), quick(Answer::json));
    CHECK(right);
    CHECK(right.undecided == 0);
    CHECK(only_finding(check(arithmetic(), spans(sign_first()), quick(Answer::json))).actual ==
          "((-a) ^ b)");
}

TEST_CASE("a wildcard's word may be spelled like an operand") {
    const Grammar grammar = table({{Assoc::left, {"_ . <identifier>"}}, {Assoc::left, {"_ + _"}}});
    const Style members = [](Node node, const std::string& children) {
        return node.word().empty() ? by_words(node, children)
                                   : R"({"object":)" + children + R"(,"property":{"value":")" +
                                         std::string{node.word()} + "\"}}";
    };
    Options options = quick(Answer::json);
    options.operands = {"x", "y"};
    options.corpus = {"y + x.y", "x.y + y.x + x"};
    const Report report = check(grammar, syntax(grammar, members), options);
    CHECK(report);
    CHECK(report.undecided == 0);
}

TEST_CASE("a string whose prefix the subject splits off is left out") {
    const std::string levels = R"j("levels": [{"operators": ["_ + _"]})j";
    const Grammar grammar =
        grammar_of(R"j("strings": [{"open": "'", "prefixes": ["u8"]}], )j" + levels + "]");
    const Grammar lacking =
        grammar_of(R"j("strings": [{"open": "'"}], )j" + levels + R"j(, {"operators": ["_ _"]}])j");
    const Style style = [](Node node, const std::string& children) {
        return children.empty() ? R"({"name":)" + word_of(node) + "}"
                                : R"({"op":)" + word_of(node) + R"(,"of":[)" + children + "]}";
    };
    const Subject subject = [inner = syntax(lacking, style)](const std::string& text) {
        return text.find('\\') == std::string::npos ? inner(text) : "error";
    };
    const Report report = check(grammar, subject, quick(Answer::json));
    CHECK(report);
    CHECK(std::ranges::count(report.unsupported_operands, "u8'ab'") == 1);
}

TEST_CASE("offsets allow for the wrap, from whatever base they count") {
    Options options = quick(Answer::json);
    options.wrap = "𝄞é {};";
    const auto shifted = [](const Grammar& grammar, std::size_t shift) -> Subject {
        const Subject inner = syntax(grammar, [=](Node node, const std::string& children) {
            return R"({"range":)" + range_of(node, shift) + R"(,"of":[)" + children + "]}";
        });
        return [=](const std::string& line) { return inner(line.substr(7, line.size() - 8)); };
    };
    for (const std::size_t shift : {7U, 4U, 3U, 50U}) {
        CAPTURE(shift);
        CHECK(check(arithmetic(), shifted(arithmetic(), shift), options));
        CHECK(check(arithmetic(), shifted(sign_first(), shift), options).findings.at(0).input ==
              "-a ^ b");
    }
}

TEST_CASE("a printer passes if its text has the same shape, and a finding shows that text") {
    CHECK(check(zoo(), printer(zoo(), to_infix), quick(Answer::printed)));
    const Subject wrong = [](const std::string& text) {
        return to_infix(parse(sign_first(), text));
    };
    const Report report = check(arithmetic(), wrong, quick(Answer::printed));
    const Finding finding = only_finding(report);
    CHECK(finding.input == "((-a) ^ b)");
    CHECK(finding.expected == "(-a) ^ b");
    CHECK(finding.actual == "-a ^ b, which is (-(a ^ b))");
    CHECK(finding.explanation ==
          "The printer does not keep `- _` in brackets as operand 1 of `_ ^ _`.");
    for (const char* constant : {"", "a", "error"}) {
        CHECK(only_finding(check(
                               arithmetic(), [=](const std::string&) { return constant; },
                               quick(Answer::printed)))
                  .kind == Kind::bad_answer);
    }
}

TEST_CASE("a printer may change the layout of the wrap, but must keep it") {
    Options options = quick(Answer::printed);
    options.wrap = "select {} from t";
    const auto in = [](const std::string& before, const std::string& after) -> Subject {
        return [=, right = printer(arithmetic(), to_infix)](const std::string& line) {
            return before + right(line.substr(7, line.size() - 14)) + after;
        };
    };
    CHECK(check(arithmetic(), in("SELECT  ", " FROM\tt;"), options));
    CHECK(only_finding(check(arithmetic(), in("select ", ""), options)).explanation ==
          "The answer lacks the text of the wrap.");
}

TEST_CASE("a printer may drop the parentheses of the wrap, and add a semicolon") {
    const Grammar grammar = table({{Assoc::left, {"_ + _"}}, {Assoc::left, {"_ ;"}}});
    const auto printing = [&](const std::string& from, const std::string& end) -> Subject {
        return [=](const std::string& text) {
            return replace_all(to_infix(parse(grammar, text)), from, " ") + end;
        };
    };
    for (const std::string wrap : {"", "({})"}) {
        Options options = quick(Answer::printed);
        options.wrap = wrap;
        CHECK(check(grammar, printing("?", ""), options));
        CHECK(check(grammar, printing("?", ";"), options));
        CHECK(check(grammar, printing(";", ";"), options).findings.at(0).input == "(a;)");
    }
}

TEST_CASE("a printer's own parser is tested too, on a line of a corpus as it is written") {
    const Subject misreads = [](const std::string& text) {
        return to_parens(parse(sign_first(), text));
    };
    const Finding finding = only_finding(check(arithmetic(), misreads, quick(Answer::printed)));
    CHECK(finding.input == "-a ^ b");
    CHECK(finding.explanation.ends_with("since the parenthesised form passes."));

    Options options = quick(Answer::printed);
    options.corpus = {"width  /2+1"};
    const Subject tightens = [](const std::string& text) {
        return replace_all(text, "  /2+1", "/3");
    };
    CHECK(only_finding(check(arithmetic(), tightens, options)).input == "width  /2+1");
}

TEST_CASE("a printer may respell a literal, but not change its value") {
    const Grammar grammar = grammar_of(R"j("numbers": {"suffixes": "n"}, "keywords": ["yes", "no"],
        "strings": [{"open": "'"}, {"open": "\""}], "levels": [{"operators": ["_ + _"]}])j");
    const std::vector<std::tuple<std::string, std::string, bool>> rows{
        {"0x1f", "31", true},  {"2.5E-1", ".25", true}, {"'ab'", "\"ab\"", true},
        {"0x1f", "30", false}, {"2.5E-1", "0", false},  {"'ab'", "'ba'", false},
        {"2n", "2", false},    {"xy", "yx", false},     {"1234567890", "1234567891", false}};
    for (const auto& row : rows) {
        const std::string& from = std::get<0>(row);
        const std::string& to = std::get<1>(row);
        const Subject subject = [&](const std::string& text) {
            return replace_all(text, from, to);
        };
        const Report report = check(grammar, subject, quick(Answer::printed));
        INFO(from, " as ", to, ": ", report);
        CHECK(report.ok() == std::get<2>(row));
        CHECK(report.unsupported_operands.empty());
    }
}

TEST_CASE("spellings that are declared alike are one operator") {
    const std::string levels = R"j("closed": ["new _ ( _,* )"], "levels": [{"operators": ["new _"]},
        {"operators": ["_ <> _", "_ != _"]}])j";
    const Subject usual = [](const std::string& text) { return replace_all(text, "<>", "!="); };
    Options options = quick(Answer::printed);
    CHECK_FALSE(check(grammar_of(levels), usual, options));
    CHECK(check(grammar_of(levels + R"j(, "alike": [["_ <> _", "_ != _"]])j"), usual, options));
    options.alike = {"<> !="};
    CHECK(check(grammar_of(levels), usual, options));

    const Subject calls = [](const std::string& text) {
        return text == "(new a)" ? "new a()" : text;
    };
    CHECK_FALSE(check(grammar_of(levels), calls, options));
    CHECK(check(grammar_of(levels + R"j(, "alike": [["new _", "new _ ( _,* )"]])j"), calls,
                quick(Answer::printed)));
}

TEST_CASE("a printer may change the layout of code inside an atom, but not of a plain string") {
    const Grammar grammar = Grammar::from_json(R"json({"version": 1, "groups": ["( _ )"],
        "strings": [{"open": "`", "interpolation": "${"}],
        "levels": [{"operators": ["_ + _"]}]})json")
                                .value();
    Options options = quick(Answer::printed);
    options.corpus = {"a + `${b + c}`", "a + `b + c`"};
    const auto replacing = [&](const std::string& from, const std::string& to) -> Subject {
        return [=](std::string text) {
            const std::size_t at = text.find(from);
            return at == std::string::npos ? text : text.replace(at, from.size(), to);
        };
    };
    CHECK(check(grammar, replacing("{b + c}", "{ b+c }"), options));
    CHECK_FALSE(check(grammar, replacing("{b + c}", "{c + b}"), options));
    CHECK_FALSE(check(grammar, replacing("`b + c`", "`b+c`"), options));
}

TEST_CASE("named operators may be regrouped, and only with themselves") {
    const Grammar right = table({{Assoc::right, {"_ ^ _"}},
                                 {Assoc::left, {"- _"}},
                                 {Assoc::left, {"_ * _", "_ / _"}},
                                 {Assoc::right, {"_ + _"}}});
    const std::vector<std::pair<Answer, Subject>> rows{{Answer::printed, printer(right, to_infix)},
                                                       {Answer::parens, printer(right)},
                                                       {Answer::sexpr, printer(right, to_sexpr)},
                                                       {Answer::json, syntax(right, by_range)}};
    for (const auto& row : rows) {
        Options options = quick(row.first);
        options.regroup = {"*"};
        CHECK_FALSE(check(arithmetic(), row.second, options));
        options.regroup = {"+"};
        CHECK(check(arithmetic(), row.second, options));
    }
    const Grammar tie = table({{Assoc::right, {"_ * _", "_ / _"}}});
    CHECK_FALSE(check(arithmetic(), printer(tie, to_infix),
                      {.answer = Answer::printed, .only = {"* /"}, .regroup = {"* /"}}));
}

TEST_CASE("a number with its sign is read as the sign applied to it") {
    for (const Answer form : {Answer::parens, Answer::sexpr}) {
        const auto folding = [&](const Grammar& grammar) -> Subject {
            return [=, right = printer(grammar, form == Answer::sexpr ? to_sexpr : to_parens)](
                       const std::string& text) {
                return replace_all(replace_all(right(text), "(-2)", "-2"), "(- 2)", "-2");
            };
        };
        CHECK(check(arithmetic(), folding(arithmetic()), quick(form)));
    }
}
