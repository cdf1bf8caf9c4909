// `siding parse --lines` on a large file: its time against Parser::parse, and its peak memory.
#include "check.hpp"
#include "measure/parsers.hpp"
#include "workloads/short.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <system_error>

namespace bench {
namespace {

namespace fs = std::filesystem;

class TemporaryFile {
public:
    TemporaryFile() {
        const int descriptor = mkstemp(path_.data());
        if (descriptor < 0) {
            throw std::system_error{errno, std::generic_category(), "cannot create " + path_};
        }
        close(descriptor);
    }
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile() { unlink(path_.c_str()); }

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_ = fs::temp_directory_path() / "siding-bench-XXXXXX";
};

double seconds(timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

/// Runs a program to its end, which must have that status, and returns its user and system time.
double run(std::vector<std::string> words, const std::string& output, int wanted = 0) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) {
        arguments.push_back(word.data());
    }
    arguments.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(), O_WRONLY, 0);
    if (wanted != 0) {
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    }
    pid_t child = 0;
    const int error =
        posix_spawn(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::system_error{error, std::generic_category(), "cannot run " + words[0]};
    }
    int status = 0;
    rusage usage{};
    if (wait4(child, &status, 0, &usage) != child || !WIFEXITED(status) ||
        WEXITSTATUS(status) != wanted) {
        throw std::runtime_error{"siding parse failed"};
    }
    return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

struct Cost {
    double seconds = 0;
    double peak_kib = 0;
};

/// A child of this process would inherit its peak memory, so GNU time stands in between.
Cost run_command(const std::string& input, const std::string& output) {
    const TemporaryFile report;
    Cost cost{run({GNU_TIME, "--format=%M", "--output=" + report.path(), SIDING_COMMAND, "parse",
                   "--lines", "-f", input},
                  output)};
    if (!(std::ifstream{report.path()} >> cost.peak_kib)) {
        throw std::runtime_error{GNU_TIME " gave no peak memory: is it GNU time?"};
    }
    return cost;
}

void write_lines(std::ostream& out, const Lines& lines) {
    for (const std::string_view line : lines) {
        out << line << '\n';
    }
    if (!out.flush()) {
        throw std::runtime_error{"cannot write a temporary file"};
    }
}

void check_command(const Lines& lines) {
    const TemporaryFile input;
    const TemporaryFile output;
    std::ofstream out{input.path()};
    write_lines(out, lines);
    run_command(input.path(), output.path());

    siding::Parser parser{grammar_of(math_language)};
    std::ifstream answers{output.path()};
    std::string answer;
    for (const std::string_view line : lines) {
        if (!std::getline(answers, answer) || answer != siding::to_rpn(parser.parse(line))) {
            fail_on(line, "siding parse --lines differs from to_rpn on");
        }
    }
}

/// The file repeats the input, each time in a new order.
void time_command(benchmark::State& state, Input& input, std::size_t megabytes) {
    const TemporaryFile file;
    std::ofstream out{file.path()};
    std::size_t bytes = 0;
    for (; bytes < megabytes * megabyte; bytes += input.lines().bytes()) {
        write_lines(out, input.reshuffled());
    }
    while (state.KeepRunning()) {
        const Cost cost = run_command(file.path(), "/dev/null");
        state.SetIterationTime(cost.seconds);
        state.counters["peak_kib"] = cost.peak_kib;
    }
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(bytes));
}

/// One text that repeats `unit`, and ends with that status.
void add_repeat(const std::string& name, std::string_view unit, std::size_t megabytes, int status) {
    add_benchmark(name,
                  [=](benchmark::State& state) {
                      const TemporaryFile file;
                      std::string text;
                      while (text.size() < megabytes * megabyte) {
                          text += unit;
                      }
                      std::ofstream out{file.path()};
                      write_lines(out, Lines{{text + '1'}});
                      while (state.KeepRunning()) {
                          state.SetIterationTime(run({SIDING_COMMAND, "parse", "-f", file.path()},
                                                     "/dev/null", status));
                      }
                      state.SetBytesProcessed(state.iterations() *
                                              static_cast<std::int64_t>(text.size()));
                  })
        ->UseManualTime()
        ->Iterations(1)
        ->Repetitions(long_repetitions);
}

}  // namespace

void add_command(Suite& suite) {
    Input& input = suite.input([](Random& random) {
        Lines lines{formulas(random)};
        check_command(lines);
        return lines;
    });
    const auto add = [&](const std::string& name, std::size_t megabytes) {
        add_benchmark(name, [&input, megabytes](
                                benchmark::State& state) { time_command(state, input, megabytes); })
            ->UseManualTime()
            ->Iterations(1)
            ->Repetitions(long_repetitions);
    };
    const std::size_t top = suite.options.megabytes;
    add_parser("command/parser", math_language, input);
    add("command/large", top);
    add("command/small", (top + 9) / 10);
    add_repeat("command/valid", "1+", suite.options.error_megabytes, 0);
    add_repeat("command/hostile", "?", suite.options.error_megabytes, 1);

    suite.figures.push_back({"siding parse: time on open conditionals against valid text",
                             ratio(speed("command/valid"), speed("command/hostile")), "x",
                             Target::at_most, 10});
    const Reading peak = counter("command/large", "peak_kib");
    suite.figures.push_back({"siding parse --lines: time against Parser::parse",
                             ratio(speed("command/parser"), speed("command/large")), "x",
                             Target::at_most, 3});
    suite.figures.push_back(
        {"siding parse --lines: peak memory on " + std::to_string(top) + " MB", peak, " KiB"});
    suite.figures.push_back({"siding parse --lines: that against a tenth of the input",
                             ratio(peak, counter("command/small", "peak_kib")), "x",
                             Target::at_most, 1.1});
}

}  // namespace bench
