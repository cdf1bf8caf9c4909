// Gives each lexeme its role and balances the parts of operators: from text to the machine's input.
#pragma once

#include "grammar/tables.hpp"
#include "tree/data.hpp"

#include <siding/diagnostic.hpp>
#include <siding/machine.hpp>

#include <cstdint>
#include <string_view>
#include <vector>

namespace siding::detail {

/// Where a token came from.
struct TokenSource {
    Span span;  ///< empty if the resolver supplied it
    Label label;
};

struct Resolution {
    /// The id of each is its index, here and in `sources`.
    std::vector<machine::Token> tokens;
    std::vector<TokenSource> sources;
    /// Where the machine will insert each M, in order.
    std::vector<std::uint32_t> missing_operands;
    std::vector<Span> set_aside;
    std::vector<Diagnostic> diagnostics;
};

/// `spent` only lends its storage.
Resolution resolve(const Tables& tables, std::string_view text, Resolution spent = {});

/// One diagnostic for each run of bytes that is not UTF-8.
void report_invalid_utf8(std::string_view text, std::vector<Diagnostic>& diagnostics);

}  // namespace siding::detail
