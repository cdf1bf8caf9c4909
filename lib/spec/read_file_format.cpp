#include "spec/fault.hpp"
#include "spec/file_format.hpp"
#include "text/decoder.hpp"
#include "text/lookalikes.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>
#include <utility>

namespace siding::detail {
namespace {

using Json = nlohmann::json;

// No grammar nests deeper than five.
constexpr std::size_t max_depth = 16;

std::string line_and_column(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    std::size_t column = 1;
    for (std::size_t at = before.rfind('\n') + 1; at < offset; at += character_at(text, at).size) {
        ++column;
    }
    return "line " + std::to_string(std::ranges::count(before, '\n') + 1) + ", column " +
           std::to_string(column);
}

/// JSON knows only four kinds of white space, and no raw tab in a string. Only in a regex does one
/// kind differ from another, so there each becomes an escape, and elsewhere a plain space.
std::string with_plain_spaces(std::string_view text) {
    constexpr std::string_view regex_key = R"("regex")";
    std::string plain;
    bool in_regex = false;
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
                const std::size_t key_end = plain.find_last_not_of(" \n:") + 1;
                in_regex = !in_regex && plain.find(':', key_end) != std::string::npos &&
                           std::string_view{plain}.substr(0, key_end).ends_with(regex_key);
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
    explicit SyntaxCheck(std::string_view text) : text_(text) {}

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
        if (open_.size() == max_depth) {
            fault_ = fault_at(place(), "this is nested deeper than any grammar");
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
    std::vector<Open> open_;
    Fault fault_;
};

Error expected(const std::string& place, const std::string& what, const Json& found) {
    return fault_at(place, "expected " + what + ", but found " +
                               (found.is_structured() ? std::string{"an "} + found.type_name()
                                                      : excerpt(found.dump())));
}

// One overload for each type in a GrammarSpec. They nest as those types do, whatever the input.

template <class Spec>
Fault read(const Json& json, const std::string& place, Spec& spec);

Fault read(const Json& json, const std::string& place, std::string& text) {
    if (!json.is_string()) {
        return expected(place, "a string", json);
    }
    text = json.get_ref<const std::string&>();
    return std::nullopt;
}

Fault read(const Json& json, const std::string& place, bool& flag) {
    if (!json.is_boolean()) {
        return expected(place, "true or false", json);
    }
    flag = json.get<bool>();
    return std::nullopt;
}

Fault read(const Json& json, const std::string& place, std::size_t& ordinal) {
    if (!json.is_number_unsigned() || json == 0) {
        return expected(place, "a whole number from 1", json);
    }
    ordinal = json.get<std::size_t>();
    return std::nullopt;
}

template <class Choice>
    requires std::is_enum_v<Choice>
Fault read(const Json& json, const std::string& place, Choice& choice) {
    std::string name;
    if (auto fault = read(json, place, name)) {
        return fault;
    }
    const auto names = names_of(choice);
    const auto index = std::ranges::find(names, name) - names.begin();
    if (index == std::ssize(names)) {
        return fault_at(place,
                        "unknown value " + backquoted(name) + "; expected " + alternatives(names));
    }
    choice = static_cast<Choice>(index);
    return std::nullopt;
}

template <class Item>
Fault read(const Json& json, const std::string& place, std::vector<Item>& items) {
    if (!json.is_array()) {
        return expected(place, "an array", json);
    }
    for (std::size_t i = 0; i < json.size(); ++i) {
        if (auto fault = read(json[i], element(place, i), items.emplace_back())) {
            return fault;
        }
    }
    return std::nullopt;
}

template <class Item>
Fault read(const Json& json, const std::string& place, std::map<std::string, Item>& map) {
    if (!json.is_object()) {
        return expected(place, "an object", json);
    }
    for (const auto& [key, value] : json.get_ref<const Json::object_t&>()) {
        if (auto fault = read(value, member(place, excerpt(key)), map[key])) {
            return fault;
        }
    }
    return std::nullopt;
}

template <class Spec>
Error unknown_key(const std::string& place, const std::string& key, const Spec& spec) {
    std::vector<std::string_view> known;
    if constexpr (SpecOf<Spec, GrammarSpec>) {
        known.emplace_back("version");
    }
    each_key(spec, [&](std::string_view name, const auto& /*value*/) { known.push_back(name); });
    return fault_at(place, "unknown key " + backquoted(key) + suggestion(key, known));
}

template <class Spec>
Fault read(const Json& json, const std::string& place, Spec& spec) {
    if constexpr (SpecOf<Spec, OperatorSpec>) {
        if (!json.is_object()) {
            return read(json, place, spec.pattern);
        }
    } else if constexpr (requires { spec.enabled; }) {
        if (json.is_boolean()) {
            return read(json, place, spec.enabled);
        }
    }
    if (!json.is_object()) {
        return expected(place, "an object", json);
    }
    for (const auto& entry : json.get_ref<const Json::object_t&>()) {
        bool known = false;
        Fault fault;
        each_key(spec, [&](std::string_view name, auto& value) {
            if (name == entry.first) {
                known = true;
                fault = read(entry.second, member(place, name), value);
            }
        });
        if (!known || fault) {
            return known ? fault : unknown_key(place, entry.first, spec);
        }
    }
    return std::nullopt;
}

// A later version may have other keys, so the version is judged before them.
Result<GrammarSpec> read_document(Json& json) {
    if (!json.is_object()) {
        return expected("", "a JSON object that holds a grammar", json);
    }
    const bool has_version = json.contains("version");
    if (has_version && json["version"] != grammar_version) {
        return expected("version", "1, the only version that this siding reads", json["version"]);
    }
    json.erase("version");
    json.erase("$schema");  // for editors
    GrammarSpec spec;
    if (auto fault = read(json, "", spec)) {
        return *std::move(fault);
    }
    if (!has_version) {
        return fault_at("", "the grammar has no version; add \"version\": 1");
    }
    return spec;
}

}  // namespace

Result<GrammarSpec> read_grammar_file(std::string_view bytes) {
    std::string text = decode(bytes);
    if (const std::size_t bad = find_invalid_utf8(text); bad != std::string_view::npos) {
        return fault_at(line_and_column(text, bad), "this is not UTF-8; save the file as UTF-8");
    }
    // The JSON library would take it for the end of the text.
    if (const std::size_t null = text.find('\0'); null != std::string::npos) {
        return fault_at(line_and_column(text, null), "unexpected " + describe_character(0));
    }
    text = with_plain_spaces(text);
    SyntaxCheck check{text};
    Json::sax_parse(text, &check, Json::input_format_t::json, /*strict=*/true,
                    /*ignore_comments=*/true);
    if (const Fault& fault = check.fault()) {
        return *fault;
    }
    Json json = Json::parse(text, nullptr, /*allow_exceptions=*/false, /*ignore_comments=*/true);
    return read_document(json);
}

}  // namespace siding::detail
