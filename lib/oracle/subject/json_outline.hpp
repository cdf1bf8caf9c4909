// A JSON value as one array, to be walked without recursion and compared by hashes.
#pragma once

#include <siding/diagnostic.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::oracle {

using Hash = std::uint64_t;

[[nodiscard]] Hash hash_of(std::string_view text);
/// The order of the two matters.
[[nodiscard]] constexpr Hash mixed(Hash first, Hash second) {
    const Hash bits = (first + 0x9E3779B97F4A7C15U) * 0xBF58476D1CE4E5B9U;
    return ((bits ^ (bits >> 29U)) + second) * 0x94D049BB133111EBU;
}

struct JsonOutline {
    using Index = std::uint32_t;
    /// The steps from a container down to a value.
    using Path = std::vector<Hash>;

    enum class Kind : std::uint8_t { object, array, string, number, word };

    struct Value {
        Kind kind = Kind::word;
        Index parent = 0;  ///< the first value is its own
        Index end = 0;     ///< past its last descendant
        Hash step = 0;     ///< the hash of its key, or in an array its place
        Hash key = 0;      ///< the hash of its key, or of its array's; 0 if neither has one
        Span text{};
    };

    std::vector<Value> values;  ///< in prefix order
    std::string texts;

    [[nodiscard]] Index size() const { return static_cast<Index>(values.size()); }
    [[nodiscard]] bool is_scalar(Index at) const { return values[at].kind > Kind::array; }
    [[nodiscard]] bool has_own_key(Index at) const {
        return at > 0 && values[values[at].parent].kind == Kind::object;
    }
    /// An object's list of children is no node of a syntax tree. Any other container may be one.
    [[nodiscard]] bool is_node(Index at) const {
        return values[at].kind == Kind::object || (!is_scalar(at) && !has_own_key(at));
    }
    [[nodiscard]] bool holds(Index outer, Index inner) const {
        return outer <= inner && inner < values[outer].end;
    }
    [[nodiscard]] std::string_view text(Index scalar) const {
        return values[scalar].text.in(texts);
    }
    [[nodiscard]] std::optional<std::int64_t> integer(Index at) const;

    [[nodiscard]] std::optional<Index> follow(Index from, std::span<const Hash> path) const;
    [[nodiscard]] Path path(Index from, Index to) const;
};

/// Nothing unless the text is one JSON value.
[[nodiscard]] std::optional<JsonOutline> outline_of(std::string_view json);

}  // namespace siding::oracle
