// Parsers to test the oracle on: siding itself, under a table that may be wrong.
#pragma once

#include "support/grammars.hpp"

#include <siding/oracle.hpp>
#include <siding/siding.hpp>

#include <doctest/doctest.h>

#include <memory>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace oracle_test {

using namespace siding;
using namespace siding::oracle;
using test::grammar_of;

#ifdef SIDING_SANITIZED
inline constexpr bool sanitized = true;
#else
inline constexpr bool sanitized = false;
#endif

/// Under sanitizers, the large tables would take minutes and reach no further code.
inline std::vector<std::string_view> builtin_names() {
    return sanitized ? std::vector<std::string_view>{"math"} : Grammar::builtin_names();
}

inline Grammar table(const std::vector<std::pair<Assoc, std::vector<std::string>>>& levels) {
    GrammarSpec spec;
    spec.group("( _ )");
    for (const auto& [assoc, patterns] : levels) {
        spec.level(assoc, patterns);
    }
    return Grammar::build(spec).value();
}

inline Grammar math() {
    return Grammar::builtin("math").value();
}

inline Subject printer(const Grammar& grammar, std::string (*print)(const Tree&) = to_parens) {
    return [parser = std::make_shared<Parser>(grammar), print](const std::string& text) {
        const Tree& tree = parser->parse(text);
        return tree.ok() ? print(tree) : "error";
    };
}

inline Subject evaluator(const Grammar& grammar) {
    return [grammar](const std::string& text) -> std::string {
        const auto value = evaluate(parse(grammar, text));
        if (!value) {
            return "error";
        }
        std::ostringstream digits;
        digits.precision(17);
        digits << value.value();
        return digits.str();
    };
}

inline Options few(Answer answer = Answer::parens) {
    return {.answer = answer, .count = 100, .triples = 200};
}

/// Comparisons take the most operands, so under sanitizers two of them stand for all six.
inline Options math_by_value() {
    Options options = few(Answer::value);
    if (sanitized) {
        options.except = {"<=", ">=", "==", "!="};
    }
    return options;
}

template <class Printable>
std::string text_of(const Printable& printable) {
    std::ostringstream text;
    text << printable;
    return text.str();
}

inline Grammar arithmetic() {
    return table({{Assoc::right, {"_ ^ _"}},
                  {Assoc::left, {"- _"}},
                  {Assoc::left, {"_ * _", "_ / _"}},
                  {Assoc::left, {"_ + _"}}});
}

/// The same, but `-a ^ b` is `(-a) ^ b`.
inline Grammar sign_first() {
    GrammarSpec spec = arithmetic().spec();
    std::swap(spec.levels[0], spec.levels[1]);
    return Grammar::build(spec).value();
}

inline Finding only_finding(const Report& report) {
    INFO(report);
    CHECK_FALSE(report.ok());
    CHECK(report.cases == report.accepted + report.rejected + report.disagreed + report.undecided +
                              report.unasked + report.ignored);
    REQUIRE(report.findings.size() == 1);
    CHECK(report.findings[0].cases + report.unshrunk == report.disagreed);
    return report.findings[0];
}

inline std::string replace_all(std::string text, const std::string& from, const std::string& to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

/// One of each kind of operator and rule.
inline Grammar zoo() {
    return grammar_of(R"j(
      "ignore_case": true, "aliases": {"×": "*"}, "strings": [{"open": "'"}],
      "closed": ["[ _,* ]", "case _ of _;* end"],
      "levels": [
        {"operators": ["_ ( _,* )", "_ . <identifier>", {"pattern": "_ ++", "name": "after"}]},
        {"assoc": "right", "operators": ["_ ^ _"]},
        {"operators": ["- _", {"pattern": "++ _", "name": "before"}]},
        {"operators": ["_ * _"]},
        {"operators": ["_ - _"]},
        {"assoc": "none", "operators": ["_ .. _"]},
        {"assoc": "chain", "operators": ["_ < _", "_ not in _", "_ is _", "_ is not _"]},
        {"operators": [{"pattern": "not _", "strict": true}]},
        {"assoc": "right", "operators": [{"pattern": "_ ? _ : _", "right_level": "last"}]},
        {"operators": ["_ where _"]},
        {"name": "last", "assoc": "right", "operators": ["_ = _"]},
        {"operators": ["_ , _"]}],
      "forbid": [{"in": ["_ = _"], "operand": 1, "bare": ["_ * _", "_ - _"], "even_grouped": true},
                 {"in": ["_ = _"], "operand": 1, "bare": ["_ ++"], "through": ["_ . <identifier>"]},
                 {"in": ["_ ? _ : _"], "operand": 2, "bare": ["_ , _"]}])j");
}

}  // namespace oracle_test
