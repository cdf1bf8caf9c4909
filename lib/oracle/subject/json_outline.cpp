#include "oracle/subject/json_outline.hpp"

#include <nlohmann/json.hpp>

#include <utility>

namespace siding::oracle {
namespace {

/// The events of nlohmann's SAX parser, which keeps a stack of its own and throws nothing.
class Reader {
public:
    JsonOutline take() {
        outline_.containers.front().last = outline_.containers.size() - 1;
        return std::move(outline_);
    }

    static bool null() { return true; }
    bool boolean(bool value) { return add(value ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return add(std::to_string(value)); }
    bool number_float(double /*value*/, const std::string& text) { return add(text); }
    bool string(std::string& text) { return add(std::move(text), true); }
    static bool binary(nlohmann::json::binary_t& /*bytes*/) { return true; }

    bool number_unsigned(std::uint64_t value) {
        JsonOutline::Container& here = outline_.containers[open_];
        if (here.is_array && (here.key == "range" || here.key == "span")) {
            JsonOutline::Container& node = outline_.containers[here.parent];
            (has_range_start_ ? node.end : node.start) = value;
            has_range_start_ = true;
        } else if (key_ == "start" || key_ == "end") {
            (key_ == "start" ? here.start : here.end) = value;
        }
        return add(std::to_string(value));
    }

    bool key(std::string& text) {
        key_ = std::move(text);
        return true;
    }
    bool start_object(std::size_t /*size*/) { return open(false); }
    bool start_array(std::size_t /*size*/) { return open(true); }
    bool end_object() { return close(); }
    bool end_array() { return close(); }

    static bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                            const nlohmann::json::exception& /*why*/) {
        return false;
    }

private:
    bool add(std::string text, bool is_string = false) {
        outline_.scalars.push_back({open_, std::exchange(key_, {}), std::move(text), is_string});
        return true;
    }

    bool open(bool is_array) {
        outline_.containers.push_back({open_, 0, is_array, std::exchange(key_, {})});
        open_ = outline_.containers.size() - 1;
        has_range_start_ = false;
        return true;
    }

    bool close() {
        outline_.containers[open_].last = outline_.containers.size() - 1;
        open_ = outline_.containers[open_].parent;
        key_.clear();
        return true;
    }

    JsonOutline outline_{{JsonOutline::Container{}}, {}};
    std::size_t open_ = 0;
    std::string key_;
    bool has_range_start_ = false;
};

}  // namespace

std::optional<JsonOutline> outline_of(std::string_view json) {
    Reader reader;
    if (!nlohmann::json::sax_parse(json.begin(), json.end(), &reader)) {
        return std::nullopt;
    }
    return reader.take();
}

}  // namespace siding::oracle
