// The tuned path: lexer, resolver and rules in one pass, for text with no error. It leaves all
// repair to the stepping machine, whose trees it must match.
#pragma once

#include "grammar/tables.hpp"
#include "tree/data.hpp"

#include <span>
#include <string_view>
#include <vector>

namespace siding::detail {

/// An operator that waits for its right operand. It is the machine's stack entry, with what its
/// node will need.
struct Frame {
    std::uint32_t begin = 0;
    Rank right = 0;
    std::uint32_t first = 0;
    Label label;
};

struct FusedBuffers {
    std::vector<Record> records;
    std::vector<Frame> frames;
    std::vector<const Hole*> holes;  ///< those of the open operators
};

struct FusedParse {
    std::span<const Record> records;  ///< in the buffers; empty if the text has an error
    bool needs_mix_check = false;
};

FusedParse parse_fused(const Tables& tables, std::string_view text, FusedBuffers& buffers);

}  // namespace siding::detail
