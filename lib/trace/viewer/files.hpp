// The files of this folder, which the build embeds.
#pragma once

#include <string_view>

namespace siding::detail {

/// By its name without the extension. Requires that there is such a file.
std::string_view viewer_file(std::string_view name);

}  // namespace siding::detail
