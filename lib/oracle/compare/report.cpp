// Reports as text and as JSON.
#include "oracle/compare/check.hpp"
#include "oracle/compare/names.hpp"
#include "oracle/subject/words.hpp"
#include "text/json.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <ostream>
#include <utility>

namespace siding::oracle {
namespace {

/// Of a long list, the text shows this many. JSON has all.
constexpr std::size_t most_shown = 8;

std::string shortest(double number) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

std::string trace_command(const Report& report, const Finding& finding) {
    if (report.grammar.empty()) {
        return "";
    }
    const bool is_like_an_option =
        finding.input.starts_with('-') && finding.input.find(' ') == std::string::npos;
    return "siding trace -g " + shell_word(report.grammar) + (is_like_an_option ? " -- " : " ") +
           shell_word(finding.input);
}

/// A tab or a line break in an input must show, and keep the report's rows in line.
std::string visible(std::string_view text) {
    std::string shown;
    for (const char c : text) {
        const std::size_t at = std::string_view{"\t\n\r"}.find(c);
        shown += at == std::string_view::npos ? std::string{c} : std::string{'\\', "tnr"[at]};
    }
    return shown;
}

std::string listed(const std::vector<std::string>& texts, std::size_t most) {
    std::string list;
    for (std::size_t index = 0; index < std::min(texts.size(), most); ++index) {
        list += (index == 0 ? "" : ", ") + backquoted(texts[index], 240);
    }
    return texts.size() > most ? list + " and " + std::to_string(texts.size() - most) + " more"
                               : list;
}

void write_row(std::ostream& out, std::string_view label, std::size_t width,
               std::string_view text) {
    out << "\n   " << label << ":" << std::string(width + 1 - label.size(), ' ') << visible(text);
}

void write_findings(std::ostream& out, const Report& report, const Sides& sides) {
    const std::size_t width =
        std::max({sides.grammar.size(), sides.subject.size(), std::size_t{8}});
    for (std::size_t index = 0; index < report.findings.size(); ++index) {
        const Finding& finding = report.findings[index];
        out << "\n\n" << index + 1 << ". ";
        for (const char c : finding.explanation) {
            out << c << (c == '\n' ? "   | " : "");
        }
        write_row(out, "input", width, finding.input);
        write_row(out, sides.grammar, width, finding.expected);
        write_row(out, sides.subject, width, finding.actual);
        if (!finding.similar.empty()) {
            write_row(out, "likewise", width, listed(finding.similar, most_shown));
        }
        write_row(out, "cases", width, std::to_string(finding.cases));
        if (!report.grammar.empty()) {
            write_row(out, "trace", width, trace_command(report, finding));
        }
    }
}

std::string joined(const std::vector<std::string>& items) {
    std::string text;
    for (const std::string& item : items) {
        text += (text.empty() ? "" : ", ") + item;
    }
    return text;
}

/// The end of the first line.
void write_coverage(std::ostream& out, const Report& report) {
    std::vector<std::string> unshown;
    const auto add = [&](std::size_t count, std::string_view noun, std::string_view more = "") {
        if (count > 0) {
            unshown.push_back(counted(count, noun) + std::string{more});
        }
    };
    if (report.deadline_passed) {
        out << " Not shown: what was left when the deadline passed.";
        return;
    }
    add(report.pairs - report.pairs_shown, "pair");
    if (report.triples_sampled) {
        unshown.emplace_back("every triple (they were sampled)");
    }
    add(report.unsupported_operands.size(), "operand");
    add(report.unsupported_spellings.size(), "spelling");
    for (const LeftOut& size : report.abandoned_sizes) {
        unshown.push_back(size.what);
    }
    std::size_t alike = 0;
    for (const std::vector<std::string>& patterns : report.alike) {
        alike += patterns.size();
    }
    add(alike, "operator", " told from their like");
    if (!report.apart.empty()) {
        unshown.emplace_back("what is set apart");
    }
    const bool has_all = !report.triples_sampled && report.unasked == 0 && report.pairs_shown > 0;
    out << " Shown: " << report.pairs_shown << " of " << counted(report.pairs, "pair")
        << (has_all && report.undecided == 0 ? ", and every triple." : ".");
    if (!unshown.empty()) {
        out << " Not shown: " << joined(unshown) << ".";
    }
}

void write_left_out(std::ostream& out, std::string_view heading, const std::vector<LeftOut>& all) {
    std::vector<std::string> names(all.size());
    std::ranges::transform(all, names.begin(), &LeftOut::what);
    if (!all.empty()) {
        out << "\n" << heading << ": " << joined(names) << ".";
    }
}

void write_inputs(std::ostream& out, std::string_view heading,
                  const std::vector<Finding>& findings) {
    std::vector<std::string> inputs(findings.size());
    std::ranges::transform(findings, inputs.begin(), &Finding::input);
    if (!findings.empty()) {
        out << "\n" << heading << ": " << listed(inputs, most_shown) << ".";
    }
}

void write_counts(std::ostream& out, const Report& report) {
    out << counted(report.cases, "case") << " (seed " << report.options.seed
        << "): " << report.accepted << " accepted and " << report.rejected << " rejected alike";
    const auto add = [&](std::size_t count, std::string_view words) {
        if (count > 0) {
            out << ", " << count << " " << words;
        }
    };
    add(report.disagreed, "in disagreement");
    add(report.unshrunk, "of them not shrunk");
    add(report.undecided, "undecided");
    add(report.ignored, "ignored");
    add(report.unasked, "not run");
    out << ".";
    write_coverage(out, report);
    if (!report.undecided_operators.empty()) {
        out << "\nNot checked, since no answer showed how they group: "
            << listed(report.undecided_operators, max_operators) << ".";
    }
    if (!report.unsupported_operands.empty()) {
        out << "\nOperands left out, since they are rejected or respelled even alone: "
            << listed(report.unsupported_operands, most_shown) << ".";
    }
    write_left_out(out, "Spellings left out, since they are rejected",
                   report.unsupported_spellings);
    write_left_out(out, "Sizes given up, since the answers were too slow", report.abandoned_sizes);
    for (const std::vector<std::string>& patterns : report.alike) {
        out << "\nThese have nodes that look the same: " << listed(patterns, max_operators) << ".";
    }
    write_inputs(out, "Set apart, since they depend on the context or the language's edition",
                 report.apart);
    write_inputs(out, "In the baseline", report.known);
}

void write_undecided_pairs(std::ostream& out, const Report& report) {
    const bool by_value = report.options.answer == Answer::value;
    if (by_value) {
        out << "\n\nNumbers were compared with a relative tolerance of "
            << shortest(report.options.tolerance) << ".";
    }
    std::vector<std::string> inputs;
    inputs.reserve(report.untold.size());
    for (const UntoldPair& pair : report.untold) {
        inputs.push_back(pair.input);
    }
    if (!inputs.empty()) {
        out << (by_value ? "\nNo value" : "\n\nNo answer") << " told the groupings of "
            << counted(inputs.size(), "pair") << " apart: " << listed(inputs, 3 * most_shown)
            << ".";
    }
}

void write_report(std::ostream& out, const Report& report, const Sides& sides) {
    if (report.error) {
        out << "error: " << report.error->message;
        return;
    }
    const std::string none = report.known.empty() ? "No disagreement" : "No new finding";
    out << (report.findings.empty() ? none : counted(report.findings.size(), "finding")) << " in ";
    write_counts(out, report);
    write_findings(out, report, sides);
    write_undecided_pairs(out, report);
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const Report& report) {
    write_report(out, report, sides_of(report.options.answer));
    return out;
}

std::ostream& operator<<(std::ostream& out, const Inference& inference) {
    const Report& report = inference.report;
    if (inference.ok()) {
        out << "The table fits ";
        write_counts(out, report);
        write_undecided_pairs(out, report);
    } else if (inference.contradiction.empty()) {
        out << report;
    }
    if (!inference.left_out.empty()) {
        out << "\nLeft out, since no level fits them: " << listed(inference.left_out, max_operators)
            << ".\n";
    }
    if (!inference.contradiction.empty()) {
        out << "No table gives "
            << (inference.contradiction.size() == 1 ? "this answer:" : "all these answers:");
        const std::size_t width =
            std::ranges::max(inference.contradiction, {}, [](const Observation& o) {
                return o.input.size();
            }).input.size();
        for (const Observation& seen : inference.contradiction) {
            out << "\n   " << seen.input << std::string(width - seen.input.size(), ' ')
                << "   is   " << seen.answer;
        }
    }
    if (!inference.unsupported.empty()) {
        out << "\nLeft out, since the parser rejects them even alone: "
            << listed(inference.unsupported, max_operators) << ".";
    }
    return out;
}

std::ostream& operator<<(std::ostream& out, const Difference& difference) {
    if (difference.report.cases == 0 && !difference.report.error) {
        out << "The grammars have no operator in common.";
    } else {
        write_report(out, difference.report, sides_of_diff);
    }
    const char* gap = "\n\n";
    for (const auto& [side, patterns] :
         {std::pair{sides_of_diff.grammar, &difference.only_in_first},
          std::pair{sides_of_diff.subject, &difference.only_in_second}}) {
        if (!patterns->empty()) {
            out << std::exchange(gap, "\n") << "Only in the " << side << ": "
                << listed(*patterns, patterns->size()) << ".";
        }
    }
    return out;
}

std::string to_json(const Report& report) {
    using detail::JsonObject;
    const auto of_finding = [&](std::string& out, const Finding& finding) {
        JsonObject{out}
            .text("kind", name(finding.kind))
            .text("input", finding.input)
            .text("expected", finding.expected)
            .text("actual", finding.actual)
            .text("explanation", finding.explanation)
            .list("operators", finding.operators, detail::append_json_string)
            .list("similar", finding.similar, detail::append_json_string)
            .count("cases", finding.cases)
            .text("trace", trace_command(report, finding))
            .text("cause", name(finding.cause))
            .close();
    };
    const auto of_pair = [](std::string& out, const UntoldPair& pair) {
        JsonObject{out}
            .text("first", pair.first)
            .text("second", pair.second)
            .text("input", pair.input)
            .close();
    };
    const auto of_left_out = [](std::string& out, const LeftOut& each) {
        JsonObject{out}.text("what", each.what).text("input", each.input).close();
    };
    const auto of_patterns = [](std::string& out, const std::vector<std::string>& patterns) {
        JsonObject{out}.list("operators", patterns, detail::append_json_string).close();
    };
    std::string out;
    JsonObject object = detail::json_envelope(out, report.ok());
    if (report.error) {
        object.text("error", report.error->message).close();
        return out;
    }
    object.text("grammar", report.grammar)
        .text("answer", name(report.options.answer))
        .count("seed", report.options.seed)
        .raw("tolerance", shortest(report.options.tolerance))
        .list("operands", report.options.operands, detail::append_json_string)
        .count("cases", report.cases)
        .count("accepted", report.accepted)
        .count("rejected", report.rejected)
        .count("disagreed", report.disagreed)
        .count("undecided", report.undecided)
        .count("unasked", report.unasked)
        .count("ignored", report.ignored)
        .count("unshrunk", report.unshrunk)
        .list("undecided_operators", report.undecided_operators, detail::append_json_string)
        .list("unsupported_operands", report.unsupported_operands, detail::append_json_string)
        .list("findings", report.findings, of_finding)
        .list("known", report.known, of_finding)
        .list("untold", report.untold, of_pair)
        .count("pairs", report.pairs)
        .count("pairs_shown", report.pairs_shown)
        .flag("triples_sampled", report.triples_sampled)
        .flag("deadline_passed", report.deadline_passed)
        .list("unsupported_spellings", report.unsupported_spellings, of_left_out)
        .list("abandoned_sizes", report.abandoned_sizes, of_left_out)
        .list("alike", report.alike, of_patterns)
        .list("apart", report.apart, of_finding)
        .close();
    return out;
}

}  // namespace siding::oracle
