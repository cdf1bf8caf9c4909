#include <siding/builder.hpp>

#include "edit/from_draft.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"
#include "tree/diagnostics.hpp"
#include "tree/parts.hpp"

#include <optional>
#include <utility>

namespace siding {

using Code = Diagnostic::Code;

struct Builder::Terms {
    /// With no operator, an atom if it has a word and else M.
    struct Entry {
        std::vector<detail::OperatorId> operators{};
        std::vector<Term> operands{};
        std::vector<std::string> words{};
        std::size_t size = 0;  ///< about that of its text, so that sharing cannot hide a huge tree
        std::optional<std::size_t> fault{};
    };

    Grammar grammar;
    const detail::Tables& tables = detail::Access::tables(grammar);
    std::vector<Entry> entries{};
    std::vector<Diagnostic> faults{};

    [[nodiscard]] const Entry* find(Term term) const {
        const auto index = static_cast<std::size_t>(term);
        return index < entries.size() ? &entries[index] : nullptr;
    }

    Term fail(Code code, std::string message) {
        faults.push_back({code, {}, std::move(message)});
        entries.push_back({.fault = faults.size() - 1});
        return static_cast<Term>(entries.size() - 1);
    }

    Term add(Entry entry) {
        entry.size = 1;
        for (const std::string& word : entry.words) {
            entry.size += word.size();
        }
        for (const Term operand : entry.operands) {
            if (find(operand) == nullptr) {
                return fail(Code::unknown_item, "an operand is no term of this builder");
            }
            entry.size = std::min(entry.size + find(operand)->size, max_expression_size + 1);
            entry.fault = entry.fault ? entry.fault : find(operand)->fault;
        }
        entries.push_back(std::move(entry));
        return static_cast<Term>(entries.size() - 1);
    }

    Term apply(const std::vector<std::string_view>& names, std::vector<Term> operands,
               std::vector<std::string> words) {
        Entry entry{.operands = std::move(operands), .words = std::move(words)};
        for (const std::string_view name : names) {
            const Operator* op = grammar.find(name);
            if (op == nullptr || (names.size() > 1 && !tables.forms[tables.id_of(*op)].is_link)) {
                return fail(Code::unknown_item,
                            detail::backquoted(name) + " names no such operator of this grammar");
            }
            entry.operators.push_back(tables.id_of(*op));
        }
        const detail::Form& form = tables.forms[entry.operators[0]];
        const std::size_t least =
            names.size() > 1 ? names.size() + 1 : form.operands() - (form.list ? 1 : 0);
        const std::size_t given = entry.operands.size();
        if (given < least || (given > least && !form.list)) {
            return fail(given < least ? Code::too_few_operands : Code::too_many_operands,
                        detail::backquoted(names[0]) + " needs " +
                            detail::counted(least, "operand") + ", but has " +
                            std::to_string(given));
        }
        if (entry.words.size() != form.wildcards || std::ranges::count(entry.words, "") > 0) {
            return fail(Code::unknown_item, detail::backquoted(names[0]) + " needs " +
                                                detail::counted(form.wildcards, "word") +
                                                " for its wildcards");
        }
        return add(std::move(entry));
    }

    void add_to(detail::Draft& draft, const Entry& entry) const {
        if (!entry.operators.empty()) {
            draft.add(tables, entry.operators, entry.operands.size(), entry.words);
        } else if (entry.words.empty()) {
            draft.add_missing();
        } else {
            draft.add_atom(entry.words[0], whole_lexeme(tables, entry.words[0]).atom_class);
        }
    }
};

Builder::Builder(const Grammar& grammar) : terms_(std::make_unique<Terms>(Terms{grammar})) {}
Builder::Builder(Builder&& other) noexcept = default;
Builder& Builder::operator=(Builder&& other) noexcept = default;
Builder::~Builder() = default;

Builder::Term Builder::atom(std::string_view text) {
    if (text.size() > max_expression_size ||
        whole_lexeme(terms_->tables, text).kind != detail::Lexeme::Kind::atom) {
        return terms_->fail(Code::unknown_item,
                            detail::backquoted(text) + " is no atom of this grammar");
    }
    return terms_->add({.words = {std::string{text}}});
}

Builder::Term Builder::missing() {
    return terms_->add({});
}

Builder::Term Builder::apply(std::string_view name_or_pattern, std::vector<Term> operands,
                             std::vector<std::string> words) {
    return terms_->apply({name_or_pattern}, std::move(operands), std::move(words));
}

Builder::Term Builder::apply(Node like, std::span<const Term> operands) {
    if (like.op() == nullptr) {
        if (!operands.empty() || like.kind() == Node::Kind::juxtaposed) {
            return terms_->fail(Code::missing_operator,
                                detail::backquoted(like.text()) + " has no operator");
        }
        return like.kind() == Node::Kind::atom ? atom(like.text()) : missing();
    }
    const detail::TreeData& tree = detail::Access::data(like);
    const auto node = static_cast<std::uint32_t>(like.index());
    detail::NodeReader reader{tree};
    std::vector<std::string_view> patterns;
    for (const detail::OperatorId op : reader.operators(node)) {
        patterns.emplace_back(tree.tables->operators[op].pattern);
    }
    const auto words = reader.wildcard_words(node);
    return terms_->apply(patterns, {operands.begin(), operands.end()},
                         {words.begin(), words.end()});
}

Builder::Term Builder::copy(Node node) {
    const detail::TreeData& tree = detail::Access::data(node);
    std::vector<Term> made;
    for (std::uint32_t index = tree.records[node.index()].first; index <= node.index(); ++index) {
        if (!tree.records[index].label.only_groups()) {
            const Node each = detail::Access::node(tree, index);
            const std::size_t arity = each.arity();
            const Term term = apply(each, std::span{made}.last(arity));
            made.resize(made.size() - arity);
            made.push_back(term);
        }
    }
    return made.back();
}

Result<Tree, std::vector<Diagnostic>> Builder::build(Term root) const {
    const Terms::Entry* top = terms_->find(root);
    if (top == nullptr) {
        return std::vector<Diagnostic>{
            {Code::unknown_item, {}, "the root is no term of this builder"}};
    }
    if (top->fault || top->size > max_expression_size) {
        return std::vector{top->fault ? terms_->faults[*top->fault] : detail::too_large()};
    }
    detail::Draft draft;
    for (std::vector<std::pair<const Terms::Entry*, std::size_t>> open{{top, 0}}; !open.empty();) {
        auto& [entry, done] = open.back();
        if (done < entry->operands.size()) {
            open.emplace_back(terms_->find(entry->operands[done++]), 0);
        } else {
            terms_->add_to(draft, *entry);
            open.pop_back();
        }
    }
    return detail::from_draft(terms_->grammar, draft, {});
}

}  // namespace siding
