#include "oracle/subject/json_outline.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <charconv>
#include <utility>

namespace siding::oracle {
namespace {

using Index = JsonOutline::Index;
using Kind = JsonOutline::Kind;

/// The events of nlohmann's SAX parser, which keeps a stack of its own and throws nothing.
class Reader {
public:
    explicit Reader(std::size_t bytes) { outline_.values.reserve(bytes / 8); }

    JsonOutline take() { return std::move(outline_); }

    bool null() { return add(Kind::word, "null"); }
    bool boolean(bool value) { return add(Kind::word, value ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return add(Kind::number, std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return add(Kind::number, std::to_string(value)); }
    bool number_float(double /*value*/, const std::string& text) { return add(Kind::number, text); }
    bool string(std::string& text) { return add(Kind::string, text); }
    static bool binary(nlohmann::json::binary_t& /*bytes*/) { return true; }

    bool key(std::string& text) {
        key_ = hash_of(text);
        return true;
    }
    bool start_object(std::size_t /*size*/) { return open(Kind::object); }
    bool start_array(std::size_t /*size*/) { return open(Kind::array); }
    bool end_object() { return close(); }
    bool end_array() { return close(); }

    static bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                            const nlohmann::json::exception& /*why*/) {
        return false;
    }

private:
    bool add(Kind kind, std::string_view text) {
        const auto begin = static_cast<std::uint32_t>(outline_.texts.size());
        outline_.texts += text;
        JsonOutline::Value value{kind, open_, outline_.size() + 1, key_, key_};
        value.text = {begin, static_cast<std::uint32_t>(outline_.texts.size())};
        if (!items_.empty() && outline_.values[open_].kind == Kind::array) {
            value.step = items_.back()++;
            value.key = outline_.has_own_key(open_) ? outline_.values[open_].key : 0;
        }
        outline_.values.push_back(value);
        return true;
    }

    bool open(Kind kind) {
        add(kind, "");
        open_ = outline_.size() - 1;
        items_.push_back(0);
        return true;
    }

    bool close() {
        outline_.values[open_].end = outline_.size();
        open_ = outline_.values[open_].parent;
        items_.pop_back();
        return true;
    }

    JsonOutline outline_;
    Index open_ = 0;
    std::vector<Hash> items_;  ///< how many each open container has so far
    Hash key_ = 0;
};

}  // namespace

Hash hash_of(std::string_view text) {
    Hash hash = 0xCBF29CE484222325U;  // FNV-1a
    for (const char byte : text) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
    }
    return hash;
}

std::optional<std::int64_t> JsonOutline::integer(Index at) const {
    const std::string_view digits = text(at);
    std::int64_t number = 0;
    const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    const bool is_whole = read.ec == std::errc{} && read.ptr == digits.data() + digits.size();
    return values[at].kind == Kind::number && is_whole ? std::optional{number} : std::nullopt;
}

std::optional<Index> JsonOutline::follow(Index from, std::span<const Hash> path) const {
    for (const Hash step : path) {
        Index child = from + 1;
        while (child < values[from].end && values[child].step != step) {
            child = values[child].end;
        }
        if (child == values[from].end) {
            return std::nullopt;
        }
        from = child;
    }
    return from;
}

JsonOutline::Path JsonOutline::path(Index from, Index to) const {
    Path steps;
    for (; to != from; to = values[to].parent) {
        steps.push_back(values[to].step);
    }
    std::ranges::reverse(steps);
    return steps;
}

std::optional<JsonOutline> outline_of(std::string_view json) {
    Reader reader{json.size()};
    if (json.size() > UINT32_MAX || !nlohmann::json::sax_parse(json.begin(), json.end(), &reader)) {
        return std::nullopt;
    }
    return reader.take();
}

}  // namespace siding::oracle
