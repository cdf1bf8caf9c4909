// Whether `=` is a mistake can depend on the check of the whole tree, so the only judge is a parse.
// All the suspects are replaced at once in a trial text, and those that are still at fault there
// are withdrawn. Valid text pays nothing, and any text at most a few parses.

#include "parse/mistakes.hpp"

#include "parse/engine.hpp"
#include "parse/hints.hpp"
#include "spec/pattern.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "tree/pieces.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace siding::detail {
namespace {

using Code = Diagnostic::Code;

/// The lexemes to blame for a fault, or the point between two.
struct Suspect {
    Span span;
    Code code{};
};

struct Correction {
    Edit edit;
    std::string_view meant;
    Code code{};      ///< of the fault that it would have caused
    Span in_trial{};  ///< of the edit's text
};

/// In source order.
std::vector<Suspect> suspects_of(const TreeData& tree, std::span<const Finding> findings) {
    std::vector<Suspect> suspects;
    std::map<std::uint32_t, Code> nodes;
    for (const Finding& finding : findings) {
        if (finding.culprit != Finding::no_node) {
            nodes.emplace(finding.culprit, finding.code);
            nodes.emplace(std::min(finding.parent, tree.root() + 1), finding.code);
        }
        const bool is_node =
            finding.culprit != Finding::no_node && tree.records[finding.culprit].label.has_op();
        const bool is_opener = finding.code == Code::missing_part;
        if (!is_node && !is_opener && finding.code != Code::unclosed_string) {
            suspects.push_back({finding.span, finding.code});
        }
        for (const Span span : {finding.met, finding.previous}) {
            if (!span.empty()) {
                suspects.push_back({span, finding.code});
            }
        }
    }
    nodes.erase(tree.root() + 1);
    NodeReader reader{tree};
    for (const auto& [node, code] : nodes) {
        for (const Word& word : reader.words(node)) {
            if (!word.span.empty() && word.index != Word::separator) {
                suspects.push_back({word.span, code});
            }
        }
    }
    std::ranges::stable_sort(suspects, {}, [](const Suspect& each) { return each.span.begin; });
    return suspects;
}

/// A point is touched by what ends or begins there.
bool touches(Span suspect, Span span) {
    return suspect.empty() ? span.begin <= suspect.begin && suspect.begin <= span.end
                           : span.begin < suspect.end && suspect.begin < span.end;
}

class MistakeFinder {
public:
    explicit MistakeFinder(const TreeData& tree)
        : tree_(tree), text_(tree.source.substr(0, tree.extent.end)), lexer_(*tree.tables, text_) {
        for (const auto& [written, meant] : tree.tables->spec.mistakes) {
            reach_ = std::max(reach_, static_cast<std::uint32_t>(written.size()));
        }
    }

    /// In source order, and apart from each other.
    [[nodiscard]] std::vector<Correction> around(std::span<const Suspect> suspects) const {
        std::vector<Correction> found;
        std::uint32_t free = tree_.extent.begin;
        for (const Suspect& suspect : suspects) {
            std::uint32_t at =
                std::max(free, suspect.span.begin - std::min(suspect.span.begin, reach_));
            // A run of stray text is one suspect, however long.
            constexpr std::uint32_t longest_run = 16;
            const std::uint32_t stop =
                suspect.span.begin + std::clamp(suspect.span.size(), 1U, longest_run);
            for (; at < stop; ++at) {
                const auto [end, meant] = longest_at(at);
                // The two halves of `= =` are one slip, which has a hint of its own.
                if (end > at && touches(suspect.span, {at, end}) &&
                    !split_symbol(tree_, lexer_, at)) {
                    found.push_back({spaced(text_, {at, end}, *meant), *meant, suspect.code});
                    free = end;
                    at = end - 1;
                }
            }
        }
        return found;
    }

private:
    [[nodiscard]] bool splits_name(std::size_t at) const {
        return at > tree_.extent.begin && at < text_.size() && lexer_.continues_name(at) &&
               (!is_ascii(text_[at - 1]) || lexer_.continues_name(at - 1));
    }

    /// `at` if it is not there. A space stands for any white space.
    [[nodiscard]] std::size_t end_of(std::string_view written, std::size_t at) const {
        const auto folded = [&](char c) {
            return tree_.tables->spec.ignore_case && c >= 'A' && c <= 'Z' ? c | ' ' : c;
        };
        std::size_t end = at;
        for (const char c : written) {
            const bool is_same = end < text_.size() && folded(text_[end]) == folded(c);
            const std::size_t next = c == ' ' ? lexer_.skip_space(end) : end + (is_same ? 1 : 0);
            if (next == end) {
                return at;
            }
            end = next;
        }
        return splits_name(at) || splits_name(end) ? at : end;
    }

    [[nodiscard]] std::pair<std::uint32_t, const std::string*> longest_at(std::uint32_t at) const {
        std::pair<std::uint32_t, const std::string*> longest{at, nullptr};
        for (const auto& [written, meant] : tree_.tables->spec.mistakes) {
            if (const std::size_t end = end_of(written, at); end > longest.first) {
                longest = {static_cast<std::uint32_t>(end), &meant};
            }
        }
        return longest;
    }

    const TreeData& tree_;
    std::string_view text_;
    Lexer lexer_;
    std::uint32_t reach_ = 0;
};

std::string trial_text(const TreeData& tree, std::span<Correction> corrections) {
    std::string text;
    std::uint32_t at = tree.extent.begin;
    for (Correction& each : corrections) {
        text.append(Span{at, each.edit.span.begin}.in(tree.source));
        each.in_trial = span_of(text.size(), text.size() + each.edit.text.size());
        text.append(each.edit.text);
        at = each.edit.span.end;
    }
    return text.append(Span{at, tree.extent.end}.in(tree.source));
}

/// Whether it withdrew any. One must be just lexemes of their own, none of them a suspect.
bool withdraw_faulty(std::vector<Correction>& corrections, std::span<const Suspect> suspects,
                     std::span<const SourcePiece> pieces) {
    const auto is_faulty = [&](const Correction& each) {
        const Span span = each.in_trial;
        while (!suspects.empty() && suspects[0].span.begin <= span.begin &&
               !touches(suspects[0].span, span)) {
            suspects = suspects.subspan(1);
        }
        const auto first = std::ranges::partition_point(
            pieces, [&](const SourcePiece& piece) { return piece.span.end <= span.begin; });
        const auto last = std::ranges::partition_point(
            pieces, [&](const SourcePiece& piece) { return piece.span.begin < span.end; });
        // An operand that is still to be written at the end is no fault of the word before it.
        const bool is_blamed = !suspects.empty() && touches(suspects[0].span, span) &&
                               (!suspects[0].span.empty() || last != pieces.end() ||
                                suspects[0].span.begin < span.end);
        return is_blamed || first == last || first->span.begin < span.begin ||
               std::prev(last)->span.end > span.end ||
               std::cmp_greater(last - first, each.edit.span.size());
    };
    std::vector<Correction> sound;
    for (const Correction& each : corrections) {
        if (!is_faulty(each)) {
            sound.push_back(each);
        }
    }
    std::swap(corrections, sound);
    return corrections.size() < sound.size();
}

Lexeme lexeme_of(const TreeData& tree, const Lexer& lexer, const SourcePiece& piece) {
    const Tables& tables = *tree.tables;
    if (piece.symbol != SymbolId::none) {
        const Symbol& symbol = tables.symbols[piece.symbol];
        return {piece.span,
                tables.is_wildcard(piece.symbol) ? tables.wildcard_of(symbol.atom_class)
                                                 : piece.symbol,
                symbol.atom_class,
                symbol.kind == Symbol::Kind::word ? Lexeme::Kind::symbol : Lexeme::Kind::atom};
    }
    Lexeme lexeme = lexer.next(piece.span.begin, piece.role == SourcePiece::Role::atom
                                                     ? Position::before_operand
                                                     : Position::after_operand);
    lexeme.span = piece.span;
    return lexeme;
}

/// The trial's lexemes, at their places in the source. Those of one correction share its span: the
/// last has all but one byte for each of the others.
std::vector<Lexeme> lexemes_in_source(const TreeData& trial, std::span<const SourcePiece> pieces,
                                      std::span<const Correction> corrections,
                                      std::uint32_t origin) {
    const Lexer lexer{*trial.tables, trial.source};
    std::vector<Lexeme> lexemes;
    std::uint32_t shift = origin;  // it may wrap around
    std::uint32_t taken = 0;
    for (std::size_t nth = 0; nth < pieces.size(); ++nth) {
        Lexeme& lexeme = lexemes.emplace_back(lexeme_of(trial, lexer, pieces[nth]));
        if (corrections.empty() || lexeme.span.end <= corrections[0].in_trial.begin) {
            lexeme.span = {lexeme.span.begin + shift, lexeme.span.end + shift};
            continue;
        }
        const Correction& correction = corrections[0];
        lexeme.span.begin = correction.edit.span.begin + taken++;
        lexeme.span.end = lexeme.span.begin + 1;
        if (nth + 1 == pieces.size() || pieces[nth + 1].span.begin >= correction.in_trial.end) {
            lexeme.span.end = correction.edit.span.end;
            shift = correction.edit.span.end - correction.in_trial.end;
            taken = 0;
            corrections = corrections.subspan(1);
        }
    }
    return lexemes;
}

}  // namespace

Fault check_mistakes(const Tables& tables) {
    constexpr std::size_t most_mistakes = 1000;
    if (tables.spec.mistakes.size() > most_mistakes) {
        return Error{Error::Kind::limit, "a grammar may have at most 1000 `mistakes`"};
    }
    const auto is_words = [](const std::string& text) {
        return !text.empty() && text.size() <= 255 && printable(text) == text &&
               normalise_pattern(text) == text;
    };
    // A right side that the grammar lacks is never taken. It is no error, so that a program may
    // remove operators from a grammar whose mistakes it does not know.
    for (const auto& [written, meant] : tables.spec.mistakes) {
        const std::string place = member("mistakes", excerpt(written));
        if (!is_words(written) || !is_words(meant)) {
            return fault_at(place, "expected up to 255 bytes of words, with one space between two");
        }
        const std::string first_word = meant.substr(0, meant.find(' '));
        if (!tables.symbols[tables.find_symbol(written)].after_operand.empty() &&
            tables.find_symbol(first_word) == SymbolId::none) {
            return fault_at(place, backquoted(meant) + " is no word of a pattern; the mistake " +
                                       R"(goes first, as in {"&&": "and"})");
        }
    }
    return std::nullopt;
}

void correct_mistakes(Engine& engine) {
    constexpr int most_trials = 3;
    constexpr std::size_t longest_text = std::size_t{1} << 20U;  // a trial triples the memory
    const TreeData& tree = engine.data();
    Faults& faults = engine.resolver().faults();
    if (tree.tables->spec.mistakes.empty() || !Access::corrects_mistakes(tree.grammar) ||
        faults.size() > max_diagnostics || tree.extent.size() > longest_text) {
        return;
    }
    std::vector<Correction> corrections =
        MistakeFinder{tree}.around(suspects_of(tree, faults.all()));
    for (int trials = 0; trials < most_trials && !corrections.empty(); ++trials) {
        const std::string text = trial_text(tree, corrections);
        Engine trial{tree.grammar, {}};
        trial.resolve(text, span_of(0, text.size()));
        const std::vector<SourcePiece> pieces = pieces_of(trial.data());
        if (withdraw_faulty(corrections, suspects_of(trial.data(), trial.resolver().faults().all()),
                            pieces)) {
            continue;
        }
        std::vector<Finding> findings;
        findings.reserve(corrections.size());
        for (const Correction& each : corrections) {
            findings.push_back({.code = each.code,
                                .span = each.edit.span,
                                .cause = Finding::Cause::mistake,
                                .meant = each.meant});
        }
        engine.resolve_again(
            lexemes_in_source(trial.data(), pieces, corrections, tree.extent.begin), findings);
        return;
    }
}

}  // namespace siding::detail
