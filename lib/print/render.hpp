// Diagnostics as a compiler shows them.
#pragma once

#include <siding/diagnostic.hpp>

#include <span>
#include <string>
#include <string_view>

namespace siding::detail {

/// A fix, as it is shown under its diagnostic.
struct Help {
    std::string title;   ///< empty if there is no fix
    std::string source;  ///< with the fix applied
    Span span;           ///< what the fix wrote there
};

/// The nth help belongs to the nth diagnostic. There may be fewer.
std::string render_with_help(std::span<const Diagnostic> diagnostics, std::string_view source,
                             std::span<const Help> helps, const RenderOptions& options);

}  // namespace siding::detail
