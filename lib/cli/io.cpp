#include "cli/io.hpp"

#include "edit/fixes.hpp"
#include "text/quote.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <iostream>
#include <system_error>

namespace siding::cli {
namespace {

// More would only bury the first ones.
constexpr std::size_t most_diagnostics_shown = 1000;

bool wants_color() {
    const auto variable = [](const char* name) -> std::string_view {
        const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets one
        return value != nullptr ? value : "";
    };
    return isatty(STDERR_FILENO) != 0 && variable("NO_COLOR").empty() && variable("TERM") != "dumb";
}

}  // namespace

Result<Grammar> load_grammar(const std::string& name_or_path) {
    const auto names = Grammar::builtin_names();
    if (std::ranges::find(names, name_or_path) != names.end()) {
        return Grammar::builtin(name_or_path);
    }
    const bool looks_like_path = name_or_path.find_first_of("./") != std::string::npos;
    if (looks_like_path || access(name_or_path.c_str(), F_OK) == 0) {
        return Grammar::from_file(name_or_path);
    }
    return Error{Error::Kind::grammar, "no built-in grammar and no file is named " +
                                           detail::backquoted(name_or_path) +
                                           detail::suggestion(name_or_path, names)};
}

int fail(const Error& error) {
    std::cerr << "siding: error: " + error.message + '\n';
    return exit_trouble;
}

void show(std::span<const Diagnostic> diagnostics, const Tree* tree, std::string_view source,
          std::string_view file, std::size_t first_line) {
    static const bool color = wants_color();
    const std::size_t shown = std::min(diagnostics.size(), most_diagnostics_shown);
    const RenderOptions options{file, first_line, color};
    std::string text = tree != nullptr ? detail::render_first(*tree, shown, options)
                                       : render(diagnostics.first(shown), source, options);
    if (shown < diagnostics.size()) {
        text += "(abbreviated: " + detail::counted(diagnostics.size() - shown, "more error") +
                " not shown; `siding parse --to json` lists up to 10,000)\n";
    }
    std::cerr << text;
}

bool wait_to_retry(int descriptor, short event) {
    pollfd wanted{descriptor, event, 0};
    return (errno == EAGAIN && poll(&wanted, 1, -1) >= 0) || errno == EINTR;
}

std::string last_system_error() {
    return std::generic_category().message(errno);
}

}  // namespace siding::cli
