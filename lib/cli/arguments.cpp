#include "cli/arguments.hpp"

#include <siding/grammar.hpp>

#include <sys/stat.h>

#include <algorithm>
#include <optional>

namespace siding::cli {
namespace {

/// An option with its value, or else an argument that is passed on as it is.
struct Item {
    std::string text;
    std::optional<std::string> value{};
    bool is_expression = false;
};

/// `--word`, which is a mistyped option more often than it is an expression, unlike `--x`.
bool looks_like_long_option(const std::string& name) {
    return name.size() > 3 && name.starts_with("--") && name[2] != '-' &&
           name.find_first_not_of("-abcdefghijklmnopqrstuvwxyz") == std::string::npos;
}

/// `-gpython` or `-g=python`, as an option with its value.
std::optional<Item> as_short_option(const std::string& text, const Syntax& syntax) {
    if (text.size() <= 2 || text[0] != '-' || text[1] == '-' ||
        syntax.kind_of(text.substr(0, 2)) != OptionKind::with_value) {
        return std::nullopt;
    }
    return Item{text.substr(0, 2), text.substr(text[2] == '=' ? 3 : 2)};
}

/// Whether the value is a grammar or a file that exists, as in `-gpython` but not in `-gamma`.
bool names_something(const Item& option) {
    const std::string& value = *option.value;
    const bool is_known = option.text == "-g"
                              ? std::ranges::count(Grammar::builtin_names(), value) > 0
                              : value == "-";
    struct stat status{};
    return is_known || (stat(value.c_str(), &status) == 0 && !S_ISDIR(status.st_mode));
}

Item read_item(std::span<const std::string>& rest, const Syntax& syntax) {
    const std::string& text = rest.front();
    rest = rest.subspan(1);
    const std::string name = text.starts_with("--") ? text.substr(0, text.find('=')) : text;
    const OptionKind kind = name.starts_with('-') ? syntax.kind_of(name) : OptionKind::unknown;
    if (kind == OptionKind::with_value && name != text) {
        return {name, text.substr(name.size() + 1)};
    }
    if (kind == OptionKind::with_value && !rest.empty()) {
        const std::string& value = rest.front();
        rest = rest.subspan(1);
        return {name, value};
    }
    if (const auto option = as_short_option(text, syntax);
        option && (!syntax.takes_expression || names_something(*option))) {
        return *option;
    }
    return {.text = text,
            .is_expression = syntax.takes_expression && kind == OptionKind::unknown &&
                             !looks_like_long_option(name)};
}

}  // namespace

std::vector<std::string> disambiguate(std::span<const std::string> arguments,
                                      const Syntax& syntax) {
    std::vector<Item> items;
    while (!arguments.empty() && arguments.front() != "--") {
        items.push_back(read_item(arguments, syntax));
    }
    if (syntax.takes_expression && !arguments.empty()) {
        arguments = arguments.subspan(1);
    }
    auto inputs = std::ssize(arguments) + std::ranges::count_if(items, [](const Item& item) {
                      return item.is_expression || item.text == "-f" || item.text == "--file";
                  });
    std::vector<std::string> plain;
    for (Item& item : items) {
        // Beside another input, `-gpyton` cannot be the expression.
        if (const auto option = as_short_option(item.text, syntax); option && inputs > 1) {
            item = *option;
            inputs -= item.text == "-f" ? 0 : 1;
        }
        plain.push_back(item.is_expression ? expression_mark + item.text : item.text);
        if (item.value) {
            plain.push_back(*item.value);
        }
    }
    for (const std::string& text : arguments) {
        plain.push_back(syntax.takes_expression ? expression_mark + text : text);
    }
    return plain;
}

}  // namespace siding::cli
