// What the page asks of the library. library.js writes a JSON request into request_buffer(), calls
// answer_request(), and reads a JSON answer.

#include <siding/oracle.hpp>
#include <siding/siding.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace {

using namespace siding;
using Json = nlohmann::json;

/// A file, or just a name. Most keys change no grammar, so the last few are kept.
Result<Grammar> grammar_of(const std::string& file) {
    static std::map<std::string, Result<Grammar>> kept;
    if (!kept.contains(file)) {
        if (kept.size() == 8) {
            kept.clear();
        }
        const bool is_name = !file.empty() && file.find_first_of("{[\"/\n") == std::string::npos;
        kept.emplace(file, is_name ? Grammar::builtin(file) : Grammar::from_json(file));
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

/// What was typed for a variable: a formula such as `1/2`, or nothing for 1.
std::optional<double> read_field(const std::string& text) {
    static const Grammar math = Grammar::builtin("math").value();
    const auto value =
        evaluate(parse(math, text.find_first_not_of(' ') == std::string::npos ? "1" : text));
    return value ? std::optional{*value} : std::nullopt;
}

/// Each name that lacks a value gets the one in its field, and is listed.
Json value_of(const Tree& tree, const Json& fields) {
    constexpr std::size_t most_fields = 500;
    Variables variables;
    Json names = Json::array();
    Json unreadable = Json::array();
    if (const auto alone = evaluate(tree); !alone) {
        for (const Diagnostic& diagnostic : alone.error()) {
            const std::string name{diagnostic.span.in(tree.source())};
            if (diagnostic.code == Diagnostic::Code::unbound_name && !variables.contains(name)) {
                const auto value = read_field(fields.value(name, ""));
                variables.emplace(name, value.value_or(1));
                names.push_back(name);
                if (!value) {
                    unreadable.push_back(name);
                }
            }
        }
    }
    if (names.size() > most_fields) {
        return {{"fault", "it has more than " + std::to_string(most_fields) + " names"}};
    }
    const auto value = evaluate(tree, variables);
    if (!value) {
        return {{"fault", value.error().front().message}};
    }
    Json answer{{"number", number(*value)}, {"variables", names}, {"unreadable", unreadable}};
    if (!unreadable.empty()) {
        answer["fault"] =
            "give `" + unreadable[0].get<std::string>() + "` a number such as 2.5 or 1/2";
    }
    return answer;
}

Json span_of(Span span) {
    return {span.begin, span.end};
}

/// For the colours. Those of a huge text would take longer to draw than they are worth.
Json lexemes_in(const Tree& tree) {
    constexpr std::size_t most_coloured = 5000;
    Json all = Json::array();
    for (const Lexeme& lexeme : lexemes_of(tree)) {
        if (all.size() == most_coloured) {
            break;
        }
        const bool is_string = lexeme.kind == Lexeme::Kind::atom && string_of(lexeme.node);
        all.push_back({{"span", span_of(lexeme.span)},
                       {"kind", name(lexeme.kind)},
                       {"class", is_string ? "string" : lexeme.atom_class},
                       {"partner", lexeme.partner ? Json(*lexeme.partner) : Json()}});
    }
    return all;
}

/// For the first diagnostics. Each costs a few parses, and this runs at each key.
Json fixes_in(const Tree& tree) {
    const std::size_t most = std::min<std::size_t>(20, 10'000 / (tree.source().size() + 1));
    Json all = Json::array();
    for (const Diagnostic& diagnostic :
         tree.diagnostics().first(std::min(most, tree.diagnostics().size()))) {
        Json fixes = Json::array();
        for (const Fix& fix : fixes_for(tree, diagnostic)) {
            Json edits = Json::array();
            for (const Edit& edit : fix.edits) {
                edits.push_back({{"span", span_of(edit.span)}, {"text", edit.text}});
            }
            fixes.push_back({{"title", fix.title}, {"edits", edits}});
        }
        all.push_back(fixes);
    }
    return all;
}

/// The closed operators, and then each level.
Json levels_of(const Grammar& grammar) {
    constexpr std::array assocs{"left", "right", "none", "chain"};
    Json levels = Json::array({{{"operators", Json::array()}}});
    for (const LevelSpec& level : grammar.spec().levels) {
        levels.push_back({{"name", level.name},
                          {"assoc", assocs.at(static_cast<std::size_t>(level.assoc))},
                          {"operators", Json::array()}});
    }
    for (const Operator& op : grammar.operators()) {
        levels[op.level ? *op.level + 1 : 0]["operators"].push_back({{"pattern", op.pattern},
                                                                     {"label", op.label},
                                                                     {"left", op.left.exists()},
                                                                     {"right", op.right.exists()}});
    }
    return levels;
}

/// Two grammars may spell one operator differently, as `_ . <word>` and `_ . <identifier>` do. So
/// trees of one text are alike if their nodes cover the same text with as many operands.
std::vector<std::pair<Span, std::size_t>> nesting_of(const Tree& tree) {
    std::vector<std::pair<Span, std::size_t>> nodes;
    for (const Node node : tree) {
        if (node.kind() != Node::Kind::group) {
            nodes.emplace_back(node.span(), node.arity());
        }
    }
    return nodes;
}

/// `tree` and `trace` are JSON inside strings, so that they are not parsed here only to be written.
Json describe(const Tree& tree, const Json& variables) {
    return {{"tree", to_json(tree)},
            {"trace", to_trace(tree)},
            {"value", value_of(tree, variables)},
            {"lexemes", lexemes_in(tree)},
            {"fixes", fixes_in(tree)},
            {"levels", levels_of(tree.grammar())},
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
    return {{"sides", sides},
            {"alike", trees.size() == 2 && nesting_of(trees[0]) == nesting_of(trees[1])}};
}

/// Null if the grammar has an error.
Json complete(const Json& request) {
    const Result<Grammar> grammar = grammar_of(request.at("grammar").get<std::string>());
    if (!grammar) {
        return {};
    }
    const Expected expected =
        expected_at(*grammar, request.at("before").get<std::string>(), SIZE_MAX);
    return {{"words", expected.words}, {"classes", expected.atom_classes}};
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

Json answer_to(const Json& request) {
    if (request.contains("before")) {
        return complete(request);
    }
    return request.contains("expression") ? parse_by_each(request)
                                          : compare(request.at("grammars"));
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
    buffer() = answer_to(Json::parse(buffer())).dump();
    return buffer().c_str();
}
