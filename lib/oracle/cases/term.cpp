#include "oracle/cases/term.hpp"

#include <algorithm>

namespace siding::oracle {
namespace {

Term::const_iterator at(const Term& term, std::size_t index) {
    return term.begin() + static_cast<std::ptrdiff_t>(index);
}

/// The index of the first node of the subterm with this root.
std::size_t start_of(const Term& term, std::size_t root) {
    std::size_t start = root;
    for (std::size_t wanted = term[root].arity; wanted > 0; --wanted) {
        wanted += term[--start].arity;
    }
    return start;
}

}  // namespace

Term on_atoms(const Form& form, std::size_t items) {
    const std::size_t arity = form.list ? form.holes() + items - 1 : form.holes();
    Term term(arity);
    term.push_back({&form, arity});
    return term;
}

Term around(const Form& form, std::size_t place, const Term& operand, std::size_t items) {
    return replaced(on_atoms(form, items), place, operand);
}

std::optional<Term> term_of(const Tree& tree, const Vocabulary& vocabulary) {
    // A chain becomes nested links, each of which follows the operand to its right.
    std::vector<TermNode> link_after(tree.size());
    for (std::size_t index = 0; index < tree.size(); ++index) {
        if (tree[index].kind() != Node::Kind::chain) {
            continue;
        }
        const std::vector<Node> operands = tree[index].children();
        const std::vector<Part> parts = tree[index].parts();
        for (std::size_t link = 0; link < parts.size(); ++link) {
            const Form* form = vocabulary.find(*parts[link].op);
            if (form == nullptr) {
                return std::nullopt;
            }
            link_after[operands[link + 1].index()] = {form, 2, link > 0};
        }
    }
    Term term;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        const Node node = tree[index];
        if (node.kind() == Node::Kind::atom) {
            term.emplace_back();
        } else if (node.kind() != Node::Kind::chain) {
            const Form* form = node.op() == nullptr ? nullptr : vocabulary.find(*node.op());
            if (form == nullptr && node.kind() != Node::Kind::group) {
                return std::nullopt;
            }
            term.push_back({form == nullptr ? &vocabulary.brackets() : form, node.arity()});
        }
        if (!link_after[index].is_atom()) {
            term.push_back(link_after[index]);
        }
    }
    const auto repairs = [](const Diagnostic& diagnostic) {
        return diagnostic.code != Diagnostic::Code::non_associative &&
               diagnostic.code != Diagnostic::Code::forbidden_mix;
    };
    if (std::ranges::any_of(tree.diagnostics(), repairs)) {
        return std::nullopt;
    }
    return term;
}

std::vector<std::size_t> operands_of(const Term& term, std::size_t root) {
    std::vector<std::size_t> operands(term[root].arity);
    std::size_t end = root;
    for (std::size_t place = operands.size(); place-- > 0;) {
        operands[place] = end - 1;
        end = place > 0 ? start_of(term, end - 1) : end;
    }
    return operands;
}

Term subterm(const Term& term, std::size_t root) {
    return {at(term, start_of(term, root)), at(term, root + 1)};
}

Term replaced(const Term& term, std::size_t root, const Term& replacement) {
    Term result;
    result.reserve(term.size() + replacement.size());
    result.insert(result.end(), term.begin(), at(term, start_of(term, root)));
    result.insert(result.end(), replacement.begin(), replacement.end());
    result.insert(result.end(), at(term, root + 1), term.end());
    return result;
}

std::size_t count_atoms(const Term& term) {
    return static_cast<std::size_t>(std::ranges::count_if(term, &TermNode::is_atom));
}

std::size_t count_operators(const Term& term) {
    return static_cast<std::size_t>(std::ranges::count_if(term, &TermNode::is_operator));
}

Term without_groups(Term term) {
    std::erase_if(term, [](const TermNode& node) { return node.is_group(); });
    return term;
}

Term regrouped(const Term& term, const Vocabulary& vocabulary) {
    Term result;
    for (TermNode node : term) {
        result.push_back(node);
        if (!vocabulary.may_regroup(node.form)) {
            continue;
        }
        const std::vector<std::size_t> operands = operands_of(result, result.size() - 1);
        for (std::size_t place = operands.size(); place-- > 0;) {
            if (result[operands[place]].form == node.form) {
                result.back().arity += result[operands[place]].arity - 1;
                result.erase(at(result, operands[place]));
            }
        }
    }
    return result;
}

Term parenthesised(const Term& term, const Vocabulary& vocabulary) {
    std::vector<bool> continued(term.size());
    for (std::size_t index = 0; index < term.size(); ++index) {
        if (term[index].chained) {
            continued[operands_of(term, index).front()] = true;
        }
    }
    Term result;
    for (std::size_t index = 0; index < term.size(); ++index) {
        if (!term[index].is_group()) {
            result.push_back(term[index]);
        }
        if (term[index].is_operator() && !continued[index]) {
            result.push_back({&vocabulary.brackets(), 1});
        }
    }
    return result;
}

}  // namespace siding::oracle
