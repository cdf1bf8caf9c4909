// A million of everything, on a small stack. Anything quadratic would never finish.

#include "support/grammars.hpp"

#include <doctest/doctest.h>

#include <pthread.h>
#include <sys/mman.h>

#include <ostream>
#include <streambuf>

using namespace siding;

namespace {

constexpr std::size_t count = SIZE_TEST_COUNT;

std::string times(std::string_view text) {
    std::string all;
    for (std::size_t i = 0; i < count; ++i) {
        all += text;
    }
    return all;
}

template <class Body>
void on_small_stack(Body body) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    REQUIRE(pthread_attr_setstacksize(&attributes, std::size_t{1} << 20U) == 0);
    pthread_t thread{};
    const auto start = [](void* pointer) -> void* {
        (*static_cast<Body*>(pointer))();
        return nullptr;
    };
    REQUIRE(pthread_create(&thread, &attributes, start, &body) == 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
}

class Counter : public std::streambuf {
public:
    std::size_t bytes = 0;
    std::size_t largest_write = 0;

private:
    std::streamsize xsputn(const char* /*text*/, std::streamsize size) override {
        bytes += static_cast<std::size_t>(size);
        largest_write = std::max(largest_write, static_cast<std::size_t>(size));
        return size;
    }
    int_type overflow(int_type next) override { return next; }
};

/// With those that the last one only counts.
std::size_t faults_in(std::span<const Diagnostic> diagnostics) {
    REQUIRE(diagnostics.size() == max_diagnostics + 1);
    REQUIRE(diagnostics.back().code == Diagnostic::Code::too_many_errors);
    return max_diagnostics + std::stoul(diagnostics.back().message);
}

void check_every_use(const Tree& tree, bool with_table) {
    const std::size_t linear = 1000 * count;
    for (const auto print : {to_rpn, to_parens, to_sexpr, to_infix, to_json, to_tree, to_dot}) {
        CHECK(print(tree).size() < linear);
    }
    for (const auto format :
         {TraceFormat::json, with_table ? TraceFormat::table : TraceFormat::html}) {
        Counter counter;
        std::ostream out{&counter};
        write_trace(out, tree, format);
        CHECK(counter.bytes > count);
        CHECK(counter.bytes < linear);
        CHECK(counter.largest_write < 65536);
    }
    CHECK(render(tree.diagnostics(), tree.source()).size() < linear);
    CHECK(Tree{tree} == parse_by_steps(tree.grammar(), tree.source()));
}

}  // namespace

TEST_CASE("deep and wide trees") {
    struct Row {
        std::string text;
        std::size_t nodes;
        double value;
    };
    const std::vector<Row> rows{
        {times("(") + "7" + times(")"), count + 1, 7}, {times("-") + "7", count + 1, 7},
        {times("1^") + "7", (2 * count) + 1, 1},       {times("1<=") + "7", count + 2, 1},
        {"max(" + times("1,") + "7)", count + 3, 7},
    };
    for (const Row& row : rows) {
        on_small_stack([&] {
            const Tree tree = parse(test::math(), row.text);
            CHECK(tree.size() == row.nodes);
            CHECK(evaluate(tree).value() == row.value);
            CHECK(same_shape(parse_rpn(test::math(), to_rpn(tree)).value(), tree));
            check_every_use(tree, &row == &rows.front());
        });
    }
}

TEST_CASE("a million errors on one line") {
    // The last `]` meets the innermost `(`, and each missing operator explains the next.
    const std::vector<std::pair<std::string, std::size_t>> rows{
        {times("(") + "1" + times("] "), (2 * count) - 1},
        {times("1 ") + "1", count / 2},
    };
    for (const auto& row : rows) {
        on_small_stack([&] {
            const Tree tree = parse(test::math(), row.first);
            CHECK(faults_in(tree.diagnostics()) == row.second);
            check_every_use(tree, false);
        });
    }
}

TEST_CASE("of faults that are found last first, the first in the text are kept") {
    const Grammar grammar = test::grammar_of(R"("levels": [{"operators": ["- _"]}],
        "forbid": [{"in": ["- _"], "bare": ["- _"]}])");
    const Tree tree = parse(grammar, times("-") + "a");
    CHECK(faults_in(tree.diagnostics()) == count - 1);
    CHECK(tree.diagnostics().front().span.begin == 1);
    CHECK(tree.diagnostics().back().span.begin == max_diagnostics + 1);
}

TEST_CASE("a million rejected mixes, and other faults that could invite a rescan") {
    const Grammar grammar = test::grammar_of(R"("comments": [{"open": "/*", "close": "*/"}],
        "levels": [{"operators": ["_ !", "_ ?"]}, {"assoc": "none", "operators": ["_ = _"]}],
        "forbid": [{"in": ["_ !"], "bare": ["_ ?"], "through": ["_ !"]}])");
    on_small_stack([&] {
        CHECK(faults_in(parse(grammar, times("a=") + "a").diagnostics()) == count - 1);
        CHECK(parse(grammar, "a?" + times("!")).diagnostics().size() == 1);
        CHECK(parse(grammar, "a" + times("/* ")).diagnostics().size() == 1);
        // At each fault, the regexes of its operators could scan to the end.
        const Grammar postgresql = Grammar::builtin("postgresql").value();
        CHECK(faults_in(parse(postgresql, times("+/") + "a").diagnostics()) == count);
        CHECK(faults_in(parse_rpn(test::math(), times("<")).error()) == count);
        CHECK(evaluate(parse(test::math(), times("x+") + "1")).error().size() == count);
    });
}

TEST_CASE("the worst shapes of the keys that look ahead or behind") {
    const Grammar grammar =
        test::grammar_of(R"json("strings": [{"open": "`", "interpolation": "${"}],
        "atoms": [{"name": "tag", "regex": "<[a<]+>"}, {"name": "query", "regex": "\\[select", "balanced": true}],
        "levels": [{"operators": ["_ . <identifier>", "_ ?. <identifier>"]}, {"operators": ["_ < _", "_ = _"]},
                   {"operators": ["if _ then _", "if _ then _ else _"]}],
        "significant": [{"in": ["_ . <identifier>"], "bare": ["_ ?. <identifier>"], "through": ["_ . <identifier>"]}],
        "sorts": {"target": ["<identifier>", "( <target> )"], "expression": ["<target> = _"]})json");
    struct Row {
        std::string text;
        std::size_t nodes;
        bool ok;
    };
    const std::vector<Row> rows{
        {"a" + times("<a"), (2 * count) + 1, true},
        {times("if a then ") + "b else c", (2 * count) + 2, true},
        {"a?.b" + times(".c"), count + 2, true},
        {times("`${"), 1, false},
        {times("[select "), 1, false},
    };
    for (const Row& row : rows) {
        on_small_stack([&] {
            const Tree tree = parse(grammar, row.text);
            CHECK(tree.size() == row.nodes);
            CHECK(tree.ok() == row.ok);
            CHECK(same_shape(parse(grammar, to_infix(tree)), tree));
            CHECK(to_rpn(tree).size() < 100 * count);
        });
    }
    on_small_stack([&] {
        CHECK(parse(grammar, times("(") + "1" + times(")") + "=a").diagnostics().size() == 1);
    });
}

TEST_CASE("text past the limit is refused unread") {
    const std::size_t size = max_expression_size + 1;
    void* unreadable = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(unreadable != MAP_FAILED);
    const std::string_view text{static_cast<const char*>(unreadable), size};
    CHECK(test::summary(parse(test::math(), text).diagnostics()) == "too-large@0-0");
    CHECK(test::summary(parse_rpn(test::math(), text).error()) == "too-large@0-0");
    munmap(unreadable, size);
}
