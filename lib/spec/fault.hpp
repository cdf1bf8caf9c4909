// How the stages that check a grammar report: by its place in the file.
#pragma once

#include <siding/result.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace siding::detail {

/// Empty if all is well.
using Fault = std::optional<Error>;

inline Error fault_at(std::string_view place, std::string_view what) {
    return {Error::Kind::grammar,
            place.empty() ? std::string{what} : std::string{place} + ": " + std::string{what}};
}

inline std::string element(std::string_view place, std::size_t index) {
    return std::string{place} + '[' + std::to_string(index) + ']';
}

inline std::string member(std::string_view place, std::string_view key) {
    return place.empty() ? std::string{key} : std::string{place} + '.' + std::string{key};
}

}  // namespace siding::detail
