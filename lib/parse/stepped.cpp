#include "parse/stepped.hpp"

#include "machine/moves.hpp"

#include <utility>

namespace siding::detail {
namespace {

/// Removes the nodes at these indices, which leaves their children to their parents.
void dissolve(std::vector<Record>& records, std::vector<std::uint32_t> gone) {
    std::vector<std::uint32_t> new_index(records.size());
    std::ranges::sort(gone);
    std::uint32_t dropped = 0;
    for (std::uint32_t index = 0; index < records.size(); ++index) {
        new_index[index] = index - dropped;
        if (dropped < gone.size() && gone[dropped] == index) {
            ++dropped;
        } else {
            records[index].first = new_index[records[index].first];
            records[index - dropped] = records[index];
        }
    }
    records.resize(records.size() - dropped);
}

void build_records(const Tables& tables, const Resolution& resolution, const machine::State& state,
                   std::vector<Record>& records) {
    const auto source_of = [&](machine::TokenId id) {
        return resolution.sources[static_cast<std::size_t>(id)];
    };
    const Label juxtaposed = tables.juxtaposition ? label_of(tables, *tables.juxtaposition)
                                                  : Label{Node::Kind::juxtaposed};
    auto missing_operand = resolution.missing_operands.begin();
    records.clear();
    records.reserve(state.output().size());
    std::vector<std::uint32_t> inner_links;

    for (const machine::Token& token : state.output()) {
        Record node{.first = static_cast<std::uint32_t>(records.size()), .label = juxtaposed};
        if (token.origin() == machine::Origin::missing) {
            node.span = {*missing_operand, *missing_operand};
            node.label = Node::Kind::missing;
            ++missing_operand;
        } else if (token.origin() == machine::Origin::input) {
            node.span = {source_of(token.id()).span.begin,
                         source_of(machine::Moves::last_part(state, token)).span.end};
            node.label = source_of(token.id()).label;
        }
        std::uint32_t first_operand = 0;
        for (std::uint32_t operands = token.arity(); operands > 0; --operands) {
            first_operand = node.first - 1;
            node.first = records[first_operand].first;
        }
        if (token.right().exists()) {
            node.span.end = records.back().span.end;
        }
        if (token.left().exists()) {
            const Record& left = records[first_operand];
            node.span.begin = left.span.begin;
            if (extends_chain(tables, node.label, left.label)) {
                node.label = {Node::Kind::chain, left.label.op()};
                inner_links.push_back(first_operand);
            }
        }
        records.push_back(node);
    }
    if (!inner_links.empty()) {
        dissolve(records, std::move(inner_links));
    }
}

}  // namespace

void parse_stepped(TreeData& tree, SteppedBuffers& buffers) {
    const Tables& tables = *tree.tables;
    auto& [resolution, state] = buffers;
    resolution.diagnostics = std::move(tree.diagnostics);
    resolution.set_aside = std::move(tree.set_aside);
    resolution = resolve(tables, tree.source, std::move(resolution));

    machine::Moves::start(state, std::move(resolution.tokens), tables.juxtapose);
    state = machine::run(std::move(state));
    resolution.tokens = machine::Moves::release_input(state);

    build_records(tables, resolution, state, tree.own_records);
    tree.records = tree.own_records;
    tree.diagnostics = std::move(resolution.diagnostics);
    tree.set_aside = std::move(resolution.set_aside);
}

}  // namespace siding::detail
