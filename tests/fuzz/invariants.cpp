#include "invariants.hpp"

#include "text/utf8.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

namespace siding::fuzz {
namespace {

constexpr std::string_view every_feature = R"json({
  "version": 1,
  "ignore_case": true,
  "ascii_case": true,
  "numbers": {"separator": "_", "octal": true, "binary": true, "suffixes": "uL"},
  "identifiers": {"also_start": "@", "also_continue": "'"},
  "strings": [{"open": "\""}, {"open": "`", "escape": "`", "multiline": true},
              {"open": "«", "close": "»", "escape": ""},
              {"open": "f\"", "close": "\"", "interpolation": "{", "name": "template"},
              {"open": "r{}\"", "close": "\"{}", "tag": "#", "escape": ""}],
  "comments": [{"open": "#"}, {"open": "/*", "close": "*/", "nested": true},
               {"open": "[{}#", "close": "#{}]", "tag": "="}, {"regex": "\\\\\\r?\\n"}],
  "keywords": ["nil"],
  "reserved": ["goto"],
  "contextual": ["await"],
  "atoms": [{"name": "parameter", "prefix": "$", "characters": "0-9"},
            {"name": "duration", "regex": "([0-9]+(ms|s|h))+"},
            {"name": "pattern", "regex": "/[^/*\\s]+/[a-z]*", "where": "operand"},
            {"name": "field", "regex": "[0-9]+", "where": "pattern"},
            {"name": "query", "regex": "\\(\\s*select\\s", "balanced": true}],
  "aliases": {"×": "*", "null": "nil"},
  "groups": ["( _ )", "begin _ end"],
  "closed": [{"pattern": "[ _,* ]", "trailing": true}, "| _ |",
             {"pattern": "{ _;* }", "separators": [","]}, {"pattern": "( _,* )", "trailing": true},
             "yield"],
  "levels": [
    {"operators": ["_ . <identifier>", "_ . <field>", "_ ?. <word>", "_ !",
                   {"pattern": "_ ( _,* )", "spacing": "tight"},
                   {"pattern": "_ [ _ ]", "spacing": "tight"},
                   {"pattern": "_ [ _? : _? ]", "spacing": "tight"},
                   {"pattern": "_ ++", "spacing": "same_line"},
                   {"pattern": "_ :: < _,* >", "split": true}]},
    {"assoc": "right", "operators": [{"pattern": "_ ^ _", "right_level": "sign"}]},
    {"name": "sign", "operators": ["- _", "await _", {"pattern": "( <parameter> ) _", "weak": true}]},
    {"operators": ["_ * _", "_ / _", "_ _", "~ _", "_ % _", "_ >> _"]},
    {"operators": ["_ + _", {"pattern": "_ - _", "spacing": "balanced"}]},
    {"assoc": "none", "operators": ["_ .. _", "_ between _ and _"]},
    {"assoc": "chain", "operators": ["_ < _", "_ is _", "_ is not _", "_ not in _"]},
    {"operators": [{"pattern": "not _", "strict": true}, {"pattern": "_ %", "strict": true}]},
    {"operators": ["_ and _"]},
    {"assoc": "right", "operators": ["_ ? _ : _", "if _ then _", "if _ then _ else _", "_ = _",
                                     "yield _"]},
    {"operators": [{"pattern": "<identifier> := _", "inside": ["_ ( _,* )"],
                    "layout": "<identifier>:=_"}, "_ => _"]}
  ],
  "forbid": [{"in": ["_ ^ _"], "operand": 1, "bare": ["_ !"]},
             {"in": ["_ = _"], "operand": 1, "bare": ["_ + _"], "even_grouped": true}],
  "significant": [{"in": ["_ ( _,* )"], "operand": 2, "last": true, "bare": ["_ ( _,* )"]},
                  {"in": ["_ . <identifier>"], "operand": 1, "bare": ["_ ?. <word>"],
                   "through": ["_ . <identifier>"]}],
  "fragments": ["_ => _"],
  "sorts": {
    "arm": ["<key> => _"],
    "key": ["<identifier>", "<number>", "( <key> )"],
    "expression": ["{ _;* <arm>;* }"]
  }
})json";

bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

void require_nodes_nest(const Tree& tree) {
    std::size_t children = 0;
    for (const Node node : tree) {
        const Span span = node.span();
        require(span.begin <= span.end && span.end <= tree.source().size(),
                "a node lies in the source");
        std::uint32_t done = span.begin;
        for (const Node child : node.children()) {
            require(done <= child.span().begin && child.span().end <= span.end,
                    "children lie in their parent, in order", child.text());
            done = child.span().end;
            ++children;
        }
    }
    require(children + 1 == tree.size(), "each node but the root is a child");
}

void require_reads_back(const Tree& tree, const std::string& text, std::string_view claim) {
    const Tree again = parse(tree.grammar(), text);
    require(again.ok() && same_shape(tree, again), claim, text);
}

void require_round_trips(const Tree& tree) {
    const std::string rpn = to_rpn(tree);
    const auto read = parse_rpn(tree.grammar(), rpn);
    require(read.ok() && read.value().ok() && same_shape(tree, read.value()), "rpn reads back",
            rpn);
    require_reads_back(tree, to_infix(tree), "infix reads back");
    if (!tree.grammar().spec().groups.empty()) {
        require_reads_back(tree, to_parens(tree), "parens reads back");
    }
}

void require_prefix_agrees(Parser& parser, const Tree& whole) {
    const Tree& prefix = parser.parse_prefix(whole.source());
    require_sound(prefix.diagnostics(), whole.source());
    require_nodes_nest(prefix);
    require(!whole.ok() || prefix == whole, "a valid text is its own prefix");
}

void require_editor_answers(const Tree& tree) {
    std::uint32_t done = 0;
    for (const Lexeme& lexeme : lexemes_of(tree)) {
        require(done <= lexeme.span.begin && lexeme.span.begin < lexeme.span.end,
                "lexemes are in order");
        done = lexeme.span.end;
        require(!string_of(lexeme.node) || !integer_of(lexeme.node), "a literal has one value");
    }
    const std::size_t cursor = done - (done / 3);
    require(path_to(tree, cursor).front().node == tree.root(), "a path starts at the root");
    require(std::ranges::is_sorted(expected_at(tree.grammar(), tree.source(), cursor).words),
            "offers are sorted");
    require(render(tree).empty() == tree.ok(), "diagnostics are shown with their fixes");
}

void require_every_view(const Tree& tree) {
    require_editor_answers(tree);
    const std::string trace = to_trace(tree, TraceFormat::json);
    require_json(trace);
    require_json(to_json(tree));
    require(!contains(trace, "</") && !contains(trace, "<!"), "a trace is safe in HTML", trace);
    for (const std::string& shown :
         {to_tree(tree), to_dot(tree), to_trace(tree, TraceFormat::table)}) {
        require(detail::find_invalid_utf8(shown) == std::string_view::npos,
                "what is for people is UTF-8", shown);
    }
    for (const std::string& line :
         {to_rpn(tree), to_parens(tree), to_sexpr(tree), to_infix(tree)}) {
        require(!line.empty(), "a repaired tree prints too");
    }
}

}  // namespace

void require(bool holds, std::string_view claim, std::string_view evidence) {
    if (!holds) {
        std::cerr << "\nThis does not hold: " << claim << '\n' << evidence << '\n';
        std::abort();
    }
}

const Grammar& take_grammar(std::string_view& input) {
    static const std::vector<Grammar> grammars = [] {
        std::vector<Grammar> all{Grammar::from_json(every_feature).value()};
        for (const char* name :
             {"math", "calculator", "c", "python", "javascript", "lua", "sqlite", "postgresql"}) {
            all.push_back(Grammar::builtin(name).value());
        }
        return all;
    }();
    if (input.empty()) {
        return grammars.front();
    }
    const std::size_t named = std::string_view{"xmkcpjls"}.find(input.front());
    const std::size_t any = static_cast<unsigned char>(input.front()) % grammars.size();
    input.remove_prefix(1);
    return grammars[named == std::string_view::npos ? any : named];
}

void require_json(std::string_view text) {
    require(nlohmann::json::accept(text), "the JSON is valid", text);
}

void require_sound(std::span<const Diagnostic> diagnostics, std::string_view source) {
    for (const auto& [code, span, message] : diagnostics) {
        require(span.begin <= span.end && span.end <= source.size(),
                "a diagnostic lies in the source", message);
        require(!message.empty() && !contains(message, "\n") &&
                    detail::find_invalid_utf8(message) == std::string_view::npos,
                "a message is one line of UTF-8", message);
    }
    require(render(diagnostics, source).empty() == diagnostics.empty(), "diagnostics are shown");
}

void check_expression(const Grammar& grammar, std::string_view text) {
    // parse() reads a copy of the text. A Parser reads the text itself, here with used buffers.
    const Tree tree = parse(grammar, text);
    require(tree == parse_by_steps(grammar, text), "parse agrees with the stepping machine");
    Parser parser{grammar};
    const std::string_view half = text.substr(text.size() / 2);
    require(parser.parse(half) == parse_by_steps(grammar, half), "a new Parser agrees");
    require(parser.parse(text) == tree, "a used Parser agrees");

    require(tree.ok() == tree.diagnostics().empty(), "a tree is ok if it has no diagnostic");
    require_sound(tree.diagnostics(), text);
    require_prefix_agrees(parser, tree);
    require_nodes_nest(tree);
    if (tree.ok()) {
        require_round_trips(tree);
    }

    const auto value = evaluate(tree);
    require(value.ok() ? tree.ok() : !value.error().empty(), "no value comes of a bad tree");

    // These take most of the time, so of the longer texts only a sample gets them.
    if (text.size() <= 16 || text.size() % 8 == 0) {
        require_every_view(tree);
    }
}

}  // namespace siding::fuzz
