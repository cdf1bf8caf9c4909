#include "spec/expansion.hpp"
#include "spec/pattern.hpp"
#include "text/quote.hpp"

#include <algorithm>
#include <utility>

namespace siding::detail {
namespace {

constexpr std::size_t max_expansion = std::size_t{16} << 20U;

struct Visit {
    Json* value = nullptr;
    std::string place;
    bool in_array = false;
};

bool is_template(const Json& value) {
    return value.is_object() && (value.contains("for") || value.contains("each"));
}

/// `$1` is the row's first text, and `$$1` is `$1`.
Fault fill(std::string& text, const Json& row, const std::string& place, Allowance& allowance) {
    const auto is_column = [&](std::size_t at) {
        return at + 1 < text.size() && text[at] == '$' && text[at + 1] >= '1' &&
               text[at + 1] <= '9';
    };
    std::string filled;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '$' && is_column(at + 1)) {
            filled += text[++at];
        } else if (!is_column(at)) {
            filled += text[at];
        } else if (const auto column = static_cast<std::size_t>(text[++at] - '1');
                   column < row.size()) {
            const auto& value = row[column].get_ref<const std::string&>();
            if (auto fault = allowance.spend(value.size(), place)) {
                return fault;
            }
            filled += value;
        } else {
            return fault_at(place, backquoted(text) + " has a " +
                                       backquoted(text.substr(at - 1, 2)) + ", but the row " +
                                       excerpt(row.dump()) + " of `for` has only " +
                                       counted(row.size(), "text"));
        }
    }
    text = std::move(filled);
    return std::nullopt;
}

Fault fill_all(Json& value, const Json& row, const std::string& place, Allowance& allowance) {
    for (std::vector<Json*> open{&value}; !open.empty();) {
        Json& next = *open.back();
        open.pop_back();
        Fault fault = allowance.spend(Allowance::per_entry, place);
        if (!fault && next.is_string()) {
            auto& text = next.get_ref<std::string&>();
            fault = allowance.spend(text.size(), place);
            fault = fault ? fault : fill(text, row, place, allowance);
        }
        if (fault) {
            return fault;
        }
        for (auto inner = next.begin(); next.is_structured() && inner != next.end(); ++inner) {
            open.push_back(&*inner);
            if (auto overrun = allowance.spend(next.is_object() ? inner.key().size() : 0, place)) {
                return overrun;
            }
        }
    }
    return std::nullopt;
}

Fault check_template(const Json& value, const std::string& place) {
    if (value.size() != 2 || !value.contains("for") || !value.contains("each")) {
        return fault_at(
            place,
            R"(a template has just the keys `for` and `each`, as in {"for": ["+", "-"], "each": "_ $1 _"})");
    }
    const Json& rows = value["for"];
    if (!rows.is_array()) {
        return expected(member(place, "for"), "an array", rows);
    }
    const auto is_text = [](const Json& each) { return each.is_string(); };
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (!is_text(rows[i]) &&
            !(rows[i].is_array() && std::all_of(rows[i].begin(), rows[i].end(), is_text))) {
            return expected(element(member(place, "for"), i), "a string or an array of strings",
                            rows[i]);
        }
    }
    return std::nullopt;
}

/// Pushes what a template gives, the first one last.
Fault push_instances(const Json& entry, Json::array_t& rest, Allowance& allowance) {
    if (auto fault = check_template(value_of(entry), place_of(entry))) {
        return fault;
    }
    const Json& rows = value_of(entry)["for"];
    const Json& each = value_of(entry)["each"];
    const std::string place = member(place_of(entry), "each");
    for (std::size_t i = rows.size(); i-- > 0;) {
        const Json row = rows[i].is_array() ? rows[i] : Json::array({rows[i]});
        for (std::size_t k = each.is_array() ? each.size() : 1; k-- > 0;) {
            rest.push_back(each.is_array() ? entry_of(each[k], element(place, k))
                                           : entry_of(each, place));
            if (auto fault =
                    fill_all(value_of(rest.back()), row, place_of(rest.back()), allowance)) {
                return fault;
            }
        }
    }
    return std::nullopt;
}

Fault wrap_array(Json& array, const std::string& place, Allowance& allowance) {
    if (auto fault = allowance.spend(array.size() * Allowance::per_entry, place)) {
        return fault;
    }
    Json::array_t rest;
    for (std::size_t i = array.size(); i-- > 0;) {
        rest.push_back(entry_of(std::move(array[i]), element(place, i)));
    }
    array.clear();
    while (!rest.empty()) {
        Json entry = std::move(rest.back());
        rest.pop_back();
        if (!is_template(value_of(entry))) {
            array.push_back(std::move(entry));
        } else if (auto fault = push_instances(entry, rest, allowance)) {
            return fault;
        }
    }
    return std::nullopt;
}

void push_members(const Visit& visit, std::vector<Visit>& open) {
    for (auto& [key, value] : visit.value->get_ref<Json::object_t&>()) {
        if (value.is_structured() || !visit.in_array) {
            open.push_back({&value, member(visit.place, excerpt(key)), visit.in_array});
        }
    }
}

}  // namespace

Fault Allowance::spend(std::size_t bytes, std::string_view place) {
    spent_ += bytes;
    if (spent_ <= max_expansion) {
        return std::nullopt;
    }
    return Error{Error::Kind::limit,
                 fault_at(place, "written out, the grammar has more than 16 MiB").message};
}

Json entry_of(Json value, std::string place) {
    Json::array_t entry(2);
    entry[0] = std::move(value);
    entry[1] = std::move(place);
    return entry;
}

Json& value_of(Json& entry) {
    return entry[0];
}

const Json& value_of(const Json& entry) {
    return entry[0];
}

const std::string& place_of(const Json& entry) {
    return entry[1].get_ref<const std::string&>();
}

Json* find_member(Json& object, const char* key, Json::value_t type) {
    const auto found = object.find(key);
    return found != object.end() && found->type() == type ? &*found : nullptr;
}

std::string text_in(const Json& object, const char* key) {
    const auto found = object.find(key);
    return found != object.end() && found->is_string() ? found->get<std::string>() : "";
}

std::string pattern_of(const Json& entry) {
    const Json& value = value_of(entry);
    return normalise_pattern(value.is_string() ? value.get<std::string>()
                                               : text_in(value, "pattern"));
}

std::span<Json> entries_in(Json& object, const char* key) {
    Json* array = find_member(object, key, Json::value_t::array);
    return array == nullptr ? std::span<Json>{} : std::span{array->get_ref<Json::array_t&>()};
}

Error expected(const std::string& place, const std::string& what, const Json& found) {
    return fault_at(place, "expected " + what + ", but found " +
                               (found.is_structured() ? std::string{"an "} + found.type_name()
                                                      : excerpt(found.dump())));
}

Fault wrap_entries(Json& document, const std::string& file, Allowance& allowance,
                   Origins& origins) {
    for (std::vector<Visit> open{{&document, ""}}; !open.empty();) {
        const Visit visit = std::move(open.back());
        open.pop_back();
        const std::string place = visit.in_array ? visit.place : file + visit.place;
        if (!visit.in_array && !visit.place.empty()) {
            origins.add(visit.place, place);
        }
        if (auto fault = allowance.spend(Allowance::per_entry, place)) {
            return fault;
        }
        if (visit.value->is_object()) {
            push_members(visit, open);
        } else if (visit.value->is_array()) {
            if (auto fault = wrap_array(*visit.value, place, allowance)) {
                return fault;
            }
            for (Json& entry : *visit.value) {
                if (value_of(entry).is_structured()) {
                    open.push_back({&value_of(entry), place_of(entry), true});
                }
            }
        }
    }
    return std::nullopt;
}

void unwrap_entries(Json& document, Origins& origins) {
    for (std::vector<Visit> open{{&document, "", true}}; !open.empty();) {
        const Visit visit = std::move(open.back());
        open.pop_back();
        if (visit.value->is_object()) {
            push_members(visit, open);
        }
        for (std::size_t i = 0; visit.value->is_array() && i < visit.value->size(); ++i) {
            Json& entry = (*visit.value)[i];
            std::string place = element(visit.place, i);
            origins.add(place, place_of(entry));
            // A spec has a sort's members alone, however the file wrote the sort.
            if (constexpr std::string_view key = ".members"; visit.place.ends_with(key)) {
                origins.add(element(visit.place.substr(0, visit.place.size() - key.size()), i),
                            place_of(entry));
            }
            entry = Json(std::move(value_of(entry)));
            open.push_back({&entry, std::move(place), true});
        }
    }
}

}  // namespace siding::detail
