#include "edit/draft.hpp"

#include "grammar/names.hpp"
#include "operands/rules.hpp"
#include "tree/parts.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

/// Writes the words in source order, and the records in postfix order with their spans.
class Layout {
public:
    Layout(const Draft& draft, TreeData& tree)
        : draft_(draft), tree_(tree), tables_(*tree.tables) {}

    void run() {
        tree_.own_records.resize(draft_.records.size());
        enter(static_cast<std::uint32_t>(draft_.records.size() - 1));
        while (!open_.empty()) {
            Open& open = open_.back();
            const std::size_t arity = children_.size() - open.first_child;
            write_gap(open, arity);
            if (open.done == arity) {
                leave();
            } else {
                enter(children_[open.first_child + open.done++]);
            }
        }
        tree_.source = tree_.own_source;
        tree_.records = {tree_.own_records.data(), size_};
    }

private:
    struct Open {
        std::uint32_t node = 0;
        std::uint32_t first_child = 0;  ///< in children_
        std::uint32_t done = 0;         ///< of its children
        std::uint32_t words_used = 0;
        Record record;
        std::vector<std::string> words;
    };

    [[nodiscard]] std::uint32_t here() const {
        return static_cast<std::uint32_t>(tree_.own_source.size());
    }

    void enter(std::uint32_t node) {
        const Label label = draft_.records[node].label;
        open_.push_back(
            {.node = node,
             .first_child = static_cast<std::uint32_t>(children_.size()),
             .record = {{here(), here()}, size_, label},
             .words = label.has_op() ? draft_.words(node) : std::vector<std::string>{}});
        find_children(draft_.records, node, found_);
        children_.insert(children_.end(), found_.begin(), found_.end());
    }

    void leave() {
        Record record = open_.back().record;
        const std::uint32_t first_child = open_.back().first_child;
        open_.pop_back();
        // Each word has a space after it, which a span may as well hold unless it is an atom's.
        record.span.end = here() - (record.label.kind() == Node::Kind::atom ? 1 : 0);
        children_.resize(first_child);
        if (!open_.empty() && open_.back().done == 1 &&
            open_.back().record.label.kind() == Node::Kind::chain) {
            open_.back().record.label = {Node::Kind::chain,
                                         record.label.op()};  // the two are one node
        } else {
            tree_.own_records[size_++] = record;
        }
    }

    void write(std::string_view text, Lexeme lexeme) {
        lexeme.span = span_of(here(), here() + text.size());
        tree_.lexemes.push_back(lexeme);
        tree_.own_source.append(text).append(" ");
    }

    void write_atom(std::string_view text, AtomClass atom_class) {
        write(text, {{}, tables_.symbol_of(atom_class, text), atom_class, Lexeme::Kind::atom});
    }

    void write_part(Open& open, PartId part) {
        for (const SymbolId word : tables_.parts[part]) {
            const Symbol& symbol = tables_.symbols[word];
            if (symbol.kind == Symbol::Kind::wildcard) {
                write_atom(open.words.at(open.words_used++), symbol.atom_class);
            } else {
                write(symbol.text, {{}, word, symbol.atom_class, Lexeme::Kind::symbol});
            }
        }
    }

    /// The words before the next child, or after the last.
    void write_gap(Open& open, std::size_t arity) {
        const Label label = draft_.records[open.node].label;
        if (label.kind() == Node::Kind::atom) {
            write_atom(draft_.text(open.node), label.atom_class());
        }
        if (!label.has_op()) {
            return;
        }
        const Form& form = tables_.forms[label.op()];
        const std::size_t left = form.left.exists() ? 1 : 0;
        const std::size_t before = open.done == 0 ? 0 : form.operand_of(open.done - 1, arity);
        const std::size_t after =
            open.done == arity ? form.operands() + 1 : form.operand_of(open.done, arity);
        const bool after_item = form.list && before == form.list->hole + left + 1;
        if (after_item && (before == after || needs_trailing_separator(open, form, arity))) {
            const std::size_t word = form.wildcards + open.done - before;
            write_part(open, word < open.words.size()
                                 ? find_separator(tables_, *form.list, open.words[word]).value()
                                 : form.list->separators[0]);
        }
        // Part k stands between the operands k + left and k + left + 1.
        for (std::size_t operand = std::max(before, left);
             operand < after && operand - left < form.parts.size(); ++operand) {
            write_part(open, form.parts[operand - left]);
        }
    }

    /// As in the tuple `(a,)`, which would else be a group, or in `[a,,]` with its last item left
    /// out.
    [[nodiscard]] bool needs_trailing_separator(const Open& open, const Form& form,
                                                std::size_t arity) const {
        const auto is_its_group = [&](OperatorId group) {
            return !form.left.exists() && !form.right.exists() &&
                   tables_.forms[group].parts == form.parts;
        };
        const std::uint32_t item = children_[open.first_child + open.done - 1];
        return (form.list->trailing && draft_.records[item].label.kind() == Node::Kind::missing) ||
               (arity == 1 && std::ranges::any_of(tables_.groups, is_its_group));
    }

    const Draft& draft_;
    TreeData& tree_;
    const Tables& tables_;
    std::uint32_t size_ = 0;
    std::vector<Open> open_;
    std::vector<std::uint32_t> children_;  // of each open node in turn
    std::vector<std::uint32_t> found_;
};

}  // namespace

void Draft::add_record(Label label, std::size_t arity, std::string_view text) {
    auto first = static_cast<std::uint32_t>(records.size());
    for (; arity > 0; --arity) {
        first = records[first - 1].first;
    }
    records.push_back({span_of(texts_.size(), texts_.size() + text.size()), first, label});
    texts_ += text;
}

void Draft::add_atom(std::string_view text, AtomClass atom_class) {
    add_record(atom_class, 0, text);
}

void Draft::add_missing() {
    add_record(Label{Node::Kind::missing}.flagged(), 0, {});
}

void Draft::add(Label label, std::size_t arity, std::span<const std::string> words) {
    std::string text;
    for (const std::string& word : words) {
        append_item_word(text, word);
        text += ':';
    }
    add_record(label, arity, text);
}

void Draft::add(const Tables& tables, std::span<const OperatorId> operators, std::size_t arity,
                std::span<const std::string> words) {
    if (operators.size() == 1) {
        add(label_of(tables, operators[0]), arity, words);
        return;
    }
    // Each link goes just after its second operand, which moves the later operands along.
    std::vector<std::uint32_t> roots{static_cast<std::uint32_t>(records.size() - 1)};
    while (roots.size() < arity) {
        roots.push_back(records[roots.back()].first - 1);
    }
    std::ranges::reverse(roots);
    const std::uint32_t first = records[roots[0]].first;
    const std::vector<Record> later{records.begin() + roots[0] + 1, records.end()};
    records.resize(roots[0] + 1);
    for (std::uint32_t link = 0; link < operators.size(); ++link) {
        for (std::uint32_t node = roots[link] + 1; node <= roots[link + 1]; ++node) {
            records.push_back(later[node - roots[0] - 1]);
            records.back().first += link;
        }
        records.push_back(
            {{}, first, {link == 0 ? Node::Kind::operation : Node::Kind::chain, operators[link]}});
    }
}

std::vector<std::string> Draft::words(std::uint32_t node) const {
    std::vector<std::string> words;
    for (std::string_view rest = text(node); !rest.empty(); rest.remove_prefix(1)) {
        words.push_back(take_item_word(rest).value_or(""));
    }
    return words;
}

std::unique_ptr<TreeData> Draft::lay_out(const Grammar& grammar) const {
    auto tree = std::make_unique<TreeData>(grammar);
    tree->has_given_lexemes = true;
    Layout{*this, *tree}.run();
    mark_significant_groups(*tree);
    return tree;
}

void mark_significant_groups(TreeData& tree) {
    const std::vector<bool> matters = find_where_groups_matter(tree);
    for (std::uint32_t node = 0; node <= tree.root(); ++node) {
        if (const Label label = tree.records[node].label; label.kind() == Node::Kind::group) {
            tree.relabel(node, label.flagged(matters[node]));
        }
    }
}

}  // namespace siding::detail
