// An expression inside a host's text, and behind a host's lexer.

#include "support/grammars.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"
#include "text/utf8.hpp"
#include "tree/access.hpp"
#include "tree/parts.hpp"

#include <nlohmann/json.hpp>

#include <sys/mman.h>

#include <algorithm>
#include <sstream>
#include <utility>

using namespace siding;
using namespace test;

namespace {

const Grammar& language() {
    static const Grammar grammar = grammar_of(R"json(
        "atoms": [{"name": "type", "regex": "int|[a-z]+_t"}], "reserved": ["let"],
        "strings": [{"open": "'"}], "comments": [{"open": "#"}],
        "levels": [{"operators": ["_ ( _,* )", "_ . <identifier>", "_ !", "_ [ _? : _? ]"]},
                   {"operators": ["- _", "( <type> ) _"]}, {"operators": ["_ * _"]},
                   {"operators": ["_ + _", "_ - _"]},
                   {"operators": ["_ is _", "_ is not _", "_ not in _", "_ is apart from _",
                                  "_ at time zone _", "not at all _"]},
                   {"operators": ["if _ then _", "if _ then _ else _"]}])json");
    return grammar;
}

std::string repeated(std::string_view text, std::size_t times) {
    std::string all;
    for (; times > 0; --times) {
        all += text;
    }
    return all;
}

Span span(std::size_t begin, std::size_t end) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

/// What stands between single spaces.
std::vector<Span> words_of(std::string_view text) {
    std::vector<Span> words;
    for (std::size_t at = 0; at < text.size(); at = words.back().end + 1) {
        words.push_back(span(at, std::min(text.find(' ', at), text.size())));
    }
    return words;
}

void feed(PushParser& parser, std::string_view text, std::span<const Span> lexemes) {
    parser.start(text);
    for (const Span lexeme : lexemes) {
        parser.push(lexeme);
    }
}

/// As the grammar's own lexer cut them.
std::vector<Span> spans_of(const Tree& tree) {
    std::vector<Span> lexemes{tree.set_aside().begin(), tree.set_aside().end()};
    detail::NodeReader reader{detail::Access::data(tree)};
    for (std::uint32_t node = 0; node < tree.size(); ++node) {
        if (tree[node].kind() == Node::Kind::atom) {
            lexemes.push_back(tree[node].span());
        }
        for (const detail::Word& word : reader.words(node)) {
            lexemes.push_back(word.span);
        }
    }
    std::erase_if(lexemes, [](Span lexeme) { return lexeme.empty(); });
    std::ranges::sort(lexemes, {}, &Span::begin);
    return lexemes;
}

bool has_touching_atoms(const Tree& tree) {
    std::uint32_t end = UINT32_MAX;
    for (const Node node : tree) {
        if (node.kind() == Node::Kind::atom &&
            std::exchange(end, node.span().end) == node.span().begin) {
            return true;
        }
    }
    return false;
}

Tree random_tree(bool of_scraps) {
    const Grammar grammar = random_grammar(many_choices(240));
    Tree tree = parse(grammar, of_scraps ? random_scraps(grammar, some_choices(40))
                                         : random_expression(grammar, some_choices(100)));
    RC_LOG() << grammar.to_json() << tree.source() << '\n' << tree << '\n';
    return tree;
}

std::size_t depth_of(const Tree& tree) {
    std::vector<std::size_t> depths(tree.size(), 1);
    for (std::size_t node = 0; node < tree.size(); ++node) {
        for (const Node child : tree[node].children()) {
            depths[node] = std::max(depths[node], depths[child.index()] + 1);
        }
    }
    return depths.back();
}

}  // namespace

TEST_CASE("a prefix ends before the first lexeme that cannot continue it") {
    struct Row {
        std::string text, taken, sexpr, diagnostics{};
    };
    Parser parser{language()};
    for (const Row& row : std::initializer_list<Row>{
             {"a + 1; b", "a + 1", "(+ a 1)"},
             {"  a # c\n + 1 # d\n let", "a # c\n + 1", "(+ a 1)"},
             {"a b", "a", "a"},
             {"a) + b", "a", "a"},
             {"a, b", "a", "a"},
             {"a not b", "a", "a"},
             {"a. 1", "a", "a"},
             {"a then b", "a", "a"},
             {"a \xFF", "a", "a"},
             {"a 'open", "a", "a"},
             {"if a then b else c else d", "if a then b else c", "(if_then_else_ a b c)"},
             {"", "", "<M>", "missing-operand@2-2"},
             {"; a", "", "<M>", "missing-operand@2-2"},
             {"a + ; b", "a +", "(+ a <M>)", "missing-operand@5-5"},
             {"(a b) * c; d", "(a b) * c", "(* (<J> a b) c)", "missing-operator@5-6"},
             {"(a @) * c; d", "(a @) * c", "(* a c)", "unknown-character@5-6"},
             {"(a + 1; let b", "(a + 1", "(+ a 1)", "missing-part@2-3"},
             {"(a; let b = (2);", "(a", "a", "missing-part@2-3"},
         }) {
        CAPTURE(row.text);
        const std::string text = "\xFF(" + row.text;
        const Tree& tree = parser.parse_prefix(text, 2);
        CHECK(tree.root().text() == row.taken);
        CHECK(to_sexpr(tree) == row.sexpr);
        CHECK(summary(tree.diagnostics()) == row.diagnostics);
        CHECK(Tree{tree} == tree);
        CHECK(nlohmann::json::parse(to_trace(tree))["diagnostics"].size() ==
              tree.diagnostics().size());
    }
    CHECK(parser.parse_prefix("a", 9).root().span() == Span{1, 1});
}

TEST_CASE("a fault in brackets is repaired only if they close within 256 lexemes") {
    Parser parser{language()};
    const std::string soon = "(a b" + repeated(" !", 254) + ") + c";
    CHECK(parser.parse_prefix(soon).root().text() == soon);
    CHECK(summary(parser.parse_prefix(soon).diagnostics()) == "missing-operator@3-4");
    const std::string late = "(a b" + repeated(" !", 256) + ") + c";
    CHECK(parser.parse_prefix(late).root().text() == "(a");
    CHECK(summary(parser.parse_prefix(late).diagnostics()) == "missing-part@0-1");
    const std::string valid = "(a" + repeated(" !", 5000) + ") + c";
    CHECK(parser.parse_prefix(valid).ok());
}

TEST_CASE("a prefix reads nothing far from its expression, also with an error") {
    // A read outside the open stretch is a crash.
    constexpr std::size_t stretch = std::size_t{1} << 16U;
    constexpr std::size_t margin = 8;
    void* const memory = mmap(nullptr, 3 * stretch, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(memory != MAP_FAILED);
    char* const text = static_cast<char*>(memory);
    REQUIRE(mprotect(text + stretch, stretch, PROT_READ | PROT_WRITE) == 0);
    Parser parser{language()};
    for (const std::string_view start : {"a + f(b).c;", "a + ;", "(a + 1;", "f(a, @", "if a", "((",
                                         "a + 'open\n", "a + \xFF", "(size_t) -", "v[a:"}) {
        CAPTURE(start);
        const std::string near = std::string(margin, ' ') + std::string{start} +
                                 repeated(" let x = (y + 1);\n", stretch / 16);
        std::copy_n(near.begin(), stretch, text + stretch);
        const Tree& tree = parser.parse_prefix({text, 3 * stretch}, stretch + margin);
        CHECK(tree.root().span().end <= stretch + margin + start.size());
        CHECK(tree.ok() == start.ends_with("c;"));
    }
    munmap(memory, 3 * stretch);
}

TEST_CASE("a valid expression inside a larger text has its own tree") {
    check_property([] {
        const Tree alone = random_tree(false);
        RC_PRE(alone.ok());
        const std::string before(*rc::gen::inRange(0U, 70U), '(');
        const std::string text = before + std::string{alone.source()} + "\n\x01 ) x";
        Parser parser{alone.grammar()};
        const Tree& inside = parser.parse_prefix(text, before.size());
        RC_ASSERT(inside.ok());
        RC_ASSERT(same_shape(inside, alone));
        RC_ASSERT(inside.root().text() == alone.root().text());
        RC_ASSERT(to_infix(inside) == to_infix(alone));
    });
}

TEST_CASE("fed the lexemes of a text, a PushParser gives the tree of parse") {
    check_property([] {
        const Tree tree = random_tree(*rc::gen::arbitrary<bool>());
        // The host's lexer answers for what is between the lexemes.
        RC_PRE(detail::find_invalid_utf8(tree.source()) == std::string_view::npos);
        // It also says where a word ends: given `.0` and `x`, the `0` may be a field.
        const auto starts_with_dot = [](Node node) {
            return node.kind() == Node::Kind::atom && node.text().starts_with('.');
        };
        RC_PRE(!has_touching_atoms(tree) ||
               (tree.ok() && std::ranges::none_of(tree, starts_with_dot)));
        // A lone M stands where its expression starts, which is here at the first lexeme.
        RC_PRE(tree.root().kind() != Node::Kind::missing);
        PushParser parser{tree.grammar()};
        parser.start(tree.source());
        for (const Span lexeme : spans_of(tree)) {
            const bool continues = parser.can_continue(lexeme);
            RC_ASSERT(continues || !tree.ok());
            parser.push(lexeme);
        }
        const Tree& pushed = parser.finish();
        RC_ASSERT(pushed == tree);
        RC_ASSERT(!tree.ok() || to_rpn(pushed) == to_rpn(tree));
        RC_ASSERT(to_parens(pushed) == to_parens(tree));
        RC_ASSERT(to_trace(pushed) == to_trace(tree));
    });
}

TEST_CASE("a PushParser says whether an operand is due, and what could continue") {
    struct Row {
        std::string text;
        bool wants_operand;
        std::string yes, no;
    };
    PushParser parser{language()};
    for (const Row& row : std::initializer_list<Row>{
             {"", true, "a 1 - ( if *", ") , ; let then"},
             {"a", false, "+ ( ! . is not", "b 1 if ) , ; let then else in"},
             {"a +", true, "b ( -", ") ;"},
             {"( a", false, ") +", ", b ]"},
             {"f (", true, "a ) ,", "] ;"},
             {"f ( a", false, ", )", "b ]"},
             {"a is", true, "not b", ")"},
             {"a not", false, "in", "b"},
             {"a is", true, "apart", "from"},
             {"a is apart", true, "from", "time"},
             {"a at", false, "time", "zone b"},
             {"a at time", false, "zone", "time b"},
             {"not", true, "at", "all"},
             {"not at", true, "all", "zone"},
             {"a .", false, "b", "1"},
             {"( int", false, ")", "]"},
             {"( int )", true, "a -", ")"},
             {"if a", false, "then", "else"},
             {"if a then b", false, "else +", "then"},
             {"if a then b else c", false, "+", "else"},
             {"( if a then b )", false, "+", "else )"},
         }) {
        CAPTURE(row.text);
        const std::string text = row.text + (row.text.empty() ? "" : " ") + row.yes + ' ' + row.no;
        const std::vector<Span> words = words_of(text);
        const std::size_t given = words_of(row.text).size();
        feed(parser, text, std::span{words}.first(given));
        CHECK(parser.wants_operand() == row.wants_operand);
        for (std::size_t nth = given; nth < words.size(); ++nth) {
            CAPTURE(words[nth].in(text));
            CHECK(parser.can_continue(words[nth]) == (nth < given + words_of(row.yes).size()));
        }
    }
}

TEST_CASE("a whole construct is one atom, in every view of the tree") {
    const std::string_view text = "(T *) {x; (y} * b";
    PushParser parser{language()};
    parser.start(text);
    parser.push({0, 1});
    parser.push_atom({1, 4}, "type");
    parser.push({4, 5});
    parser.push_atom({6, 13}, "block");
    parser.push({14, 15});
    parser.push({16, 17});
    const Tree tree = parser.finish();
    parser.start("");
    REQUIRE(tree.ok());
    CHECK(tree[0].atom_class() == "block");
    CHECK(tree[1].word() == "T *");
    CHECK(to_infix(tree) == "(T *){x; (y} * b");
    CHECK(to_parens(tree) == "(((T *){x; (y}) * b)");
    CHECK(to_rpn(tree) == R"(<"{x; (y}"> <(<type>)_:"T *"> b *)");
    CHECK(nlohmann::json::parse(to_json(tree))["nodes"][0]["class"] == "block");
    CHECK(nlohmann::json::parse(to_trace(tree))["tokens"][1]["text"] == "{x; (y}");
    CHECK(to_trace(tree, TraceFormat::table).find("(T *) {x; (y} * b") != std::string::npos);
}

TEST_CASE("a class past the host's last is refused, and not mistaken for another") {
    const std::string text(4097, 'x');
    PushParser parser{language()};
    for (const std::size_t classes : {4096U, 4097U}) {
        parser.start(text);
        for (std::size_t nth = 0; nth < classes; ++nth) {
            parser.push_atom(span(nth, nth + 1), std::to_string(nth));
        }
        const Tree& tree = parser.finish();
        if (classes == 4096) {
            CHECK(tree.root().children()[1].atom_class() == "4095");
        } else {
            CHECK(summary(tree.diagnostics()) == "too-large@0-0");
        }
    }
}

TEST_CASE("a span that is empty, out of order or outside the text is left out") {
    PushParser parser{language()};
    for (const Span bad : {Span{2, 2}, Span{0, 1}, Span{3, 2}, Span{4, 99}, Span{UINT32_MAX, 0}}) {
        CAPTURE(bad);
        feed(parser, "a + b", std::vector{Span{0, 1}});
        CHECK(!parser.can_continue(bad));
        parser.push(bad);
        parser.push({2, 3});
        parser.push_atom(bad.empty() ? bad : Span{2, 5}, "x");
        parser.push({4, 5});
        CHECK(to_sexpr(parser.finish()) == "(+ a b)");
        CHECK(summary(parser.finish().diagnostics()) == "bad-lexeme@1-1 bad-lexeme@3-3");
    }
    feed(parser, "a + b", std::vector{Span{0, 3}});
    CHECK(!parser.finish().ok());
    parser.push({4, 5});
    CHECK(to_sexpr(parser.finish()) == "<M>");
}

TEST_CASE("each way of parsing keeps to max_bytes") {
    Parser parser{language(), {.max_bytes = 5}};
    CHECK(parser.parse("a + b").ok());
    CHECK(summary(parser.parse("a + bc").diagnostics()) == "too-large@0-0");
    CHECK(parser.parse("a + bc").diagnostics()[0].message.ends_with("at most 5 bytes"));
    CHECK(parser.parse_prefix("let a + b;" + std::string(9000, 'x'), 4).ok());
    for (const std::string& rest : {std::string{"c;"}, std::string(9000, ' ') + "+ c",
                                    repeated(" + c", 9000), repeated("(", 9000)}) {
        CHECK(summary(parser.parse_prefix("let a + b" + rest, 4).diagnostics()) == "too-large@0-0");
    }
    PushParser pushed{language(), {.max_bytes = 5}};
    feed(pushed, "let a + b !", std::vector<Span>{{4, 5}, {6, 7}, {8, 9}});
    CHECK(pushed.finish().ok());
    feed(pushed, "a + b ! !", words_of("a + b ! !"));
    CHECK(summary(pushed.finish().diagnostics()) == "too-large@0-0");
}

TEST_CASE("max_bytes counts no comment around a prefix, and lets none cut it short") {
    const std::string comment = " #" + std::string(9000, 'x') + '\n';
    Parser parser{language(), {.max_bytes = 12}};
    for (const std::string& text : {"a" + comment + ';', comment + "a;", "a not" + comment + "b",
                                    "a '" + comment, "a" + std::string(9000, ' ')}) {
        const Tree& tree = parser.parse_prefix(text);
        CHECK(tree.ok());
        CHECK(tree.root().text() == "a");
    }
    for (const std::string& text : {"a not" + comment + "in b", "a ." + comment + "b",
                                    "a" + comment + "!", comment + "a + b + c + d"}) {
        CHECK(summary(parser.parse_prefix(text).diagnostics()) == "too-large@0-0");
    }
}

TEST_CASE("under max_bytes, a prefix is the same as without, or is refused as too large") {
    check_property([] {
        const Grammar grammar = random_grammar(many_choices(240));
        std::string text = random_expression(grammar, some_choices(60));
        text.insert(*rc::gen::inRange<std::size_t>(0, text.size() + 1),
                    std::string(*rc::gen::element(0U, 5000U), ' '));
        text += random_scraps(grammar, some_choices(20));
        const std::size_t limit = *rc::gen::inRange<std::size_t>(1, 200);
        const Tree wanted = Parser{grammar}.parse_prefix(text);
        const Tree tree = Parser{grammar, {.max_bytes = limit}}.parse_prefix(text);
        const bool is_right = wanted.root().text().size() > limit
                                  ? summary(tree.diagnostics()) == "too-large@0-0"
                                  : tree == wanted;
        RC_ASSERT(is_right);
    });
}

// Scanned anew after each expression, each of these would take a billion steps.
TEST_CASE("a file takes linear time though the lexeme after each expression runs to its end") {
    struct Row {
        std::string grammar, line;
    };
    constexpr std::size_t count = 20'000;
    for (const Row& row : std::initializer_list<Row>{{"c", "a /* "},
                                                     {"postgresql", "a /* "},
                                                     {"lua", "a --[=[ "},
                                                     {"sqlite", "a [ "},
                                                     {"sqlite", "a (select "},
                                                     {"postgresql", "1 (/* "},
                                                     {"javascript", "(a /* "},
                                                     {"c", "a + /* "}}) {
        CAPTURE(row.line);
        Parser parser{Grammar::builtin(row.grammar).value()};
        const std::string text = repeated(row.line, count);
        std::size_t nodes = 0;
        for (std::size_t at = 0; at < text.size(); at += row.line.size()) {
            nodes += parser.parse_prefix(text, at).size();
        }
        CHECK(nodes == count * parser.parse_prefix(text).size());
    }
}

TEST_CASE("what a Parser remembers of a text changes no prefix of it") {
    const Grammar grammar = grammar_of(R"json(
        "atoms": [{"name": "query", "regex": "\\( *select", "balanced": true}],
        "strings": [{"open": "<", "close": ">", "multiline": true},
                    {"open": "[{}[", "close": "]{}]", "tag": "="},
                    {"open": "`", "multiline": true, "interpolation": "{", "format": ":"}],
        "comments": [{"open": "/*", "close": "*/", "nested": true}, {"open": "#", "close": "##"},
                     {"open": "--"}],
        "levels": [{"operators": ["_ + _", "_ : _", "_ )) _", "_ ((", "_ <query>"]}])json");
    check_property([&] {
        static const std::vector<std::string> scraps{
            "a ", "a ", "+", "(select ", "(", ")",   "/*", "*/", "#",  "<", ">",
            "\\", "`",  "{", "}",        ":", "[=[", "[[", "]]", "--", "\n"};
        Choices choices = many_choices(60);
        const std::string& frequent = choices.pick(scraps);
        std::string text;
        while (!choices.spent()) {
            text += choices.one_in(3) ? frequent : choices.pick(scraps);
        }
        const std::size_t size = text.size();
        text += std::string(1100, ' ') +
                *rc::gen::element<std::string>("", "*/ + a", ") ) ) ) )", "}`", "> ##");
        RC_LOG() << text.substr(0, size) << '\n';
        Parser parser{grammar};
        for (std::size_t at = 0; at < size; at += *rc::gen::inRange<std::size_t>(1, 9)) {
            RC_ASSERT(parser.parse_prefix(text, at) == Parser{grammar}.parse_prefix(text, at));
        }
    });
}

TEST_CASE("max_depth admits exactly the trees that are no deeper") {
    check_property([] {
        const Tree tree = random_tree(*rc::gen::arbitrary<bool>());
        const std::size_t depth = depth_of(tree);
        RC_ASSERT((Parser{tree.grammar(), {.max_depth = depth}}.parse(tree.source()) == tree));
        Parser parser{tree.grammar(), {.max_depth = depth - 1}};
        RC_ASSERT(summary(parser.parse(tree.source()).diagnostics()) == "too-deep@0-0");
    });
    const std::string packed = repeated("+", 5000);
    CHECK(Parser{language(), {.max_depth = 5001}}.parse(packed).size() == 10'001);
    CHECK(Parser{language(), {.max_depth = 5000}}.parse(packed).size() == 1);
    Parser parser{language(), {.max_depth = 100}};
    PushParser pushed{language(), {.max_depth = 100}};
    for (const std::string_view piece : {"( ", "- ", "a + ", "! ", "if a then ", "f ( "}) {
        CAPTURE(piece);
        const std::string text = repeated(piece, 5000);
        CHECK(summary(parser.parse(text).diagnostics()) == "too-deep@0-0");
        CHECK(summary(parser.parse_prefix(text).diagnostics()) == "too-deep@0-0");
        feed(pushed, text, words_of(text));
        CHECK(summary(pushed.finish().diagnostics()) == "too-deep@0-0");
    }
    CHECK(parser.parse("f(" + repeated("a, ", 5000) + "a)").ok());
}

TEST_CASE("bare tokens get the trace that a text with those tokens gets") {
    using namespace machine;
    const auto trace = [](std::span<const Token> tokens, std::string_view source,
                          std::span<const Span> spans) {
        std::ostringstream out;
        write_token_trace(out, tokens, source, spans);
        return nlohmann::json::parse(out.str());
    };
    const Operator& plus = *math().find("_ + _");
    const std::vector tokens{Token::atom(TokenId{2}), Token::atom(TokenId{0}),
                             Token::infix(TokenId{1}, plus.left, plus.right)};
    auto expected = nlohmann::json::parse(to_trace(parse(math(), "a b +")));
    expected["diagnostics"].clear();
    CHECK(trace(tokens, "a b +", std::vector<Span>{{2, 3}, {4, 5}, {0, 1}}) == expected);

    const std::vector pair{Token::prefix(TokenId{0}, Edge::hole()), Token::atom(TokenId{7}),
                           Token::suffix(TokenId{1}, Edge::hole()), Token::suffix(TokenId{2}, 1)};
    CHECK(trace(pair, "[]", std::vector<Span>{{0, 1}, {1, 2}, {1, 9}})["rpn"].dump() ==
          R"(["","[_]",""])");
}
