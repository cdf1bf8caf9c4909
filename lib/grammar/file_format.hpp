// Grammar files: a GrammarSpec to and from JSON.
#pragma once

#include <siding/grammar_spec.hpp>
#include <siding/result.hpp>

#include <array>
#include <concepts>
#include <string>
#include <string_view>

namespace siding::detail {

inline constexpr int grammar_version = 1;

/// In the order of Assoc.
inline constexpr std::array<std::string_view, 4> assoc_names{"left", "right", "none", "chain"};

Result<GrammarSpec> read_grammar_file(std::string_view bytes);
std::string write_grammar_file(const GrammarSpec& spec);

template <class Spec, class Wanted>
concept SpecOf = std::same_as<std::remove_const_t<Spec>, Wanted>;

/// The keys of each kind of object, once for both reading and writing: calls `key(name, member)`.
template <class Spec, class Key>
void each_key(Spec& spec, Key key) {
    if constexpr (SpecOf<Spec, GrammarSpec>) {
        key("name", spec.name);
        key("ignore_case", spec.ignore_case);
        key("numbers", spec.numbers);
        key("identifiers", spec.identifiers);
        key("strings", spec.strings);
        key("comments", spec.comments);
        key("keywords", spec.keywords);
        key("reserved", spec.reserved);
        key("atoms", spec.atoms);
        key("aliases", spec.aliases);
        key("groups", spec.groups);
        key("closed", spec.closed);
        key("levels", spec.levels);
        key("forbid", spec.forbid);
    } else if constexpr (SpecOf<Spec, LevelSpec>) {
        key("name", spec.name);
        key("assoc", spec.assoc);
        key("operators", spec.operators);
    } else if constexpr (SpecOf<Spec, OperatorSpec>) {
        key("pattern", spec.pattern);
        key("name", spec.name);
        key("strict", spec.strict);
        key("trailing", spec.trailing);
        key("right_level", spec.right_level);
        key("eval", spec.eval);
    } else if constexpr (SpecOf<Spec, ForbidSpec>) {
        key("in", spec.in);
        key("operand", spec.operand);
        key("bare", spec.bare);
        key("even_grouped", spec.even_grouped);
        key("through", spec.through);
    } else if constexpr (SpecOf<Spec, NumberSpec>) {
        key("enabled", spec.enabled);
        key("fractions", spec.fractions);
        key("exponents", spec.exponents);
        key("hex", spec.hex);
        key("hex_floats", spec.hex_floats);
        key("octal", spec.octal);
        key("binary", spec.binary);
        key("separator", spec.separator);
        key("suffixes", spec.suffixes);
    } else if constexpr (SpecOf<Spec, IdentifierSpec>) {
        key("enabled", spec.enabled);
        key("also_start", spec.also_start);
        key("also_continue", spec.also_continue);
    } else if constexpr (SpecOf<Spec, StringSpec>) {
        key("open", spec.open);
        key("close", spec.close);
        key("escape", spec.escape);
        key("multiline", spec.multiline);
        key("name", spec.name);
        key("prefixes", spec.prefixes);
    } else if constexpr (SpecOf<Spec, CommentSpec>) {
        key("open", spec.open);
        key("close", spec.close);
        key("nested", spec.nested);
    } else {
        static_assert(SpecOf<Spec, AtomSpec>);
        key("name", spec.name);
        key("prefix", spec.prefix);
        key("characters", spec.characters);
    }
}

}  // namespace siding::detail
