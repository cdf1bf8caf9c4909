#include "workloads/short.hpp"

#include "workloads/long.hpp"

#include <array>
#include <cstddef>
#include <map>
#include <string_view>

namespace bench {
namespace {

constexpr std::size_t workload_bytes = 2'000'000;
constexpr std::size_t longest_line = 300;

/// Texts that share a weight equally. In a text, `{name}` stands for that rule's expansion.
struct Choice {
    std::size_t weight;
    std::vector<std::string_view> texts;
};

using Rules = std::map<std::string_view, std::vector<Choice>>;

std::string_view choose(const std::vector<Choice>& choices, Random& random) {
    std::size_t total = 0;
    for (const Choice& choice : choices) {
        total += choice.weight;
    }
    auto chosen = choices.begin();
    for (std::size_t lot = random.below(total); lot >= chosen->weight; ++chosen) {
        lot -= chosen->weight;
    }
    return random.pick(chosen->texts);
}

/// Expands the rule `line`, and starts again if the text grows too long.
std::string expand(const Rules& rules, Random& random) {
    std::string line;
    std::vector<std::string_view> pending{"{line}"};
    while (!pending.empty()) {
        const std::string_view text = pending.back();
        pending.pop_back();
        const std::size_t open = text.find('{');
        line += text.substr(0, open);
        if (line.size() > longest_line) {
            line.clear();
            pending = {"{line}"};
        } else if (open != std::string_view::npos) {
            const std::size_t close = text.find('}', open);
            pending.push_back(text.substr(close + 1));
            pending.push_back(choose(rules.at(text.substr(open + 1, close - open - 1)), random));
        }
    }
    return line;
}

std::vector<std::string> fill(const auto& make_line) {
    std::vector<std::string> lines;
    for (std::size_t bytes = 0; bytes < workload_bytes; bytes += lines.back().size()) {
        lines.push_back(make_line());
    }
    return lines;
}

Rules digit_rules() {
    return {
        {"1", {{1, {"1", "2", "3", "4", "5", "6", "7", "8", "9"}}}},
        {"0", {{1, {"0"}}, {9, {"{1}"}}}},
        {"f", {{5, {"{0}"}}, {3, {"a", "B", "c", "D", "e", "F"}}}},
    };
}

Rules formula_rules() {
    Rules rules = digit_rules();
    rules.insert({
        {"line",
         {{92, {"{terms}"}},
          {7, {"{sum} {compare} {sum}", "{sum} {compare} {term} ? {sum} : {sum}"}},
          {1, {"{term} {compare} {sum} {compare} {term}", "{term}?{term}:{term}?{term}:{term}"}}}},
        {"sum", {{1, {"{term}", "{terms}"}}}},
        {"terms", {{60, {"{term}{op}{term}"}}, {40, {"{term}{op}{terms}"}}}},
        {"term",
         {{42, {"a", "b", "c", "e", "w", "x", "y", "z", "pi"}},
          {28, {"{number}"}},
          {18, {"({terms})"}},
          {7, {"{function}({sum})"}},
          {4, {"-{term}", "-{term}", "-{term}", "+{term}"}},
          {1, {"{rare}"}}}},
        {"rare", {{1, {"max({sum},{sum})", "rand()", "v[{sum}]", "n!", "x**{term}"}}}},
        {"function", {{1, {"sin", "cos", "tan", "abs", "exp", "log", "sqrt"}}}},
        {"op", {{90, {"+", "-", "*", "/"}}, {6, {"^"}}, {3, {" + ", " - "}}, {1, {"%"}}}},
        {"compare", {{1, {"<", "<=", ">", ">=", "==", "!="}}}},
        {"number",
         {{40, {"{1}", "{1}", "{1}{0}"}},
          {56, {"{0}.{0}", "{0}.{0}{0}", "{0}.{0}{0}{0}"}},
          {4, {"{1}e{1}", "{1}.{0}{0}E-{1}", "0x{f}{f}", "{1}_{0}{0}{0}"}}}},
    });
    return rules;
}

Rules c_rules() {
    Rules rules = digit_rules();
    rules.insert({
        {"line",
         {{45, {"{place} {assign} {value}"}},
          {25, {"{call}"}},
          {25, {"{condition}"}},
          {3, {"{step}", "{name} = {value}, {step}"}},
          {2, {"{call} /* {word} {word} */", "{name} = {value} // {word} {word}"}}}},
        {"value", {{92, {"{sum}"}}, {8, {"{condition} ? {sum} : {sum}"}}}},
        {"condition", {{60, {"{test}"}}, {40, {"{test} && {condition}", "{test} || {condition}"}}}},
        {"test",
         {{70, {"{sum} {compare} {term}"}},
          {25, {"{place}", "!{place}", "!{call}"}},
          {5, {"({condition})"}}}},
        {"sum", {{65, {"{term}"}}, {35, {"{term} {op} {sum}"}}}},
        {"term",
         {{55, {"{place}"}},
          {18, {"{number}"}},
          {10, {"{call}"}},
          {8, {"({term} {op} {sum})"}},
          {5,
           {"&{place}", "*{name}", "-{place}", "+{name}", "~{name}", "sizeof({name})", "{step}"}},
          {4, {"\"{word} {word}\"", "\"{word}: %d\\n\"", "'{0}'", "'\\0'"}}}},
        {"call",
         {{1, {"{name}()"}}, {8, {"{name}({arguments})"}}, {1, {"{name}->{name}({arguments})"}}}},
        {"arguments", {{55, {"{sum}"}}, {45, {"{sum}, {arguments}"}}}},
        {"place",
         {{70, {"{name}"}}, {22, {"{place}->{name}", "{place}.{name}"}}, {8, {"{place}[{sum}]"}}}},
        {"step", {{1, {"++{name}", "--{name}", "{name}++", "{name}--"}}}},
        {"op", {{70, {"+", "+", "-", "*"}}, {30, {"/", "%", "<<", ">>", "&", "|", "^"}}}},
        {"compare", {{1, {"<", "<=", ">", ">=", "==", "==", "!=", "!="}}}},
        {"assign",
         {{7, {"="}}, {3, {"+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "|=", "^="}}}},
        {"number",
         {{75, {"{0}", "{0}", "{1}{0}", "{1}{0}{0}{0}"}},
          {25, {"0x{f}{f}", "0x{f}{f}{f}{f}u", "{1}{0}UL", "{0}.{0}f", "{1}.{0}e-{1}"}}}},
        {"name",
         {{10, {"i", "j", "n", "p"}},
          {35, {"{word}"}},
          {42, {"{word}_{word}"}},
          {13, {"{word}_{word}_{word}", "{word}{0}", "MAX_{word}"}}}},
        {"word", {{1, {"buffer", "count",  "index",  "length", "node",    "next",   "offset",
                       "state",  "size",   "result", "flags",  "context", "header", "entry",
                       "table",  "key",    "value",  "mask",   "width",   "read",   "write",
                       "get",    "update", "parent", "queue",  "id",      "data",   "capacity"}}}},
    });
    return rules;
}

std::vector<std::string> fill_from(const Rules& rules, Random& random) {
    return fill([&] { return expand(rules, random); });
}

}  // namespace

std::vector<std::string> formulas(Random& random) {
    return fill_from(formula_rules(), random);
}

std::vector<std::string> basic_formulas(Random& random) {
    Rules rules = formula_rules();
    rules.at("line") = {{1, {"{terms}"}}};
    rules.at("rare") = {{1, {"max({sum},{sum})", "rand()"}}};
    return fill_from(rules, random);
}

std::vector<std::string> faulty_formulas(Random& random) {
    // A slip may happen to be valid, or mend another. Nothing mends a fault.
    constexpr auto slips =
        std::to_array<std::string_view>({"(", ")", "[", "]", "?", ":", ",", " "});
    constexpr auto faults = std::to_array<std::string_view>({"@", "\xff", " * / ", " 1 2 "});
    const Rules rules = formula_rules();
    return fill([&] {
        std::string line = expand(rules, random);
        const auto insert = [&](std::string_view text) {
            line.insert(random.below(line.size() + 1), text);
        };
        for (std::size_t left = line.size() / 12; left > 0; --left) {
            insert(random.pick(slips));
        }
        insert(random.pick(faults));
        return line;
    });
}

std::vector<std::string> nested_formulas(Random& random) {
    return fill([&] { return nesting(random, 200 + random.below(1800)); });
}

std::vector<std::string> c_code(Random& random) {
    return fill_from(c_rules(), random);
}

}  // namespace bench
