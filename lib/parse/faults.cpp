#include "parse/faults.hpp"

#include "parse/messages.hpp"
#include "text/utf8.hpp"
#include "tree/diagnostics.hpp"

#include <algorithm>
#include <tuple>

namespace siding::detail {
namespace {

using Code = Diagnostic::Code;

bool is_lexical(Code code) {
    return (code >= Code::stray_part && code <= Code::unclosed_comment) || code == Code::bad_lexeme;
}

/// At one place, in the order in which a reader meets them.
bool comes_first(const Finding& a, const Finding& b) {
    const auto key = [](const Finding& finding) {
        return std::tuple{finding.span.begin, !is_lexical(finding.code),
                          finding.code != Code::missing_operand, finding.order};
    };
    return key(a) < key(b);
}

}  // namespace

void Faults::add(Finding finding) {
    // Some are dropped or merged later, and one more gives the place of the count.
    constexpr std::size_t kept = 2 * (max_diagnostics + 1);
    finding.order = static_cast<std::uint32_t>(++count_);
    if (finding.span.begin <= cutoff_) {
        findings_.push_back(finding);
    }
    if (findings_.size() == 2 * kept) {
        std::ranges::nth_element(findings_, findings_.begin() + kept - 1, comes_first);
        findings_.resize(kept);
        cutoff_ = findings_.back().span.begin;
    }
}

void Faults::add_invalid_utf8(std::string_view text, Span within) {
    text = text.substr(0, within.end);
    for (std::size_t at = find_invalid_utf8(text, within.begin); at != std::string_view::npos;) {
        const std::size_t end = invalid_utf8_end(text, at);
        add({Code::invalid_utf8, span_of(at, end)});
        at = find_invalid_utf8(text, end);
    }
}

void Faults::report(TreeData& tree) {
    std::ranges::sort(findings_, comes_first);
    std::vector<Diagnostic>& out = tree.diagnostics;
    Lexer lexer{*tree.tables, {}};
    lexer.reset(tree.source, tree.given_lexemes());
    for (std::size_t nth = 0; nth < findings_.size(); ++nth) {
        const Finding& finding = findings_[nth];
        if (out.size() == max_diagnostics) {
            out.push_back(too_many_errors(finding.span.begin, count_ - nth));
            return;
        }
        // A rule and a sort may object to the same operand.
        if (!out.empty() && finding.code == Code::forbidden_mix &&
            out.back().code == finding.code && out.back().span == finding.span &&
            tree.tables->has_sorts) {
            continue;
        }
        // In `1 + #`, the operand is missing because the `#` is none.
        if (!out.empty() && out.back().code == Code::missing_operand && out.back().span.empty() &&
            is_lexical(finding.code) && finding.code != Code::bad_lexeme &&
            lexer.next(out.back().span.begin).span.begin == finding.span.begin) {
            out.back().span = finding.span;
            out.back().message += ": " + message_of(tree, lexer, finding);
            continue;
        }
        out.push_back({finding.code, finding.span, message_of(tree, lexer, finding)});
    }
}

}  // namespace siding::detail
