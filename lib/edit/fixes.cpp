// Each fault suggests a few edits. The parser then judges each, so that no fix fails to fix.

#include "edit/fixes.hpp"

#include "edit/literals.hpp"
#include "parse/engine.hpp"
#include "parse/hints.hpp"
#include "parse/mistakes.hpp"
#include "print/render.hpp"
#include "text/lookalikes.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <siding/edit.hpp>

#include <algorithm>
#include <ranges>

namespace siding {
namespace detail {
namespace {

using Code = Diagnostic::Code;
using Cause = Finding::Cause;

/// A tree keeps only the words for its faults, so this finds them again.
class Fixer {
public:
    explicit Fixer(const Tree& tree)
        : tables_(Access::tables(tree.grammar())), source_(tree.source()),
          extent_(Access::data(tree).extent), engine_(tree.grammar(), {}), lexer_(tables_, {}),
          judge_(tree.grammar()) {
        engine_.resolve(source_, extent_);
        correct_mistakes(engine_);
        lexer_.reset(source_.substr(0, extent_.end), engine_.data().given_lexemes());
    }

    std::vector<Fix> fixes(const Diagnostic& diagnostic, std::size_t most) {
        const std::vector<Diagnostic>& all = engine_.data().diagnostics;
        const auto nth = static_cast<std::size_t>(std::ranges::find(all, diagnostic) - all.begin());
        std::vector<Fix> sound;
        if (nth >= findings().size()) {
            return sound;
        }
        ideas_.clear();
        suggest(findings()[nth]);
        for (const Fix& idea : ideas_) {
            if (sound.size() < most && std::ranges::count(sound, idea.edits, &Fix::edits) == 0 &&
                removes(idea, diagnostic)) {
                sound.push_back(idea);
            }
        }
        return sound;
    }

private:
    std::span<const Finding> findings() { return engine_.resolver().faults().reported(); }

    /// It may leave an operand to be written, as the `:` for `a ? b` does, but no more faults.
    bool removes(const Fix& fix, const Diagnostic& diagnostic) {
        const std::string text = edited(extent_.in(source_), fix.edits, extent_.begin);
        // Where the diagnostic's start may have gone.
        Span start{diagnostic.span.begin - extent_.begin, diagnostic.span.begin - extent_.begin};
        for (const Edit& edit : fix.edits) {
            const auto size = static_cast<std::uint32_t>(edit.text.size());
            if (edit.span.end < diagnostic.span.begin) {
                start = {start.begin + size - edit.span.size(),
                         start.end + size - edit.span.size()};
            } else if (edit.span.begin <= diagnostic.span.begin) {
                start.begin -= diagnostic.span.begin - edit.span.begin;
                start.end = start.begin + (edit.span.end == diagnostic.span.begin ? size : 0);
            }
        }
        const auto left = judge_.parse(text).diagnostics();
        const std::vector<Diagnostic>& before = engine_.data().diagnostics;
        const auto count = [](std::span<const Diagnostic> all, Code code) {
            return std::ranges::count(all, code, &Diagnostic::code);
        };
        const auto is_same = [&](const Diagnostic& other) {
            return other.code == diagnostic.code && start.begin <= other.span.begin &&
                   other.span.begin <= start.end;
        };
        const bool only_lacks_operand =
            count(left, Code::missing_operand) > count(before, Code::missing_operand) &&
            diagnostic.code != Code::missing_operator && !fix.edits[0].text.empty();
        return std::ranges::none_of(left, is_same) &&
               count(left, diagnostic.code) < count(before, diagnostic.code) &&
               left.size() < before.size() + (only_lacks_operand ? 1 : 0);
    }

    // The ideas, the likeliest first.

    void suggest(const Finding& finding) {
        if (finding.cause == Cause::mistake) {
            replace(finding.span, std::string{finding.meant});
            return;
        }
        if (const auto respelling = respelling_of(engine_.data(), lexer_, finding)) {
            replace(respelling->span, respelling->text);
        }
        if (finding.cause == Cause::bad_atom) {
            part_number_from_name(finding.span);
        } else if (finding.code == Code::missing_operator) {
            suggest_operator(finding);
        } else if (finding.code == Code::missing_part || finding.cause == Cause::short_form) {
            suggest_part(finding);
        } else if (finding.code == Code::missing_operand) {
            suggest_operand(finding);
        } else if (finding.culprit != Finding::no_node) {
            suggest_groups(finding);
        } else {
            suggest_for_lexeme(finding.code, finding.span);
        }
    }

    void suggest_operand(const Finding& finding) {
        if (finding.instead) {
            suggest_for_lexeme(*finding.instead, finding.met);
            return;
        }
        remove(lexer_.next(finding.at).span);
        const std::vector<siding::Lexeme> all = lexemes_of(engine_.tree());
        const auto before = std::views::reverse(all);
        const auto last = std::ranges::find_if(before, [&](const siding::Lexeme& each) {
            return each.span.end <= finding.at && each.kind == siding::Lexeme::Kind::word;
        });
        if (last != before.end()) {
            remove(last->span);
        }
    }

    void suggest_operator(const Finding& finding) {
        mend_spacing(finding.span);
        for (const Transition& part : tables_.states[finding.hole].later_parts) {
            if (part.goes_on != StateId::none && ideas_.size() < most_ideas) {
                insert(finding.at, fixed_words_of(tables_, part.part));
            }
        }
    }

    void suggest_part(const Finding& finding) {
        const std::string part = fixed_words_of(tables_, finding.part);
        if (!finding.met.empty()) {
            const Lexeme met = lexer_.next(finding.met.begin);
            if (met.is_atom() || !tables_.symbols[met.symbol].before_operand.empty()) {
                insert(space_before(finding.met.begin), part);
            } else {
                replace(finding.met, part);
            }
        }
        // The operators inside this one must end first.
        std::string parts;
        for (const Finding& inner : findings() | std::views::reverse) {
            if (inner.code == Code::missing_part && inner.at == finding.at &&
                inner.span.begin >= finding.span.begin) {
                parts += rest_of(inner.hole, parts);
            }
        }
        insert(finding.at, parts.empty() ? part : parts);
    }

    /// The part that a repair supplies at a hole, to go after `before`.
    [[nodiscard]] std::string rest_of(StateId hole, const std::string& before) const {
        const std::string part = fixed_words_of(tables_, tables_.states[hole].repair.part);
        const std::string_view last =
            std::string_view{before}.substr(before.empty() ? 0 : before.size() - 1);
        return spaced(last, span_of(last.size(), last.size()), part).text;
    }

    void suggest_groups(const Finding& finding) {
        const Contest contest = contest_of(engine_.data(), finding);
        for (const Span inner : contest.groupings) {
            std::vector<Edit> edits = group_around(tables_, inner);
            edits = {spaced(source_, edits[0].span, edits[0].text),
                     spaced(source_, edits[1].span, edits[1].text)};
            const std::string text = edited(contest.whole.in(source_), edits, contest.whole.begin);
            ideas_.push_back({"write " + backquoted(text), std::move(edits)});
        }
    }

    void suggest_for_lexeme(Code code, Span span) {
        const std::string_view text = span.in(source_);
        if (code == Code::unclosed_string) {
            const std::string closer = closer_of_string(tables_.spec, text);
            close(span, closer.empty() ? ")" : closer);
        } else if (code == Code::unclosed_comment) {
            for (const CommentSpec& comment : tables_.spec.comments) {
                if (!comment.close.empty() && text.starts_with(comment.open)) {
                    close(span, comment.close);
                }
            }
        } else if (code != Code::bad_lexeme) {
            if (const auto meant = meant_by(character_at(text, 0).point);
                meant && !meant->empty()) {
                replace({span.begin, span.begin + character_at(text, 0).size}, *meant);
            }
            mend_spacing(span);
            remove(span);
        }
    }

    /// At the end, or before the closing brackets there: those of `f("a)` are not the string's.
    void close(Span span, const std::string& closer) {
        const auto kept = span.in(source_).find_last_not_of(")]} ") + 1;
        for (const std::size_t at : {span.begin + kept, std::size_t{span.end}}) {
            ideas_.push_back({"add " + backquoted(closer), {{span_of(at, at), closer}}});
        }
    }

    void mend_spacing(Span span) {
        const auto spacing = spacing_lacked_by(tables_, lexer_.next(span.begin));
        const Span gap{space_before(span.begin), span.begin};
        if (spacing && !gap.empty()) {
            const bool keeps_space = spacing == Spacing::same_line;
            ideas_.push_back(
                {std::string{keeps_space ? "remove the line break" : "remove the space"} +
                     " before " + backquoted(span.in(source_)),
                 {{gap, keeps_space ? " " : ""}}});
        }
    }

    void part_number_from_name(Span atom) {
        const std::size_t end = atom.in(source_).find_first_not_of("0123456789.");
        if (end > 0 && end < atom.size()) {
            ideas_.push_back({"add a space", {{span_of(atom.begin + end, atom.begin + end), " "}}});
        }
    }

    // Edits.

    [[nodiscard]] std::uint32_t space_before(std::uint32_t at) const {
        while (at > extent_.begin && is_ascii(source_[at - 1]) &&
               is_space(static_cast<char32_t>(source_[at - 1]))) {
            --at;
        }
        return at;
    }

    void replace(Span span, const std::string& text) {
        ideas_.push_back({"write " + backquoted(text), {spaced(source_, span, text)}});
    }

    void insert(std::uint32_t at, const std::string& text) {
        ideas_.push_back({"add " + backquoted(text), {spaced(source_, {at, at}, text)}});
    }

    /// With the space before it, unless that parts its neighbours or ends a line.
    void remove(Span span) {
        if (span.empty()) {
            return;
        }
        const std::string title = "remove " + backquoted(printable(excerpt(span.in(source_))));
        const bool is_last = span.end == extent_.end || source_[span.end] == ' ';
        span.begin -=
            is_last && span.begin > extent_.begin && source_[span.begin - 1] == ' ' ? 1U : 0U;
        const bool would_join = span.begin > extent_.begin && span.end < extent_.end &&
                                lexer_.continues_name(span.begin - 1) &&
                                lexer_.continues_name(span.end);
        ideas_.push_back({title, {{span, would_join ? " " : ""}}});
    }

    static constexpr std::size_t most_ideas = 8;

    const Tables& tables_;
    std::string_view source_;
    Span extent_;
    Engine engine_;
    Lexer lexer_;
    Parser judge_;
    std::vector<Fix> ideas_;
};

}  // namespace

std::vector<std::vector<Fix>> affordable_fixes(const Tree& tree, std::size_t most) {
    constexpr std::size_t most_diagnostics = 100;
    constexpr std::size_t most_bytes = std::size_t{1} << 20U;
    const auto all = tree.diagnostics();
    const std::size_t count =
        all.size() > most_diagnostics
            ? 0
            : std::min(all.size(), most_bytes / (Access::data(tree).extent.size() + 1));
    std::vector<std::vector<Fix>> fixes;
    if (count > 0) {
        Fixer fixer{tree};
        for (const Diagnostic& diagnostic : all.first(count)) {
            fixes.push_back(fixer.fixes(diagnostic, most));
        }
    }
    return fixes;
}

std::string render_first(const Tree& tree, std::size_t count, const RenderOptions& options) {
    std::vector<Help> helps;
    for (const std::vector<Fix>& fixes : affordable_fixes(tree, 1)) {
        Help& help = helps.emplace_back();
        if (!fixes.empty()) {
            const std::vector<Edit>& edits = fixes[0].edits;
            help = {fixes[0].title, edited(tree.source(), edits), {}};
            const std::size_t after = tree.source().size() - edits.back().span.end;
            help.span = span_of(edits[0].span.begin, help.source.size() - after);
        }
    }
    return render_with_help(tree.diagnostics().first(count), tree.source(), helps, options);
}

}  // namespace detail

std::vector<Fix> fixes_for(const Tree& tree, const Diagnostic& diagnostic) {
    return detail::Fixer{tree}.fixes(diagnostic, SIZE_MAX);
}

std::string render(const Tree& tree, const RenderOptions& options) {
    return detail::render_first(tree, tree.diagnostics().size(), options);
}

}  // namespace siding
