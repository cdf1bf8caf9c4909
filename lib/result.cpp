#include <siding/result.hpp>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace siding::detail {

void misuse(const std::string& message) {
#ifdef __cpp_exceptions
    throw std::invalid_argument(message);
#else
    static_cast<void>(std::fprintf(stderr, "%s\n", message.c_str()));
    std::abort();
#endif
}

void wrong_result_access(std::string_view why) {
    misuse("siding::Result was read without a check: " + std::string(why));
}

}  // namespace siding::detail
