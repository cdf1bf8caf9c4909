// Answers that are a parser's own syntax tree, or a printer's text.
#include "subjects.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>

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
    for (const auto style : {by_range, by_start, by_words, by_arrays, by_keys}) {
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
            for (std::size_t index = 0; index < tree.size(); ++index) {
                if (tree[index].kind() == Node::Kind::atom) {
                    atoms += (atoms.empty() ? "" : ",") + style(tree[index], "");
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
        flat(by_range),
        flat(by_words)};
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

TEST_CASE("what a tree cannot settle is undecided, and is said at the top") {
    const Style nameless_sign = [](Node node, const std::string& children) {
        return node.arity() == 1 ? R"({"Negate":)" + children + "}" : by_words(node, children);
    };
    const Report report =
        check(arithmetic(), syntax(sign_first(), nameless_sign), quick(Answer::json));
    CHECK(report.undecided_operators == std::vector<std::string>{"- _"});
    CHECK(std::ranges::count(report.untold, "-a ^ b", &UntoldPair::input) == 1);
    CHECK(text_of(report).find(".\nNot checked, since no answer showed how they group: `- _`.") <
          120);
}

TEST_CASE("offsets allow for the wrap, in whatever unit they count") {
    Options options = quick(Answer::json);
    options.wrap = "𝄞é {};";
    const auto shifted = [](const Grammar& grammar, std::size_t shift) -> Subject {
        const Subject inner = syntax(grammar, [=](Node node, const std::string& children) {
            return R"({"range":)" + range_of(node, shift) + R"(,"of":[)" + children + "]}";
        });
        return [=](const std::string& line) { return inner(line.substr(7, line.size() - 8)); };
    };
    for (const std::size_t shift : {7U, 4U, 3U}) {
        CAPTURE(shift);
        CHECK(check(arithmetic(), shifted(arithmetic(), shift), options));
        CHECK(check(arithmetic(), shifted(sign_first(), shift), options).findings.at(0).input ==
              "-a ^ b");
    }
    CHECK(check(arithmetic(), shifted(arithmetic(), 50), options)
              .findings.at(0)
              .explanation.find("beyond the end") != std::string::npos);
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
