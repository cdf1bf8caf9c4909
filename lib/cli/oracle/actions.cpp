#include "cli/oracle/actions.hpp"

#include "cli/input.hpp"
#include "cli/io.hpp"
#include "cli/oracle/exchange.hpp"
#include "oracle/compare/check.hpp"
#include "oracle/infer/infer.hpp"
#include "oracle/subject/words.hpp"
#include "text/json.hpp"
#include "text/quote.hpp"

#include <siding/parse.hpp>
#include <siding/print.hpp>

#include <unistd.h>

#include <chrono>
#include <iostream>

namespace siding::cli {
namespace {

/// One line on a terminal, once a run has taken a second.
class ProgressLine {
public:
    ProgressLine() = default;
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { overwrite(""); }

    void show(std::size_t answered, std::size_t wanted) {
        const auto now = std::chrono::steady_clock::now();
        if (on_terminal_ && now >= due_) {
            overwrite("siding: " + std::to_string(answered) + " of " +
                      detail::counted(wanted, "answer"));
            due_ = now + std::chrono::milliseconds{100};
        }
    }

private:
    void overwrite(const std::string& line) {
        if (width_ > 0 || !line.empty()) {
            std::cerr << '\r' + std::string(width_, ' ') + '\r' + line << std::flush;
        }
        width_ = line.size();
    }

    bool on_terminal_ = isatty(STDERR_FILENO) != 0;
    std::chrono::steady_clock::time_point due_ =
        std::chrono::steady_clock::now() + std::chrono::seconds{1};
    std::size_t width_ = 0;
};

/// Calls `question(session)` with COMMAND as the session's subject.
template <class Question>
auto with_command(const OracleArguments& arguments, Question question) {
    ProgressLine progress;
    oracle::Session session{[&](const oracle::Batch& batch) {
                                return exchange(arguments.command, batch.inputs, arguments.timeout,
                                                [&](std::size_t answered) {
                                                    progress.show(batch.before + answered,
                                                                  batch.of);
                                                });
                            },
                            arguments.options.wrap};
    return question(session);
}

std::string json_line(const Tree& tree) {
    std::string line;
    detail::JsonObject object{line};
    object.text("input", tree.source()).flag("ok", tree.ok());
    if (tree.ok()) {
        object.text("parens", to_parens(tree)).text("sexpr", to_sexpr(tree));
    } else {
        object.text("error", name(tree.diagnostics().front().code));
    }
    object.close();
    return line + '\n';
}

}  // namespace

std::optional<Error> read_files(OracleArguments& arguments) {
    for (const std::string& file : arguments.corpus_files) {
        Input input{{.file = file}};
        for (bool more = true; more;) {
            more = input.read_more();
            while (const std::optional<std::string_view> line = input.take_line()) {
                if (!oracle::trimmed(*line).empty()) {
                    arguments.options.corpus.emplace_back(oracle::trimmed(*line));
                }
            }
        }
        if (input.failure()) {
            return input.failure();
        }
    }
    if (arguments.baseline_file) {
        Input input{{.file = arguments.baseline_file}};
        // An empty file is no report, whereas an empty option means that there is none.
        arguments.options.baseline = std::string{input.read_all().value_or("")} + '\n';
        return input.failure();
    }
    return std::nullopt;
}

int run_check(const OracleArguments& arguments) {
    const Result<Grammar> grammar = load_grammar(arguments.grammar);
    if (!grammar) {
        return fail(grammar.error());
    }
    oracle::Report report = with_command(arguments, [&](oracle::Session& session) {
        return oracle::check(grammar.value(), session, arguments.options);
    });
    if (report.error) {
        return fail(*report.error);
    }
    report.grammar = arguments.grammar;
    if (arguments.json) {
        std::cout << to_json(report) << '\n';
    } else {
        std::cout << report << '\n';
    }
    return report.ok() ? exit_ok : exit_faults;
}

int run_infer(const OracleArguments& arguments) {
    const Result<Grammar> grammar = load_grammar(arguments.grammar);
    if (!grammar) {
        return fail(grammar.error());
    }
    oracle::Inference inference = with_command(arguments, [&](oracle::Session& session) {
        return oracle::infer(grammar.value(), session, arguments.options);
    });
    if (inference.report.error) {
        return fail(*inference.report.error);
    }
    inference.report.grammar = arguments.grammar;
    if (!inference.ok()) {
        std::cout << inference << '\n';
        return exit_faults;
    }
    std::cout << inference.grammar->to_json() << std::flush;
    std::cerr << inference << '\n';
    return exit_ok;
}

int run_cases(const OracleArguments& arguments) {
    const Result<Grammar> grammar = load_grammar(arguments.grammar);
    if (!grammar) {
        return fail(grammar.error());
    }
    const auto cases = oracle::cases(grammar.value(), arguments.options);
    if (!cases) {
        return fail(cases.error());
    }
    Parser parser{grammar.value()};
    for (const std::string& text : cases.value()) {
        if (!(std::cout << json_line(parser.parse(text)))) {
            break;
        }
    }
    return exit_ok;
}

int run_diff(const OracleArguments& arguments) {
    const Result<Grammar> first = load_grammar(arguments.grammar);
    if (!first) {
        return fail(first.error());
    }
    const Result<Grammar> second = load_grammar(arguments.second_grammar);
    if (!second) {
        return fail(second.error());
    }
    oracle::Difference difference = oracle::diff(first.value(), second.value(), arguments.options);
    if (difference.report.error) {
        return fail(*difference.report.error);
    }
    difference.report.grammar = arguments.grammar;
    std::cout << difference << '\n';
    return difference.none() ? exit_ok : exit_faults;
}

}  // namespace siding::cli
