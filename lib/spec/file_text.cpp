#include "spec/file_text.hpp"

#include "spec/fault.hpp"
#include "text/decoder.hpp"
#include "text/lookalikes.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>

namespace siding::detail {
namespace {

/// JSON knows only four kinds of white space, and no raw tab in a string. Only in a regex does one
/// kind differ from another, so there each becomes an escape, and elsewhere a plain space.
std::string with_plain_spaces(std::string_view text) {
    std::string plain;
    bool in_regex = false;
    bool in_regexes = false;
    /// The text before the `:` that ends it. Empty if none does.
    const auto key = [&] {
        const std::size_t end = plain.find_last_not_of(" \n:") + 1;
        return std::string_view{plain}.substr(0,
                                              plain.find(':', end) == std::string::npos ? 0 : end);
    };
    for (std::size_t at = 0; at < text.size();) {
        const Character character = character_at(text, at);
        at += character.size;
        if (character.point > ' ' && in_regex && is_space(character.point)) {
            plain += "\\u" + hexadecimal(character.point, 4);
        } else if (character.point == '\t' && in_regex) {
            plain += "\\t";
        } else if (character.point != '\n' && is_space(character.point)) {
            plain += ' ';
        } else if (character.point == '\\' && in_regex && at < text.size() && is_ascii(text[at])) {
            plain.append(1, '\\').append(1, text[at++]);
        } else {
            if (character.point == '"') {
                in_regex = !in_regex && key().ends_with(in_regexes ? "\"" : R"("regex")");
            } else if ((character.point == '{' || character.point == '}') && !in_regex) {
                in_regexes = character.point == '{' && key().ends_with(R"("regexes")");
            }
            in_regex = in_regex && character.point != '\n';
            append_utf8(plain, character.point);
        }
    }
    return plain;
}

/// A first pass, for what the parsed value can no longer show: where the syntax breaks, and a key
/// that silently replaces its twin.
class SyntaxCheck : public Json::json_sax_t {
public:
    SyntaxCheck(std::string_view text, std::size_t max_depth)
        : text_(text), max_depth_(max_depth) {}

    [[nodiscard]] const Fault& fault() const { return fault_; }

    bool null() override { return count_value(); }
    bool boolean(bool /*value*/) override { return count_value(); }
    bool number_integer(number_integer_t /*value*/) override { return count_value(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return count_value(); }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
        return count_value();
    }
    bool string(string_t& /*value*/) override { return count_value(); }
    bool binary(binary_t& /*value*/) override { return count_value(); }
    bool start_object(std::size_t /*size*/) override { return enter(); }
    bool start_array(std::size_t /*size*/) override { return enter(); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool key(string_t& key) override {
        open_.back().key = key;
        if (!open_.back().keys.insert(key).second) {
            fault_ = fault_at(place(), "the key is given twice; remove one");
        }
        return !fault_;
    }

    bool parse_error(std::size_t read, const std::string& /*token*/,
                     const Json::exception& error) override {
        const std::size_t offset = std::min(read == 0 ? 0 : read - 1, text_.size());
        std::string_view why = error.what();
        const std::size_t dash = why.find(" - ");
        why.remove_prefix(dash == std::string_view::npos ? why.find(' ') + 1 : dash + 3);
        std::string message = excerpt(why, 200);
        if (offset < text_.size()) {
            const Character found = character_at(text_, offset);
            if (found.valid && found.size > 1) {
                message = "unexpected " + describe_character(found.point);
            } else if (follows_comma(offset) && (found.point == ']' || found.point == '}')) {
                message = "remove the comma before " + backquoted(text_.substr(offset, 1));
            }
        }
        fault_ = fault_at(line_and_column(text_, offset), "bad JSON: " + message);
        return false;
    }

private:
    struct Open {
        std::size_t values = 0;
        std::string key;
        std::set<std::string> keys;
    };

    [[nodiscard]] bool follows_comma(std::size_t offset) const {
        const std::size_t last = text_.substr(0, offset).find_last_not_of(" \n");
        return last != std::string_view::npos && text_[last] == ',';
    }

    [[nodiscard]] std::string place() const {
        std::string path;
        for (const Open& open : open_) {
            path = open.keys.empty() ? element(path, open.values) : member(path, excerpt(open.key));
        }
        return path;
    }

    bool count_value() {
        if (!open_.empty()) {
            ++open_.back().values;
        }
        return true;
    }

    bool enter() {
        if (open_.size() == max_depth_) {
            fault_ = fault_at(excerpt(place(), 200), "this is nested deeper than any grammar");
            return false;
        }
        open_.emplace_back();
        return true;
    }

    bool leave() {
        open_.pop_back();
        return count_value();
    }

    std::string_view text_;
    std::size_t max_depth_;
    std::vector<Open> open_;
    Fault fault_;
};

}  // namespace

std::string line_and_column(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    std::size_t column = 1;
    for (std::size_t at = before.rfind('\n') + 1; at < offset; at += character_at(text, at).size) {
        ++column;
    }
    return "line " + std::to_string(std::ranges::count(before, '\n') + 1) + ", column " +
           std::to_string(column);
}

Result<Json> read_json_file(std::string_view bytes, std::size_t max_depth) {
    std::string text = decode(bytes);
    if (const std::size_t bad = find_invalid_utf8(text); bad != std::string_view::npos) {
        return fault_at(line_and_column(text, bad), "this is not UTF-8; save the file as UTF-8");
    }
    // The JSON library would take it for the end of the text.
    if (const std::size_t null = text.find('\0'); null != std::string::npos) {
        return fault_at(line_and_column(text, null), "unexpected " + describe_character(0));
    }
    text = with_plain_spaces(text);
    SyntaxCheck check{text, max_depth};
    Json::sax_parse(text, &check, Json::input_format_t::json, /*strict=*/true,
                    /*ignore_comments=*/true);
    if (const Fault& fault = check.fault()) {
        return *fault;
    }
    return Json::parse(text, nullptr, /*allow_exceptions=*/false, /*ignore_comments=*/true);
}

}  // namespace siding::detail
