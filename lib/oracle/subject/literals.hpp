// Whether an atom that a printer wrote is the one that it was given.
#pragma once

#include <siding/grammar.hpp>

#include <cstdint>
#include <string_view>

namespace siding::oracle {

/// Of two that hold in one expression, the later one counts.
enum class Sameness : std::uint8_t { same, unknown, different };

/// Numbers and strings go by their values, so `31` is `0x1f`. It takes the words of wildcards too.
[[nodiscard]] Sameness compare_atoms(const Grammar& grammar, std::string_view given,
                                     std::string_view printed);

}  // namespace siding::oracle
