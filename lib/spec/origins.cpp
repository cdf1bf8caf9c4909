#include "spec/origins.hpp"

#include <algorithm>
#include <string_view>

namespace siding::detail {

// A place starts the message, or follows "at", as in "it is already declared at closed[2]".
Error Origins::relocate(const Error& fault) const {
    constexpr std::size_t max_place_size = 256;
    std::string message;
    for (std::string_view rest = fault.message; !rest.empty();) {
        for (std::size_t size = std::min(rest.size(), max_place_size); size > 0; --size) {
            const bool may_end = size == rest.size() || std::string_view{".[:; "}.find(
                                                            rest[size]) != std::string_view::npos;
            const bool is_place = message.empty()
                                      ? rest.substr(size).find(':') != std::string_view::npos
                                      : rest[size - 1] == ']';
            const auto found =
                may_end && is_place ? written_.find(rest.substr(0, size)) : written_.end();
            if (found != written_.end()) {
                message += found->second;
                rest.remove_prefix(size);
                break;
            }
        }
        constexpr std::string_view at = " at ";
        const std::size_t plain = std::min(rest.find(at), rest.size()) + at.size();
        message += rest.substr(0, plain);
        rest.remove_prefix(std::min(plain, rest.size()));
    }
    return {fault.kind, message};
}

}  // namespace siding::detail
