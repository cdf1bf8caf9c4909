#include "spec/expansion.hpp"
#include "text/quote.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

namespace siding::detail {
namespace {

using Type = Json::value_t;

Fault check_selector(const Json& selector, const std::string& place) {
    constexpr auto keys = std::to_array<std::string_view>({"level", "to", "except"});
    for (const auto& [key, value] : selector.get_ref<const Json::object_t&>()) {
        if (std::ranges::count(keys, key) == 0) {
            return fault_at(place, "unknown key " + backquoted(key) + suggestion(key, keys));
        }
        if (key == "except" ? !value.is_array() : !value.is_string()) {
            return expected(member(place, key), key == "except" ? "an array" : "a string", value);
        }
    }
    return std::nullopt;
}

/// The closed operators are as a level that is tighter than all, unless one has their name.
Result<std::vector<std::span<Json>>> chosen_levels(const Json& selector, const std::string& place,
                                                   Json& document) {
    std::vector<std::span<Json>> levels{entries_in(document, "closed")};
    std::vector<std::string> names{"closed"};
    for (Json& level : entries_in(document, "levels")) {
        levels.push_back(entries_in(value_of(level), "operators"));
        names.push_back(text_in(value_of(level), "name"));
    }
    std::vector<std::ptrdiff_t> ends;
    for (const char* key : {"level", selector.contains("to") ? "to" : "level"}) {
        const std::string name = text_in(selector, key);
        const auto found = std::ranges::find(names.rbegin(), names.rend(), name);
        if (name.empty() || found == names.rend()) {
            const std::vector<std::string_view> known{names.begin(), names.end()};
            return fault_at(member(place, key),
                            "no level has the `name` " + backquoted(name) + hint(name, known));
        }
        ends.push_back(names.rend() - found - 1);
    }
    std::ranges::sort(ends);
    return std::vector(levels.begin() + ends[0], levels.begin() + ends[1] + 1);
}

Fault select(Json& entry, Json& document, Json& list, Allowance& allowance) {
    const std::string& place = place_of(entry);
    if (auto fault = check_selector(value_of(entry), place)) {
        return fault;
    }
    const auto levels = chosen_levels(value_of(entry), place, document);
    if (!levels) {
        return levels.error();
    }
    std::set<std::string> excepted;
    for (const Json& exception : entries_in(value_of(entry), "except")) {
        excepted.insert(pattern_of(exception));
    }
    if (auto fault = allowance.spend(entries_in(document, "levels").size(), place)) {
        return fault;
    }
    for (const std::span<Json> level : levels.value()) {
        for (const Json& op : level) {
            const std::string pattern = pattern_of(op);
            if (auto fault = allowance.spend(pattern.size() + Allowance::per_entry, place)) {
                return fault;
            }
            if (excepted.erase(pattern) == 0) {
                list.push_back(entry_of(pattern, place));
            }
        }
    }
    for (const Json& exception : entries_in(value_of(entry), "except")) {
        if (excepted.contains(pattern_of(exception))) {
            return fault_at(place_of(exception), "no operator of these levels has the pattern " +
                                                     backquoted(pattern_of(exception)));
        }
    }
    return std::nullopt;
}

}  // namespace

bool is_selector(const Json& value) {
    return value.is_object() && value.contains("level");
}

std::vector<Json*> lists_of_patterns(Json& document) {
    std::vector<Json*> lists;
    const auto add = [&](Json& object, const char* key) {
        lists.push_back(find_member(object, key, Type::array));
    };
    add(document, "fragments");
    add(document, "needs_context");
    for (Json& set : entries_in(document, "alike")) {
        lists.push_back(value_of(set).is_array() ? &value_of(set) : nullptr);
    }
    for (const char* rules : {"forbid", "significant", "tolerated"}) {
        for (Json& rule : entries_in(document, rules)) {
            for (const char* key : {"in", "bare", "through", "under", "beside"}) {
                add(value_of(rule), key);
            }
        }
    }
    for (Json* operators : lists_of_operators(document)) {
        for (Json& op : *operators) {
            add(value_of(op), "inside");
        }
    }
    if (Json* sorts = find_member(document, "sorts", Type::object)) {
        for (Json& sort : *sorts) {
            lists.push_back(sort.is_array() ? &sort : find_member(sort, "members", Type::array));
        }
    }
    std::erase(lists, nullptr);
    return lists;
}

std::vector<Json*> lists_of_operators(Json& document) {
    std::vector<Json*> lists{find_member(document, "groups", Type::array),
                             find_member(document, "closed", Type::array)};
    for (Json& level : entries_in(document, "levels")) {
        lists.push_back(find_member(value_of(level), "operators", Type::array));
    }
    std::erase(lists, nullptr);
    return lists;
}

Fault select_levels(Json& list, Json& document, Allowance& allowance) {
    Json selected = Json::array();
    for (Json& entry : list) {
        if (!is_selector(value_of(entry))) {
            selected.push_back(std::move(entry));
        } else if (auto fault = select(entry, document, selected, allowance)) {
            return fault;
        }
    }
    list = std::move(selected);
    return std::nullopt;
}

}  // namespace siding::detail
