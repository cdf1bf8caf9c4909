#include "oracle/cases/term.hpp"

#include "tree/access.hpp"

#include <siding/print.hpp>

#include <algorithm>
#include <utility>

namespace siding::oracle {
namespace {

using detail::Access;
using detail::AtomClass;
using Kind = Node::Kind;
using Index = Term::Index;

bool is_repair(const Diagnostic& diagnostic) {
    return diagnostic.code != Diagnostic::Code::non_associative &&
           diagnostic.code != Diagnostic::Code::forbidden_mix;
}

/// What stands before an operand of a chain but the first.
struct Link {
    const Operator* op = nullptr;
    std::size_t chain = 0;
    std::size_t part = 0;
};

/// By node. Empty if the tree has no chain.
std::vector<Link> links_before(const Tree& tree) {
    std::vector<Link> links;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        if (tree[index].kind() == Kind::chain) {
            links.resize(tree.size());
            const std::vector<Node> operands = tree[index].children();
            const std::vector<Part> parts = tree[index].parts();
            for (std::size_t link = 0; link < parts.size(); ++link) {
                links[operands[link + 1].index()] = {parts[link].op, index, link};
            }
        }
    }
    return links;
}

/// With all its text. As it stands a chain is only its links, which an edit may have torn apart.
Tree laid_out(const Term& term, std::span<const std::string> operands, bool keeps_chains) {
    const Vocabulary& vocabulary = term.vocabulary();
    operands = operands.empty() ? vocabulary.options().operands : operands;
    detail::Draft draft;
    draft.records.reserve(term.size());
    std::size_t atoms = 0;
    for (Index node = 0; node < term.size(); ++node) {
        if (term.is_atom(node)) {
            const std::string& plain = operands[atoms++ % operands.size()];
            const std::string_view text = term.text(node).empty() ? plain : term.text(node);
            draft.add_atom(text, vocabulary.class_of(text));
        } else if (const Operator* op = term.op(node); op == nullptr) {
            draft.add_missing();
        } else {
            const detail::Label label = term.records[node].label;
            const std::size_t arity = detail::count_children(term.records, node);
            const std::vector<std::string> own = term.words(node);
            draft.add(keeps_chains ? label : label_of(vocabulary.tables(), label.op()), arity,
                      own.empty() ? vocabulary.words(*op) : own);
        }
    }
    return Access::tree(draft.lay_out(vocabulary.grammar()));
}

}  // namespace

Term::Term(const Tree& tree, const Vocabulary& vocabulary)
    : Term(tree, vocabulary,
           [&](const Operator& foreign, Node, std::size_t) { return vocabulary.find(foreign); }) {}

Term::Term(const Tree& tree, const Vocabulary& vocabulary,
           const std::function<const Operator*(const Operator&, Node, std::size_t)>& find)
    : vocabulary_(&vocabulary) {
    if (std::ranges::any_of(tree.diagnostics(), is_repair)) {
        return;
    }
    records.reserve(tree.size());
    bool is_known = true;
    const std::vector<Link> links = links_before(tree);
    for (std::size_t index = 0; index < tree.size() && is_known; ++index) {
        const Node node = tree[index];
        if (node.kind() == Kind::atom) {
            add_operand(node.text());
        } else if (node.op() == nullptr) {
            add_missing();
        } else if (node.kind() != Kind::chain) {
            const Operator* op = find(*node.op(), node, 0);
            is_known = op != nullptr || node.op()->is_group;
            if (op != nullptr) {
                const std::size_t wildcards = vocabulary.form(*op).wildcards;
                auto words = wildcards > 0 ? node.words() : std::vector<std::string_view>{};
                words.resize(words.size() == wildcards ? wildcards : 0);
                add_operator(*op, node.arity(),
                             std::vector<std::string>(words.begin(), words.end()));
            }
        }
        if (is_known && !links.empty() && links[index].op != nullptr) {
            const Link& link = links[index];
            const Operator* op = find(*link.op, tree[link.chain], link.part);
            is_known = op != nullptr;
            if (is_known) {
                add_operator(*op, 2, {}, link.part > 0);
            }
        }
    }
    if (!is_known) {
        records.clear();
    }
}

void Term::add_operand(std::string_view text) {
    const bool is_plain = std::ranges::count(vocabulary_->options().operands, text) != 0;
    add_atom(is_plain ? "" : text, AtomClass::identifier);
}

void Term::add_operator(const Operator& op, std::size_t arity, std::span<const std::string> words,
                        bool extends_chain) {
    const detail::OperatorId id = vocabulary_->tables().id_of(op);
    add(extends_chain ? detail::Label{Kind::chain, id} : label_of(vocabulary_->tables(), id), arity,
        std::ranges::equal(words, vocabulary_->words(op)) ? words.first(0) : words);
}

void Term::add_copy(const Term& from, Index node) {
    if (from.is_atom(node)) {
        add_atom(from.text(node), AtomClass::identifier);
    } else {
        add(from.records[node].label, detail::count_children(from.records, node), from.words(node));
    }
}

bool Term::is_spelled(Index node) const {
    return !text(node).empty() &&
           std::ranges::count(vocabulary_->fragment_atoms(), text(node)) == 0;
}

const Operator* Term::op(Index node) const {
    const detail::Label label = records[node].label;
    return label.has_op() ? &vocabulary_->tables().operators[label.op()] : nullptr;
}

std::vector<Index> Term::operands(Index node) const {
    std::vector<Index> children;
    detail::find_children(records, node, children);
    return children;
}

std::size_t Term::operand_at(Index node, std::size_t place) const {
    return vocabulary_->form(*op(node)).operand_of(place, detail::count_children(records, node));
}

std::vector<const Operator*> Term::operators() const {
    std::vector<const Operator*> all;
    for (Index node = 0; node < size(); ++node) {
        if (is_operator(node)) {
            all.push_back(op(node));
        }
    }
    return all;
}

std::size_t Term::count(Kind wanted) const {
    return static_cast<std::size_t>(std::ranges::count(
        records, wanted, [](const detail::Record& record) { return record.label.kind(); }));
}

Term Term::subterm(Index node) const {
    return without([&](Index other) { return other < records[node].first || other > node; });
}

Term Term::replaced(Index node, const Term& replacement) const {
    Term result{*vocabulary_};
    result.records.reserve(size() + replacement.size());
    const auto copy = [&](const Term& from, Index begin, Index end) {
        for (Index other = begin; other < end; ++other) {
            result.add_copy(from, other);
        }
    };
    copy(*this, 0, records[node].first);
    copy(replacement, 0, replacement.size());
    copy(*this, node + 1, size());
    return result;
}

Term Term::without(const std::function<bool(Index)>& goes) const {
    Term result = *this;
    result.records.clear();
    std::vector<Index> kept_before(size());
    for (Index node = 0; node < size(); ++node) {
        kept_before[node] = result.size();
        if (!goes(node)) {
            result.records.push_back(
                {records[node].span, kept_before[records[node].first], records[node].label});
        }
    }
    return result;
}

Term Term::without_groups() const {
    return without([&](Index node) { return is_group(node); });
}

Term Term::unspelled() const {
    Term result = *this;
    for (Index node = 0; node < size(); ++node) {
        result.records[node].span = is_spelled(node) ? Span{} : records[node].span;
    }
    return result;
}

Term Term::with_joined_runs() const {
    std::vector<bool> is_within_run(size());
    for (Index node = 0; node < size(); ++node) {
        if (vocabulary_->may_regroup(op(node))) {
            for (const Index operand : operands(node)) {
                is_within_run[operand] = op(operand) == op(node);
            }
        }
    }
    return without([&](Index node) { return is_within_run[node]; });
}

void Term::mark_spelling(Index node, std::vector<bool>& goes) const {
    const Operator* usual = vocabulary_->usual_spelling(op(node));
    goes[node] = vocabulary_->adds_nothing(op(node));
    const std::vector<Index> all = usual == nullptr ? std::vector<Index>{} : operands(node);
    // `a[b::]` is `a[b:]`.
    for (auto last = all.rbegin(); last != all.rend() && kind(*last) == Kind::missing; ++last) {
        goes[*last] = true;
    }
    // `a, b,` is `a, b`, and so the pair of `(a, b),` shows in the nesting alone.
    if (all.size() == 1 && !op(node)->right.exists() && op(node)->left.exists()) {
        const Index inner = is_group(all[0]) ? all[0] - 1 : all[0];
        if (vocabulary_->usual_spelling(op(inner)) == usual) {
            goes[inner == all[0] ? node : all[0]] = inner != all[0] || op(inner)->right.exists();
        } else if (is_operator(inner) && !vocabulary_->is_expression(*op(inner))) {
            // `a[*b,]` is `a[*b]`, since a star already stands for any number of items.
            goes[node] = !op(inner)->left.exists() && op(inner)->right.exists() &&
                         vocabulary_->form(*op(inner)).is_one_word;
        }
    }
}

Term Term::normalised(const std::vector<bool>& significant) const {
    std::vector<bool> goes(size());
    Term usual = *this;
    std::size_t groups = 0;
    for (Index node = 0; node < size(); ++node) {
        if (is_group(node)) {
            goes[node] = groups >= significant.size() || !significant[groups];
            ++groups;
        } else if (is_operator(node)) {
            mark_spelling(node, goes);
        }
        if (const Operator* spelling = vocabulary_->usual_spelling(op(node))) {
            usual.records[node].label = {kind(node), vocabulary_->tables().id_of(*spelling)};
        }
    }
    return usual.without([&](Index node) { return goes[node]; }).with_joined_runs();
}

bool operator==(const Term& a, const Term& b) {
    bool is_equal = a.size() == b.size();
    for (Index node = 0; is_equal && node < a.size(); ++node) {
        is_equal = a.records[node].label == b.records[node].label &&
                   a.records[node].first == b.records[node].first && a.text(node) == b.text(node);
    }
    return is_equal;
}

Term atom(const Vocabulary& vocabulary, std::string_view text) {
    Term term{vocabulary};
    term.add_atom(text, AtomClass::identifier);
    return term;
}

Term on_atoms(const Vocabulary& vocabulary, const Operator& op, std::size_t items) {
    const detail::Form& form = vocabulary.form(op);
    const std::size_t arity = form.list ? form.operands() + items - 1 : form.operands();
    Term term{vocabulary};
    term.records.reserve(arity + 1);
    while (term.size() < arity) {
        term.add_atom("", AtomClass::identifier);
    }
    term.add_operator(op, arity);
    return term;
}

Term around(const Operator& op, std::size_t place, const Term& operand, std::size_t items) {
    return on_atoms(operand.vocabulary(), op, items).replaced(static_cast<Index>(place), operand);
}

std::string write(const Term& term, Spaces spaces, std::span<const std::string> operands) {
    return write_text(Access::data(laid_out(term, operands, false)), detail::Brackets::as_given,
                      spaces);
}

std::string write(const Term& term, const Layout& layout, std::span<const std::string> operands) {
    std::string text = write(term, layout.spaces, operands);
    constexpr std::string_view wide = "   ";
    for (std::size_t at = text.find(wide); at != std::string::npos && !layout.gap.empty();
         at = text.find(wide, at + layout.gap.size())) {
        text.replace(at, wide.size(), layout.gap);
    }
    return text + layout.end;
}

std::string write_parens(const Term& term, std::span<const std::string> operands) {
    for (Index node = 0; node < term.size(); ++node) {
        // A subject may chain what the grammar cannot, and so neither can the printer.
        if (term.kind(node) == Kind::chain &&
            !extends_chain(term.vocabulary().tables(), term.records[node].label,
                           term.records[term.operands(node).front()].label)) {
            const std::string text = write(term, Spaces::separate, operands);
            return term.is_group(term.root()) ? text : "(" + text + ")";
        }
    }
    return write_text(Access::data(laid_out(term, operands, true)),
                      detail::Brackets::every_application);
}

std::vector<std::string> atoms_of(const Tree& tree) {
    std::vector<std::string> atoms;
    for (const Node node : tree) {
        if (node.kind() == Kind::atom) {
            atoms.emplace_back(node.text());
        }
    }
    return atoms;
}

std::vector<bool> significant_groups(const Tree& tree) {
    std::vector<bool> significant;
    for (const Node node : tree) {
        if (node.kind() == Kind::group) {
            significant.push_back(node.is_significant());
        }
    }
    return significant;
}

Spelled::Spelled(const Tree& tree, const Vocabulary& vocabulary)
    : text(tree.source()), term(tree, vocabulary) {
    const std::vector<std::string> atoms = atoms_of(tree);
    for (const Layout& guess : vocabulary.layouts()) {
        if (layout == nullptr && !term.empty() && text.ends_with(guess.end) &&
            text.find(guess.gap) != std::string::npos && write(term, guess, atoms) == text) {
            layout = &guess;
        }
    }
}

std::size_t Spelled::oddness() const {
    std::size_t odd = has_plain_layout() ? 0 : 1;
    for (Index node = 0; node < term.size(); ++node) {
        odd += term.is_spelled(node) ? 1U : 0U;
    }
    return layout != nullptr ? odd : odd + 1;
}

}  // namespace siding::oracle
