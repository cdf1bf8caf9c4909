// A printed tree can be hundreds of times the size of its text, so the command does not hold it.
#pragma once

#include <cstddef>
#include <ostream>
#include <string>

namespace siding::detail {

/// Moves a long `out` to `overflow`, if there is one. The last byte stays, for the printer to see.
inline void spill(std::string& out, std::ostream* overflow) {
    constexpr std::size_t most_held = 100'000;
    if (overflow != nullptr && out.size() > most_held) {
        overflow->write(out.data(), static_cast<std::streamsize>(out.size() - 1));
        out.erase(0, out.size() - 1);
    }
}

}  // namespace siding::detail
