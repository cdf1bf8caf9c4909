#include "grammar/compile_operators.hpp"
#include "grammar/pattern.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

Result<std::vector<OperatorId>> find_all(const Tables& tables, const std::string& place,
                                         const std::vector<std::string>& patterns) {
    std::vector<OperatorId> found;
    for (const std::string& pattern : patterns) {
        const auto op = tables.by_pattern.find(normalise_pattern(pattern));
        if (op == tables.by_pattern.end() || tables.shapes[op->second].is_group) {
            return fault_at(element(place, found.size()),
                            "no operator has the pattern " + backquoted(pattern) +
                                (op == tables.by_pattern.end()
                                     ? hint(pattern, keys(tables.by_pattern))
                                     : ", which is a group"));
        }
        found.push_back(op->second);
    }
    std::ranges::sort(found);
    return found;
}

Fault add_forbids(Tables& tables) {
    for (const ForbidSpec& forbid : tables.spec.forbid) {
        const std::string place = element("forbid", tables.forbids.size());
        const auto outer = find_all(tables, member(place, "in"), forbid.in);
        const auto bare = find_all(tables, member(place, "bare"), forbid.bare);
        const auto through = find_all(tables, member(place, "through"), forbid.through);
        for (const auto* found : {&outer, &bare, &through}) {
            if (!found->ok()) {
                return found->error();
            }
        }
        if (forbid.in.empty() || forbid.bare.empty()) {
            return fault_at(place, "both `in` and `bare` need at least one pattern");
        }
        for (const OperatorId op : outer.value()) {
            Shape& shape = tables.shapes[op];
            if (forbid.operand > shape.operands()) {
                return fault_at(member(place, "operand"), backquoted(tables.operators[op].pattern) +
                                                              " has only " +
                                                              counted(shape.operands(), "operand"));
            }
            shape.forbids.push_back(tables.forbids.size());
        }
        tables.forbids.push_back({.operand = forbid.operand,
                                  .bare = bare.value(),
                                  .through = through.value(),
                                  .even_grouped = forbid.even_grouped});
    }
    return std::nullopt;
}

void mark_checks(Tables& tables) {
    machine::Edge loosest_strict;
    for (const Shape& shape : tables.shapes) {
        if (shape.strict) {
            loosest_strict = std::max({loosest_strict, shape.left, shape.right});
        }
        tables.rejects_some_mix = tables.rejects_some_mix || shape.may_be_in_rejected_mix();
    }
    const auto may_be_tighter = [&](machine::Edge edge) {
        return edge.exists() && edge < loosest_strict;
    };
    for (Shape& shape : tables.shapes) {
        shape.checks_operands = shape.rejects_ties || !shape.forbids.empty() ||
                                may_be_tighter(shape.left) || may_be_tighter(shape.right);
    }
}

}  // namespace

Fault compile_mixes(Tables& tables) {
    if (auto fault = add_forbids(tables)) {
        return fault;
    }
    mark_checks(tables);
    return std::nullopt;
}

}  // namespace siding::detail
