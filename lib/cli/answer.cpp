#include "cli/answer.hpp"

#include "cli/io.hpp"
#include "grammar/tables.hpp"
#include "lex/lexer.hpp"
#include "tree/access.hpp"

#include <algorithm>
#include <iostream>

namespace siding::cli {
namespace {

void send(std::string& out) {
    std::cout.write(out.data(), static_cast<std::streamsize>(out.size())).flush();
    out.clear();
}

/// Only white space and comments.
bool is_blank(const Grammar& grammar, std::string_view line) {
    return detail::Lexer{detail::Access::tables(grammar), line}.next(0).kind ==
           detail::Lexeme::Kind::end;
}

int status_of(std::span<const Diagnostic> faults) {
    if (faults.empty()) {
        return exit_ok;
    }
    const Diagnostic::Code code = faults.front().code;
    const bool is_limit = code == Diagnostic::Code::too_large || code == Diagnostic::Code::too_deep;
    return is_limit ? exit_trouble : exit_faults;
}

}  // namespace

int answer_whole(Input& input, const Answer& answer) {
    const auto text = input.read_all();
    if (!text) {
        return fail(input.failure().value_or(Error{}));
    }
    std::string out;
    const auto [faults, tree] = answer(*text, out);
    if (!out.empty()) {
        out += '\n';
        send(out);
    }
    show(faults, tree, *text, input.name());
    return status_of(faults);
}

int answer_lines(Input& input, const Grammar& grammar, const Answer& answer, bool self_describing) {
    int status = exit_ok;
    std::size_t line_number = 0;
    std::string out;
    // Answers go out together, but always before any wait for input.
    for (bool more = true; more; more = input.read_more()) {
        while (const auto line = input.take_line()) {
            ++line_number;
            const std::size_t start = out.size();
            const auto [faults, tree] = answer(*line, out);
            const bool is_faulty =
                status_of(faults) == exit_trouble || (!faults.empty() && !is_blank(grammar, *line));
            if (!faults.empty() && !self_describing) {
                out.resize(start);
                out += is_faulty ? "error: " + faults.front().message : "";
            }
            out += '\n';
            if (is_faulty) {
                status = std::max(status, status_of(faults));
                send(out);
                show(faults, tree, *line, input.name(), line_number);
            }
        }
        send(out);
        if (!std::cout) {
            break;
        }
    }
    const auto& failure = input.failure();
    return failure ? fail(*failure) : status;
}

}  // namespace siding::cli
