#include "rpn/tables.hpp"

namespace siding::detail {

RpnTables compile_rpn(const Tables& tables) {
    RpnTables rpn;
    for (const Symbol& symbol : tables.symbols) {
        std::vector<OperatorId> spelled;
        for (const auto* roles : {&symbol.after_operand, &symbol.before_operand}) {
            for (const Transition& role : *roles) {
                // Of two that share a part, such as `yield _` and `yield`, only the longer counts.
                for (const StateId state : {role.goes_on, role.ends}) {
                    if (state != StateId::none &&
                        tables.forms[tables.states[state].op].is_one_word) {
                        spelled.push_back(tables.states[state].op);
                        break;
                    }
                }
            }
        }
        const bool has_one = symbol.kind != Symbol::Kind::keyword && !spelled.empty() &&
                             (spelled.size() == 1 || tables.forms[spelled[0]].operands() == 2);
        rpn.operator_of.add(has_one ? std::optional{spelled[0]} : std::nullopt);
    }
    return rpn;
}

}  // namespace siding::detail
