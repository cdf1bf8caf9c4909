// Evaluation as it is defined: one term at a time, on a stack.

#include <siding/eval.hpp>

#include "eval/postfix.hpp"

namespace siding {
namespace detail {
namespace {

double run(const Postfix& code) {
    std::vector<double> stack;
    stack.reserve(16);
    const auto below_top = [&](std::size_t above) -> double& {
        return stack[stack.size() - 1 - above];
    };
    const auto replace_top = [&](std::size_t count, double value) {
        stack.resize(stack.size() - count);
        stack.push_back(value);
    };
    for (std::size_t next = 0; next < code.terms.size();) {
        const Term& term = code.terms[next++];
        const Primitive& op = primitive(term.op);
        switch (term.kind) {
        case Term::Kind::constant:
        case Term::Kind::variable:  // evaluate() binds every name to a constant
            stack.push_back(term.value);
            break;
        case Term::Kind::apply: {
            const auto given = std::span{stack}.last(op.arity);
            replace_top(op.arity, op.compute({given.front(), given[op.arity / 2], given.back()}));
            break;
        }
        case Term::Kind::call:
            replace_top(term.count,
                        code.functions[term.index]->call(std::span{stack}.last(term.count)));
            break;
        case Term::Kind::skip:
            if (!has_truth(below_top(term.count), term.wanted)) {
                stack.push_back(0);
                next = term.index;
            }
            break;
        case Term::Kind::link:
            below_top(2) *= op.compute({below_top(1), below_top(0)});
            replace_top(2, below_top(0));
            break;
        case Term::Kind::drop:
            stack.pop_back();
            break;
        }
    }
    return canonical(stack.back());
}

}  // namespace
}  // namespace detail

Functions& Functions::define(std::string name, std::size_t least, std::size_t most,
                             Variadic function) {
    by_name_.insert_or_assign(std::move(name),
                              std::make_shared<const detail::HostFunction>(
                                  detail::HostFunction{least, most, std::move(function)}));
    return *this;
}

Result<double, std::vector<Diagnostic>> evaluate(const Tree& tree, const Variables& variables) {
    return evaluate(tree, variables, {});
}

Result<double, std::vector<Diagnostic>> evaluate(const Tree& tree, const Variables& variables,
                                                 const Functions& functions) {
    const auto binding = [&](std::string_view name) {
        const auto found = variables.find(name);
        return found == variables.end() ? std::nullopt
                                        : std::optional{detail::Term{.value = found->second}};
    };
    auto code = detail::to_postfix(tree, binding, functions);
    if (!code) {
        return std::move(code).error();
    }
    return detail::run(code.value());
}

}  // namespace siding
