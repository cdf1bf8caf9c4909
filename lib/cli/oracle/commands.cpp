#include "cli/oracle/commands.hpp"

#include "cli/io.hpp"
#include "cli/oracle/actions.hpp"
#include "oracle/compare/names.hpp"
#include "text/number.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <charconv>
#include <limits>
#include <memory>
#include <string_view>

namespace siding::cli {
namespace {

template <class Number>
std::optional<Number> read_number(const std::string& text) {
    if constexpr (std::is_floating_point_v<Number>) {
        return detail::read_double(text);
    } else {
        Number number = 0;
        const char* const end = text.data() + text.size();
        const auto [stop, error] = std::from_chars(text.data(), end, number);
        return error == std::errc{} && stop == end ? std::optional{number} : std::nullopt;
    }
}

/// CLI11 would read `-1` as a huge count and `010` as eight.
template <class Number>
void add_number(CLI::App& command, const std::string& name, Number& number, const std::string& help,
                Number least = 0) {
    const auto read = [&number, name, least](const std::string& text) {
        const std::optional<Number> given = read_number<Number>(text);
        if (!given || !(*given >= least)) {
            throw CLI::ValidationError(name, "'" + text + "' is no number that it can take");
        }
        number = *given;
    };
    command.add_option_function<std::string>(name, read, help)->type_name("N")->take_last();
}

/// One word each time, taken as it is: CLI11 would otherwise split `[ _,* ]` as a list of its own.
CLI::Option* add_words(CLI::App& command, const std::string& name, std::vector<std::string>& words,
                       const std::string& help) {
    const auto take = [&words](const CLI::results_t& given) {
        words = given;
        return true;
    };
    return command.add_option(name, take, help)->take_all();
}

void add_grammar(CLI::App& command, OracleArguments& arguments) {
    command
        .add_option("-g,--grammar", arguments.grammar,
                    "A built-in grammar or a file (default: math)")
        ->type_name("GRAMMAR");
}

void add_case_options(CLI::App& command, OracleArguments& arguments) {
    oracle::Options& options = arguments.options;
    add_number(command, "--seed", options.seed, "Chooses the random cases (default 1)");
    add_number(command, "--count", options.count, "How many random expressions (default 1000)");
    add_number(command, "--triples", options.triples,
               "The most expressions of three operators (default 5000)");
    command.add_flag("--malformed", options.malformed, "Also try malformed input, such as 'a +'");
    add_words(command, "--only", options.only,
              "Use only these operators: words, names, levels or a pattern (repeatable)")
        ->type_name("OPERATOR");
    add_words(command, "--except", options.except, "Leave these operators out (repeatable)")
        ->type_name("OPERATOR");
    add_words(command, "--operands", options.operands,
              "The atoms to use (default a,b,c,...; by value 2,3,5,1,0,7,4)")
        ->type_name("A,B,...")
        ->delimiter(',');
    command.add_flag("--plain", options.plain,
                     "Do not vary the spacing, the operands and the size");
    command.add_flag("--null", options.null,
                     "Let cases hold line breaks; they and their answers then end with NUL");
    add_words(command, "--corpus", arguments.corpus_files, "Further cases, one a line (repeatable)")
        ->type_name("FILE");
}

void add_finding_options(CLI::App& command, oracle::Options& options) {
    const auto ignore = [&options](const std::vector<std::string>& names) {
        for (const std::string& name : names) {
            options.ignore.push_back(
                *oracle::named<oracle::Finding::Kind>(oracle::kind_names, name));
        }
    };
    command
        .add_option_function<std::vector<std::string>>("--ignore", ignore,
                                                       "Kinds of finding that do not count")
        ->check(CLI::IsMember({"accepts", "rejects", "undecided", "left-out", "alike"}))
        ->allow_extra_args(false)
        ->delimiter(',')
        ->type_name("KIND,...");
    add_words(command, "--regroup", options.regroup,
              "Let these operators be regrouped, as in 'a && (b && c)' (repeatable)")
        ->type_name("OPERATOR");
    add_words(command, "--alike", options.alike,
              "Take these operators for one, as in '<> !=' (repeatable)")
        ->type_name("OPERATORS");
}

void add_subject_options(CLI::App& command, OracleArguments& arguments) {
    const auto set_answer = [&arguments](const std::string& name) {
        arguments.options.answer = *oracle::named<oracle::Answer>(oracle::answer_names, name);
    };
    command
        .add_option_function<std::string>("--answer", set_answer,
                                          "What COMMAND writes for each line (default parens)")
        ->check(CLI::IsMember(
            std::vector<std::string>{oracle::answer_names.begin(), oracle::answer_names.end()}))
        ->type_name("FORM");
    command
        .add_option("--wrap", arguments.options.wrap,
                    "The text around each case, as in 'SELECT {}'")
        ->type_name("TEXT");
    add_case_options(command, arguments);
    add_number(command, "--tolerance", arguments.options.tolerance,
               "The relative difference within which numbers are equal (default 1e-9)");
    add_number(command, "--timeout", arguments.timeout,
               "The seconds to wait for the next answer (default 10)",
               std::numeric_limits<double>::min());
    add_number(command, "--deadline", arguments.options.deadline,
               "The seconds within which the whole run ends", std::numeric_limits<double>::min());
    // Asking for endless words makes CLI11 hand over all the rest, and leave `[...]` alone.
    constexpr int endless = CLI::detail::expected_max_vector_size;
    add_words(command, "COMMAND", arguments.command,
              "After --, the parser: it reads an expression a line and writes an answer a line")
        ->expected(endless, endless)
        ->option_text("...")
        ->required();
}

}  // namespace

void add_oracle_commands(CLI::App& app, std::function<int()>& action) {
    const auto arguments = std::make_shared<OracleArguments>();
    const auto add = [&](const char* name, const char* purpose, int (*run)(const OracleArguments&),
                         const char* examples) -> CLI::App& {
        return *app.add_subcommand(name, purpose)
                    ->footer(std::string{"Examples:\n"} + examples)
                    ->callback([&action, arguments, run] {
                        action = [arguments, run] {
                            const std::optional<Error> error = read_files(*arguments);
                            return error ? fail(*error) : run(*arguments);
                        };
                    });
    };

    CLI::App& check =
        add("check", "Find where another parser disagrees with a grammar", run_check,
            "  siding check -g c -- ./my-parser --print-parens\n"
            "  siding check -g javascript --answer printed --wrap 'x = {}' -- ./my-minifier\n"
            "  siding check -g lua --answer value --count 10000 -- ./my-evaluator\n"
            "  siding check -g math --only - --only '^' --json -- ./my-parser");
    add_grammar(check, *arguments);
    add_subject_options(check, *arguments);
    add_finding_options(check, arguments->options);
    check
        .add_option("--baseline", arguments->baseline_file,
                    "An earlier --json report, whose findings do not fail the check")
        ->type_name("FILE");
    check.add_flag("--strict", arguments->options.strict, "Also fail on what was not shown");
    check.add_flag("--json", arguments->json, "Write the report as one line of JSON");

    CLI::App& infer = add("infer", "Print the grammar that another parser implements", run_infer,
                          "  siding infer -g c -- ./my-parser --print-parens > found.json\n"
                          "  siding diff c found.json");
    add_grammar(infer, *arguments);
    add_subject_options(infer, *arguments);

    CLI::App& cases = add("cases", "Write test cases and their answers as JSON Lines", run_cases,
                          "  siding cases -g python --count 200 --malformed > cases.jsonl");
    add_grammar(cases, *arguments);
    add_case_options(cases, *arguments);

    CLI::App& diff =
        add("diff", "List the smallest expressions that two grammars group differently", run_diff,
            "  siding diff c python");
    diff.add_option("FIRST", arguments->grammar, "A built-in grammar's name, or a file")
        ->type_name("GRAMMAR")
        ->required();
    diff.add_option("SECOND", arguments->second_grammar, "Another")
        ->type_name("GRAMMAR")
        ->required();
    add_case_options(diff, *arguments);
    add_finding_options(diff, arguments->options);
}

}  // namespace siding::cli
