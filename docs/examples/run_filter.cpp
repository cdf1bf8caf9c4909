// Runs the tutorial's filters on JSON records. Usage: run_filter filter.json

#include <siding/siding.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <iostream>
#include <span>
#include <string>
#include <vector>

namespace {

using Json = nlohmann::json;
using siding::Node;

class Filter {
public:
    Filter(const siding::Tree& tree, const Json& record) : tree_(tree), record_(record) {}

    bool matches() {
        const auto needs = [&](Node node, std::size_t /*operand*/, const Json* last) {
            const std::string& name = node.op()->name;
            const bool is_settled = last != nullptr && ((name == "_and_" && *last == false) ||
                                                        (name == "_or_" && *last == true));
            return faults_.empty() && !is_settled;
        };
        const Json value = siding::fold(
            tree_.root(), [&](Node atom) { return value_of(atom); },
            [&](Node node, std::span<Json> values) { return apply(node, values); }, needs);
        return truth(tree_.root(), value);
    }

    [[nodiscard]] const std::vector<siding::Diagnostic>& faults() const { return faults_; }

private:
    Json fail(Node node, const std::string& why) {
        if (faults_.empty()) {
            faults_.push_back({siding::Diagnostic::Code::custom, node.span(),
                               '`' + std::string{node.text()} + "` " + why});
        }
        return nullptr;
    }

    Json value_of(Node atom) {
        if (const auto text = siding::string_of(atom)) {
            return *text;
        }
        if (const auto number = siding::number_of(atom)) {
            return *number;
        }
        const std::string text{atom.text()};
        if (atom.atom_class() == "duration") {  // in hours
            const int days = text.back() == 'w' ? 7 : 1;
            return std::stod(text) * (text.back() == 'h' ? 1 : 24 * days);
        }
        return record_.contains(text) ? record_[text] : fail(atom, "is no field");
    }

    bool truth(Node node, const Json& value) {
        if (!value.is_boolean()) {
            fail(node, std::string{"is a "} + value.type_name() + ", and not true or false");
        }
        return value == true;
    }

    Json apply(Node node, std::span<Json> values) {
        if (!faults_.empty()) {
            return nullptr;
        }
        const std::string& name = node.op()->name;
        const std::vector<Node> operands = node.children();
        if (name == "list") {
            return Json::array_t(values.begin(), values.end());
        }
        if (name == "not_" || name == "_and_" || name == "_or_") {
            const bool first = truth(operands[0], values[0]);
            return name == "not_" ? !first : truth(operands[values.size() - 1], values.back());
        }
        if (values[1].is_array() && name.ends_with("in_")) {
            const bool is_in = std::ranges::count(values[1], values[0]) > 0;
            return is_in == (name == "_in_");
        }
        if (std::string{values[0].type_name()} != values[1].type_name()) {
            return fail(operands[1], std::string{"is a "} + values[1].type_name() + ", but `" +
                                         std::string{operands[0].text()} + "` is a " +
                                         values[0].type_name());
        }
        if (name == "_=_") {
            return values[0] == values[1];
        }
        return name == "_<_" ? values[0] < values[1] : values[1] < values[0];
    }

    const siding::Tree& tree_;
    const Json& record_;
    std::vector<siding::Diagnostic> faults_;
};

void run(const siding::Tree& tree, const Json& records) {
    std::cout << "filter: " << tree.source() << '\n' << siding::render(tree);
    for (const Json& record : tree.ok() ? records : Json::array()) {
        Filter filter{tree, record};
        if (filter.matches() && filter.faults().empty()) {
            std::cout << "  " << record["title"] << '\n';
        } else if (!filter.faults().empty()) {
            std::cout << siding::render(filter.faults(), tree.source());
            return;
        }
    }
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): it may end an example
    const auto grammar = siding::Grammar::from_file(argc == 2 ? argv[1] : "filter.json");
    if (!grammar) {
        std::cerr << grammar.error().message << '\n';
        return 1;
    }
    const Json records = Json::parse(R"([
        {"title": "Crash on \"save\"", "closed": false, "age": 400, "label": "crash", "votes": 9},
        {"title": "Dark mode", "closed": false, "age": 20, "label": "wish", "votes": 31},
        {"title": "Typo", "closed": true, "age": 900, "label": "bug"}
    ])");
    siding::Parser parser{*grammar};
    for (const char* text : {R"(not closed and (age > 2w or label in ["bug", "crash"]))",
                             R"(title = "Crash on \"save\"")", "closed or votes > 10",
                             R"(age > "old")", "closed or label", "votes > 3 adn closed"}) {
        run(parser.parse(text), records);
    }
}
