// What the page asks of the library. library.js writes a JSON request into request_buffer(), calls
// answer_request(), and reads a JSON answer.

#include <siding/oracle.hpp>
#include <siding/siding.hpp>

#include <nlohmann/json.hpp>

#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace {

using namespace siding;
using Json = nlohmann::json;

/// Most keys change no grammar, so the last few are kept.
Result<Grammar> grammar_of(const std::string& file) {
    static std::map<std::string, Result<Grammar>> kept;
    if (!kept.contains(file)) {
        if (kept.size() == 8) {
            kept.clear();
        }
        kept.emplace(file, Grammar::from_json(file));
    }
    return kept.at(file);
}

/// JSON has no infinity and no NaN, so those are JavaScript's words for them.
Json number(double value) {
    if (std::isnan(value)) {
        return "NaN";
    }
    if (std::isinf(value)) {
        return value < 0 ? "-Infinity" : "Infinity";
    }
    return value;
}

/// Each name that lacks a value gets the one in `given`, or else 1, and is listed.
Json value_of(const Tree& tree, const Json& given) {
    Variables variables;
    Json names = Json::array();
    if (const auto alone = evaluate(tree); !alone) {
        for (const Diagnostic& diagnostic : alone.error()) {
            const std::string name{diagnostic.span.in(tree.source())};
            if (diagnostic.code == Diagnostic::Code::unbound_name &&
                variables.emplace(name, given.value(name, 1.0)).second) {
                names.push_back(name);
            }
        }
    }
    const auto value = evaluate(tree, variables);
    if (!value) {
        return {{"fault", value.error().front().message}};
    }
    return {{"number", number(value.value())}, {"variables", names}};
}

/// `tree` and `trace` are JSON inside strings, so that they are not parsed here only to be written.
Json describe(const Tree& tree, const Json& variables) {
    return {{"tree", to_json(tree)},
            {"trace", to_trace(tree)},
            {"value", value_of(tree, variables)},
            {"parens", to_parens(tree)},
            {"infix", to_infix(tree)},
            {"rpn", to_rpn(tree)},
            {"sexpr", to_sexpr(tree)}};
}

Json parse_by_each(const Json& request) {
    std::vector<Tree> trees;
    Json sides = Json::array();
    for (const Json& file : request.at("grammars")) {
        const Result<Grammar> grammar = grammar_of(file.get<std::string>());
        if (grammar) {
            trees.push_back(parse(grammar.value(), request.at("expression").get<std::string>()));
            sides.push_back(describe(trees.back(), request.at("variables")));
        } else {
            sides.push_back({{"fault", grammar.error().message}});
        }
    }
    return {{"sides", sides}, {"alike", trees.size() == 2 && same_shape(trees[0], trees[1])}};
}

/// Requires two sound grammars.
Json compare(const Json& files) {
    const oracle::Difference difference =
        oracle::diff(grammar_of(files.at(0).get<std::string>()).value(),
                     grammar_of(files.at(1).get<std::string>()).value());
    if (difference.report.error) {
        return {{"fault", difference.report.error->message}};
    }
    Json findings = Json::array();
    for (const oracle::Finding& finding : difference.report.findings) {
        findings.push_back({{"input", finding.input},
                            {"first", finding.expected},
                            {"second", finding.actual},
                            {"explanation", finding.explanation}});
    }
    return {{"cases", difference.report.cases},
            {"findings", findings},
            {"onlyInFirst", difference.only_in_first},
            {"onlyInSecond", difference.only_in_second}};
}

std::string& buffer() {
    static std::string text;
    return text;
}

}  // namespace

extern "C" char* request_buffer(std::size_t size) {
    buffer().resize(size);
    return buffer().data();
}

/// The answer ends with a zero byte, and lasts until the next request.
extern "C" const char* answer_request() {
    const Json request = Json::parse(buffer());
    const Json answer =
        request.contains("expression") ? parse_by_each(request) : compare(request.at("grammars"));
    buffer() = answer.dump();
    return buffer().c_str();
}
