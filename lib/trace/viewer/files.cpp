#include "trace/viewer/files.hpp"

#include <array>
#include <cassert>

namespace siding::detail {

std::string_view viewer_file(std::string_view name) {
    struct File {
        std::string_view name;
        std::string_view text;
    };
    static constexpr auto files = std::to_array<File>({
#include "trace_viewer.inc"
    });
    for (const File& file : files) {
        if (file.name == name) {
            return file.text;
        }
    }
    assert(false && "page.html names a file that meson.build does not");
    return {};
}

}  // namespace siding::detail
