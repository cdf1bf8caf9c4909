// The trace as a page.

#include "text/quote.hpp"
#include "text/utf8.hpp"
#include "trace/formats.hpp"
#include "trace/viewer/page.hpp"

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>

namespace siding::detail {
namespace {

/// The trace's own copy of the source has the three bytes of U+FFFD for each byte that is not
/// UTF-8, so spans may not fit it. This one has a single SUB character there.
void write_with_offsets_kept(std::ostream& out, std::string_view source) {
    while (!source.empty()) {
        const std::string_view piece = take_piece(source);
        std::string mended{piece};
        for (std::size_t at = find_invalid_utf8(piece); at != std::string_view::npos;
             at = find_invalid_utf8(piece, at + 1)) {
            mended[at] = '\x1A';
        }
        std::string json;
        append_json_characters(json, mended);
        out << json;
    }
}

}  // namespace

void write_trace_html(std::ostream& out, const TreeData& tree) {
    out << page_before_data << R"({"source": ")";
    write_with_offsets_kept(out, tree.source);
    out << R"(", "trace": )";
    write_trace_json(out, tree);
    out << '}' << page_after_data;
}

}  // namespace siding::detail
