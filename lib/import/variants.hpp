// An alternative with its small rules written out, once for each way to choose among theirs.
#pragma once

#include "import/derivations.hpp"
#include "import/expression.hpp"
#include "import/rules.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace siding::importer {

struct Piece {
    enum class Kind : std::uint8_t {
        word,
        identifier,
        number,
        operand,
        repeat,
        opaque,  ///< a token with no spelling; or a rule that is not small, which ends its variant
    };

    Kind kind = Kind::opaque;
    Item item;
};

using Variant = std::vector<Piece>;

/// Goes as deep into the rules as leaves few variants. Nothing if the alternative has too many by
/// itself.
std::optional<std::vector<Variant>> variants_of(const Alternative& alternative, bool is_outermost,
                                                const Rules& rules, const Expression& expression,
                                                Budget& budget);

}  // namespace siding::importer
