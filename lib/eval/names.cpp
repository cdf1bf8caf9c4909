#include "eval/names.hpp"

#include "lex/digits.hpp"
#include "text/number.hpp"
#include "tree/access.hpp"
#include "tree/data.hpp"

#include <siding/eval.hpp>

#include <numbers>
#include <set>

namespace siding {
namespace detail {
namespace {

Span word_of(const Tree& tree, Node node) {
    const std::string_view word = node.word();
    const auto begin = static_cast<std::size_t>(word.data() - tree.source().data());
    return span_of(begin, begin + word.size());
}

}  // namespace

Meaning meaning_of(const Grammar& grammar, const Operator& op) {
    const Tables& tables = Access::tables(grammar);
    return tables.forms[tables.id_of(op)].meaning;
}

std::optional<double> constant_named(std::string_view name) {
    if (name == "pi") {
        return std::numbers::pi;
    }
    return name == "e" ? std::optional{std::numbers::e} : std::nullopt;
}

Callee callee_of(const Tree& tree, Node call) {
    const Tables& tables = Access::tables(tree.grammar());
    if (tables.forms[tables.id_of(*call.op())].operands() == 1) {
        return {word_of(tree, call), std::nullopt};
    }
    Node operand = call.children().front();
    while (operand.kind() == Node::Kind::group) {
        operand = tree[operand.index() - 1];
    }
    return {operand.span(), operand};
}

}  // namespace detail

std::vector<std::string> variables_of(const Tree& tree) {
    std::vector<bool> names_function(tree.size());
    for (const Node node : tree) {
        if (node.kind() == Node::Kind::operation &&
            detail::meaning_of(tree.grammar(), *node.op()) == detail::Meaning::call) {
            names_function[detail::callee_of(tree, node).operand.value_or(node).index()] = true;
        }
    }
    std::vector<std::string> names;
    std::set<std::string_view> seen;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        const Node node = tree[index];
        const std::string_view kind = node.atom_class();
        const bool is_literal = kind == "number" || kind == "keyword" || kind == "string";
        if (node.kind() == Node::Kind::atom && !is_literal && !names_function[index] &&
            !detail::constant_named(node.text()) && seen.insert(node.text()).second) {
            names.emplace_back(node.text());
        }
    }
    return names;
}

std::optional<double> number_of(Node node) {
    if (node.atom_class() != "number") {
        return std::nullopt;
    }
    const NumberSpec& numbers = detail::Access::data(node).grammar.spec().numbers;
    const std::string_view text = node.text();
    const unsigned base = detail::base_in(text, numbers);
    std::string digits;
    for (const char c : text.substr(base == 10 ? 0 : 2)) {
        // A separator stands between two digits, unlike the sign of an exponent.
        if (!numbers.separator.starts_with(c) || digits.empty() ||
            detail::digit_value(digits.back()) >= base) {
            digits += c;
        }
    }
    const bool is_octal = base == 10 && numbers.leading_zero_is_octal && digits.starts_with('0') &&
                          digits.find_first_not_of("01234567") == std::string::npos;
    return detail::nearest_double(digits, is_octal ? 8 : base);
}

}  // namespace siding
