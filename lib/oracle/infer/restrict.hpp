// A grammar with only some of its operators.
#pragma once

#include "oracle/cases/vocabulary.hpp"

#include <siding/grammar_spec.hpp>

#include <set>

namespace siding::oracle {

/// The spec with no levels, and with no mention of any other operator. Removes from `kept` the
/// operators that are `inside` only such others, and so could stand nowhere.
[[nodiscard]] GrammarSpec restricted_to(std::set<const Operator*>& kept,
                                        const Vocabulary& vocabulary);

/// Once it has its levels: takes the operators that it lacks out of each `inside`.
void drop_absent_hosts(GrammarSpec& spec);

}  // namespace siding::oracle
