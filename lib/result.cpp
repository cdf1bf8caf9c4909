#include <siding/result.hpp>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace siding::detail {

void wrong_result_access(std::string_view why) {
    const std::string message = "siding::Result was read without a check: " + std::string(why);
#ifdef __cpp_exceptions
    throw std::logic_error(message);
#else
    static_cast<void>(std::fprintf(stderr, "%s\n", message.c_str()));
    std::abort();
#endif
}

}  // namespace siding::detail
