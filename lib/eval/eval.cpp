#include <siding/eval.hpp>

#include "eval/arithmetic.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"
#include "tree/data.hpp"
#include "tree/diagnostics.hpp"

#include <siding/fold.hpp>

#include <algorithm>
#include <numeric>

namespace siding {
namespace detail {
namespace {

using Code = Diagnostic::Code;

/// Every node is evaluated, so that one pass finds all the faults. After one, values are void.
class Evaluator {
public:
    Evaluator(const Tree& tree, const Variables& variables)
        : tree_(tree), tables_(Access::tables(tree.grammar())), variables_(variables),
          names_function_(tree.size()) {}

    Result<double, std::vector<Diagnostic>> run() && {
        for (std::size_t index = 0; index < tree_.size(); ++index) {
            const Node node = tree_[index];
            if (node.kind() == Node::Kind::operation && meaning_of(*node.op()) == Meaning::call) {
                names_function_[callee_of(node).index()] = true;
            }
        }
        const double value = fold(
            tree_, [&](Node node) { return atom_value(node); },
            [&](Node node, std::span<double> operands) { return operator_value(node, operands); });
        if (faults_.empty()) {
            return value;
        }
        sort_by_place(faults_);
        return std::move(faults_);
    }

private:
    [[nodiscard]] Meaning meaning_of(const Operator& op) const {
        return tables_.shapes[tables_.id_of(op)].meaning;
    }

    [[nodiscard]] Node callee_of(Node call) const {
        Node callee = call.children().front();
        while (callee.kind() == Node::Kind::group) {
            callee = tree_[callee.index() - 1];
        }
        return callee;
    }

    static const Function* find_function(std::string_view name) {
        const auto found = std::ranges::find(functions(), name, &Function::name);
        return found == functions().end() ? nullptr : &*found;
    }

    double atom_value(Node node) {
        const std::string_view text = node.text();
        if (names_function_[node.index()]) {
            return 0;
        }
        if (node.atom_class() == "number") {
            const auto value = number_value(text, tables_.spec.numbers);
            return value ? *value
                         : fail(Code::no_meaning, node.span(),
                                backquoted(text) +
                                    " has a suffix, which has no meaning for evaluation");
        }
        if (const auto variable = variables_.find(text); variable != variables_.end()) {
            return variable->second;
        }
        if (const auto constant = constant_value(text)) {
            return *constant;
        }
        return fail(Code::unbound_name, node.span(),
                    backquoted(text) + (find_function(text) != nullptr
                                            ? " is a function, and needs its arguments"
                                            : " has no value"));
    }

    double operator_value(Node node, std::span<const double> operands) {
        if (node.kind() == Node::Kind::chain) {
            return chain_value(node, operands);
        }
        const Meaning meaning = meaning_of(*node.op());
        if (meaning == Meaning::none) {
            return fail(Code::no_meaning, node.parts().front().span,
                        backquoted(node.op()->pattern) + " has no meaning for evaluation");
        }
        return meaning == Meaning::call ? call_value(node, operands.subspan(1))
                                        : apply(meaning, operands);
    }

    double chain_value(Node node, std::span<const double> operands) {
        double all_hold = 1;
        for (const Part& link : node.parts()) {
            const Meaning meaning = meaning_of(*link.op);
            all_hold *= is_comparison(meaning) ? apply(meaning, operands.first(2))
                                               : fail(Code::no_meaning, link.span,
                                                      backquoted(link.op->pattern) +
                                                          " is no comparison, and so has no "
                                                          "meaning in a chain");
            operands = operands.subspan(1);
        }
        return all_hold;
    }

    double call_value(Node call, std::span<const double> arguments) {
        const Node callee = callee_of(call);
        if (callee.atom_class() != "identifier") {
            return fail(Code::no_meaning, callee.span(),
                        backquoted(callee.text()) +
                            " is no function's name, and so cannot be called");
        }
        const Function* function = find_function(callee.text());
        if (function == nullptr) {
            std::vector<std::string_view> names(functions().size());
            std::ranges::transform(functions(), names.begin(), &Function::name);
            return fail(Code::unbound_name, callee.span(),
                        "no function is named " + backquoted(callee.text()) +
                            hint(callee.text(), names));
        }
        const std::size_t wanted = function->of_one != nullptr || function->of_many ? 1 : 2;
        if (function->of_many ? arguments.empty() : arguments.size() != wanted) {
            return fail(Code::argument_count, call.span(),
                        backquoted(function->name) + " takes " +
                            (function->of_many ? "at least " : "") + counted(wanted, "argument") +
                            ", but has " + std::to_string(arguments.size()));
        }
        if (function->of_one != nullptr) {
            return function->of_one(arguments[0]);
        }
        return std::accumulate(arguments.begin() + 1, arguments.end(), arguments[0],
                               function->of_two);
    }

    double fail(Code code, Span span, std::string message) {
        faults_.push_back({code, span, std::move(message)});
        return 0;
    }

    const Tree& tree_;
    const Tables& tables_;
    const Variables& variables_;
    std::vector<bool> names_function_;
    std::vector<Diagnostic> faults_;
};

}  // namespace
}  // namespace detail

Result<double, std::vector<Diagnostic>> evaluate(const Tree& tree, const Variables& variables) {
    if (!tree.ok()) {
        return std::vector<Diagnostic>{tree.diagnostics().begin(), tree.diagnostics().end()};
    }
    return detail::Evaluator{tree, variables}.run();
}

}  // namespace siding
