#include <siding/tree.hpp>

#include "tree/access.hpp"
#include "tree/data.hpp"
#include "tree/parts.hpp"

#include <algorithm>
#include <cassert>
#include <ostream>

namespace siding {
namespace detail {

TreeData::TreeData(const Grammar& of) : grammar(of), tables(&Access::tables(of)) {}

void TreeData::take_ownership() {
    if (source.data() != own_source.data()) {
        own_source = source;
        source = own_source;
    }
    const bool is_own = records.data() == own_records.data();
    own_records.resize(records.size());
    if (!is_own) {
        std::ranges::copy(records, own_records.data());
    }
    records = {own_records.data(), records.size()};
}

Tree Access::tree(std::unique_ptr<TreeData>&& data) {
    return Tree{std::move(data)};
}

bool same_shape(const TreeData& a, const TreeData& b) {
    NodeReader in_a{a};
    NodeReader in_b{b};
    const auto same_pattern = [&](OperatorId x, OperatorId y) {
        return a.tables->operators[x].pattern == b.tables->operators[y].pattern;
    };
    // Postfix order and each node's number of children fix a tree.
    for (std::uint32_t x = a.root(), y = b.root();; --x, --y) {
        x = skip_groups(a.records, x);
        y = skip_groups(b.records, y);
        const Node::Kind kind = a.records[x].label.kind();
        const bool same =
            kind == b.records[y].label.kind() &&
            count_children(a.records, x) == count_children(b.records, y) &&
            (kind == Node::Kind::group ||
             std::ranges::equal(in_a.operators(x), in_b.operators(y), same_pattern)) &&
            std::ranges::equal(in_a.significant_words(x), in_b.significant_words(y)) &&
            (kind != Node::Kind::atom ||
             a.records[x].span.in(a.source) == b.records[y].span.in(b.source));
        if (!same || x == 0 || y == 0) {
            return same && x == y;
        }
    }
}

}  // namespace detail

Node::Kind Node::kind() const {
    return tree_->records[index_].label.kind();
}

const Operator* Node::op() const {
    const detail::Label label = tree_->records[index_].label;
    return label.has_op() ? &tree_->tables->operators[label.op()] : nullptr;
}

std::string_view Node::atom_class() const {
    const detail::Label label = tree_->records[index_].label;
    if (label.kind() != Kind::atom) {
        return {};
    }
    const auto& known = tree_->tables->lexicon.atom_classes;
    const auto index = static_cast<std::size_t>(label.atom_class());
    return index < known.size() ? known[label.atom_class()].name
                                : tree_->host_classes[index - known.size()];
}

bool Node::is_significant() const {
    return tree_->records[index_].label.is_significant();
}

bool Node::is_omitted() const {
    return tree_->records[index_].label.is_optional();
}

Span Node::span() const {
    return tree_->records[index_].span;
}

std::string_view Node::text() const {
    return span().in(tree_->source);
}

std::vector<Part> Node::parts() const {
    if (kind() == Kind::atom) {
        return {{span()}};
    }
    detail::NodeReader reader{*tree_};
    const auto children = reader.children(index_);
    const auto operators = reader.operators(index_);
    const detail::Edges edges = edges_of(*tree_->tables, tree_->records[index_].label);
    const std::size_t first = edges.left.exists() ? 1 : 0;
    std::vector<Part> parts;
    for (std::size_t gap = first;
         kind() != Kind::missing && gap + (edges.right.exists() ? 1 : 0) <= children.size();
         ++gap) {
        const std::uint32_t begin =
            gap == 0 ? span().begin : tree_->records[children[gap - 1]].span.end;
        parts.push_back(
            {{begin, begin},
             kind() == Kind::chain ? &tree_->tables->operators[operators[gap - 1]] : op()});
    }
    for (const detail::Word& word : reader.words(index_)) {
        Span& part = parts[word.children_before - first].span;
        if (!word.span.empty()) {
            part = {part.empty() ? word.span.begin : part.begin, word.span.end};
        }
    }
    return parts;
}

std::vector<std::string_view> Node::words() const {
    detail::NodeReader reader{*tree_};
    std::vector<std::string_view> words;
    if (op() != nullptr && tree_->tables->forms[tree_->tables->id_of(*op())].wildcards > 0) {
        for (const detail::Word& word : reader.words(index_)) {
            if (tree_->tables->is_wildcard(word.symbol)) {
                words.push_back(word.span.in(tree_->source));
            }
        }
    }
    return words;
}

std::string_view Node::word() const {
    const std::vector<std::string_view> all = words();
    return all.empty() ? std::string_view{} : all.front();
}

std::vector<Node> Node::children() const {
    std::vector<Node> children(arity(), *this);
    std::uint32_t end = index_;
    for (std::size_t nth = children.size(); nth-- > 0;) {
        children[nth].index_ = end - 1;
        end = tree_->records[end - 1].first;
    }
    return children;
}

std::size_t Node::arity() const {
    return detail::count_children(tree_->records, index_);
}

Tree::Tree(std::unique_ptr<detail::TreeData> data) : data_(std::move(data)) {}

Tree::Tree(const Tree& other) : data_(std::make_unique<detail::TreeData>(other.grammar())) {
    data_->source = other.data_->source;
    data_->records = other.data_->records;
    data_->diagnostics = other.data_->diagnostics;
    for (const Span span : other.set_aside()) {
        data_->set_aside.push_back(span);
    }
    data_->extent = other.data_->extent;
    data_->has_given_lexemes = other.data_->has_given_lexemes;
    data_->lexemes = other.data_->lexemes;
    data_->host_classes = other.data_->host_classes;
    data_->take_ownership();
}

Tree::Tree(Tree&& other) noexcept = default;

Tree& Tree::operator=(const Tree& other) {
    if (this != &other) {
        *this = Tree{other};
    }
    return *this;
}

Tree& Tree::operator=(Tree&& other) noexcept = default;

Tree::~Tree() = default;

bool Tree::ok() const {
    return data_->diagnostics.empty();
}

std::span<const Diagnostic> Tree::diagnostics() const {
    return data_->diagnostics;
}

std::span<const Span> Tree::set_aside() const {
    return data_->set_aside;
}

std::size_t Tree::size() const {
    return data_->records.size();
}

Node Tree::operator[](std::size_t index) const {
    assert(index < size());
    return detail::Access::node(*data_, static_cast<std::uint32_t>(index));
}

Node Tree::root() const {
    return (*this)[size() - 1];
}

NodeIterator Tree::begin() const {
    return NodeIterator{(*this)[0]};
}

NodeIterator Tree::end() const {
    return ++NodeIterator{root()};
}

std::string_view Tree::source() const {
    return data_->source;
}

const Grammar& Tree::grammar() const {
    return data_->grammar;
}

bool operator==(const Tree& a, const Tree& b) {
    return a.grammar() == b.grammar() && a.source() == b.source() &&
           std::ranges::equal(a.data_->records, b.data_->records) &&
           a.data_->diagnostics == b.data_->diagnostics &&
           std::ranges::equal(a.set_aside(), b.set_aside());
}

bool same_shape(const Tree& a, const Tree& b) {
    return detail::same_shape(detail::Access::data(a), detail::Access::data(b));
}

std::ostream& operator<<(std::ostream& out, Node::Kind kind) {
    return out << detail::name_of(kind);
}

}  // namespace siding
