// The short ways to write a grammar, which are expanded before its keys are read. See
// docs/extending.md.
//
// While that goes on, each entry of an array is wrapped with the place where it was written, so
// that it can be copied and moved. A value of the wrong type is passed over, for the reader of keys
// to report.
#pragma once

#include "spec/fault.hpp"
#include "spec/file_format.hpp"
#include "spec/file_text.hpp"

#include <nlohmann/json.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

/// The JSON of a grammar file, with nothing left to expand. Fills in all of `result` but its spec.
Result<Json> expand(std::string_view bytes, const Folder& folder, GrammarFile& result);

inline constexpr std::string_view lacks_version = R"(the grammar has no version; add "version": 1)";

/// The bytes that one grammar's expansion may still make.
class Allowance {
public:
    Fault spend(std::size_t bytes, std::string_view place);

    /// What an entry costs beside its text.
    static constexpr std::size_t per_entry = 32;

private:
    std::size_t spent_ = 0;
};

Json entry_of(Json value, std::string place);
Json& value_of(Json& entry);
const Json& value_of(const Json& entry);
const std::string& place_of(const Json& entry);

/// Null if it is missing or is not of that type.
Json* find_member(Json& object, const char* key, Json::value_t type);
/// Empty if it is missing or is no string.
std::string text_in(const Json& object, const char* key);
/// Of an entry that is a pattern or an operator, with one space between words.
std::string pattern_of(const Json& entry);
/// None if the member is missing or is no array.
std::span<Json> entries_in(Json& object, const char* key);

Error expected(const std::string& place, const std::string& what, const Json& found);

// entries.cpp

/// Wraps the entries of one file, and writes out its templates. `file` starts each place.
Fault wrap_entries(Json& document, const std::string& file, Allowance& allowance, Origins& origins);
void unwrap_entries(Json& document, Origins& origins);

// selectors.cpp

bool is_selector(const Json& value);
/// The groups, the closed operators and those of each level.
std::vector<Json*> lists_of_operators(Json& document);
/// The lists of patterns in which a selector may stand.
std::vector<Json*> lists_of_patterns(Json& document);
/// Replaces each selector in the list by the patterns that it selects from the document.
Fault select_levels(Json& list, Json& document, Allowance& allowance);

// extends.cpp

/// Applies a file's `remove` to the grammar that it extends, and then adds the file to that.
Fault extend(Json& base, Json& document, const std::string& file, Allowance& allowance);

// named_regexes.cpp

/// Takes `regexes` out of the document, and writes out each use of one.
Result<std::vector<NamedRegex>> insert_regexes(Json& document, const Origins& origins,
                                               Allowance& allowance);

}  // namespace siding::detail
