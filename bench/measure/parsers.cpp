// siding against its peers, on the same input.
#include "measure/parsers.hpp"
#include "check.hpp"
#include "peers/muparser.hpp"
#include "peers/peers.hpp"
#include "workloads/long.hpp"
#include "workloads/short.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <memory>

namespace bench {
namespace {

using benchmark::State;
using Generate = std::function<std::vector<std::string>(Random&)>;

void add_steps(const std::string& workload, const Language& language, Input& input) {
    add_benchmark(workload + "/steps", [&](State& state) {
        const siding::Grammar grammar = grammar_of(language);
        time_rounds(state, input, [&](std::string_view line) {
            return siding::to_rpn(siding::parse_by_steps(grammar, line));
        });
    });
}

/// Parser::parse, the peers and the scanner.
std::vector<benchmark::internal::Benchmark*> add_rivals(const std::string& workload,
                                                        const Language& language, Input& input) {
    std::vector added{add_parser(workload + "/siding", language, input)};
    for (const Peer& peer : language.peers) {
        added.push_back(add_benchmark(workload + '/' + std::string{peer.name}, [&](State& state) {
            const auto nodes = std::make_unique_for_overwrite<Node[]>(input.lines().longest());
            time_rounds(state, input,
                        [&](std::string_view line) { return peer.parse(line, nodes.get()); });
        }));
    }
    added.push_back(add_benchmark(workload + "/scan",
                                  [&](State& state) { time_rounds(state, input, language.scan); }));
    return added;
}

void add_muparser(Suite& suite, const std::string& workload, const Generate& generate) {
    Input& input = suite.input([generate](Random& random) {
        constexpr std::size_t enough = 2000;  // it is slow
        std::vector<std::string> lines = generate(random);
        MuParser muparser;
        std::vector<std::string> accepted;
        for (std::size_t tries = 0; tries < enough; ++tries) {
            if (const std::string& line = random.pick(lines); muparser.compile(line)) {
                accepted.push_back(line);
            }
        }
        return Lines{accepted};
    });
    add_benchmark(workload + "/muparser", [&](State& state) {
        if (input.lines().size() == 0) {
            state.SkipWithError("muParser accepts none of the formulas");
            return;
        }
        MuParser muparser;
        time_rounds(state, input, [&](std::string_view line) { return muparser.compile(line); });
    });
}

/// The figures of one workload. Those of parsers that did not run on it are not printed.
void add_figures(Suite& suite, const std::string& workload, Target target) {
    const auto add = [&](const std::string& title, const char* ours, const char* theirs,
                         Target kind = Target::none, double bound = 0) {
        suite.figures.push_back({workload + ": " + title,
                                 ratio(speed(workload + ours), speed(workload + theirs)), "x", kind,
                                 bound});
    };
    suite.figures.push_back({workload + ": Parser::parse",
                             ratio(speed(workload + "/siding"), constant(megabyte)), " MB/s"});
    add("against Bison with re2c", "/siding", "/bison", workload == "file" ? target : Target::none,
        3);
    add("against the hand-written parser", "/siding", "/pratt", target, 1.3);
    add("against Spirit X3", "/siding", "/spirit");
    add("against re2c scanning alone", "/siding", "/scan");
    add("against muParser, which does other work", "/siding", "/muparser");
    add("stepping to RPN, against Bison with re2c", "/steps", "/bison", target, 0.5);
}

void add_short(Suite& suite, const std::string& workload, const Language& language,
               const Generate& generate, Target target) {
    Input& input = suite.input([&language, generate](Random& random) {
        Lines lines{generate(random)};
        check_peers(language, lines);
        check_steps(language, lines);
        return lines;
    });
    add_rivals(workload, language, input);
    add_steps(workload, language, input);
    add_figures(suite, workload, target);
}

/// The peers stop at the first fault, so siding runs alone.
void add_errors(Suite& suite) {
    Input& input = suite.input([](Random& random) {
        Lines lines{faulty_formulas(random)};
        check_validity(math_language, lines, false);
        check_steps(math_language, lines);
        return lines;
    });
    add_parser("errors/siding", math_language, input);
    add_steps("errors", math_language, input);
    add_figures(suite, "errors", Target::none);
}

void add_real_code(Suite& suite, const std::string& name, const std::vector<std::string>& lines) {
    const siding::Grammar grammar = siding::Grammar::builtin(name).value();
    Input& input = suite.input([&lines](Random&) { return Lines{lines}; });
    add_benchmark("real/" + name,
                  [&input, grammar](State& state) { time_parser(state, grammar, input); });
    suite.figures.push_back({"real " + name + ": time per byte against code",
                             ratio(speed("code/siding"), speed("real/" + name)), "x",
                             Target::at_most, 2});
}

void add_long(Suite& suite) {
    Input& input = suite.input([bytes = suite.options.megabytes * megabyte](Random& random) {
        Lines lines{{long_formula(random, bytes)}};
        check_peers(math_language, lines);
        return lines;
    });
    for (auto* added : add_rivals("long", math_language, input)) {
        added->Iterations(1)->Repetitions(long_repetitions);
    }
    add_figures(suite, "long", Target::none);
}

}  // namespace

benchmark::internal::Benchmark* add_parser(const std::string& name, const Language& language,
                                           Input& input) {
    return add_benchmark(name,
                         [&](State& state) { time_parser(state, grammar_of(language), input); });
}

void time_parser(State& state, const siding::Grammar& grammar, Input& input) {
    siding::Parser parser{grammar};
    time_rounds(state, input, [&](std::string_view line) { return &parser.parse(line); });
}

void add_parsers(Suite& suite) {
    add_short(suite, "formulas", math_language, formulas, Target::at_least);
    add_muparser(suite, "formulas", formulas);
    if (!suite.options.formulas.empty()) {
        const Generate file = [&suite](Random&) { return suite.options.formulas; };
        add_short(suite, "file", math_language, file, Target::at_least);
        add_muparser(suite, "file", file);
    }
    add_short(suite, "code", c_language, c_code, Target::at_least);
    add_short(suite, "nested", math_language, nested_formulas, Target::none);
    for (const auto& [name, lines] : suite.options.real_code) {
        add_real_code(suite, name, lines);
    }
    add_errors(suite);
    add_long(suite);
}

}  // namespace bench
