#include <siding/tree.hpp>

#include "lex/lexer.hpp"
#include "tree/access.hpp"
#include "tree/data.hpp"

#include <algorithm>
#include <cassert>

namespace siding {
namespace detail {
namespace {

/// The lexemes in a gap between operands that were not set aside. They are always adjacent.
Span part_in(const TreeData& tree, Span gap) {
    const Lexer lexer{*tree.tables, tree.source};
    Span part{gap.begin, gap.begin};
    for (std::uint32_t at = gap.begin; at < gap.end;) {
        const Span lexeme = lexer.next(at).span;
        if (lexeme.begin >= gap.end) {
            break;
        }
        if (!std::ranges::binary_search(tree.set_aside, lexeme.begin, {}, &Span::begin)) {
            part = {part.empty() ? lexeme.begin : part.begin, lexeme.end};
        }
        at = lexeme.end;
    }
    return part;
}

}  // namespace

TreeData::TreeData(const Grammar& of) : grammar(of), tables(&Access::tables(of)) {}

void TreeData::take_ownership() {
    if (source.data() != own_source.data()) {
        own_source = source;
        source = own_source;
    }
    if (records.data() != own_records.data() || own_records.capacity() > records.size()) {
        own_records = std::vector<Record>{records.begin(), records.end()};
        records = own_records;
    }
}

Tree Access::tree(std::unique_ptr<TreeData>&& data) {
    return Tree{std::move(data)};
}

void find_parts(const TreeData& tree, std::uint32_t node, std::span<const std::uint32_t> children,
                std::vector<Part>& parts) {
    const Record& record = tree.records[node];
    const Node::Kind kind = record.label.kind();
    const Tables& tables = *tree.tables;
    const Operator* op = record.label.has_op() ? &tables.operators[record.label.op()] : nullptr;
    parts.clear();
    if (children.empty()) {
        if (kind != Node::Kind::missing) {
            parts.push_back({record.span, op});
        }
        return;
    }
    const Edges edges = edges_of(tables, record.label);
    std::uint32_t from = record.span.begin;
    for (const std::uint32_t child : children) {
        const Span operand = tree.records[child].span;
        if (child != children.front() || !edges.left.exists()) {
            parts.push_back({part_in(tree, {from, operand.begin}), op});
        }
        from = operand.end;
    }
    if (!edges.right.exists()) {
        parts.push_back({part_in(tree, {from, record.span.end}), op});
    }
    if (kind == Node::Kind::chain) {
        const Lexer lexer{tables, tree.source};
        for (Part& part : parts) {
            const auto link = lexer.match(Position::after_operand, lexer.next(part.span.begin));
            part.op = link ? &tables.operators[link->op] : op;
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
    return label.kind() == Kind::atom ? tree_->tables->atom_classes[label.atom_class()]
                                      : std::string_view{};
}

Span Node::span() const {
    return tree_->records[index_].span;
}

std::string_view Node::text() const {
    return span().in(tree_->source);
}

std::vector<Part> Node::parts() const {
    std::vector<std::uint32_t> children;
    detail::find_children(tree_->records, index_, children);
    std::vector<Part> parts;
    detail::find_parts(*tree_, index_, children, parts);
    return parts;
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
    data_->set_aside = other.data_->set_aside;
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

std::string_view Tree::source() const {
    return data_->source;
}

const Grammar& Tree::grammar() const {
    return data_->grammar;
}

bool operator==(const Tree& a, const Tree& b) {
    return a.grammar() == b.grammar() && a.source() == b.source() &&
           std::ranges::equal(a.data_->records, b.data_->records) &&
           a.data_->diagnostics == b.data_->diagnostics && a.data_->set_aside == b.data_->set_aside;
}

}  // namespace siding
