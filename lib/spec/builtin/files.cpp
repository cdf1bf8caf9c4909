#include "spec/builtin.hpp"

#include <array>

namespace siding::detail {

std::span<const BuiltinGrammar> builtin_grammars() {
    static constexpr auto grammars = std::to_array<BuiltinGrammar>({
#include "spec_builtin.inc"
    });
    return grammars;
}

}  // namespace siding::detail
