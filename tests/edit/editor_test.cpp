#include "support/grammars.hpp"
#include "support/offers.hpp"
#include "support/property.hpp"
#include "support/random_language.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <fstream>
#include <sstream>

using namespace siding;

namespace {

Grammar builtin(std::string_view name) {
    static std::map<std::string_view, Grammar> loaded;
    if (!loaded.contains(name)) {
        loaded.emplace(name, *Grammar::builtin(name));
    }
    return loaded.at(name);
}

/// Each as its kind's first letter, its text, and its partner's index.
std::string listed(const Tree& tree) {
    std::string out;
    for (const Lexeme& lexeme : lexemes_of(tree)) {
        out.append(out.empty() ? "" : " ").append(1, name(lexeme.kind)[0]).append(":");
        out.append(lexeme.span.in(tree.source()));
        out += lexeme.partner ? std::to_string(*lexeme.partner) : "";
    }
    return out;
}

/// The cursor is at the `$`. Each step is its operator's name or its text, and its operand.
std::string path_in(std::string_view grammar, std::string text) {
    const std::size_t cursor = text.find('$');
    const Tree tree = parse(builtin(grammar), text.erase(cursor, 1));
    std::string out;
    for (const PathStep& step : path_to(tree, cursor)) {
        out += out.empty() ? "" : " ";
        out += step.node.op() != nullptr ? step.node.op()->name : to_sexpr(subtree(step.node));
        out += step.operand == PathStep::no_operand ? "" : '#' + std::to_string(step.operand);
    }
    return out;
}

std::string offers(const Grammar& grammar, const std::string& text) {
    const Expected expected = expected_at(grammar, text + " ignored (", text.size());
    std::string out = " ";
    for (const std::string& word : expected.words) {
        out += word + ' ';
    }
    for (const std::string& atom_class : expected.atom_classes) {
        out += '<' + atom_class + "> ";
    }
    return out;
}

bool is_blank(std::string_view text) {
    for (std::size_t at = 0; at < text.size(); at += detail::character_at(text, at).size) {
        const char32_t point = detail::character_at(text, at).point;
        if (!detail::is_space(point) && point != 0xFEFF) {
            return false;
        }
    }
    return true;
}

bool covers(Span outer, Span inner) {
    return outer.begin <= inner.begin && inner.end <= outer.end;
}

void check_lexemes(const Tree& tree) {
    const std::vector<Lexeme> all = lexemes_of(tree);
    std::uint32_t end = 0;
    std::vector<Span> strays;
    for (std::size_t nth = 0; nth < all.size(); ++nth) {
        const Lexeme& lexeme = all[nth];
        RC_ASSERT(end <= lexeme.span.begin && !lexeme.span.empty());
        RC_ASSERT(is_blank(Span{end, lexeme.span.begin}.in(tree.source())));
        end = lexeme.span.end;
        RC_ASSERT(lexeme.node == tree.root() || covers(lexeme.node.span(), lexeme.span));
        if (lexeme.partner) {
            RC_ASSERT(all[*lexeme.partner].partner == std::optional{nth});
            RC_ASSERT(all[*lexeme.partner].node == lexeme.node);
        }
        if (lexeme.kind == Lexeme::Kind::stray) {
            strays.push_back(lexeme.span);
        } else if (lexeme.kind == Lexeme::Kind::comment) {
            const Tree alone = parse(tree.grammar(), lexeme.span.in(tree.source()));
            RC_ASSERT(alone.size() == 1U && alone.root().kind() == Node::Kind::missing);
        }
        for (const Node child : lexeme.node.children()) {
            RC_ASSERT(!covers(child.span(), lexeme.span));
        }
    }
    RC_ASSERT(is_blank(tree.source().substr(end)));
    RC_ASSERT(std::ranges::equal(strays, tree.set_aside()));
}

void check_path(const Tree& tree, std::size_t offset) {
    const std::vector<PathStep> path = path_to(tree, offset);
    RC_ASSERT(path.front().node == tree.root());
    for (std::size_t nth = 1; nth < path.size(); ++nth) {
        RC_ASSERT(path[nth - 1].node.children().at(path[nth - 1].operand) == path[nth].node);
    }
    for (const Node node : tree) {
        if (node.kind() == Node::Kind::atom && node.span().begin < offset &&
            offset < node.span().end) {
            RC_ASSERT(path.back().node == node);
        }
    }
}

std::optional<std::string> string_in(std::string_view grammar, std::string_view text) {
    const Tree tree = parse(builtin(grammar), text);
    return string_of(tree.root());
}

std::optional<std::int64_t> integer_in(const Grammar& grammar, std::string_view text) {
    const Tree tree = parse(grammar, text);
    return integer_of(tree.root());
}

}  // namespace

TEST_CASE("lexemes have their kinds, and brackets their partners") {
    CHECK(listed(parse(builtin("python"), "f(a.b, 'x') # c\n is not [1]")) ==
          "a:f w:(7 a:a w:. w:b w:, a:'x' w:)1 c:# c w:is w:not w:[13 a:1 w:]11");
    CHECK(listed(parse(builtin("c"), "/*a*//*b*/ (x @ ]")) == "c:/*a*/ c:/*b*/ w:( a:x s:@ s:]");
    CHECK(listed(parse(builtin("javascript"), "a / /b/ ? c?.5 : 1 : d")) ==
          "a:a w:/ a:/b/ w:? a:c w:? a:.5 w:: a:1 w:: a:d");
    CHECK(listed(parse(builtin("sqlite"), "case when a then b end")) ==
          "w:case5 w:when a:a w:then a:b w:end0");
    CHECK(listed(parse(builtin("python"), "a&&b")) == "a:a w:&& a:b");
    CHECK(listed(parse(test::math(), " ")).empty());

    const Tree member = parse(builtin("python"), "a.b");
    CHECK(lexemes_of(member)[2].atom_class == "identifier");
    CHECK(lexemes_of(member)[2].node == member.root());
}

TEST_CASE("the lexemes of a prefix and of a host's lexer are those that were read") {
    Parser parser{test::math()};
    CHECK(listed(parser.parse_prefix("let x = (1 + y); z", 8)) == "w:(4 a:1 w:+ a:y w:)0");
    PushParser pushed{test::math()};
    pushed.start("@@ {note} + 1");
    pushed.push_atom({0, 2}, "host");
    pushed.push({10, 11});
    pushed.push({12, 13});
    CHECK(listed(pushed.finish()) == "a:@@ c:{note} w:+ a:1");
}

TEST_CASE("the cursor is in the operand whose place it is in") {
    CHECK(path_in("math", "size(tags, $") == "call#2 <M>");
    CHECK(path_in("math", "1 + size(tags, $") == "_+_#1 call#2 <M>");
    CHECK(path_in("python", "size(tags, $)") == "call#2");
    CHECK(path_in("math", "f($)") == "call#1");
    CHECK(path_in("math", "f(a $, b)") == "call#1");
    CHECK(path_in("math", "f(a$, b)") == "call#1 a");
    CHECK(path_in("math", "f(a,$b)") == "call#2 b");
    CHECK(path_in("math", "f(a $") == "call#1");
    CHECK(path_in("math", "g(f(a)$, b)") == "call#1 call");
    CHECK(path_in("math", "g(f(a) $, b)") == "call#1");
    CHECK(path_in("math", "a *$* b") == "_**_");
    CHECK(path_in("math", "a ? b $") == "if#1");
    CHECK(path_in("python", "a < b is $not c") == "_<_");
    CHECK(path_in("python", "g(row.$, 1)") == "call#1 member");
    CHECK(path_in("math", "$") == "<M>");
}

TEST_CASE("a member with no name stays a member") {
    const Tree tree = parse(builtin("python"), "g(row., 1)");
    const Node member = tree.root().children()[1];
    CHECK(member.op()->name == "member");
    CHECK(member.text() == "row.");
    CHECK(member.word().empty());
    CHECK(test::summary(tree.diagnostics()) == "stray-part@5-6");
    CHECK(tree.diagnostics()[0].message == "expected a name after `.`");
    CHECK(parse_by_steps(tree.grammar(), tree.source()) == tree);
}

TEST_CASE("just what may come next is offered") {
    const Grammar python = builtin("python");
    CHECK(offers(test::math(), "") == " ( + - <identifier> <number> ");
    CHECK(offers(test::math(), "f(") == " ( ) + - <identifier> <number> ");
    CHECK(offers(python, "a not ") == " in ");
    CHECK(offers(python, "a.") == " <identifier> ");
    CHECK(offers(python, "lambda ") == " * ** : <identifier> ");
    CHECK(offers(python, "lambda **k, ") == " : ");
    CHECK(offers(python, "f(k=1, ") == " ) * ** <identifier> ");
    CHECK(offers(python, "f(k=1, j ") == " = ");
    CHECK(offers(python, "f('a") == " ");
    CHECK(offers(builtin("sqlite"), "a is not distinct ") == " from ");
    CHECK(offers(builtin("javascript"), "(a, ...b) ") == " => ");
    CHECK(offers(builtin("c"), "(int) { 1 } . ") == " <identifier> ");

    const Grammar spaced = test::grammar_of(R"json("aliases": {"×": "*"}, "levels": [
        {"operators": [{"pattern": "_ [ _ ]", "spacing": "tight"}]},
        {"operators": ["_ * _"]}, {"assoc": "none", "operators": ["_ < _"]}])json");
    CHECK(offers(builtin("javascript"), "010.").find("<identifier>") != std::string::npos);
    const Grammar balanced = test::grammar_of(R"json("levels": [
        {"operators": [{"pattern": "_ ~ _", "spacing": "balanced"}, "_ ~ ~"]}])json");
    CHECK(offers(balanced, "a ~ ") == " ( ~ <identifier> <number> ");
    CHECK(offers(balanced, "a~ ") == " ~ ");
    CHECK(offers(spaced, "a") == " * < [ × ");
    CHECK(offers(spaced, "(a < b ") == " ) * × ");
}

TEST_CASE("an offer keeps to the rules about operands, as far as later text cannot mend them") {
    struct Row {
        std::string_view grammar;
        std::string text;
        std::string offered;
        std::string withheld;
    };
    for (const Row& row : std::vector<Row>{
             {"python", "a + ", "- await ( None <string>", "not lambda * yield : )"},
             {"python", "a ", "if , not :=", "for = : else ) <string> <identifier>"},
             {"python", "f(a ", "for = , )", ": ]"},
             {"python", "(a if b ", "else or", ") , for"},
             {"python", "[x for a ", "in , . [", "+ == ]"},
             {"python", "v[", ": * <number>", "] **"},
             {"python", "a + # c", "- <number>", "not"},
             {"python", "a $ b + not ", "- <number>", "*"},
             {"javascript", "a + b ", "+ ? ++", "= += => :"},
             {"javascript", "a ?? b ", "?? |", "|| &&"},
             {"javascript", "-a ", "*", "**"},
             {"javascript", "new a ", ". (", "?."},
             {"javascript", "a\n", "+", "++ =>"},
             {"javascript", "({a = 1}", "= )", "+"},
             {"javascript", "a.", "delete <identifier> <private>", "( <number>"},
             {"c", "(a + b) ", "* [", "= ++"},
             {"lua", "{k ", "= , ; }", ")"},
             {"lua", "1 ", "+", "( ."},
             {"sqlite", "a between 1 ", "and +", "or"},
             {"sqlite", "case when a ", "then and", "end when else"},
             {"sqlite", "a like b ", "escape", "then"},
         }) {
        CAPTURE(row.text);
        const std::string all = offers(builtin(row.grammar), row.text);
        for (const bool is_offered : {true, false}) {
            std::istringstream words{is_offered ? row.offered : row.withheld};
            for (std::string word; words >> word;) {
                CAPTURE(word);
                CHECK((all.find(' ' + word + ' ') != std::string::npos) == is_offered);
            }
        }
    }
}

TEST_CASE("in the forms of each language, every lexeme was offered and no offer is at fault") {
    for (const std::string name : {"c", "javascript", "lua", "postgresql", "python", "sqlite"}) {
        const Grammar grammar = *Grammar::builtin(name);
        test::OfferCheck check{grammar};
        std::ifstream file{TESTS_FOLDER "/languages/forms/" + name + ".txt"};
        std::size_t valid = 0;
        for (std::string line; std::getline(file, line);) {
            const Tree tree = parse(grammar, line.substr(0, line.rfind("  =>  ")));
            if (tree.ok()) {
                check.learn(tree);
                CHECK(check.lexeme_not_offered(tree) == "");
                const std::vector<Lexeme> all = lexemes_of(tree);
                CHECK(check.offer_at_fault(line.substr(0, all[valid++ % all.size()].span.begin)) ==
                      "");
            }
        }
        CHECK(valid > 20);
    }
}

TEST_CASE("in any grammar, every lexeme was offered and no offer is at fault") {
    test::check_property([] {
        const Grammar grammar = test::random_grammar(test::many_choices(200));
        const std::string text = test::random_expression(grammar, test::some_choices(40));
        const Tree tree = parse(grammar, text);
        RC_LOG() << grammar.to_json() << text;
        if (!tree.ok()) {
            return;
        }
        test::OfferCheck check{grammar};
        check.learn(tree);
        RC_ASSERT(check.lexeme_not_offered(tree) == "");
        const std::vector<Lexeme> all = lexemes_of(tree);
        const Lexeme& next = all[*rc::gen::inRange<std::size_t>(0, all.size())];
        RC_ASSERT(check.offer_at_fault(text.substr(0, next.span.begin)) == "");
    });
}

TEST_CASE("any text has lexemes that cover it, and a path and offers at any offset") {
    test::check_property([] {
        const Grammar grammar = test::random_grammar(test::many_choices(200));
        const std::string text = test::random_expression(grammar, test::some_choices(20)) +
                                 test::random_scraps(grammar, test::some_choices(30));
        RC_LOG() << grammar.to_json() << text;
        const Tree tree = parse(grammar, text);
        check_lexemes(tree);
        const auto offset = *rc::gen::inRange<std::size_t>(0, text.size() + 2);
        check_path(tree, offset);
        RC_ASSERT(expected_at(grammar, text, offset) ==
                  expected_at(grammar, text.substr(0, offset), SIZE_MAX));
    });
}

TEST_CASE("a string's value is read as its language reads it") {
    using namespace std::string_literals;
    CHECK(string_in("javascript", R"("a\"\\\n\x41\u00e9\u{1F600}\ud83d\ude00\q\0")") ==
          "a\"\\\nAé😀😀q\0"s);
    CHECK(string_in("javascript", "`a\r\nb\\${c}`") == "a\nb${c}");
    CHECK(string_in("python", R"('\d\101\xe9\U0001F600\
')") == "\\dAé😀");
    CHECK(string_in("python", R"(Rb'''a\n'b''')") == R"(a\n'b)");
    CHECK(string_in("python", R"(b'\xe9\u00e9')") == "\xe9\\u00e9");
    CHECK(string_in("python", "''") == "");
    CHECK(string_in("c", R"("a\x9" /* " */ "\351\a")") == "a\t\xe9\a");
    CHECK(string_in("lua", "'\\65\\z  \n b'") == "Ab");
    CHECK(string_in("lua", "[==[\na]]\\n]==]") == "a]]\\n");
    CHECK(string_in("sqlite", R"('it''s\n')") == R"(it's\n)");
    CHECK(string_in("sqlite", "[a b]") == "a b");
    CHECK(string_in("postgresql", R"(E'a\tb')") == "a\tb");
    CHECK(string_in("postgresql", "$x$a$$b$x$") == "a$$b");
    CHECK(string_in("postgresql", "'a'\n'b'") == "ab");
    for (const char* text : {"`${a}`", R"("\ud83d")", R"("\x4")", R"("\u{110000}")", "'a", "a", "1",
                             "'a' + 'b'", "/a/"}) {
        CHECK(!string_in("javascript", text));
    }
    CHECK(!string_in("python", "f'{a}'"));
    CHECK(!string_in("python", R"('\N{DASH}')"));
}

TEST_CASE("an integer's value is exact") {
    CHECK(integer_in(test::math(), "9_007_199_254_740_993") == 9'007'199'254'740'993);
    CHECK(integer_in(test::math(), "0x7fffffffffffffff") == INT64_MAX);
    CHECK(integer_in(test::math(), "0x1e3") == 0x1e3);
    CHECK(integer_in(test::math(), "017") == 17);
    CHECK(integer_in(builtin("c"), "017UL") == 15);
    CHECK(integer_in(builtin("c"), "0b1'0") == 2);
    CHECK(integer_in(builtin("javascript"), "10n") == 10);
    CHECK(integer_in(builtin("python"), "0o_17") == 15);
    for (const char* text : {"9223372036854775808", "1.0", "1e3", "1j", "-1", "a", "'1'"}) {
        CHECK(!integer_in(builtin("python"), text));
    }
    CHECK(!integer_in(test::grammar_of(R"("numbers": {"suffixes": "kmun"})"), "10n"));
}

TEST_CASE("deep, long and broken text costs no stack") {
    constexpr std::size_t count = 5'000;
    const Grammar python = builtin("python");
    for (const std::string_view unit : {"(", "a, ", "- ", "f(a.", "a if b else ", "] "}) {
        CAPTURE(unit);
        std::string text;
        for (std::size_t nth = 0; nth < count; ++nth) {
            text += unit;
        }
        const Tree tree = parse(python, text);
        CHECK(lexemes_of(tree).size() >= count);
        CHECK(path_to(tree, text.size()).front().node == tree.root());
        CHECK(expected_at(python, text, text.size()).atom_classes.front() == "identifier");
    }
}
