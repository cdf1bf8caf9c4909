// The trace as a page.

#include "text/quote.hpp"
#include "text/utf8.hpp"
#include "trace/formats.hpp"
#include "trace/viewer/files.hpp"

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

void write_data(std::ostream& out, const TreeData& tree) {
    out << R"({"source": ")";
    write_with_offsets_kept(out, tree.source);
    out << R"(", "trace": )";
    write_trace_json(out, tree);
    out << '}';
}

}  // namespace

void write_trace_html(std::ostream& out, const TreeData& tree) {
    // In the page, {{NAME}} stands for the data or for another of the viewer's files.
    std::string_view page = viewer_file("page");
    for (std::size_t open = page.find("{{"); open != std::string_view::npos;
         open = page.find("{{")) {
        const std::size_t close = page.find("}}", open);
        const std::string_view name = page.substr(open + 2, close - open - 2);
        out << page.substr(0, open);
        if (name == "data") {
            write_data(out, tree);
        } else {
            out << viewer_file(name);
        }
        page.remove_prefix(close + 2);
    }
    out << page;
}

}  // namespace siding::detail
