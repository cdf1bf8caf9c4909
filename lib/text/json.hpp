// Writing JSON objects, member by member.
#pragma once

#include "text/quote.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace siding::detail {

/// Appends one object to `out`. Keys need no escapes.
class JsonObject {
public:
    explicit JsonObject(std::string& out) : out_(&out) { out += '{'; }

    /// The caller appends the value.
    std::string& key(std::string_view name) {
        return out_->append(out_->back() == '{' ? "\"" : ",\"").append(name).append("\":");
    }

    JsonObject& raw(std::string_view name, std::string_view json) {
        key(name) += json;
        return *this;
    }
    JsonObject& flag(std::string_view name, bool value) {
        return raw(name, value ? "true" : "false");
    }
    JsonObject& count(std::string_view name, std::uint64_t value) {
        return raw(name, std::to_string(value));
    }
    JsonObject& text(std::string_view name, std::string_view value) {
        append_json_string(key(name), value);
        return *this;
    }

    /// `append(out, item)` writes each.
    template <class Items, class Append>
    JsonObject& list(std::string_view name, const Items& items, Append append) {
        key(name) += '[';
        for (const auto& item : items) {
            append(*out_, item);
            *out_ += ',';
        }
        if (out_->back() == ',') {
            out_->pop_back();
        }
        *out_ += ']';
        return *this;
    }

    void close() { *out_ += '}'; }

private:
    std::string* out_;
};

/// How a tree and a report begin.
inline JsonObject json_envelope(std::string& out, bool ok) {
    return JsonObject{out}.count("version", 1).flag("ok", ok);
}

}  // namespace siding::detail
