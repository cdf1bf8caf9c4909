#include "tree/diagnostics.hpp"

#include "text/quote.hpp"

#include <algorithm>
#include <array>

namespace siding {

std::string_view name(Diagnostic::Code code) {
    static constexpr auto names = std::to_array<std::string_view>(
        {"missing-operand", "missing-operator", "missing-part", "stray-part", "unknown-character",
         "invalid-utf8", "unclosed-string", "unclosed-comment", "non-associative", "forbidden-mix",
         "too-large", "unknown-item", "too-few-operands", "too-many-operands", "inexpressible",
         "unbound-name", "argument-count", "no-meaning"});
    const auto index = static_cast<std::size_t>(code);
    return index < names.size() ? names[index] : "no such code";
}

namespace detail {

Diagnostic too_large() {
    return {Diagnostic::Code::too_large, {}, "an expression may have at most 1 GiB"};
}

void sort_by_place(std::vector<Diagnostic>& diagnostics) {
    const auto earlier = [](const Diagnostic& a, const Diagnostic& b) {
        return a.span.begin < b.span.begin;
    };
    if (!std::ranges::is_sorted(diagnostics, earlier)) {
        std::ranges::stable_sort(diagnostics, earlier);
    }
}

void append_json(std::string& out, Span span) {
    out += '[';
    append_number(out, span.begin);
    out += ',';
    append_number(out, span.end);
    out += ']';
}

void append_json(std::string& out, const Diagnostic& diagnostic) {
    out += R"({"code":)";
    append_json_string(out, name(diagnostic.code));
    out += R"(,"span":)";
    append_json(out, diagnostic.span);
    out += R"(,"message":)";
    append_json_string(out, diagnostic.message);
    out += '}';
}

}  // namespace detail
}  // namespace siding
