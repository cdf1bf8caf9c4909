#include "oracle/subject/literals.hpp"

#include "oracle/subject/words.hpp"

#include <siding/edit.hpp>
#include <siding/eval.hpp>
#include <siding/parse.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

namespace siding::oracle {
namespace {

Sameness same_if(bool is_same) {
    return is_same ? Sameness::same : Sameness::different;
}

/// Neither the order nor the case of such letters matters: `uL` is `LU`.
std::string as_marks(std::string_view letters) {
    std::string marks = lower_case(letters);
    std::ranges::sort(marks);
    return marks;
}

/// The value, and the letters of the suffix.
std::optional<std::pair<double, std::string>> read_number(const Grammar& grammar,
                                                          std::string_view text) {
    std::string suffixes = grammar.spec().numbers.suffixes;
    if (lower_case(text).starts_with("0x") && text.find_first_of("pP") == std::string_view::npos) {
        std::erase_if(suffixes, [](char c) { return lower_case(c) <= 'f'; });
    }
    const std::size_t end = text.find_last_not_of(suffixes) + 1;
    const auto value = evaluate(parse(grammar, text.substr(0, end)));
    return value ? std::optional{std::pair{value.value(), as_marks(text.substr(end))}}
                 : std::nullopt;
}

Sameness compare_numbers(const Grammar& grammar, std::string_view given, std::string_view printed) {
    const auto first = read_number(grammar, given);
    const auto second = read_number(grammar, printed);
    return first && second ? same_if(first == second) : Sameness::unknown;
}

/// What a prefix does, only the language knows: Python's `u` may go, and its `b` may not.
Sameness compare_strings(Node given, Node printed) {
    const auto prefix = [](std::string_view text) {
        return as_marks({text.begin(), std::ranges::find_if_not(text, is_name_character)});
    };
    if (prefix(given.text()) != prefix(printed.text())) {
        return Sameness::unknown;
    }
    const std::optional<std::string> first = string_of(given);
    const std::optional<std::string> second = string_of(printed);
    // A printer may lay out the code inside a string afresh, as in `${ a }`.
    if (first ? first == second : without_space(given.text()) == without_space(printed.text())) {
        return Sameness::same;
    }
    const auto has_escape = [](Node node) {
        return node.text().find('\\') != std::string_view::npos;
    };
    const bool is_plain = !has_escape(given) && !has_escape(printed) &&
                          (first || given.text().back() == printed.text().back());
    return is_plain ? Sameness::different : Sameness::unknown;
}

bool is_plain_name(std::string_view text) {
    return std::ranges::all_of(text, is_name_character);
}

}  // namespace

Sameness compare_atoms(const Grammar& grammar, std::string_view given, std::string_view printed) {
    if (given == printed) {
        return Sameness::same;
    }
    const Tree first = parse(grammar, given);
    const Tree second = parse(grammar, printed);
    const std::string_view atom_class = first.root().atom_class();
    const bool is_of_one_class = atom_class == second.root().atom_class();
    if (is_of_one_class && is_string(first.root(), grammar)) {
        return compare_strings(first.root(), second.root());
    }
    if (is_of_one_class && atom_class == "number") {
        return compare_numbers(grammar, given, printed);
    }
    const auto folded = [&](std::string_view text) {
        const auto alias = grammar.spec().aliases.find(std::string{text});
        const std::string usual =
            without_space(alias == grammar.spec().aliases.end() ? text : alias->second);
        return grammar.spec().ignore_case ? lower_case(usual) : usual;
    };
    if (folded(given) == folded(printed)) {
        return Sameness::same;
    }
    return is_plain_name(given) && is_plain_name(printed) &&
                   (is_of_one_class || atom_class == "identifier")
               ? Sameness::different
               : Sameness::unknown;
}

}  // namespace siding::oracle
