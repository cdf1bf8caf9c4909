// Grammars and results in the short forms that tables of tests use.
#pragma once

#include <siding/siding.hpp>

#include <span>
#include <string>
#include <string_view>

namespace test {

inline const siding::Grammar& math() {
    static const siding::Grammar grammar = siding::Grammar::builtin("math").value();
    return grammar;
}

/// A grammar file's members after `version`, with `( _ )` as its group.
inline siding::Grammar grammar_of(std::string_view members) {
    const std::string file =
        R"json({"version": 1, "groups": ["( _ )"], )json" + std::string{members};
    return siding::Grammar::from_json(file + '}').value();
}

/// Such as `missing-operand@3-3 stray-part@4-5`.
inline std::string summary(std::span<const siding::Diagnostic> diagnostics) {
    std::string text;
    for (const siding::Diagnostic& diagnostic : diagnostics) {
        text.append(text.empty() ? "" : " ").append(name(diagnostic.code)).append("@");
        text += std::to_string(diagnostic.span.begin) + '-' + std::to_string(diagnostic.span.end);
    }
    return text;
}

}  // namespace test
