// The grammar files of builtin/, which the build embeds.
#pragma once

#include <span>
#include <string_view>

namespace siding::detail {

struct BuiltinGrammar {
    std::string_view name;
    std::string_view file;
};

std::span<const BuiltinGrammar> builtin_grammars();

}  // namespace siding::detail
