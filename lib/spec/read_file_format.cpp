#include "spec/expansion.hpp"
#include "spec/fault.hpp"
#include "spec/file_format.hpp"
#include "spec/file_text.hpp"
#include "text/quote.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace siding::detail {
namespace {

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
        known = {"version", "extends", "remove", "regexes"};
    } else if constexpr (SpecOf<Spec, LevelSpec>) {
        known = {"tighter_than", "looser_than"};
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
    } else if constexpr (SpecOf<Spec, SortSpec>) {
        if (!json.is_object()) {
            return read(json, place, spec.members);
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

}  // namespace

void set_sorts(GrammarSpec& spec, const std::map<std::string, SortSpec>& sorts) {
    for (const auto& [name, sort] : sorts) {
        spec.sorts[name] = sort.members;
        if (!sort.label.empty() || !sort.message.empty()) {
            spec.sort_words[name] = {sort.label, sort.message};
        }
    }
}

Result<GrammarFile> read_grammar_file(std::string_view bytes, const Folder& folder) {
    GrammarFile file;
    Result<Json> json = expand(bytes, folder, file);
    if (!json) {
        return std::move(json).error();
    }
    const bool has_version = json.value().erase("version") > 0;
    if (const Fault fault = read(json.value(), "", file.spec)) {
        return file.origins.relocate(*fault);
    }
    if (!has_version) {
        return fault_at("", lacks_version);
    }
    return file;
}

}  // namespace siding::detail
