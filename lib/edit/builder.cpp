#include <siding/builder.hpp>

#include "edit/from_draft.hpp"
#include "edit/use.hpp"
#include "operands/rules.hpp"
#include "text/quote.hpp"
#include "tree/access.hpp"
#include "tree/parts.hpp"

#include <atomic>
#include <utility>

namespace siding {

using Code = Diagnostic::Code;
using detail::Access;
using detail::Label;
using detail::OperatorId;
using detail::TreeData;

// A term may hold groups that mean nothing. Which ones do is settled when it is built, and the
// printer drops the rest. So to keep an operand whole, it is enough to put a group around it.
struct Builder::Terms {
    /// The node that a term was made like. Its tree may be gone, so this is only ever compared.
    struct Model {
        const TreeData* tree = nullptr;
        std::uint32_t node = 0;
        detail::Record record{};

        friend bool operator==(const Model&, const Model&) = default;
    };

    struct Entry {
        Label label = Node::Kind::missing;
        std::vector<OperatorId> operators{};
        std::vector<Term> operands{};
        std::vector<std::string> words{};  ///< of an atom, its text
        Model model{};
        detail::Expansion size{};
        std::optional<std::size_t> fault{};
    };

    explicit Terms(const Grammar& of) : grammar(of) {
        static std::atomic<std::uint32_t> builders{0};
        first_term = std::uint64_t{++builders} << 32U;
    }

    Grammar grammar;
    const detail::Tables& tables = Access::tables(grammar);
    std::uint64_t first_term = 0;  ///< far from that of any other builder
    std::vector<Entry> entries;
    std::vector<Diagnostic> faults;

    /// Null for another builder's.
    Entry* find(Term term) {
        const std::uint64_t index = static_cast<std::uint64_t>(term) - first_term;
        return index < entries.size() ? &entries[static_cast<std::size_t>(index)] : nullptr;
    }

    Term keep(Entry entry) {
        entries.push_back(std::move(entry));
        return static_cast<Term>(first_term + entries.size() - 1);
    }

    Term fail(Diagnostic fault) {
        faults.push_back(std::move(fault));
        return keep({.fault = faults.size() - 1});
    }

    Term add(Entry entry) {
        entry.size = {1, 0};
        for (const std::string& word : entry.words) {
            entry.size.add({0, word.size()});
        }
        for (const Term term : entry.operands) {
            const Entry* operand = find(term);
            if (operand == nullptr) {
                return fail({Code::unknown_item, {}, "an operand is no term of this builder"});
            }
            entry.size.add(operand->size);
            entry.fault = entry.fault ? entry.fault : operand->fault;
        }
        return keep(std::move(entry));
    }

    Term atom(std::string_view text) {
        const detail::Lexeme lexeme =
            text.size() > max_expression_size ? detail::Lexeme{} : whole_lexeme(tables, text);
        if (lexeme.kind != detail::Lexeme::Kind::atom) {
            return fail(
                {Code::unknown_item, {}, detail::backquoted(text) + " is no atom of this grammar"});
        }
        return add({.label = lexeme.atom_class, .words = {std::string{text}}});
    }

    Term grouped(Term term) {
        if (tables.groups.empty() || tables.spec.significant.empty()) {
            return term;
        }
        const OperatorId group = tables.groups[0];
        return add({label_of(tables, group), {group}, {term}});
    }

    Term kept_whole(Term term) {
        const Entry* entry = find(term);
        return entry != nullptr && may_run_together(entry->label) ? grouped(term) : term;
    }

    /// The suffix of `a, b,` would run on from the chain, just as the link of `a, b, c` would.
    bool would_extend_chain(OperatorId op, Term left_operand) {
        const Entry* entry = find(left_operand);
        return entry != nullptr && entry->label.has_op() &&
               tables.forms[entry->label.op()].is_link &&
               tables.forms[entry->label.op()].left == tables.forms[op].left;
    }

    /// The node's operator on operands that are taken as they are.
    Term apply_like(Node like, std::vector<Term> operands) {
        if (like.op() == nullptr) {
            if (!operands.empty() || like.kind() == Node::Kind::juxtaposed) {
                return fail({Code::missing_operator,
                             {},
                             detail::backquoted(like.text()) + " has no operator"});
            }
            return like.kind() == Node::Kind::atom ? atom(like.text()) : add({});
        }
        const TreeData& tree = Access::data(like);
        const auto node = static_cast<std::uint32_t>(like.index());
        detail::NodeReader reader{tree};
        Entry entry{.operands = std::move(operands)};
        for (const OperatorId op : reader.operators(node)) {
            const std::string& pattern = tree.tables->operators[op].pattern;
            const auto found = tables.by_pattern.find(pattern);
            if (found == tables.by_pattern.end() ||
                (like.kind() == Node::Kind::chain && !tables.forms[found->second].is_link)) {
                return fail({Code::unknown_item,
                             {},
                             detail::backquoted(pattern) + " is no such operator in this grammar"});
            }
            entry.operators.push_back(found->second);
        }
        entry.label = label_of(tables, entry.operators[0]);
        const auto words = reader.significant_words(node);
        entry.words.assign(words.begin(), words.end());
        if (auto fault =
                fault_in_use(tables, entry.operators, entry.operands.size(), entry.words)) {
            return fail(std::move(*fault));
        }
        return add(std::move(entry));
    }

    /// An operand in the place of a child. It runs together with its parent only if that did.
    Term in_place_of(const TreeData& tree, std::uint32_t child, const detail::Slots& slots,
                     Term operand) {
        const Label label = tree.records[child].label;
        if (label.kind() == Node::Kind::group) {
            return label.is_significant() ? grouped(operand) : kept_whole(operand);
        }
        // The first test spares a walk down the child, which would make a fold quadratic.
        detail::NodeReader reader{tree};
        const Entry* entry = find(operand);
        const bool is_as_before =
            (entry != nullptr && entry->model == Model{&tree, child, tree.records[child]}) ||
            (may_run_together(label) && is_significant(tree, reader, slots, child));
        return is_as_before ? operand : kept_whole(operand);
    }

    /// Python's `a for a in b` is a generator only in its parentheses, so it takes them along.
    [[nodiscard]] static bool is_fragment_in_group(const TreeData& tree, std::uint32_t node) {
        const Label label = tree.records[node].label;
        return tree.tables->has_sorts && label.has_op() && node < tree.root() &&
               tree.records[node + 1].label.only_groups() &&
               (rules_of(*tree.tables, label.op()).results & detail::expression_sort) == 0;
    }

    void add_to(detail::Draft& draft, const Entry& entry) const {
        if (entry.label.has_op()) {
            draft.add(tables, entry.operators, entry.operands.size(), entry.words);
        } else if (entry.label.kind() == Node::Kind::atom) {
            draft.add_atom(entry.words[0], entry.label.atom_class());
        } else {
            draft.add_missing();
        }
    }
};

Builder::Builder(const Grammar& grammar) : terms_(std::make_unique<Terms>(grammar)) {}
Builder::Builder(Builder&& other) noexcept = default;
Builder& Builder::operator=(Builder&& other) noexcept = default;
Builder::~Builder() = default;

Builder::Term Builder::atom(std::string_view text) {
    return terms_->atom(text);
}

Builder::Term Builder::missing() {
    return terms_->add({});
}

Builder::Term Builder::apply(std::string_view name_or_pattern, std::vector<Term> operands,
                             std::vector<std::string> words) {
    const auto op = find_use(terms_->tables, name_or_pattern, operands.size(), words);
    if (!op) {
        return terms_->fail(op.error());
    }
    if (!operands.empty() && terms_->would_extend_chain(op.value(), operands[0])) {
        operands[0] = terms_->grouped(operands[0]);
    }
    return terms_->add({label_of(terms_->tables, op.value()),
                        {op.value()},
                        std::move(operands),
                        std::move(words)});
}

Builder::Term Builder::apply(Node like, std::span<const Term> operands) {
    const TreeData& tree = Access::data(like);
    const auto node = static_cast<std::uint32_t>(like.index());
    detail::NodeReader reader{tree};
    const auto children = reader.children(node);
    const auto operators = reader.operators(node);
    std::vector<Term> placed{operands.begin(), operands.end()};
    for (std::size_t nth = 0; nth < placed.size() && !operators.empty(); ++nth) {
        // In a list of another length, the last operand still takes the last one's place.
        const std::size_t old = nth + 1 == placed.size() && nth > 0 ? children.size() - 1 : nth;
        placed[nth] =
            old < children.size()
                ? terms_->in_place_of(tree, children[old],
                                      slots_of(*tree.tables, operators, old, children.size()),
                                      placed[nth])
                : terms_->kept_whole(placed[nth]);
    }
    const Term term = terms_->apply_like(like, std::move(placed));
    terms_->find(term)->model = {&tree, node, tree.records[node]};
    return Terms::is_fragment_in_group(tree, node) ? terms_->grouped(term) : term;
}

Builder::Term Builder::copy(Node node) {
    return copy(node, nullptr);
}

Builder::Term Builder::copy(Node node, const std::function<std::optional<Term>(Node)>& substitute) {
    const TreeData& tree = Access::data(node);
    const auto root = static_cast<std::uint32_t>(node.index());
    std::vector<bool> runs_together;  // by node; found at the first substitution
    std::vector<Term> made;
    for (std::vector<std::pair<std::uint32_t, bool>> pending{{root, false}}; !pending.empty();) {
        const auto [index, is_entered] = pending.back();
        pending.pop_back();
        const Node each = Access::node(tree, index);
        if (is_entered) {
            if (!tree.records[index].label.only_groups()) {
                const auto operands = made.end() - static_cast<std::ptrdiff_t>(each.arity());
                const Term term = terms_->apply_like(each, {operands, made.end()});
                made.erase(operands, made.end());
                made.push_back(term);
            }
        } else if (const auto term = substitute ? substitute(each) : std::nullopt) {
            if (runs_together.empty() && !tree.tables->spec.significant.empty()) {
                runs_together = find_where_groups_matter(tree);
            }
            const bool ran_together = !runs_together.empty() && runs_together[index] &&
                                      may_run_together(tree.records[index].label);
            made.push_back(index == root || ran_together ? *term : terms_->kept_whole(*term));
        } else {
            pending.emplace_back(index, true);
            for (std::uint32_t end = index; end > tree.records[index].first;
                 end = tree.records[end - 1].first) {
                pending.emplace_back(end - 1, false);
            }
        }
    }
    // A group that means nothing here may where the copy goes.
    const bool had_group =
        tree.records[root].label.only_groups() || Terms::is_fragment_in_group(tree, root);
    return had_group ? terms_->kept_whole(made.back()) : made.back();
}

Result<Tree, std::vector<Diagnostic>> Builder::build(Term root) const {
    const Terms::Entry* top = terms_->find(root);
    if (top == nullptr) {
        return std::vector<Diagnostic>{
            {Code::unknown_item, {}, "the root is no term of this builder"}};
    }
    if (top->fault) {
        return std::vector{terms_->faults[*top->fault]};
    }
    if (const auto fault = top->size.fault(terms_->entries.size())) {
        return std::vector{*fault};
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
