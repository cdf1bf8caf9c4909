// How the file groups each pair of operators: by what its rules can derive, and where they can
// derive both groupings, by its ranks.
#pragma once

#include "import/derivations.hpp"
#include "import/forms.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace siding::importer {

/// Who gets the `b` of `a + b * c`.
enum class Winner : std::uint8_t {
    neither,  ///< the text is an error
    first,
    second,
    either,  ///< the file does not say
};

struct Contest {
    /// Whether the rules let the first operator be the left operand of the second.
    bool fits_left = false;
    /// Whether they let the second be the right operand of the first.
    bool fits_right = false;
    /// Only if the first has an operand on its right, and the second one on its left.
    Winner winner = Winner::neither;
};

/// By the first operator, and then the second.
using Contests = std::vector<std::vector<Contest>>;

Contests hold_contests(const std::vector<Form>& operators, const Rules& rules,
                       Derivations& derivations, Budget& budget);

}  // namespace siding::importer
