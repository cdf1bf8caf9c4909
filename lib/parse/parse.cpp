#include <siding/parse.hpp>

#include "access.hpp"
#include "parse/diagnostics.hpp"
#include "parse/mixes.hpp"
#include "parse/stepped.hpp"
#include "tree/data.hpp"

namespace siding {
namespace {

using detail::Access;
using detail::TreeData;

void refuse_as_too_large(TreeData& tree) {
    tree.source = {};
    tree.own_records = {{.label = Node::Kind::missing}};
    tree.records = tree.own_records;
    tree.set_aside.clear();
    tree.diagnostics = {detail::too_large()};
}

void fill_by_steps(TreeData& tree, std::string_view text) {
    if (text.size() > max_expression_size) {
        refuse_as_too_large(tree);
        return;
    }
    tree.source = text;
    detail::parse_stepped(tree);
    if (tree.tables->rejects_some_mix) {
        detail::report_mixes(tree);
    }
    detail::sort_by_place(tree.diagnostics);
}

}  // namespace

Tree parse_by_steps(const Grammar& grammar, std::string_view text) {
    auto tree = std::make_unique<TreeData>(grammar);
    fill_by_steps(*tree, text);
    tree->take_ownership();
    return Access::tree(std::move(tree));
}

Tree parse(const Grammar& grammar, std::string_view text) {
    return parse_by_steps(grammar, text);
}

struct Parser::Buffers {
    Tree tree;
};

Parser::Parser(const Grammar& grammar)
    : buffers_(
          std::make_unique<Buffers>(Buffers{Access::tree(std::make_unique<TreeData>(grammar))})) {}

Parser::Parser(Parser&& other) noexcept = default;
Parser& Parser::operator=(Parser&& other) noexcept = default;
Parser::~Parser() = default;

const Tree& Parser::parse(std::string_view text) {
    fill_by_steps(Access::data(buffers_->tree), text);
    return buffers_->tree;
}

}  // namespace siding
