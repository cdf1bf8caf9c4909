#include "spec/expansion.hpp"

#include "spec/builtin.hpp"
#include "text/quote.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace siding::detail {
namespace {

// No grammar nests deeper than ten.
constexpr std::size_t max_depth = 16;
constexpr std::size_t max_files = 16;

struct File {
    Json document;
    std::string name;
    bool is_builtin = false;
};

/// A later version may have other keys, so the version is judged before them.
Result<Json> read_document(std::string_view bytes) {
    Result<Json> read = read_json_file(bytes, max_depth);
    if (!read) {
        return read;
    }
    Json& json = read.value();
    if (!json.is_object()) {
        return expected("", "a JSON object that holds a grammar", json);
    }
    if (json.contains("version") && json["version"] != grammar_version) {
        return expected("version", "1, the only version that this siding reads", json["version"]);
    }
    json.erase("$schema");  // for editors
    return read;
}

bool needs_expansion(const Json& document) {
    constexpr std::array keys{"for", "each", "level", "tighter_than", "looser_than"};
    for (std::vector<const Json*> open{&document}; !open.empty();) {
        const Json& value = *open.back();
        open.pop_back();
        for (const Json& inner : value) {
            if (value.is_array() &&
                std::ranges::any_of(keys, [&](const char* key) { return inner.contains(key); })) {
                return true;
            }
            if (inner.is_structured()) {
                open.push_back(&inner);
            }
        }
    }
    return document.contains("extends") || document.contains("remove") ||
           document.contains("regexes");
}

/// What starts each place in it. The caller names the first file.
std::string prefix_of(const std::vector<File>& files, std::size_t index) {
    return index == 0 ? "" : excerpt(files[index].name, 64) + ": ";
}

Result<std::string> read_named(File& file, const ReadBeside& read_beside) {
    std::vector<std::string_view> builtins;
    for (const BuiltinGrammar& grammar : builtin_grammars()) {
        builtins.push_back(grammar.name);
        if (grammar.name == file.name) {
            file.is_builtin = true;
            return std::string{grammar.file};
        }
    }
    const std::string no_builtin = "no built-in grammar is named " + backquoted(file.name);
    const bool is_plain = file.name.find('.') == std::string::npos;
    if (!read_beside) {
        return fault_at(
            "",
            no_builtin +
                (is_plain
                     ? suggestion(file.name, builtins)
                     : ", and only a grammar that is loaded from a file can extend another file"));
    }
    file.name.erase(0, file.name.starts_with("./") ? 2 : 0);
    if (file.name.find_first_of(std::string_view{"/\\:\0", 4}) != std::string::npos) {
        return fault_at("", "expected the name of a file in the same folder, but found " +
                                backquoted(file.name));
    }
    Result<std::string> bytes = read_beside(file.name);
    if (!bytes && is_plain) {
        return fault_at("", no_builtin + ", nor any file beside this one" +
                                suggestion(file.name, builtins));
    }
    return bytes;
}

/// Adds the file that the last one extends.
Fault add_base(std::vector<File>& files, const ReadBeside& read_beside, Allowance& allowance) {
    const std::string place = prefix_of(files, files.size() - 1) + "extends";
    const Json name = std::move(files.back().document["extends"]);
    files.back().document.erase("extends");
    if (!name.is_string()) {
        return expected(place, "a string", name);
    }
    File base{.name = name.get<std::string>()};
    const Result<std::string> bytes =
        read_named(base, files.back().is_builtin ? ReadBeside{} : read_beside);
    if (!bytes) {
        return Error{bytes.error().kind, place + ": " + bytes.error().message};
    }
    if (std::ranges::any_of(files, [&](const File& file) {
            return file.name == base.name && file.is_builtin == base.is_builtin;
        })) {
        return fault_at(place, "this leads back to " + backquoted(base.name) +
                                   "; no grammar can extend itself");
    }
    if (files.size() == max_files) {
        return Error{Error::Kind::limit,
                     place + ": a chain may have at most " + counted(max_files, "grammar")};
    }
    if (auto fault = allowance.spend(bytes.value().size(), place)) {
        return fault;
    }
    files.push_back(std::move(base));
    const std::string prefix = prefix_of(files, files.size() - 1);
    Result<Json> document = read_document(bytes.value());
    if (!document) {
        return Error{document.error().kind, prefix + document.error().message};
    }
    files.back().document = std::move(document).value();
    if (files.back().document.erase("version") == 0) {
        return fault_at("", prefix + std::string{lacks_version});
    }
    return std::nullopt;
}

Result<Json> join(std::vector<File>& files, Allowance& allowance, Origins& origins) {
    if (files.back().document.contains("remove")) {
        return fault_at(prefix_of(files, files.size() - 1) + "remove", "this key needs `extends`");
    }
    Json whole = Json::object();
    for (std::size_t i = files.size(); i-- > 0;) {
        Fault fault = wrap_entries(files[i].document, prefix_of(files, i), allowance, origins);
        fault = fault ? fault : extend(whole, files[i].document, prefix_of(files, i), allowance);
        if (fault) {
            return *std::move(fault);
        }
    }
    return whole;
}

}  // namespace

Result<Json> expand(std::string_view bytes, const Folder& folder, GrammarFile& result) {
    Result<Json> document = read_document(bytes);
    if (!document || !needs_expansion(document.value())) {
        return document;
    }
    Allowance allowance;
    std::vector<File> files;
    files.push_back({std::move(document).value(), folder.own_name});
    while (files.back().document.contains("extends")) {
        if (auto fault = add_base(files, folder.read, allowance)) {
            return *std::move(fault);
        }
    }
    Result<Json> whole = join(files, allowance, result.origins);
    if (!whole) {
        return whole;
    }
    // Only now, so that a selector also gets what a later file adds to its levels.
    for (Json* list : lists_of_patterns(whole.value())) {
        if (auto fault = select_levels(*list, whole.value(), allowance)) {
            return *std::move(fault);
        }
    }
    auto regexes = insert_regexes(whole.value(), result.origins, allowance);
    if (!regexes) {
        return std::move(regexes).error();
    }
    result.regexes = std::move(regexes).value();
    unwrap_entries(whole.value(), result.origins);
    return whole;
}

}  // namespace siding::detail
