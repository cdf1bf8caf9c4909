// One grammar, and one tree, shared by threads. `./dev threads` runs this under TSan.

#include <siding/siding.hpp>

#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <latch>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace {

using namespace siding;

constexpr std::size_t thread_count = 4;

std::string everything_about(const Tree& tree) {
    const auto value = evaluate(tree, {{"x", 2.0}});
    return to_rpn(tree) + to_parens(tree) + to_sexpr(tree) + to_infix(tree) + to_json(tree) +
           to_tree(tree) + to_dot(tree) + to_trace(tree, TraceFormat::json) +
           to_trace(tree, TraceFormat::table) + render(tree.diagnostics(), tree.source()) +
           (value.ok() ? std::to_string(value.value()) : "no value");
}

std::string use(const Grammar& grammar, const Tree& shared) {
    std::string seen = everything_about(shared) + grammar.to_json();
    Parser parser{grammar};
    for (const char* text : {"-x ^ 2 + max(1, 2) * 3", "größe < 1 <= x", "(1 + * 2] − 3", ""}) {
        seen += everything_about(parser.parse(text));
        seen += everything_about(parse_by_steps(grammar, text));
        const auto read = parse_rpn(grammar, to_rpn(parse(grammar, text)));
        seen += read.ok() ? to_parens(read.value()) : read.error().front().message;
    }
    return seen;
}

/// What each of several threads returns, when all start together.
template <class Work>
std::array<std::string, thread_count> at_once(Work work) {
    std::array<std::string, thread_count> results;
    std::latch start{thread_count};
    std::vector<std::thread> threads;
    threads.reserve(thread_count);
    for (std::string& result : results) {
        threads.emplace_back([&] {
            start.arrive_and_wait();
            result = work();
        });
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
    return results;
}

}  // namespace

// In both tests the threads go first, so that they would race for anything made on first use.

TEST_CASE("threads may load a built-in grammar at once") {
    const auto load = [] { return Grammar::builtin("math").value().to_json(); };
    for (const std::string& result : at_once(load)) {
        CHECK(result == load());
    }
}

TEST_CASE("threads that share a grammar and a tree see what one thread sees") {
    for (const std::string_view name : Grammar::builtin_names()) {
        CAPTURE(std::string{name});
        const Grammar grammar = Grammar::builtin(name).value();
        const Tree shared = parse(grammar, "1 + 2 * (x - 3)");
        const auto work = [&] { return use(grammar, shared); };
        for (const std::string& result : at_once(work)) {
            CHECK(result == work());
        }
    }
}
