#include "oracle/subject/words.hpp"

#include <algorithm>
#include <iterator>

namespace siding::oracle {

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(white_space), text.size()));
    return text.substr(0, text.find_last_not_of(white_space) + 1);
}

std::string without_space(std::string_view text) {
    std::string rest;
    std::ranges::copy_if(text, std::back_inserter(rest),
                         [](char c) { return c != ' ' && (c < '\t' || c > '\r'); });
    return rest;
}

std::string lower_case(std::string_view text) {
    std::string lower{text};
    std::ranges::transform(lower, lower.begin(), [](char c) { return lower_case(c); });
    return lower;
}

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

bool is_string(Node atom, const Grammar& grammar) {
    return std::ranges::count(grammar.spec().strings, atom.atom_class(), &StringSpec::name) != 0;
}

bool is_signed_number(std::string_view text) {
    return text.size() > 1 && (text[0] == '-' || text[0] == '+') &&
           (text[1] == '.' || (text[1] >= '0' && text[1] <= '9'));
}

std::string shown(std::string_view text) {
    return detail::excerpt(text, 240);
}

std::string shell_word(std::string_view text) {
    constexpr std::string_view plain =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./-";
    if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
        return std::string{text};
    }
    std::string word = "'";
    for (const char c : text) {
        word += c == '\'' ? std::string_view{"'\\''"} : std::string_view{&c, 1};
    }
    return word + "'";
}

}  // namespace siding::oracle
