#include <siding/result.hpp>

#include <stdexcept>

namespace siding::detail {

void wrong_result_access(std::string_view why) {
    throw std::logic_error("siding::Result was read without a check: " + std::string(why));
}

}  // namespace siding::detail
