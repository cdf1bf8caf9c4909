#include "eval/postfix.hpp"

#include "eval/names.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"
#include "tree/data.hpp"
#include "tree/diagnostics.hpp"

#include <algorithm>
#include <variant>

namespace siding::detail {
namespace {

using Code = Diagnostic::Code;
using Kind = PostfixItem::Kind;

/// The place where the last skip that is still open goes to.
struct Landing {};

using Task = std::variant<Node, PostfixItem, Landing>;

PostfixItem applying(Meaning meaning) {
    return {.kind = Kind::apply, .op = primitive_for(meaning)};
}

std::optional<PrimitiveId> built_in(std::string_view name) {
    const auto place = std::ranges::find(primitives, name, &Primitive::name) - primitives.begin();
    return place < std::ssize(primitives) ? std::optional{static_cast<PrimitiveId>(place)}
                                          : std::nullopt;
}

std::string argument_range(std::size_t least, std::size_t most) {
    if (most == Functions::any) {
        return "at least " + counted(least, "argument");
    }
    return (least == most ? "" : std::to_string(least) + " to ") + counted(most, "argument");
}

}  // namespace

/// Every node is visited, so that one pass finds all the faults. After one, the code is void.
class Translator {
public:
    Translator(const Tree& tree, const Binding& binding, const Functions& functions)
        : tree_(tree), binding_(binding), defined_(functions.by_name_) {}

    Result<Postfix, std::vector<Diagnostic>> run() && {
        code_.items.reserve(tree_.size());
        tasks_.reserve(std::min<std::size_t>(tree_.size(), 32));
        std::vector<std::size_t> open_skips;
        for (tasks_.emplace_back(tree_.root()); !tasks_.empty();) {
            const Task task = tasks_.back();
            tasks_.pop_back();
            if (const Node* node = std::get_if<Node>(&task)) {
                const auto earlier = std::ssize(tasks_);
                expand(*node);
                std::reverse(tasks_.begin() + earlier, tasks_.end());
            } else if (const PostfixItem* item = std::get_if<PostfixItem>(&task)) {
                if (item->kind == Kind::skip) {
                    open_skips.push_back(code_.items.size());
                }
                code_.items.push_back(*item);
            } else {
                code_.items[open_skips.back()].index = code_.items.size();
                open_skips.pop_back();
            }
        }
        if (faults_.empty()) {
            return std::move(code_);
        }
        sort_by_place(faults_);
        return std::move(faults_);
    }

private:
    /// Adds the tasks that a node comes to, in their order.
    void expand(Node node) {
        const Node::Kind kind = node.kind();
        if (kind == Node::Kind::atom) {
            expand_atom(node);
        } else if (kind == Node::Kind::group) {
            add(tree_[node.index() - 1]);
        } else if (kind == Node::Kind::missing) {
            fail(Code::no_meaning, node.span(), "an operand that is left out has no value");
        } else if (kind == Node::Kind::chain) {
            expand_chain(node, operands_of(node));
        } else {
            expand_operation(node, operands_of(node));
        }
    }

    /// As Node::children(), in a buffer that is used again.
    std::span<const Node> operands_of(Node node) {
        find_children(Access::data(tree_).records, static_cast<std::uint32_t>(node.index()),
                      children_);
        operands_.clear();
        for (const std::uint32_t child : children_) {
            operands_.push_back(tree_[child]);
        }
        return operands_;
    }

    /// An atom has no tasks, so its item comes next.
    void expand_atom(Node node) {
        const std::string_view text = node.text();
        if (const auto number = number_of(node)) {
            code_.items.push_back({.value = *number});
        } else if (node.atom_class() == "number") {
            fail(Code::no_meaning, node.span(),
                 backquoted(text) + " has a suffix, which has no meaning for evaluation");
        } else if (const auto bound = binding_(text)) {
            code_.items.push_back(*bound);
        } else if (const auto constant = constant_named(text)) {
            code_.items.push_back({.value = *constant});
        } else {
            const bool is_function = defined_.contains(text) || built_in(text);
            fail(Code::unbound_name, node.span(),
                 backquoted(text) +
                     (is_function ? " is a function, and needs its arguments" : " has no value"));
        }
    }

    void expand_operation(Node node, std::span<const Node> operands) {
        const Meaning meaning = meaning_of(tree_.grammar(), *node.op());
        const bool is_middle = meaning == Meaning::conditional_middle;
        if (meaning == Meaning::call) {
            expand_call(node, operands);
        } else if (meaning == Meaning::none ||
                   operands.size() != (is_middle ? 3 : primitive(primitive_for(meaning)).arity)) {
            fail(Code::no_meaning, node.parts().front().span,
                 backquoted(node.text(), 32) + " has no meaning for evaluation");
            add_all(operands);
        } else if (meaning == Meaning::conditional || is_middle) {
            add(operands[is_middle ? 1 : 0]);
            add_only_if(true, 0, operands[is_middle ? 0 : 1]);
            add_only_if(false, 1, operands[2]);
            add(applying(Meaning::conditional));
        } else if (meaning == Meaning::logical_and || meaning == Meaning::logical_or) {
            add(operands[0]);
            add_only_if(meaning == Meaning::logical_and, 0, operands[1]);
            add(applying(meaning));
        } else {
            add_all(operands);
            add(applying(meaning));
        }
    }

    void expand_chain(Node chain, std::span<const Node> operands) {
        add(PostfixItem{.value = 1});
        add(operands.front());
        for (const Part& link : chain.parts()) {
            operands = operands.subspan(1);
            add_only_if(true, 1, operands.front());
            const Meaning meaning = meaning_of(tree_.grammar(), *link.op);
            if (is_comparison(meaning)) {
                add(PostfixItem{.kind = Kind::link, .op = primitive_for(meaning)});
            } else {
                fail(Code::no_meaning, link.span,
                     backquoted(link.span.in(tree_.source())) +
                         " is no comparison, and so has no meaning in a chain");
            }
        }
        add(PostfixItem{.kind = Kind::drop});
    }

    void expand_call(Node call, std::span<const Node> operands) {
        const Callee callee = callee_of(tree_, call);
        const std::string_view name = callee.span.in(tree_.source());
        const auto arguments = operands.subspan(callee.operand ? 1 : 0);
        if (callee.operand && callee.operand->atom_class() != "identifier") {
            fail(Code::no_meaning, callee.span,
                 backquoted(name) + " is no function's name, and so cannot be called");
            add_all(callee.operand->kind() == Node::Kind::atom ? arguments : operands);
        } else if (const auto host = defined_.find(name); host != defined_.end()) {
            check_count(call, name, arguments.size(), host->second->least, host->second->most);
            add_all(arguments);
            add(PostfixItem{.kind = Kind::call,
                            .count = static_cast<std::uint32_t>(arguments.size()),
                            .index = code_.functions.size()});
            code_.functions.push_back(host->second);
        } else if (const auto op = built_in(name)) {
            const Primitive& function = primitive(*op);
            const std::size_t least = function.folds ? 1 : function.arity;
            check_count(call, name, arguments.size(), least,
                        function.folds ? Functions::any : least);
            for (std::size_t given = 0; given < arguments.size();) {
                add(arguments[given]);
                if (++given >= function.arity) {
                    add(PostfixItem{.kind = Kind::apply, .op = *op});
                }
            }
        } else {
            fail(Code::unbound_name, callee.span,
                 "no function is named " + backquoted(name) + hint(name, function_names()));
            add_all(arguments);
        }
    }

    void check_count(Node call, std::string_view name, std::size_t given, std::size_t least,
                     std::size_t most) {
        if (given < least || given > most) {
            fail(Code::argument_count, call.span(),
                 backquoted(name) + " takes " + argument_range(least, most) + ", but has " +
                     std::to_string(given));
        }
    }

    [[nodiscard]] std::vector<std::string_view> function_names() const {
        std::vector<std::string_view> names;
        names.reserve(defined_.size() + primitives.size());
        for (const auto& entry : defined_) {
            names.emplace_back(entry.first);
        }
        for (const Primitive& function : primitives) {
            names.push_back(function.name);
        }
        std::erase(names, "");
        return names;
    }

    void add(const auto& task) { tasks_.emplace_back(task); }

    void add_all(std::span<const Node> nodes) {
        for (const Node node : nodes) {
            add(node);
        }
    }

    void add_only_if(bool wanted, std::uint32_t values_above, Node operand) {
        add(PostfixItem{.kind = Kind::skip, .wanted = wanted, .count = values_above});
        add(operand);
        add(Landing{});
    }

    void fail(Code code, Span span, std::string message) {
        faults_.push_back({code, span, std::move(message)});
    }

    const Tree& tree_;
    const Binding& binding_;
    const decltype(Functions::by_name_)& defined_;
    std::vector<Task> tasks_;
    std::vector<std::uint32_t> children_;
    std::vector<Node> operands_;
    Postfix code_;
    std::vector<Diagnostic> faults_;
};

Result<Postfix, std::vector<Diagnostic>> to_postfix(const Tree& tree, const Binding& binding,
                                                    const Functions& functions) {
    if (!tree.ok()) {
        return std::vector<Diagnostic>{tree.diagnostics().begin(), tree.diagnostics().end()};
    }
    return Translator{tree, binding, functions}.run();
}

}  // namespace siding::detail
