#include "spec/expansion.hpp"
#include "spec/pattern.hpp"
#include "text/quote.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace siding::detail {
namespace {

using Type = Json::value_t;
using Texts = std::set<std::string>;

template <class Test>
void erase_entries(Json* list, Test test) {
    if (list != nullptr) {
        std::erase_if(list->get_ref<Json::array_t&>(), test);
    }
}

/// A pattern, or a member of a sort, with one `_` wherever operands stand. So `_ ( _,* )` is also
/// what `<base> ( <a>,* <b>? )` gives.
std::string outline(std::string_view pattern, const Json* sorts) {
    std::string text;
    for (const std::string_view word : split_words(pattern)) {
        const bool is_sort = word.starts_with('<') && sorts != nullptr &&
                             sorts->contains(std::string{word.substr(1, word.find('>') - 1)});
        const bool is_operand =
            is_sort || word == "_" || word == "_?" || word == "_!" || word == "_?!" ||
            word.starts_with("<expression>") ||
            (word.starts_with('_') && (word.ends_with('*') || word.ends_with("*!")));
        if (!is_operand || !text.ends_with(" _")) {
            text.append(" ").append(is_operand ? "_" : word);
        }
    }
    return text;
}

/// Removes what declares each of the texts, and gives those that nothing declared.
Texts remove_declarations(Json& base, const Texts& texts) {
    Texts missing = texts;
    const auto is_named = [&](const std::string& text) {
        missing.erase(text);
        return texts.contains(text);
    };
    const auto by_pattern = [&](const Json& entry) { return is_named(pattern_of(entry)); };
    for (Json* operators : lists_of_operators(base)) {
        erase_entries(operators, by_pattern);
    }
    for (const char* key : {"keywords", "reserved", "contextual"}) {
        erase_entries(find_member(base, key, Type::array), by_pattern);
    }
    for (const char* key : {"atoms", "strings", "comments"}) {
        erase_entries(find_member(base, key, Type::array), [&](const Json& entry) {
            const std::string name = text_in(value_of(entry), "name");
            const bool is_plain_string = name.empty() && std::string_view{key} == "strings";
            return is_named(is_plain_string ? "<string>" : '<' + name + '>') ||
                   is_named(text_in(value_of(entry), "open"));
        });
    }
    for (const char* key : {"aliases", "mistakes"}) {
        if (Json* words = find_member(base, key, Type::object)) {
            std::erase_if(words->get_ref<Json::object_t&>(),
                          [&](const auto& pair) { return is_named(pair.first); });
        }
    }
    return missing;
}

/// An empty list would make a rule say something else, so the rule goes with its last pattern.
Fault remove_emptied(Json& base, const std::set<const Json*>& emptied, const Texts& texts) {
    const auto has_lost = [&](Json& entry, const char* key) {
        return emptied.contains(find_member(value_of(entry), key, Type::array));
    };
    for (const char* key : {"forbid", "significant", "tolerated"}) {
        erase_entries(find_member(base, key, Type::array), [&](Json& rule) {
            return has_lost(rule, "in") || has_lost(rule, "bare") || has_lost(rule, "under") ||
                   has_lost(rule, "beside") ||
                   texts.contains(normalise_pattern(text_in(value_of(rule), "rival")));
        });
    }
    erase_entries(find_member(base, "alike", Type::array),
                  [](const Json& set) { return value_of(set).size() < 2; });
    for (Json* operators : lists_of_operators(base)) {
        for (Json& op : *operators) {
            if (has_lost(op, "inside")) {
                return fault_at(place_of(op),
                                backquoted(pattern_of(op)) +
                                    ": all that it may stand `inside` is removed; remove it too");
            }
        }
    }
    return std::nullopt;
}

/// The rules that named what is gone no longer do.
Fault remove_mentions(Json& base, const Texts& texts) {
    const Json* sorts = find_member(base, "sorts", Type::object);
    Texts outlines;
    for (const std::string& text : texts) {
        outlines.insert(outline(text, nullptr));
    }
    for (Json* operators : lists_of_operators(base)) {
        for (const Json& op : *operators) {
            outlines.erase(outline(pattern_of(op), nullptr));
        }
    }
    const auto is_gone = [&](const Json& entry) {
        return texts.contains(pattern_of(entry)) ||
               outlines.contains(outline(pattern_of(entry), sorts));
    };
    std::set<const Json*> emptied;
    for (Json* list : lists_of_patterns(base)) {
        const bool had_entries = !list->empty();
        erase_entries(list, is_gone);
        for (Json& entry : *list) {
            erase_entries(find_member(value_of(entry), "except", Type::array), is_gone);
        }
        if (had_entries && list->empty()) {
            emptied.insert(list);
        }
    }
    return remove_emptied(base, emptied, texts);
}

Fault apply_remove(Json& base, Json& list, const std::string& place, Allowance& allowance) {
    if (!list.is_array()) {
        return expected(place, "an array", list);
    }
    if (auto fault = select_levels(list, base, allowance)) {
        return fault;
    }
    Texts texts;
    for (const Json& entry : list) {
        if (!value_of(entry).is_string() || pattern_of(entry).empty()) {
            return expected(place_of(entry), "a pattern, a word or a selector", value_of(entry));
        }
        texts.insert(pattern_of(entry));
    }
    const Texts missing = remove_declarations(base, texts);
    for (const Json& entry : list) {
        if (missing.contains(pattern_of(entry))) {
            return fault_at(place_of(entry), "the grammar that this one extends has no " +
                                                 backquoted(pattern_of(entry)));
        }
    }
    return remove_mentions(base, texts);
}

/// Objects are merged, arrays are joined, and anything else is replaced.
void merge(Json& base, Json& addition) {
    for (std::vector<std::pair<Json*, Json*>> open{{&base, &addition}}; !open.empty();) {
        const auto [into, from] = open.back();
        open.pop_back();
        if (into->is_array() && from->is_array()) {
            std::ranges::move(from->get_ref<Json::array_t&>(), std::back_inserter(*into));
        } else if (into->is_object() && from->is_object()) {
            for (auto& [key, value] : from->get_ref<Json::object_t&>()) {
                open.emplace_back(&(*into)[key], &value);
            }
        } else if (Json* members =
                       from->is_array() ? find_member(*into, "members", Type::array) : nullptr) {
            open.emplace_back(members, from);  // a sort may be an object or just its members
        } else if (into->is_array() && from->is_object()) {
            *into = Json{{"members", std::move(*into)}};
            open.emplace_back(into, from);
        } else {
            *into = std::move(*from);
        }
    }
}

Fault add_level(Json::array_t& levels, Json& entry, const Texts& inherited) {
    Json& level = value_of(entry);
    const auto find = [&](const std::string& name) {
        return std::ranges::find_if(levels, [&](const Json& each) {
            return !name.empty() && text_in(value_of(each), "name") == name;
        });
    };
    const bool is_inherited = inherited.contains(text_in(level, "name"));
    auto place = levels.end();
    int neighbours = 0;
    for (const char* key : {"tighter_than", "looser_than"}) {
        if (!level.contains(key)) {
            continue;
        }
        const std::string name = text_in(level, key);
        place = find(name);
        if (is_inherited || ++neighbours > 1) {
            return fault_at(member(place_of(entry), key),
                            "this level has its place already; remove the key");
        }
        if (place == levels.end()) {
            const std::vector<std::string_view> known{inherited.begin(), inherited.end()};
            return fault_at(member(place_of(entry), key), "no level so far has the `name` " +
                                                              backquoted(name) + hint(name, known));
        }
        place += std::string_view{key} == "looser_than" ? 1 : 0;
        level.erase(key);
    }
    if (is_inherited) {
        Json& old = *find(text_in(level, "name"));
        // Each operator has its own place. The level's is that of whoever last set its other keys.
        const bool sets_keys = level.size() > 1 + level.count("operators");
        merge(value_of(old), level);
        old = entry_of(std::move(value_of(old)), place_of(sets_keys ? entry : old));
    } else {
        levels.insert(place, std::move(entry));
    }
    return std::nullopt;
}

Fault add_levels(Json& base, Json& document, Allowance& allowance) {
    Json* levels = find_member(document, "levels", Type::array);
    if (levels == nullptr) {
        return std::nullopt;
    }
    Json::array_t all;
    Texts inherited;
    for (Json& level : entries_in(base, "levels")) {
        inherited.insert(text_in(value_of(level), "name"));
        all.push_back(std::move(level));
    }
    inherited.erase("");
    for (Json& level : *levels) {
        const Json& keys = value_of(level);
        const bool is_searched = keys.contains("tighter_than") || keys.contains("looser_than") ||
                                 inherited.contains(text_in(keys, "name"));
        Fault fault = allowance.spend(is_searched ? all.size() : 0, place_of(level));
        fault = fault ? fault : add_level(all, level, inherited);
        if (fault) {
            return fault;
        }
    }
    base["levels"] = std::move(all);
    document.erase("levels");
    return std::nullopt;
}

}  // namespace

Fault extend(Json& base, Json& document, const std::string& file, Allowance& allowance) {
    if (document.contains("remove")) {
        if (auto fault = apply_remove(base, document["remove"], file + "remove", allowance)) {
            return fault;
        }
        document.erase("remove");
    }
    // An operator that is declared again is replaced, and the rules about it stay.
    Texts again;
    for (const Json* operators : lists_of_operators(document)) {
        for (const Json& op : *operators) {
            again.insert(pattern_of(op));
        }
    }
    for (Json* operators : lists_of_operators(base)) {
        erase_entries(operators, [&](const Json& op) { return again.contains(pattern_of(op)); });
    }
    if (auto fault = add_levels(base, document, allowance)) {
        return fault;
    }
    base.erase("name");
    merge(base, document);
    return std::nullopt;
}

}  // namespace siding::detail
