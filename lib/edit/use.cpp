#include "edit/use.hpp"

#include "grammar/names.hpp"
#include "spec/pattern.hpp"
#include "text/quote.hpp"
#include "tree/diagnostics.hpp"

#include <siding/builder.hpp>

#include <algorithm>

namespace siding::detail {

using Code = Diagnostic::Code;

std::optional<Diagnostic> fault_in_use(const Tables& tables, std::span<const OperatorId> operators,
                                       std::size_t arity, std::span<const std::string> words) {
    const Form& form = tables.forms[operators[0]];
    const auto needs = [&](Code code, const std::string& what) {
        return Diagnostic{
            code, {}, backquoted(tables.operators[operators[0]].pattern) + " needs " + what};
    };
    const std::size_t least =
        operators.size() > 1 ? operators.size() + 1 : form.operands() - (form.list ? 1 : 0);
    if (arity < least || (arity > least && !form.list)) {
        return needs(arity < least ? Code::too_few_operands : Code::too_many_operands,
                     counted(least, "operand") + ", but has " + std::to_string(arity));
    }
    if (are_words_for(tables, form, arity, words)) {
        return std::nullopt;
    }
    std::string wanted = counted(form.wildcards, "word") + " for its wildcards";
    if (const std::size_t separators = form.significant_separators(arity); separators > 0) {
        wanted += ", and then " + std::to_string(separators) + " of its separators, or none";
    }
    return needs(Code::unknown_item, wanted);
}

Result<OperatorId, Diagnostic> find_use(const Tables& tables, std::string_view name_or_pattern,
                                        std::size_t arity, std::span<const std::string> words) {
    const std::string key = normalise_pattern(name_or_pattern);
    std::optional<Diagnostic> first_fault;
    for (const auto* index : {&tables.by_name, &tables.by_pattern}) {
        if (const auto found = index->find(key); found != index->end()) {
            const auto fault = fault_in_use(tables, {&found->second, 1}, arity, words);
            if (!fault) {
                return found->second;
            }
            first_fault = first_fault.value_or(*fault);
        }
    }
    return first_fault.value_or(
        Diagnostic{Code::unknown_item,
                   {},
                   backquoted(name_or_pattern) + " names no operator of this grammar"});
}

void Expansion::add(const Expansion& other) {
    constexpr std::size_t most = max_expression_size + 1;  // so that no sum overflows
    nodes_ = std::min(nodes_ + other.nodes_, most);
    bytes_ = std::min(bytes_ + other.bytes_, most);
}

std::optional<Diagnostic> Expansion::fault(std::size_t made) const {
    if (nodes_ > made + max_repeated_nodes) {
        return Diagnostic{Code::too_large,
                          {},
                          "the operands that are used more than once would repeat more than " +
                              std::to_string(max_repeated_nodes) + " nodes"};
    }
    return bytes_ > max_expression_size ? std::optional{too_large()} : std::nullopt;
}

}  // namespace siding::detail
