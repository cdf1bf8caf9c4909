#include "tree/diagnostics.hpp"

#include "text/quote.hpp"

#include <algorithm>
#include <array>
#include <ostream>

namespace siding {

std::string_view name(Diagnostic::Code code) {
    static constexpr auto names = std::to_array<std::string_view>({"missing-operand",
                                                                   "missing-operator",
                                                                   "missing-part",
                                                                   "stray-part",
                                                                   "unknown-character",
                                                                   "invalid-utf8",
                                                                   "unclosed-string",
                                                                   "unclosed-comment",
                                                                   "non-associative",
                                                                   "forbidden-mix",
                                                                   "too-large",
                                                                   "unknown-item",
                                                                   "too-few-operands",
                                                                   "too-many-operands",
                                                                   "inexpressible",
                                                                   "unbound-name",
                                                                   "argument-count",
                                                                   "no-meaning",
                                                                   "too-deep",
                                                                   "too-many-errors",
                                                                   "bad-lexeme",
                                                                   "custom",
                                                                   "overlap"});
    const auto index = static_cast<std::size_t>(code);
    return index < names.size() ? names[index] : "no such code";
}

std::ostream& operator<<(std::ostream& out, Span span) {
    return out << span.begin << ".." << span.end;
}

std::ostream& operator<<(std::ostream& out, Diagnostic::Code code) {
    return out << name(code);
}

std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic) {
    return out << diagnostic.span << ": " << diagnostic.message << " [" << diagnostic.code << ']';
}

namespace detail {

Diagnostic too_large(std::size_t limit) {
    return {Diagnostic::Code::too_large,
            {},
            "an expression may have at most " +
                (limit < max_expression_size ? counted(limit, "byte") : "1 GiB")};
}

Diagnostic too_many_errors(std::uint32_t at, std::size_t count) {
    return {Diagnostic::Code::too_many_errors,
            {at, at},
            counted(count, "more error") + " from here on, not listed"};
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
