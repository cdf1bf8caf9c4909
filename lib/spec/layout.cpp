#include "spec/layout.hpp"

#include "text/unicode.hpp"
#include "text/utf8.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using Words = std::vector<std::string>;

bool is_name(const std::string& word) {
    return is_identifier_start(character_at(word, 0).point);
}

bool is_wildcard(const std::string& word) {
    return word.size() > 2 && word.starts_with('<') && word.ends_with('>') &&
           is_identifier_start(character_at(word, 1).point);
}

/// Such as `cast ( _ as <type> )` or `array [ _,* ]`.
bool is_like_call(const Pattern& pattern) {
    const Words& first = pattern.parts.front();
    const std::string& last = pattern.parts.back().back();
    return !pattern.left && !pattern.right && first.size() > 1 && is_name(first[0]) &&
           ((first[1] == "(" && last == ")") || (first[1] == "[" && last == "]"));
}

/// Such as `_ = <quantifier> ( _ )`: an infix, with a wildcard at the start of its right side.
bool is_like_infix(const Pattern& pattern) {
    const Words& first = pattern.parts.front();
    const auto quantifier = std::find_if(first.begin() + 1, first.end(), is_wildcard);
    const bool selects = std::string_view{" . ?. : :: -> ( [ { "}.find(' ' + first[0] + ' ') !=
                         std::string_view::npos;
    return pattern.left && !pattern.right && !selects && first.end() - quantifier > 1 &&
           *quantifier != identifier_wildcard && *quantifier != word_wildcard;
}

/// Whether a space goes before a word of a part, after the first, if the part says.
std::optional<bool> space_within(const Words& part, std::size_t at) {
    const std::string& word = part[at];
    if ((word == "." && is_name(part[at - 1])) || (part[at - 1] == "." && at > 1)) {
        return false;  // new.target
    }
    if (part[at - 1] == "," && word != ")" && word != "]" && word != "}") {
        return true;  // offsetof(t, a)
    }
    if (word == "{" && at + 1 < part.size() && part[at + 1] == "}") {
        return true;  // f() {}
    }
    return std::nullopt;
}

}  // namespace

std::vector<WordLayout> usual_layout(const Pattern& pattern) {
    std::vector<WordLayout> layout;
    for (const Words& part : pattern.parts) {
        const bool is_infix = layout.empty() && is_like_infix(pattern);
        for (std::size_t at = 0; at < part.size(); ++at) {
            const bool follows_bracket = at > 0 && closing_bracket(part[at - 1][0]) != 0;
            layout.push_back({at > 0 ? space_within(part, at) : std::nullopt, std::nullopt});
            if (is_infix && !follows_bracket && part[at] != ")") {
                layout.back().space_before = true;
            }
        }
        // As in `trim(both 'x')` and `xmlpi(name a, b)`.
        if (&part != &pattern.parts.back() && part.size() > 1 &&
            (is_wildcard(part.back()) || part.back() == ",")) {
            layout.back().space_after = true;
        }
    }
    if (!layout.empty() && is_like_call(pattern)) {
        layout[1].space_before = false;
    }
    const bool says_nothing = std::ranges::none_of(layout, [](const WordLayout& word) {
        return word.space_before.has_value() || word.space_after.has_value();
    });
    return says_nothing ? std::vector<WordLayout>{} : layout;
}

}  // namespace siding::detail
