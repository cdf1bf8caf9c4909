// Shows what the resolver or the printer does, through the public interface alone. The first line
// of the input is a grammar file, and each later line gets one line in answer.
//
//   answer resolver   text               ->  its tokens | what is set aside | its tree
//   answer expected   text               ->  the words that may come next
//   answer printer    RPN, a tab, text   ->  the infix form of each, without spaces

#include <siding/edit.hpp>
#include <siding/parse.hpp>
#include <siding/print.hpp>
#include <siding/trace.hpp>

#include <cstddef>
#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>

namespace {

using namespace siding;

std::string describe(Span span) {
    return span.empty() ? "[]"
                        : '[' + std::to_string(span.begin) + ',' + std::to_string(span.end) + ']';
}

/// The text from the next `key` to one of `ends`. It moves `json` on to there.
std::string_view take_value(std::string_view& json, std::string_view key, std::string_view ends) {
    json.remove_prefix(json.find(key) + key.size());
    const std::string_view value = json.substr(0, json.find_first_of(ends));
    json.remove_prefix(value.size());
    return value;
}

/// As `9[2,3]8`. A search for keys is enough, since no word of the tables holds a quote.
std::string describe_tokens(const Tree& tree) {
    const std::string trace = to_trace(tree);
    std::string_view json{trace};
    json = json.substr(0, json.find(R"("steps":)"));
    std::string out;
    while (json.find(R"("span":)") != std::string_view::npos) {
        const std::string begin{take_value(json, R"("span":[)", ",")};
        const std::string end{take_value(json, ",", "]")};
        out += take_value(json, R"("left":)", ",}");
        out += describe({static_cast<std::uint32_t>(std::stoul(begin)),
                         static_cast<std::uint32_t>(std::stoul(end))});
        out += take_value(json, R"("right":)", ",}");
        out += ' ';
    }
    return out;
}

/// In postfix order, each node as its written parts and its number of operands.
std::string describe_nodes(const Tree& tree) {
    std::string out;
    for (const Node node : tree) {
        out += ' ';
        for (const Part& part : node.parts()) {
            out += part.span.empty() ? "" : describe(part.span);
        }
        out += '/' + std::to_string(node.arity());
    }
    return out;
}

std::string ask_resolver(const Grammar& grammar, std::string_view text) {
    const Tree tree = parse(grammar, text);
    std::string out = describe_tokens(tree) + '|';
    for (const Span span : tree.set_aside()) {
        out += describe(span);
    }
    return out + '|' + describe_nodes(tree);
}

std::string ask_expected(const Grammar& grammar, std::string_view text) {
    std::string out;
    for (const std::string& word : expected_at(grammar, text, text.size()).words) {
        out += word + ' ';
    }
    return out;
}

std::string ask_printer(const Grammar& grammar, std::string_view line) {
    const std::size_t tab = line.find('\t');
    const auto from_rpn = parse_rpn(grammar, line.substr(0, tab));
    if (!from_rpn) {
        return from_rpn.error().front().message;
    }
    std::string out =
        to_infix(from_rpn.value()) + '\t' + to_infix(parse(grammar, line.substr(tab + 1)));
    std::erase(out, ' ');
    return out;
}

}  // namespace

int main(int argc, char** argv) {
    const std::string_view mode = argc == 2 ? argv[1] : "";
    if (mode != "resolver" && mode != "expected" && mode != "printer") {
        std::cerr << "usage: answer resolver|expected|printer <QUESTIONS\n";
        return 2;
    }
    std::ios::sync_with_stdio(false);
    std::string line;
    std::getline(std::cin, line);
    const auto grammar = Grammar::from_json(line);
    if (!grammar) {
        std::cerr << "answer: " << grammar.error().message << '\n';
        return 2;
    }
    auto ask = mode == "resolver" ? ask_resolver : ask_printer;
    ask = mode == "expected" ? ask_expected : ask;
    while (std::getline(std::cin, line)) {
        std::cout << ask(grammar.value(), line) << '\n'
                  << std::flush;  // so a crash loses no answer
    }
    return std::cout ? 0 : 2;
}
