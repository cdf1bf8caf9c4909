#include "parse/faults.hpp"

#include "parse/merging.hpp"
#include "parse/messages.hpp"
#include "text/utf8.hpp"
#include "tree/diagnostics.hpp"

#include <algorithm>
#include <tuple>

namespace siding::detail {
namespace {

using Code = Diagnostic::Code;

/// At one place, in the order in which a reader meets them.
bool comes_first(const Finding& a, const Finding& b) {
    const auto key = [](const Finding& finding) {
        return std::tuple{finding.span.begin, !is_lexical(finding.code),
                          finding.code != Code::missing_operand, finding.order};
    };
    return key(a) < key(b);
}

}  // namespace

void Faults::add(const Finding& finding) {
    // Some are dropped or merged later, and one more gives the place of the count.
    constexpr std::size_t kept = 2 * (max_diagnostics + 1);
    ++count_;
    if (finding.span.begin <= cutoff_) {
        findings_.push_back(finding);
        findings_.back().order = static_cast<std::uint32_t>(count_);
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
    Wording wording{tree};
    reported_.clear();
    std::size_t nth = 0;
    for (; nth < findings_.size() && reported_.size() < max_diagnostics; ++nth) {
        const Finding& finding = findings_[nth];
        if (!follows_from_repair(tree, finding) &&
            (reported_.empty() || !absorb(tree, wording.lexer(), reported_.back(), finding))) {
            reported_.push_back(finding);
        }
    }
    for (const Finding& finding : reported_) {
        tree.diagnostics.push_back({finding.code, finding.span, wording.message(finding)});
    }
    if (nth < count_) {
        const Finding& next = findings_[std::min(nth, findings_.size() - 1)];
        tree.diagnostics.push_back(too_many_errors(next.span.begin, count_ - nth));
    }
}

}  // namespace siding::detail
