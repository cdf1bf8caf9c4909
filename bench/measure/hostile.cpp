// What the worst input of each kind costs for a byte, to parse and to print.
#include "measure/parsers.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <malloc.h>

#include <array>

namespace bench {
namespace {

struct Repeat {
    const char* name;
    std::string_view unit;
};

constexpr auto repeats = std::to_array<Repeat>({
    {"valid", "1+"},
    {"open_brackets", "("},
    {"open_conditionals", "?"},
    {"stray_brackets", ")"},
    {"missing_operators", "1 "},
    {"near_misses", "<a"},
    {"open_ifs", "if a then "},
    {"open_interpolations", "`${"},
});

siding::Grammar hostile_grammar() {
    return siding::Grammar::from_json(R"json({"version": 1, "groups": ["( _ )"],
        "strings": [{"open": "`", "interpolation": "${"}],
        "atoms": [{"name": "tag", "regex": "<[a<]+>"}],
        "levels": [{"operators": ["_ + _", "_ < _", "< _"]}, {"operators": ["_ ? _ : _"]},
                   {"operators": ["if _ then _", "if _ then _ else _"]}]})json")
        .value();
}

/// Each text gets a new parser, so the time to fault its memory in counts, as in a server.
void add_repeat(Suite& suite, const Repeat& repeat, std::size_t megabytes,
                const std::string& name) {
    Input& input = suite.input([&repeat, megabytes](Random& /*random*/) {
        std::string text;
        while (text.size() < megabytes * megabyte) {
            text += repeat.unit;
        }
        return Lines{{text + '1'}};
    });
    for (const bool prints : {false, true}) {
        add_benchmark(
            name + (prints ? "/infix" : "/parse"),
            [&input, prints](benchmark::State& state) {
                const siding::Grammar grammar = hostile_grammar();
                // Or the time would depend on what earlier runs left in the heap.
                (void)malloc_trim(0);
                for (const std::string_view text = *input.lines().begin(); state.KeepRunning();) {
                    const siding::Tree tree = siding::parse(grammar, text);
                    benchmark::DoNotOptimize(prints ? siding::to_infix(tree).size() : tree.size());
                }
                state.SetBytesProcessed(state.iterations() *
                                        static_cast<std::int64_t>(input.lines().bytes()));
            })
            ->Iterations(1)
            ->Repetitions(long_repetitions);
    }
}

}  // namespace

void add_hostile(Suite& suite) {
    for (const std::size_t megabytes : sizes_up_to(suite.options.error_megabytes)) {
        const std::string size = '/' + std::to_string(megabytes) + "MB";
        for (const Repeat& repeat : repeats) {
            const std::string name = std::string{"hostile/"} + repeat.name + size;
            add_repeat(suite, repeat, megabytes, name);
            if (&repeat != repeats.data()) {
                suite.figures.push_back(
                    {name + ": time against valid text",
                     ratio(speed("hostile/valid" + size + "/parse"), speed(name + "/parse")), "x"});
            }
        }
    }
}

}  // namespace bench
