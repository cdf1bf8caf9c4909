#include "spec/expansion.hpp"
#include "text/quote.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace siding::detail {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view name_characters =
    "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool is_name(std::string_view text) {
    return !text.empty() && text.find_first_not_of(name_characters) == nowhere && text[0] > '9';
}

/// The size of the escape, class, `{name}` or byte that starts the regex.
std::size_t first_item_size(std::string_view regex) {
    std::size_t size = 1;
    if (regex.starts_with("\\u{") || regex.starts_with("\\p{") || regex.starts_with("\\P{")) {
        size = 4;
    } else if (regex[0] == '\\') {
        size = 2;
    } else if (regex[0] == '[') {
        while (size < regex.size() && regex[size] != ']') {
            size += regex[size] == '\\' ? 2U : 1U;
        }
        ++size;
    } else if (regex[0] == '{') {
        const std::size_t end = regex.find_first_not_of(name_characters, 1);
        size = end != nowhere && regex[end] == '}' ? end + 1 : 1;
    }
    return std::min(size, regex.size());
}

/// A regex with all its names written out.
struct Written {
    std::string text;
    bool has_bar = false;   // outside all parentheses
    std::size_t items = 0;  // likewise

    explicit Written(std::string regex) : text(std::move(regex)) {
        int depth = 0;
        for (std::string_view rest = text; !rest.empty();
             rest.remove_prefix(first_item_size(rest))) {
            has_bar = has_bar || (depth == 0 && rest[0] == '|');
            items += depth == 0 ? 1U : 0U;
            depth += static_cast<int>(rest[0] == '(') - static_cast<int>(rest[0] == ')');
        }
    }
};

class Inserter {
public:
    Inserter(const Json& sources, const Origins& origins, Allowance& allowance)
        : sources_(sources), origins_(origins), allowance_(allowance) {}

    /// Each comes after those that it uses.
    Result<std::vector<NamedRegex>> write_all() {
        std::vector<NamedRegex> all;
        for (const auto& [name, source] : sources_.get_ref<const Json::object_t&>()) {
            if (!is_name(name) || !source.is_string()) {
                return is_name(name) ? expected(place(name), "a string", source)
                                     : fault_at(place(name), "a name has ASCII letters, digits and "
                                                             "`_`, and starts with no digit");
            }
        }
        for (const auto& entry : sources_.get_ref<const Json::object_t&>()) {
            if (auto fault = write_with_uses(entry.first, all)) {
                return *std::move(fault);
            }
        }
        return all;
    }

    /// Requires that all the names in it are written, or are unknown.
    Fault insert(std::string& regex, const std::string& place) {
        std::string out;
        for (std::string_view rest = regex; !rest.empty();) {
            const std::string_view name = name_at(rest);
            const std::string_view item = rest.substr(0, first_item_size(rest));
            rest.remove_prefix(item.size());
            const auto found = written_.find(name);
            if (name.empty()) {
                out += item;
                continue;
            }
            if (found == written_.end()) {
                return unknown(name, place);
            }
            const Written& part = found->second;
            if (auto fault = allowance_.spend(part.text.size(), place)) {
                return fault;
            }
            const bool is_repeated = !rest.empty() &&
                                     std::string_view{"*+?{"}.find(rest[0]) != nowhere &&
                                     name_at(rest).empty();
            out += part.has_bar || (is_repeated && part.items != 1) ? '(' + part.text + ')'
                                                                    : part.text;
        }
        regex = std::move(out);
        return std::nullopt;
    }

private:
    struct Open {
        std::string name;
        std::string_view rest;  // of its source, not yet searched for names
    };

    /// Empty unless the regex starts with `{name}`.
    static std::string_view name_at(std::string_view regex) {
        const std::size_t size = regex[0] == '{' ? first_item_size(regex) : 0;
        return size > 2 && is_name(regex.substr(1, size - 2)) ? regex.substr(1, size - 2) : "";
    }

    [[nodiscard]] std::string place(const std::string& name) const {
        return origins_.written(member("regexes", excerpt(name)));
    }

    [[nodiscard]] Error unknown(std::string_view name, const std::string& where) const {
        std::vector<std::string_view> known;
        for (const auto& entry : sources_.get_ref<const Json::object_t&>()) {
            known.emplace_back(entry.first);
        }
        return fault_at(where, "`regexes` has no " + backquoted(name) + hint(name, known));
    }

    Fault write_with_uses(const std::string& first, std::vector<NamedRegex>& all) {
        std::vector<Open> open;
        std::set<std::string> begun;
        const auto begin = [&](const std::string& name) {
            const bool is_due = sources_.contains(name) && !written_.contains(name);
            if (is_due) {
                open.push_back({name, sources_[name].get_ref<const std::string&>()});
            }
            return !is_due || begun.insert(name).second;
        };
        for (begin(first); !open.empty();) {
            Open& top = open.back();
            if (!top.rest.empty()) {
                const std::string name{name_at(top.rest)};
                const std::string user = name.empty() ? "" : top.name;
                top.rest.remove_prefix(first_item_size(top.rest));
                if (!name.empty() && !begin(name)) {
                    return fault_at(place(user),
                                    name == user
                                        ? "it uses itself, which no regex can"
                                        : "it uses " + backquoted(name) +
                                              ", which leads back to it; no regex can use itself");
                }
                continue;
            }
            std::string regex = sources_[top.name].get<std::string>();
            if (auto fault = insert(regex, place(top.name))) {
                return fault;
            }
            all.push_back({place(top.name), regex});
            written_.emplace(top.name, std::move(regex));
            open.pop_back();
        }
        return std::nullopt;
    }

    const Json& sources_;
    const Origins& origins_;
    Allowance& allowance_;
    std::map<std::string, Written, std::less<>> written_;
};

}  // namespace

Result<std::vector<NamedRegex>> insert_regexes(Json& document, const Origins& origins,
                                               Allowance& allowance) {
    if (!document.contains("regexes")) {
        return std::vector<NamedRegex>{};
    }
    const Json sources = std::move(document["regexes"]);
    document.erase("regexes");
    if (!sources.is_object()) {
        return expected(origins.written("regexes"), "an object", sources);
    }
    Inserter inserter{sources, origins, allowance};
    Result<std::vector<NamedRegex>> all = inserter.write_all();
    for (const char* key : {"atoms", "comments"}) {
        for (Json& entry : entries_in(document, key)) {
            Json* regex =
                all ? find_member(value_of(entry), "regex", Json::value_t::string) : nullptr;
            if (auto fault = regex != nullptr ? inserter.insert(regex->get_ref<std::string&>(),
                                                                member(place_of(entry), "regex"))
                                              : std::nullopt) {
                return *std::move(fault);
            }
        }
    }
    return all;
}

}  // namespace siding::detail
