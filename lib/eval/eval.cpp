// Evaluation as it is defined: one item at a time, on a stack.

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
    for (std::size_t next = 0; next < code.items.size();) {
        const PostfixItem& item = code.items[next++];
        const Primitive& op = primitive(item.op);
        switch (item.kind) {
        case PostfixItem::Kind::constant:
        case PostfixItem::Kind::variable:  // evaluate() binds every name to a constant
            stack.push_back(item.value);
            break;
        case PostfixItem::Kind::apply: {
            const auto given = std::span{stack}.last(op.arity);
            replace_top(op.arity, op.compute({given.front(), given[op.arity / 2], given.back()}));
            break;
        }
        case PostfixItem::Kind::call:
            replace_top(item.count,
                        code.functions[item.index]->call(std::span{stack}.last(item.count)));
            break;
        case PostfixItem::Kind::skip:
            if (!has_truth(below_top(item.count), item.wanted)) {
                stack.push_back(0);
                next = item.index;
            }
            break;
        case PostfixItem::Kind::link:
            below_top(2) *= op.compute({below_top(1), below_top(0)});
            replace_top(2, below_top(0));
            break;
        case PostfixItem::Kind::drop:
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
        return found == variables.end()
                   ? std::nullopt
                   : std::optional{detail::PostfixItem{.value = found->second}};
    };
    auto code = detail::to_postfix(tree, binding, functions);
    if (!code) {
        return std::move(code).error();
    }
    return detail::run(code.value());
}

}  // namespace siding
