#include "trace/html.hpp"

#include "text/quote.hpp"
#include "text/utf8.hpp"
#include "trace/viewer/page.hpp"

#include <siding/trace.hpp>

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>

namespace siding::detail {
namespace {

/// The trace's own copy of the source has the three bytes of U+FFFD for each byte that is not
/// UTF-8, so spans may not fit it. This one has a single SUB character there.
std::string json_with_offsets_kept(std::string_view source) {
    std::string mended{source};
    for (std::size_t at = find_invalid_utf8(source); at != std::string_view::npos;
         at = find_invalid_utf8(source, at + 1)) {
        mended[at] = '\x1A';
    }
    std::string json;
    append_json_string(json, mended);
    return json;
}

}  // namespace

void write_trace_html(std::ostream& out, const Tree& tree) {
    out << page_before_data << R"({"source": )" << json_with_offsets_kept(tree.source())
        << R"(, "trace": )";
    write_trace(out, tree, TraceFormat::json);
    out << '}' << page_after_data;
}

}  // namespace siding::detail
