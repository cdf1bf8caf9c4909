// The values of strings and of whole numbers.

#include "edit/literals.hpp"

#include "edit/escapes.hpp"
#include "lex/digits.hpp"
#include "lex/lexer.hpp"
#include "tree/access.hpp"
#include "tree/data.hpp"

#include <siding/edit.hpp>

#include <algorithm>
#include <limits>

namespace siding {
namespace detail {
namespace {

char lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c | ' ') : c;
}

/// How a string begins.
struct Opening {
    const StringSpec* spec = nullptr;
    std::string_view prefix{};
    std::string_view tag{};
    std::size_t size = 0;
};

std::optional<Opening> opening_of(const StringSpec& spec, std::string_view prefix,
                                  std::string_view text, bool ignore_case) {
    const auto skip = [&](std::string_view& rest, std::string_view expected) {
        const auto same = [&](char a, char b) {
            return ignore_case ? lower(a) == lower(b) : a == b;
        };
        const bool is_there = std::ranges::equal(rest.substr(0, expected.size()), expected, same);
        rest.remove_prefix(is_there ? expected.size() : 0);
        return is_there;
    };
    const std::string_view open = spec.open;
    const std::size_t mark = spec.tag.empty() ? open.size() : open.find("{}");
    std::string_view rest = text;
    if (!skip(rest, prefix) || !skip(rest, open.substr(0, mark))) {
        return std::nullopt;
    }
    std::string_view tag;
    if (mark < open.size()) {
        tag = rest.substr(0, rest.find(open.substr(mark + 2)));
        rest.remove_prefix(tag.size());
        if (!skip(rest, open.substr(mark + 2))) {
            return std::nullopt;
        }
    }
    return Opening{&spec, prefix, tag, text.size() - rest.size()};
}

/// The longest, among the strings of that class, or of any if it is empty.
Opening opening_of(const GrammarSpec& grammar, std::string_view atom_class, std::string_view text) {
    Opening best;
    for (const StringSpec& spec : grammar.strings) {
        const bool is_of_class = atom_class.empty() || spec.name == atom_class;
        for (std::size_t nth = spec.needs_prefix ? 1 : 0;
             is_of_class && nth <= spec.prefixes.size(); ++nth) {
            const auto found =
                opening_of(spec, nth == 0 ? std::string_view{} : spec.prefixes[nth - 1], text,
                           grammar.ignore_case);
            if (found && found->size > best.size) {
                best = *found;
            }
        }
    }
    return best;
}

std::string closer_of(const Opening& opening) {
    const StringSpec& spec = *opening.spec;
    std::string close = spec.close.empty() ? spec.open : spec.close;
    if (const std::size_t mark = close.find("{}"); !spec.tag.empty() && mark != std::string::npos) {
        close.replace(mark, 2, opening.tag);
    }
    return close;
}

/// Takes the body and the closer from `rest`. None if it never closes, or holds code.
std::optional<std::string_view> take_body(const Opening& opening, std::string_view& rest) {
    const StringSpec& spec = *opening.spec;
    const std::string close = closer_of(opening);
    for (std::size_t at = 0; at < rest.size();) {
        const std::string_view here = rest.substr(at);
        if (spec.escape == close && here.starts_with(close) &&
            here.substr(close.size()).starts_with(close)) {
            at += 2 * close.size();
        } else if (here.starts_with(close)) {
            const std::string_view body = rest.substr(0, at);
            rest.remove_prefix(at + close.size());
            return body;
        } else if (!spec.interpolation.empty() && here.starts_with(spec.interpolation)) {
            break;
        } else {
            at += 1 + (here.starts_with(spec.escape) ? spec.escape.size() : 0);
        }
    }
    return std::nullopt;
}

/// A regex may make one atom of several strings in a row, as in C.
std::optional<std::string> value_of_string(const Tables& tables, std::string_view atom_class,
                                           std::string_view rest) {
    std::string value;
    const StringSpec* const syntax = opening_of(tables.spec, atom_class, rest).spec;
    while (!rest.empty()) {
        const Opening opening = opening_of(tables.spec, atom_class, rest);
        rest.remove_prefix(opening.size);
        const auto body =
            syntax != nullptr && opening.spec == syntax ? take_body(opening, rest) : std::nullopt;
        if (!body || !append_unescaped(value, *body, *opening.spec, opening.prefix)) {
            return std::nullopt;
        }
        const Lexer lexer{tables, rest};
        std::size_t at = lexer.skip_space(0);
        while (at < rest.size() && lexer.comment_end(at) > at) {
            at = lexer.skip_space(lexer.comment_end(at));
        }
        rest.remove_prefix(at);
    }
    return value;
}

/// Letters that give a number its type, as in `10UL` and `10n`, where the grammar has no others
/// that would show them to be units.
bool is_integer_suffix(std::string_view suffix, const NumberSpec& numbers) {
    return suffix.empty() ||
           (suffix.find_first_not_of("uUlLzZn") == std::string_view::npos &&
            numbers.suffixes.find_first_not_of("uUlLzZnfFdD") == std::string::npos);
}

}  // namespace

std::string closer_of_string(const GrammarSpec& grammar, std::string_view text) {
    const Opening opening = opening_of(grammar, {}, text);
    return opening.spec != nullptr ? closer_of(opening) : "";
}

}  // namespace detail

std::optional<std::string> string_of(Node node) {
    if (node.kind() != Node::Kind::atom) {
        return std::nullopt;
    }
    return detail::value_of_string(*detail::Access::data(node).tables, node.atom_class(),
                                   node.text());
}

std::optional<std::int64_t> integer_of(Node node) {
    if (node.atom_class() != "number") {
        return std::nullopt;
    }
    const NumberSpec& numbers = detail::Access::data(node).grammar.spec().numbers;
    std::string_view text = node.text();
    unsigned base = detail::base_in(text, numbers);
    text.remove_prefix(base == 10 ? 0 : 2);
    std::string digits;
    for (; !text.empty(); text.remove_prefix(1)) {
        if (detail::digit_value(text[0]) < base) {
            digits += text[0];
        } else if (!numbers.separator.starts_with(text[0])) {
            break;
        }
    }
    if (digits.empty() || !detail::is_integer_suffix(text, numbers)) {
        return std::nullopt;
    }
    if (base == 10 && numbers.leading_zero_is_octal && digits[0] == '0' &&
        digits.find_first_of("89") == std::string::npos) {
        base = 8;
    }
    std::int64_t value = 0;
    for (const char c : digits) {
        const std::int64_t digit = detail::digit_value(c);
        if (value > (std::numeric_limits<std::int64_t>::max() - digit) / base) {
            return std::nullopt;
        }
        value = (value * base) + digit;
    }
    return value;
}

}  // namespace siding
