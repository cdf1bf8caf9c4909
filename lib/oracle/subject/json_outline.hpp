// A JSON value, reduced to what could make it a syntax tree: nesting, words and offsets.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::oracle {

struct JsonOutline {
    /// An object or an array. The first stands for the whole text.
    struct Container {
        std::size_t parent = 0;
        std::size_t last = 0;  ///< its last descendant: they are in prefix order
        bool is_array = false;
        std::string key{};  ///< under which its parent holds it
        std::optional<std::uint64_t> start{};
        std::optional<std::uint64_t> end{};
    };

    /// A string, a number or a truth value.
    struct Scalar {
        std::size_t container = 0;
        std::string key{};
        std::string text{};
        bool is_string = false;
    };

    std::vector<Container> containers;
    std::vector<Scalar> scalars;
};

/// Nothing unless the text is one JSON value.
[[nodiscard]] std::optional<JsonOutline> outline_of(std::string_view json);

}  // namespace siding::oracle
