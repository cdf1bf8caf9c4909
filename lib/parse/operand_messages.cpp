// The messages for an operand that a rule rejects.

#include "parse/messages.hpp"

#include "operands/tables.hpp"
#include "parse/hints.hpp"
#include "text/quote.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using Cause = Finding::Cause;

/// That member of each of the sorts that has it.
std::vector<std::string> words_for(const Tables& tables, Sorts sorts,
                                   std::string SortWords::* member) {
    std::vector<std::string> all;
    for (const auto& [sort, words] : tables.operands->sort_words) {
        if ((sort & sorts) != 0 && !(words.*member).empty()) {
            all.push_back(words.*member);
        }
    }
    return all;
}

/// Each `{}` stands for the text at fault.
std::string filled(std::string message, const std::string& text) {
    for (std::size_t at = 0; (at = message.find("{}", at)) != std::string::npos;
         at += text.size()) {
        message.replace(at, 2, text);
    }
    return message;
}

}  // namespace

std::string Wording::label_of_node(std::uint32_t node) const {
    const Label label = tree_.records[node].label;
    if (label.has_op()) {
        return tables_.operators[label.op()].label;
    }
    return label.kind() == Node::Kind::atom ? label_of_class(label.atom_class(), false) : "";
}

/// The culprit, as the start of a sentence about it.
std::string Wording::subject(const Finding& finding) const {
    const std::string label = label_of_node(finding.culprit);
    return quote(tree_.records[finding.culprit].span) +
           (label.empty() ? "" : " is " + label + ", which");
}

/// Where the operand is, by the words around it.
std::string Wording::place(const Finding& finding) {
    if (finding.parent == Finding::no_node) {
        return "alone";
    }
    const std::vector<PartText>& parts = parts_of(finding.parent);
    const auto next = std::ranges::partition_point(
        parts, [&](const PartText& part) { return part.span.begin < finding.span.end; });
    if (parts.empty()) {
        return "here";
    }
    const bool is_link = tables_.forms[finding.slot.op].is_link;
    if (next == parts.begin() || (next != parts.end() && is_link && finding.slot.operand == 1)) {
        return "before " + quote(*next);
    }
    if (next == parts.end() || is_link) {
        return "after " + quote(*std::prev(next));
    }
    const std::string label = label_of_node(finding.parent);
    return label.empty() || parts.size() > 2
               ? "between " + quote(*std::prev(next)) + " and " + quote(*next)
               : "in " + label;
}

/// Each way to settle a contest with a group.
std::string Wording::regrouped(const Finding& finding) const {
    const Contest contest = contest_of(tree_, finding);
    const auto text = [&](std::uint32_t begin, std::uint32_t end) {
        return excerpt(Span{begin, end}.in(tree_.source));
    };
    std::vector<std::string> choices;
    for (const Span inner : contest.groupings) {
        const std::vector<Edit> group = group_around(tables_, inner);
        choices.push_back('`' + text(contest.whole.begin, inner.begin) + group[0].text +
                          text(inner.begin, inner.end) + group[1].text +
                          text(inner.end, contest.whole.end) + '`');
    }
    return "; write " + one_of(std::move(choices));
}

std::string Wording::tie(const Finding& finding) {
    const std::vector<PartText>& rival = parts_of(finding.culprit);
    const std::string start = rival.empty() || finding.span.empty()
                                  ? "these operators do not associate"
                                  : quote(finding.span) + " does not associate with the " +
                                        quote(rival.back()) + " before it";
    return start + regrouped(finding);
}

std::string Wording::bad_atom(const Finding& finding) const {
    const AtomClass atom_class = tree_.records[finding.culprit].label.atom_class();
    for (const AtomSpec& atom : tables_.spec.atoms) {
        if (!atom.message.empty() && atom.name == tables_.lexicon.atom_classes[atom_class].name) {
            return filled(atom.message, quote(finding.span));
        }
    }
    if (atom_class == AtomClass::keyword || atom_class == AtomClass::identifier) {
        return quote(finding.span) + " cannot be an operand";
    }
    return quote(finding.span) + " is " + label_of_class(atom_class, true) +
           ", which cannot be an operand";
}

/// What the grammar has to say, if anything.
std::string Wording::own_message(const Finding& finding) const {
    if (finding.entry < tables_.spec.forbid.size()) {
        return tables_.spec.forbid[finding.entry].message;
    }
    const auto of_sorts = words_for(tables_, finding.blamed, &SortWords::message);
    if (!of_sorts.empty()) {
        return of_sorts.front();
    }
    const bool is_operator = tree_.records[finding.culprit].label.has_op();
    const bool is_own_rule =
        finding.wanted == 0 || (finding.wanted & tables_.operands->expression_sorts) != 0;
    return is_operator && is_own_rule ? rules_of(tables_, finding.op).message : "";
}

std::string Wording::forbidden(const Finding& finding) {
    const Span culprit = tree_.records[finding.culprit].span;
    if (finding.cause == Cause::out_of_order) {
        return out_of_order(finding);
    }
    if (const std::string own = own_message(finding); !own.empty()) {
        return filled(own, quote(culprit));
    }
    switch (finding.cause) {
    case Cause::short_form:
        return "expected " + backquoted(fixed_words_of(tables_, finding.part)) +
               (finding.met.empty() ? " after " + quote(culprit) : " before " + quote(finding.met));
    case Cause::too_few_items:
        return subject(finding) + " needs more in its list";
    case Cause::needs_group:
        return subject(finding) + " needs parentheses " +
               (finding.parent == Finding::no_node ? "to stand " : "") + place(finding) +
               regrouped(finding);
    case Cause::even_grouped:
        return subject(finding) + " cannot stand " + place(finding) + ", even in parentheses";
    default:
        return wrong_sort(finding);
    }
}

std::string Wording::wrong_sort(const Finding& finding) {
    if (std::string text = only_inside(finding); !text.empty()) {
        return text;
    }
    const bool takes_any = (finding.wanted & tables_.operands->expression_sorts) != 0;
    const std::string expected =
        takes_any ? "" : one_of(words_for(tables_, finding.wanted, &SortWords::label));
    if (expected.empty()) {
        return subject(finding) + " cannot stand " + place(finding);
    }
    const std::string label = label_of_node(finding.culprit);
    return "expected " + expected +
           (finding.parent == Finding::no_node ? "" : ' ' + place(finding)) + ", but found " +
           quote(finding.span) + (label.empty() ? "" : ", " + label);
}

std::string Wording::out_of_order(const Finding& finding) const {
    const std::uint32_t previous = tree_.records[finding.culprit].first - 1;
    const auto roles = words_for(tables_, finding.wanted, &SortWords::label);
    const std::string label = roles.empty() ? label_of_node(finding.culprit) : roles.front();
    const std::string other = label_of_node(previous);
    return (label.empty() || other.empty() ? "" : label + " follows " + other + ": ") +
           quote(finding.span) + " cannot come after " + quote(tree_.records[previous].span);
}

/// For an operator that is not `inside` one of its hosts.
std::string Wording::only_inside(const Finding& finding) const {
    if (!tree_.records[finding.culprit].label.has_op()) {
        return "";
    }
    const std::vector<OperatorId>& hosts = rules_of(tables_, finding.op).inside;
    if (finding.slot.operand > 1 && std::ranges::count(hosts, finding.slot.op) > 0) {
        return "";
    }
    std::vector<std::string> names;
    for (const OperatorId host : hosts) {
        std::string shape;
        for (const PartId part : tables_.forms[host].parts) {
            shape.append(shape.empty() ? "" : " … ").append(tables_.part_text(part));
        }
        const std::string& label = tables_.operators[host].label;
        names.push_back(label.empty() ? backquoted(shape.empty() ? "… …" : shape) : label);
    }
    const std::string places = one_of(std::move(names));
    return places.empty() ? "" : subject(finding) + " may stand only directly inside " + places;
}

}  // namespace siding::detail
