#include "print/heads.hpp"

#include "grammar/names.hpp"

#include <algorithm>
#include <array>

namespace siding::detail {
namespace {

/// Such as `++` in C, where one operand does not tell which it is.
bool is_prefix_and_suffix(const Tables& tables, const Symbol& symbol) {
    const auto is_unary_word = [&](const Transition& role) {
        return std::ranges::any_of(std::array{role.ends, role.goes_on}, [&](StateId state) {
            const Form& form = tables.forms[tables.states[state].op];
            return state != StateId::none && form.is_one_word && form.operands() == 1;
        });
    };
    return std::ranges::any_of(symbol.before_operand, is_unary_word) &&
           std::ranges::any_of(symbol.after_operand, is_unary_word);
}

}  // namespace

std::string_view Heads::leaf_text(std::uint32_t node) const {
    const Record record = tree_.records[node];
    if (record.label.kind() == Node::Kind::atom) {
        return record.span.in(tree_.source);
    }
    return record.label.kind() == Node::Kind::missing ? missing_item : juxtaposed_item;
}

std::string_view Heads::written_word(std::uint32_t node) {
    if (tables_.spec.ignore_case || !tables_.spec.aliases.empty()) {
        return reader_.text(reader_.words(node).front());
    }
    return tables_.symbols[tables_.first_part(tree_.records[node].label.op())[0]].text;
}

void Heads::append_name(std::string& out, std::uint32_t node) {
    const Label label = tree_.records[node].label;
    if (label.kind() == Node::Kind::chain) {
        for (const OperatorId link : reader_.operators(node)) {
            out += tables_.link_names[link];
        }
        out += '_';
        return;
    }
    out += tables_.operators[label.op()].name;
    for (const std::string_view word : reader_.significant_words(node)) {
        out += ':';
        append_item_word(out, word);
    }
}

std::string Heads::head(std::uint32_t node) {
    const Label label = tree_.records[node].label;
    std::string head;
    if (!label.has_op()) {
        head = leaf_text(node);
    } else if (label.kind() == Node::Kind::operation && tables_.forms[label.op()].is_one_word &&
               !is_prefix_and_suffix(tables_, tables_.symbols[tables_.first_part(label.op())[0]])) {
        head = written_word(node);
    } else {
        append_name(head, node);
    }
    return head;
}

}  // namespace siding::detail
