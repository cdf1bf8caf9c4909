// A random table, written in each notation, comes back with the same trees.

#include "import/import.hpp"

#include <siding/siding.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

namespace {

using namespace siding;

struct Level {
    enum class Kind : std::uint8_t { left, right, none, prefix, suffix } kind;
    std::vector<std::string> words;

    [[nodiscard]] bool has_left() const { return kind != Kind::prefix; }
    [[nodiscard]] bool has_right() const { return kind != Kind::suffix; }
    /// Its operator, between those of `left` and `right` that it has.
    [[nodiscard]] std::string around(const std::string& left, const std::string& word,
                                     const std::string& right) const {
        return (has_left() ? left : "") + word + (has_right() ? right : "");
    }
};

using Kind = Level::Kind;
using Table = std::vector<Level>;  // tightest first

Table random_table(std::mt19937& random) {
    Table table(1 + (random() % 6));
    char next = 'a';
    for (Level& level : table) {
        level.kind = static_cast<Kind>(random() % 5);
        for (auto count = 1 + (random() % 2); count > 0; --count) {
            level.words.push_back(std::string{"op"} + next++);
        }
    }
    return table;
}

Grammar as_grammar(const Table& table) {
    GrammarSpec spec;
    for (const Level& level : table) {
        std::vector<std::string> patterns;
        patterns.reserve(level.words.size());
        for (const std::string& word : level.words) {
            patterns.push_back(level.around("_ ", word, " _"));
        }
        spec.level(level.kind <= Kind::none ? static_cast<Assoc>(level.kind) : Assoc::left,
                   patterns);
    }
    return Grammar::build(spec).value();
}

std::string as_yacc(const Table& table) {
    const std::vector<std::string> directives{"%left", "%right", "%nonassoc", "%precedence",
                                              "%precedence"};
    std::string head;
    std::string rule = "%%\nexpr: NUM";
    for (const Level& level : table) {
        std::string line = directives[static_cast<std::size_t>(level.kind)];
        for (const std::string& word : level.words) {
            line += " \"" + word + '"';
            rule += " | " + level.around("expr ", '"' + word + '"', " expr");
        }
        head.insert(0, line + '\n');
    }
    return head + rule;
}

std::string as_yacc_levels(const Table& table) {
    std::string text = "%%\nl0: NUM;";
    for (std::size_t i = 0; i < table.size(); ++i) {
        const std::string tighter = " l" + std::to_string(i) + ' ';
        const std::string own = " l" + std::to_string(i + 1) + ' ';
        const Kind kind = table[i].kind;
        text.append(own).append(":").append(tighter);
        for (const std::string& word : table[i].words) {
            text +=
                '|' + table[i].around(kind == Kind::left || kind == Kind::suffix ? own : tighter,
                                      '"' + word + '"',
                                      kind == Kind::right || kind == Kind::prefix ? own : tighter);
        }
    }
    return text;
}

std::string as_antlr(const Table& table) {
    std::string text = "grammar G; expr : NUM";
    for (const Level& level : table) {
        text += level.kind == Kind::right ? " | <assoc=right> " : " | ";
        text += level.around(
            "expr ", "('" + level.words.front() + "' | '" + level.words.back() + "')", " expr");
    }
    return text + ';';
}

std::string as_tree_sitter(const Table& table) {
    const std::string operand = R"({"type": "SYMBOL", "name": "expr"})";
    std::string text = R"({"rules": {"number": {"type": "PATTERN", "value": "\\d+"},
        "expr": {"type": "CHOICE", "members": [{"type": "SYMBOL", "name": "number"})";
    int height = 3;
    for (const Level& level : table) {
        --height;
        for (const std::string& word : level.words) {
            text += level.kind == Kind::right ? R"(, {"type": "PREC_RIGHT")"
                                              : R"(, {"type": "PREC_LEFT")";
            text += R"(, "value": )" + std::to_string(height) +
                    R"(, "content": {"type": "SEQ", "members": [)" +
                    level.around(operand + ',', R"({"type": "STRING", "value": ")" + word + "\"}",
                                 ',' + operand) +
                    "]}}";
        }
    }
    return text + "]}}}";
}

/// Each text of up to three operators, with a word from each level.
std::vector<std::string> texts_of(const Table& table) {
    std::vector<std::string> texts{"1"};
    std::size_t from = 0;
    for (int size = 0; size < 3; ++size) {
        for (const std::size_t end = texts.size(); from < end; ++from) {
            for (const Level& level : table) {
                const std::string& word = size == 1 ? level.words.front() : level.words.back();
                const std::string text = texts[from];
                texts.push_back(level.kind == Kind::prefix
                                    ? text.substr(0, text.rfind('1')) + word + ' ' +
                                          text.substr(text.rfind('1'))
                                    : text + ' ' + level.around("", word, " 1"));
            }
        }
    }
    return texts;
}

/// What a rule for each level cannot derive: an operator as the operand of a tighter one.
bool has_looser_operand(const Tree& tree) {
    std::vector<Node> open{tree.root()};
    while (!open.empty()) {
        const Node node = open.back();
        open.pop_back();
        for (const Node child : node.children()) {
            if (child.op() != nullptr && child.op()->level > node.op()->level) {
                return true;
            }
            open.push_back(child);
        }
    }
    return false;
}

void check_same(const Table& table, const std::string& file, const std::string& rule = "") {
    CAPTURE(file);
    const Grammar expected = as_grammar(table);
    const Grammar actual = importer::import_grammar(file, {.rule = rule}).value().grammar;
    for (const std::string& text : texts_of(table)) {
        CAPTURE(text);
        const Tree wanted = parse(expected, text);
        const Tree got = parse(actual, text);
        const bool is_valid = wanted.ok() && (rule.empty() || !has_looser_operand(wanted));
        REQUIRE(got.ok() == is_valid);
        REQUIRE((!is_valid || to_parens(got) == to_parens(wanted)));
    }
}

TEST_CASE("import: a random table comes back from each notation") {
    std::mt19937 random{1};  // NOLINT(cert-msc32-c, cert-msc51-cpp): the same tables on each run
    for (int i = 0; i < 40; ++i) {
        Table table = random_table(random);
        check_same(table, as_yacc(table));
        check_same(table, as_yacc_levels(table), 'l' + std::to_string(table.size()));
        for (Level& level : table) {
            level.kind = level.kind == Kind::none ? Kind::left : level.kind;
        }
        check_same(table, as_antlr(table));
        check_same(table, as_tree_sitter(table));
    }
}

}  // namespace
