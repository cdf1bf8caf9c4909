// The command line.

#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/import.hpp"
#include "cli/io.hpp"
#include "cli/oracle/commands.hpp"
#include "cli/output.hpp"
#include "text/quote.hpp"

#include <CLI/CLI.hpp>

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <iostream>
#include <new>

namespace siding::cli {
namespace {

using Action = std::function<int()>;

/// CLI11 by itself would read `010` as octal, and `-1` as the largest number.
void add_limit(CLI::App& command, const std::string& flag, std::size_t& limit,
               const std::string& purpose, std::size_t least = 1) {
    const auto read = [flag, &limit, least](const std::string& text) {
        const char* const end = text.data() + text.size();
        const auto [stop, error] = std::from_chars(text.data(), end, limit);
        if (error != std::errc{} || stop != end || limit < least) {
            throw CLI::ValidationError{flag, "expected a whole number from " +
                                                 std::to_string(least) + ", but found " +
                                                 detail::backquoted(text)};
        }
    };
    command.add_option_function<std::string>(flag, read, purpose)->type_name("N");
}

CLI::App& add_expression_command(CLI::App& app, const std::string& name, const std::string& purpose,
                                 Options& options) {
    CLI::App& command = *app.add_subcommand(name, purpose);
    command
        .add_option("-g,--grammar", options.grammar, "A built-in grammar or a file (default: math)")
        ->type_name("GRAMMAR");
    CLI::Option* expression = command.add_option_function<std::string>(
        "EXPR", [&options](const std::string& text) { options.input.expression = text.substr(1); },
        "The expression; without it and -f, standard input");
    expression->type_name("");
    command
        .add_option_function<std::string>(
            "-f,--file", [&options](const std::string& path) { options.input.file = path; },
            "Read from this file")
        ->type_name("FILE")
        ->excludes(expression);
    add_limit(command, "--max-bytes", options.input.max_bytes,
              "Refuse a longer expression (default and most: 1 GiB)");
    add_limit(command, "--max-depth", options.max_depth,
              "Refuse a deeper tree (default: no limit)");
    return command;
}

void add_choice(CLI::App& command, const std::string& flag, std::string& choice,
                const std::string& purpose, const std::vector<std::string>& choices) {
    command.add_option(flag, choice, purpose + " (default: " + choices.front() + ')')
        ->type_name(CLI::detail::join(choices, "|"))
        ->check([choices](const std::string& given) {
            const std::vector<std::string_view> known{choices.begin(), choices.end()};
            return std::ranges::find(known, given) != known.end()
                       ? ""
                       : "unknown format " + detail::backquoted(given) +
                             detail::suggestion(given, known);
        });
}

void add_commands(CLI::App& app, Options& options, std::optional<std::string>& grammar_name,
                  Action& action) {
    const std::string lines = "Answer each input line with one line, as it arrives";

    CLI::App& parse =
        add_expression_command(app, "parse", "Show how an expression groups", options);
    add_choice(parse, "--from", options.from, "The input's notation", {"infix", "rpn"});
    add_choice(parse, "--to", options.to, "The output's form", parse_formats());
    parse.add_flag("--lines", options.lines, lines);
    parse.callback([&] { action = [&] { return run_parse(options); }; });
    parse.footer("Examples:\n"
                 "  siding parse '1 + 2 * 3'\n"
                 "  siding parse -g python --to parens 'not a == b'\n"
                 "  siding parse --from rpn --to infix '1 2 + 3 *'\n"
                 "  siding parse --lines -f formulas.txt\n");

    CLI::App& trace =
        add_expression_command(app, "trace", "Show why it groups so, step by step", options);
    add_choice(trace, "--to", options.to, "The output's form", trace_formats());
    trace.callback([&] { action = [&] { return run_trace(options); }; });
    trace.footer("Examples:\n"
                 "  siding trace '-2 ^ 2'\n"
                 "  siding trace --to html '(1 + 2) * 3' > trace.html\n");

    CLI::App& eval = add_expression_command(app, "eval", "Compute its value", options);
    eval.add_option("--set", options.variables, "Give a variable a value; may be repeated")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
    eval.add_flag("--lines", options.lines, lines);
    eval.callback([&] { action = [&] { return run_eval(options); }; });
    eval.footer("Examples:\n"
                "  siding eval --set r=2 'pi * r^2'\n"
                "  siding eval -g calculator '~4 + 3!'\n");

    CLI::App& inspect = add_expression_command(
        app, "inspect", "Give an editor its lexemes, fixes and completions, as JSON", options);
    add_limit(inspect, "--at", options.cursor, "The cursor's offset in bytes (default: the end)",
              0);
    inspect.add_flag("--lines", options.lines, lines);
    inspect.callback([&] { action = [&] { return run_inspect(options); }; });
    inspect.footer("Examples:\n"
                   "  siding inspect -g python 'size(tags, 1)' --at 11\n");

    CLI::App& grammar = *app.add_subcommand("grammar", "List the built-in grammars, or print one");
    grammar.add_option("NAME", grammar_name, "A built-in grammar, or a file to check")
        ->type_name("");
    add_choice(grammar, "--to", options.to, "Its file, or its precedence table",
               {"json", "markdown"});
    grammar.callback([&] { action = [&] { return run_grammar(grammar_name, options); }; });
    grammar.footer("Examples:\n"
                   "  siding grammar\n"
                   "  siding grammar math > mine.json\n"
                   "  siding grammar --to markdown python\n");
}

void add_import_command(CLI::App& app, ImportOptions& options, Action& action) {
    CLI::App& command =
        *app.add_subcommand("import", "Make a grammar from tree-sitter's, Yacc's or ANTLR's");
    command.add_option("FILE", options.file, "A grammar.json, .y or .g4 file; - is standard input")
        ->type_name("")
        ->required();
    command
        .add_option("--rule", options.rule, "The rule of an expression (default: search for it)")
        ->type_name("NAME");
    command.add_option("--token", options.tokens, "Give a token a spelling; may be repeated")
        ->type_name("NAME=TEXT")
        ->allow_extra_args(false);
    command.callback([&] { action = [&] { return run_import(options); }; });
    command.footer("What is assumed or left out is listed on standard error.\n\n"
                   "Examples:\n"
                   "  siding import src/grammar.json > mine.json\n"
                   "  siding import --rule expr --token 'POW=**' parser.y\n");
}

/// The subcommand comes first, so that no expression reaches CLI11 without its mark.
std::vector<std::string> for_cli11(CLI::App& app, std::span<const std::string> arguments) {
    if (!arguments.empty() && arguments.front() == "--") {
        arguments = arguments.subspan(1);
    }
    const auto commands = app.get_subcommands([&](const CLI::App* command) {
        return !arguments.empty() && command->get_name() == arguments.front();
    });
    if (commands.empty()) {
        // What is left asks for help or for the version, or is refused.
        std::vector<std::string> rest{arguments.begin(), arguments.end()};
        const bool asks = std::ranges::any_of(rest, [&](const std::string& argument) {
            return argument.starts_with('-') && app.get_option_no_throw(argument) != nullptr;
        });
        rest.resize(asks ? rest.size() : std::min<std::size_t>(rest.size(), 1));
        return rest;
    }
    const auto kind_of = [&](const std::string& name) {
        const CLI::Option* option = commands[0]->get_option_no_throw(name);
        if (option == nullptr) {
            return OptionKind::unknown;
        }
        return option->get_items_expected_max() > 0 ? OptionKind::with_value : OptionKind::flag;
    };
    std::vector<std::string> plain = disambiguate(
        arguments.subspan(1), {kind_of, commands[0]->get_option_no_throw("EXPR") != nullptr});
    plain.insert(plain.begin(), arguments.front());
    return plain;
}

int refuse_usage(const CLI::App& app, const CLI::ParseError& error) {
    const auto commands = app.get_subcommands();
    std::vector<std::string> extras = app.remaining(true);
    std::erase(extras, "--");
    std::string message = error.what();
    if (commands.empty()) {
        std::vector<std::string_view> known;
        for (const CLI::App* command : app.get_subcommands({})) {
            known.emplace_back(command->get_name());
        }
        if (extras.empty()) {
            message = "expected a command: " + detail::alternatives(known);
        } else if (extras[0].starts_with('-')) {
            message = "a command comes before " + detail::backquoted(extras[0]) + ": " +
                      detail::alternatives(known);
        } else {
            message = "unknown command " + detail::backquoted(extras[0]) +
                      detail::suggestion(extras[0], known);
        }
    } else if (!extras.empty() && extras[0].starts_with(expression_mark)) {
        message = "unexpected argument " + detail::backquoted(extras[0].substr(1)) +
                  "; give one expression, in quotes";
    } else if (!extras.empty() && extras[0].starts_with('-')) {
        message = "unknown option " + detail::backquoted(extras[0]);
    }
    const std::string command = commands.empty() ? "" : commands[0]->get_name() + ' ';
    return fail({Error::Kind::usage, message + "\nTry `siding " + command + "--help`."});
}

int run(const std::vector<std::string>& arguments) {
    CLI::App app{"Parses expressions by operator precedence, shows why they group as they do, and\n"
                 "tests other parsers against that.",
                 "siding"};
    app.set_version_flag("--version", "siding " SIDING_VERSION);
    app.require_subcommand(1);
    Options options;
    std::optional<std::string> grammar_name;
    Action action;
    add_commands(app, options, grammar_name, action);
    ImportOptions import_options;
    add_import_command(app, import_options, action);
    add_oracle_commands(app, action);
    app.footer("Examples:\n"
               "  siding parse --to parens '-2 ^ 2 + 1'\n"
               "  siding trace '1 + 2 * 3'\n"
               "  siding check -g python -- ./my-parser\n\n"
               "Exit status: 0 if all is well; 1 if an expression has errors or a check finds a\n"
               "difference; 2 for bad usage, a bad grammar, failed I/O or a limit.\n");
    try {
        const std::vector<std::string> marked = for_cli11(app, arguments);
        app.parse(std::vector<std::string>{marked.rbegin(), marked.rend()});
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        return refuse_usage(app, error);
    }
    return action();
}

}  // namespace
}  // namespace siding::cli

int main(int argc, char** argv) {
    using namespace siding;
    cli::CheckedOutput output{std::cout, STDOUT_FILENO};
    cli::CheckedOutput messages{std::cerr, STDERR_FILENO};
    try {
        const int status = cli::run({argv + std::min(argc, 1), argv + argc});
        const auto failure = output.finish();
        return failure ? cli::fail(*failure) : status;
    } catch (const std::bad_alloc&) {
        return cli::fail({Error::Kind::limit, "out of memory"});
    } catch (const std::exception& bug) {
        return cli::fail({Error::Kind::usage, std::string{"a bug in siding: "} + bug.what()});
    }
}
