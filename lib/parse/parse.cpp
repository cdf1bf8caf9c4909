#include <siding/parse.hpp>

#include "parse/fused/fused.hpp"
#include "parse/mixes.hpp"
#include "parse/stepped.hpp"
#include "tree/access.hpp"
#include "tree/data.hpp"
#include "tree/diagnostics.hpp"

namespace siding {
namespace {

using detail::Access;
using detail::TreeData;

struct Scratch {
    detail::FusedBuffers fused;
    detail::SteppedBuffers stepped;
    detail::MixBuffers mixes;
};

void refuse_as_too_large(TreeData& tree) {
    tree.source = {};
    tree.own_records = {{.label = Node::Kind::missing}};
    tree.records = tree.own_records;
    tree.set_aside.clear();
    tree.diagnostics = {detail::too_large()};
}

void fill_by_steps(TreeData& tree, std::string_view text, Scratch& scratch) {
    if (text.size() > max_expression_size) {
        refuse_as_too_large(tree);
        return;
    }
    tree.source = text;
    detail::parse_stepped(tree, scratch.stepped);
    if (tree.tables->rejects_some_mix) {
        detail::report_mixes(tree, scratch.mixes);
    }
    detail::sort_by_place(tree.diagnostics);
}

inline void fill(TreeData& tree, std::string_view text, Scratch& scratch) {
    const detail::FusedParse fused = text.size() <= max_expression_size
                                         ? detail::parse_fused(*tree.tables, text, scratch.fused)
                                         : detail::FusedParse{};
    if (fused.records.empty()) {
        fill_by_steps(tree, text, scratch);
        return;
    }
    tree.source = text;
    tree.records = fused.records;
    tree.diagnostics.clear();
    tree.set_aside.clear();
    if (fused.needs_mix_check) {
        detail::report_mixes(tree, scratch.mixes);
        detail::sort_by_place(tree.diagnostics);
    }
}

}  // namespace

Tree parse_by_steps(const Grammar& grammar, std::string_view text) {
    auto tree = std::make_unique<TreeData>(grammar);
    Scratch scratch;
    fill_by_steps(*tree, text, scratch);
    tree->take_ownership();
    return Access::tree(std::move(tree));
}

Tree parse(const Grammar& grammar, std::string_view text) {
    auto tree = std::make_unique<TreeData>(grammar);
    Scratch scratch;
    fill(*tree, text, scratch);
    tree->take_ownership();
    return Access::tree(std::move(tree));
}

struct Parser::Buffers {
    Tree tree;
    Scratch scratch{};
};

Parser::Parser(const Grammar& grammar)
    : buffers_(
          std::make_unique<Buffers>(Buffers{Access::tree(std::make_unique<TreeData>(grammar))})) {}

Parser::Parser(Parser&& other) noexcept = default;
Parser& Parser::operator=(Parser&& other) noexcept = default;
Parser::~Parser() = default;

const Tree& Parser::parse(std::string_view text) {
    fill(Access::data(buffers_->tree), text, buffers_->scratch);
    return buffers_->tree;
}

}  // namespace siding
