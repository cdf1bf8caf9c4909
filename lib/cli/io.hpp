// What every subcommand shares: exit codes, messages and finding a grammar.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/grammar.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace siding::cli {

inline constexpr int exit_ok = 0;
/// The expression has errors, or a check found a difference.
inline constexpr int exit_faults = 1;
/// Usage, grammar, I/O or a limit.
inline constexpr int exit_trouble = 2;

/// A built-in name, or else a file.
Result<Grammar> load_grammar(const std::string& name_or_path);

/// Prints the error and returns exit_trouble.
int fail(const Error& error);

/// Prints diagnostics to standard error, in colour on a terminal. If they are those of `tree`,
/// each comes with its first fix.
void show(std::span<const Diagnostic> diagnostics, const Tree* tree, std::string_view source,
          std::string_view file, std::size_t first_line = 1);

/// After a read or a write failed: whether to try it again. If the descriptor does not block, this
/// waits for the poll() event instead, since its mode is shared with other processes.
bool wait_to_retry(int descriptor, short event);

/// The text of the system's last error.
std::string last_system_error();

}  // namespace siding::cli
