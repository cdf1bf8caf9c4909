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

#include <algorithm>
#include <chrono>
#include <iostream>

namespace siding::cli {
namespace {

/// On a terminal, one line that is kept up to date once a run has taken a second. In a log, a line
/// every ten seconds.
class ProgressLine {
public:
    ProgressLine() = default;
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { overwrite(""); }

    void show(std::size_t answered, std::size_t wanted) {
        const auto now = std::chrono::steady_clock::now();
        if (now < due_) {
            return;
        }
        const std::string line =
            "siding: " + std::to_string(answered) + " of " + detail::counted(wanted, "answer");
        if (on_terminal_) {
            overwrite(line);
        } else {
            std::cerr << line + '\n' << std::flush;
        }
        due_ = now + std::chrono::milliseconds{on_terminal_ ? 100 : 10'000};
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
        std::chrono::steady_clock::now() + std::chrono::seconds{on_terminal_ ? 1 : 10};
    std::size_t width_ = 0;
};

/// Calls `question(session)` with COMMAND as the session's subject.
template <class Question>
auto with_command(const OracleArguments& arguments, Question question) {
    ProgressLine progress;
    const Protocol protocol{arguments.command, arguments.timeout,
                            arguments.options.null ? '\0' : '\n'};
    const auto run = [&](const oracle::Batch& batch) {
        return exchange(protocol, batch, [&](std::size_t answered) {
            progress.show(batch.before + answered, batch.of);
        });
    };
    oracle::Session session{run, arguments.options.wrap, arguments.options.deadline};
    return question(session);
}

/// A run that the deadline cut and that found nothing has shown nothing.
int exit_code_of(const oracle::Report& report) {
    if (report.deadline_passed && report.findings.empty()) {
        return fail({Error::Kind::limit, "the deadline passed with cases left to try; allow more "
                                         "time, or choose fewer operators with --only"});
    }
    return report.ok() ? exit_ok : exit_faults;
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
        // With NULs between them, cases can hold line breaks.
        std::string_view text = input.read_all().value_or("");
        const bool has_nul = arguments.options.null && text.find('\0') != std::string_view::npos;
        while (!text.empty()) {
            const std::size_t end = has_nul ? text.find('\0') : text.find_first_of("\r\n");
            if (const std::string_view line = oracle::trimmed(text.substr(0, end)); !line.empty()) {
                arguments.options.corpus.emplace_back(line);
            }
            text.remove_prefix(std::min(end, text.size() - 1) + 1);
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
    std::cout.flush();
    return exit_code_of(report);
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
        std::cout << inference << '\n' << std::flush;
        return inference.report.deadline_passed ? exit_code_of(inference.report) : exit_faults;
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
