#include "oracle/subject/answers.hpp"

#include "oracle/subject/words.hpp"

#include <utility>

namespace siding::oracle {

namespace {

/// Beside juxtaposition, a call with the brackets of a group. `(f (a + b))` reads as such a call,
/// but is a juxtaposition: the call would be `(f((a + b)))`.
bool mimics_juxtaposition(const Form* form, std::size_t arity, const Vocabulary& vocabulary) {
    const std::vector<std::vector<std::string>>& brackets = vocabulary.brackets().words;
    return form != nullptr && arity == 2 && form->holes() == 2 && form->has_left() &&
           form->words[1] == brackets[0] && form->words[2] == brackets[1] &&
           vocabulary.grammar().find("_ _") != nullptr;
}

/// In postfix order, brackets come right after what they hold.
bool has_own_brackets(const Tree& answer, std::size_t index, const Vocabulary& vocabulary) {
    if (index + 1 == answer.size() || answer[index + 1].op() == nullptr) {
        return false;
    }
    const Node next = answer[index + 1];
    return next.kind() == Node::Kind::group ||
           mimics_juxtaposition(vocabulary.find(*next.op()), next.arity(), vocabulary);
}

}  // namespace

std::vector<std::string> atoms_of(const Tree& tree) {
    std::vector<std::string> atoms;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        if (tree[index].kind() == Node::Kind::atom) {
            atoms.emplace_back(tree[index].text());
        }
    }
    return atoms;
}

Result<Grammar> parens_grammar(const Vocabulary& vocabulary) {
    GrammarSpec spec = vocabulary.grammar().spec();
    spec.forbid.clear();
    if (spec.groups.empty()) {
        spec.group(vocabulary.brackets().pattern());
    }
    // Whatever can chain does, so that a subject's chains are read even where the grammar has none.
    LevelSpec others;
    LevelSpec links{.assoc = Assoc::chain};
    for (const Form& form : vocabulary.forms()) {
        if (form.op->level) {
            (form.chainable() ? links : others).operators.push_back(form.unranked());
        }
    }
    spec.levels = {std::move(others), std::move(links)};
    std::erase_if(spec.levels, [](const LevelSpec& level) { return level.operators.empty(); });
    Result<Grammar> grammar = Grammar::build(std::move(spec));
    if (!grammar) {
        return Error{Error::Kind::usage,
                     "the grammar has no group and cannot take '( _ )' as one, so answers must be "
                     "in sexpr form"};
    }
    return grammar;
}

Result<Reading, Unreadable> read_parens(const Tree& answer, const Vocabulary& vocabulary) {
    std::optional<Term> term = term_of(answer, vocabulary);
    if (!answer.ok() || !term) {
        const std::string fault = answer.ok() ? "" : ": " + answer.diagnostics().front().message;
        return Unreadable{"is no expression of the grammar in parens form" + shown(fault)};
    }
    for (std::size_t index = 1; index < term->size(); ++index) {
        TermNode& node = (*term)[index];
        if ((*term)[index - 1].is_operator() &&
            mimics_juxtaposition(node.form, node.arity, vocabulary)) {
            node.form = vocabulary.find(*vocabulary.grammar().find("_ _"));
        }
    }
    Reading reading{without_groups(std::move(*term)), atoms_of(answer), {}};
    for (std::size_t index = 0; index < answer.size(); ++index) {
        const Node node = answer[index];
        if (node.kind() == Node::Kind::atom || node.kind() == Node::Kind::group) {
            continue;
        }
        const bool is_literal = node.arity() == 1 && is_signed_number(node.text()) &&
                                answer[index - 1].kind() == Node::Kind::atom &&
                                !node.op()->left.exists();
        if (node.op()->level && !is_literal && !has_own_brackets(answer, index, vocabulary)) {
            return Unreadable{"is not fully parenthesised: " + backquoted(node.text()) +
                              " has no pair of its own"};
        }
        if (vocabulary.find(*node.op())->has_identifier) {
            reading.names.emplace_back(node.parts().front().span.in(answer.source()));
        }
    }
    return reading;
}

}  // namespace siding::oracle
