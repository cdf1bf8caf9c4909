#include <siding/trace.hpp>

#include "trace/formats.hpp"
#include "tree/access.hpp"

#include <sstream>

namespace siding {

void write_trace(std::ostream& out, const Tree& tree, TraceFormat format) {
    switch (format) {
    case TraceFormat::json:
        detail::write_trace_json(out, detail::Access::data(tree));
        break;
    case TraceFormat::table:
        detail::write_trace_table(out, detail::Access::data(tree));
        break;
    case TraceFormat::html:
        detail::write_trace_html(out, detail::Access::data(tree));
        break;
    }
}

std::string to_trace(const Tree& tree, TraceFormat format) {
    std::ostringstream out;
    write_trace(out, tree, format);
    return std::move(out).str();
}

}  // namespace siding
