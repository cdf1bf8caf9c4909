#include "cli/commands.hpp"

#include "cli/answer.hpp"
#include "cli/inspect.hpp"
#include "cli/io.hpp"
#include "cli/precedence.hpp"
#include "print/json.hpp"
#include "rpn/read.hpp"
#include "rpn/write.hpp"
#include "text/number.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"

#include <siding/siding.hpp>

#include <algorithm>
#include <array>
#include <iostream>

namespace siding::cli {
namespace {

template <class Value>
struct Named {
    std::string_view name;
    Value value;
};

using Faults = std::vector<Diagnostic>;

/// For `overflow`, see print/spill.hpp. It returns what kept it from printing.
using Printer = Faults (*)(const Tree& tree, std::string& out, std::ostream* overflow);

template <std::string (*Print)(const Tree&)>
Faults append(const Tree& tree, std::string& out, std::ostream* /*overflow*/) {
    out += Print(tree);
    return {};
}

/// A repaired tree has no right text, and is shown as it is.
template <Result<std::string, Faults> (*Try)(const Tree&), std::string (*Print)(const Tree&)>
Faults append_right(const Tree& tree, std::string& out, std::ostream* overflow) {
    const auto text = tree.ok() ? Try(tree) : Print(tree);
    if (!text) {
        return text.error();
    }
    const bool is_one_of_many = overflow == nullptr;
    if (is_one_of_many && text.value().find('\n') != std::string::npos) {
        return {{Diagnostic::Code::inexpressible,
                 {},
                 "this tree's text needs a line break; print it without --lines"}};
    }
    out += text.value();
    return {};
}

Faults stream_rpn(const Tree& tree, std::string& out, std::ostream* overflow) {
    append_rpn(out, detail::Access::data(tree), overflow);
    return {};
}

Faults stream_json(const Tree& tree, std::string& out, std::ostream* overflow) {
    detail::append_tree_json(out, tree.source(), &tree, tree.diagnostics(), overflow);
    return {};
}

// The first of each is the default.
constexpr auto printers = std::to_array<Named<Printer>>({
    {"rpn", stream_rpn},
    {"parens", append_right<try_to_parens, to_parens>},
    {"sexpr", append<to_sexpr>},
    {"infix", append_right<try_to_infix, to_infix>},
    {"json", stream_json},
    {"tree", append<to_tree>},
    {"dot", append<to_dot>},
});

constexpr auto tracers = std::to_array<Named<TraceFormat>>(
    {{"table", TraceFormat::table}, {"json", TraceFormat::json}, {"html", TraceFormat::html}});

template <class Rows>
std::vector<std::string> names_in(const Rows& rows) {
    std::vector<std::string> names;
    names.reserve(rows.size());
    for (const auto& row : rows) {
        names.emplace_back(row.name);
    }
    return names;
}

template <class Rows>
auto chosen(const Rows& rows, std::string_view name) {
    const auto* found = std::ranges::find(rows, name, &Rows::value_type::name);
    return found == rows.end() ? rows.front().value : found->value;
}

Limits limits_of(const Options& options) {
    return {options.input.max_bytes, options.max_depth};
}

int answer_input(const Options& options, const Grammar& grammar, const Answer& answer) {
    Input input{options.input};
    return options.lines ? answer_lines(input, grammar, answer, options.to == "json")
                         : answer_whole(input, answer);
}

Result<Variables> read_variables(const Grammar& grammar, const std::vector<std::string>& settings) {
    Variables variables;
    for (const std::string& setting : settings) {
        const auto refuse = [&](const std::string& why) {
            return Error{Error::Kind::usage, "--set " + detail::excerpt(setting) + ": " + why};
        };
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos) {
            return refuse("expected NAME=VALUE, such as x=1.5");
        }
        const Tree name = parse(grammar, std::string_view{setting}.substr(0, equals));
        if (!name.ok() || name.root().kind() != Node::Kind::atom ||
            name.root().atom_class() == "number") {
            return refuse(detail::backquoted(name.source()) + " is no name in this grammar");
        }
        std::string_view text = std::string_view{setting}.substr(equals + 1);
        text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
        text.remove_prefix(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
        const std::optional<double> value = detail::read_double(text);
        if (!value) {
            return refuse("the value must be a decimal number that fits a double, such as -1.5e3");
        }
        variables.insert_or_assign(std::string{name.root().text()}, *value);
    }
    return variables;
}

}  // namespace

std::vector<std::string> parse_formats() {
    return names_in(printers);
}

std::vector<std::string> trace_formats() {
    return names_in(tracers);
}

int run_parse(const Options& options) {
    if (options.lines && (options.to == "tree" || options.to == "dot")) {
        return fail({Error::Kind::usage, "--lines answers with one line, but --to " + options.to +
                                             " writes several; try --to sexpr"});
    }
    const auto loaded = load_grammar(options.grammar);
    if (!loaded) {
        return fail(loaded.error());
    }
    const Grammar& grammar = loaded.value();
    const Printer print = chosen(printers, options.to);
    // With `--lines`, the answer to a faulty line is taken back, and so must be held whole.
    std::ostream* const overflow = options.lines ? nullptr : &std::cout;
    Faults faults;
    if (options.from == "rpn") {
        return answer_input(options, grammar, [&](std::string_view text, std::string& out) {
            const auto tree = detail::read_rpn(grammar, text, limits_of(options));
            faults = tree ? print(tree.value(), out, overflow) : tree.error();
            if (tree && !faults.empty()) {
                faults[0].span = detail::span_of(0, text.size());  // and not of the tree's source
            } else if (!tree && options.to == "json") {
                const bool is_whole = text.size() <= options.input.max_bytes;
                detail::append_tree_json(out, is_whole ? text : "", nullptr, faults);
            }
            return Outcome{faults};
        });
    }
    Parser parser{grammar, limits_of(options)};
    return answer_input(options, grammar, [&](std::string_view text, std::string& out) {
        const Tree& tree = parser.parse(text);
        faults = print(tree, out, overflow);
        return faults.empty() ? Outcome{tree} : Outcome{faults};
    });
}

int run_trace(const Options& options) {
    const auto grammar = load_grammar(options.grammar);
    if (!grammar) {
        return fail(grammar.error());
    }
    Parser parser{grammar.value(), limits_of(options)};
    return answer_input(options, grammar.value(), [&](std::string_view text, std::string& /*out*/) {
        const Tree& tree = parser.parse(text);
        write_trace(std::cout, tree, chosen(tracers, options.to));
        return Outcome{tree};
    });
}

int run_eval(const Options& options) {
    const auto grammar = load_grammar(options.grammar);
    if (!grammar) {
        return fail(grammar.error());
    }
    const auto variables = read_variables(grammar.value(), options.variables);
    if (!variables) {
        return fail(variables.error());
    }
    Parser parser{grammar.value(), limits_of(options)};
    std::vector<Diagnostic> faults;
    return answer_input(options, grammar.value(), [&](std::string_view text, std::string& out) {
        const Tree& tree = parser.parse(text);
        if (!tree.ok()) {
            return Outcome{tree};
        }
        const auto value = evaluate(tree, variables.value());
        faults = value ? std::vector<Diagnostic>{} : value.error();
        if (value) {
            detail::append_double(out, value.value());
        }
        return Outcome{faults};
    });
}

int run_inspect(const Options& options) {
    const auto grammar = load_grammar(options.grammar);
    if (!grammar) {
        return fail(grammar.error());
    }
    Parser parser{*grammar, limits_of(options)};
    const Answer answer = [&](std::string_view text, std::string& out) {
        const Tree& tree = parser.parse(text);
        append_inspection(out, tree, options.cursor);
        return Outcome{tree};
    };
    Input input{options.input};
    return options.lines ? answer_lines(input, *grammar, answer, true)
                         : answer_whole(input, answer);
}

int run_grammar(const std::optional<std::string>& name, const Options& options) {
    if (!name && options.to == "markdown") {
        return fail({Error::Kind::usage, "--to markdown needs a grammar's name or file"});
    }
    if (!name) {
        for (const std::string_view builtin : Grammar::builtin_names()) {
            std::cout << builtin << '\n';
        }
        return exit_ok;
    }
    const auto grammar = load_grammar(*name);
    if (!grammar) {
        return fail(grammar.error());
    }
    std::cout << (options.to == "markdown" ? precedence_table(*grammar) : grammar->to_json());
    return exit_ok;
}

}  // namespace siding::cli
