// A tree with its names looked up and its meanings checked, as code for a stack of values.
#pragma once

#include "eval/primitives.hpp"

#include <siding/eval.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace siding::detail {

struct HostFunction {
    std::size_t least = 0;
    std::size_t most = 0;
    Functions::Variadic call;
};

/// `c ? a : b` is `c skip a skip b conditional`, and `and` and `or` are alike. A skip puts a zero
/// in place of an operand that cannot matter, so leaving it out would change no value.
struct PostfixItem {
    enum class Kind : std::uint8_t {
        constant,
        variable,  ///< the one at `index`
        apply,
        call,  ///< the host's function at `index`, on `count` arguments
        /// Unless the value with `count` others above it has the truth `wanted`, goes to `index`.
        skip,
        link,  ///< of a chain: `held a b` becomes `(held and a op b) b`
        drop,
    };

    Kind kind = Kind::constant;
    PrimitiveId op{};
    bool wanted = false;
    std::uint32_t count = 0;
    std::size_t index = 0;
    double value = 0;
};

struct Postfix {
    std::vector<PostfixItem> items;
    std::vector<std::shared_ptr<const HostFunction>> functions;
};

/// The constant or the variable that the host has for a name, if any.
using Binding = std::function<std::optional<PostfixItem>(std::string_view name)>;

/// Fails with the tree's own diagnostics, or else with every fault, in any branch.
Result<Postfix, std::vector<Diagnostic>> to_postfix(const Tree& tree, const Binding& binding,
                                                    const Functions& functions);

}  // namespace siding::detail
