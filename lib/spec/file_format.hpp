// Grammar files: a GrammarSpec to and from JSON.
#pragma once

#include "spec/origins.hpp"

#include <siding/grammar_spec.hpp>
#include <siding/result.hpp>

#include <array>
#include <concepts>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace siding::detail {

inline constexpr int grammar_version = 1;

// The names of each enumeration's values, in their order.

constexpr auto names_of(Assoc /*any*/) {
    return std::to_array<std::string_view>({"left", "right", "none", "chain"});
}

constexpr auto names_of(Spacing /*any*/) {
    return std::to_array<std::string_view>({"any", "tight", "same_line", "balanced"});
}

constexpr auto names_of(Where /*any*/) {
    return std::to_array<std::string_view>({"anywhere", "operand", "pattern"});
}

constexpr auto names_of(Escapes /*any*/) {
    return std::to_array<std::string_view>(
        {"common", "c", "javascript", "lua", "postgresql", "python"});
}

/// A sort as a file has it: just its members, or an object.
struct SortSpec {
    std::string label{};
    std::string message{};
    std::vector<std::string> members{};
};

std::map<std::string, SortSpec> sorts_in(const GrammarSpec& spec);
void set_sorts(GrammarSpec& spec, const std::map<std::string, SortSpec>& sorts);

using ReadBeside = std::function<Result<std::string>(const std::string& name)>;

/// Where a grammar file is, if it is anywhere.
struct Folder {
    std::string own_name{};
    ReadBeside read{};
};

/// An entry of `regexes`, with the names in it written out.
struct NamedRegex {
    std::string place;
    std::string regex;
};

struct GrammarFile {
    GrammarSpec spec;
    Origins origins;
    std::vector<NamedRegex> regexes;  ///< each after those that it uses
};

Result<GrammarFile> read_grammar_file(std::string_view bytes, const Folder& folder);
std::string write_grammar_file(const GrammarSpec& spec);

template <class Spec, class Wanted>
concept SpecOf = std::same_as<std::remove_const_t<Spec>, Wanted>;

/// The keys of each kind of object, once for both reading and writing: calls `key(name, member)`.
template <class Spec, class Key>
void each_key(Spec& spec, Key key) {
    if constexpr (SpecOf<Spec, GrammarSpec>) {
        key("name", spec.name);
        key("ignore_case", spec.ignore_case);
        key("ascii_case", spec.ascii_case);
        key("numbers", spec.numbers);
        key("identifiers", spec.identifiers);
        key("strings", spec.strings);
        key("comments", spec.comments);
        key("keywords", spec.keywords);
        key("reserved", spec.reserved);
        key("contextual", spec.contextual);
        key("atoms", spec.atoms);
        key("aliases", spec.aliases);
        key("groups", spec.groups);
        key("closed", spec.closed);
        key("levels", spec.levels);
        key("forbid", spec.forbid);
        key("significant", spec.significant);
        key("fragments", spec.fragments);
        auto sorts = sorts_in(spec);
        key("sorts", sorts);
        if constexpr (!std::is_const_v<Spec>) {
            set_sorts(spec, sorts);
        }
        key("alike", spec.alike);
        key("needs_context", spec.needs_context);
        key("tolerated", spec.tolerated);
        key("mistakes", spec.mistakes);
    } else if constexpr (SpecOf<Spec, SortSpec>) {
        key("label", spec.label);
        key("message", spec.message);
        key("members", spec.members);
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
        key("inside", spec.inside);
        key("spacing", spec.spacing);
        key("split", spec.split);
        key("cut", spec.cut);
        key("eager", spec.eager);
        key("weak", spec.weak);
        key("separators", spec.separators);
        key("significant_separators", spec.significant_separators);
        key("layout", spec.layout);
        key("label", spec.label);
        key("message", spec.message);
    } else if constexpr (SpecOf<Spec, ForbidSpec>) {
        key("in", spec.in);
        key("operand", spec.operand);
        key("last", spec.last);
        key("bare", spec.bare);
        key("even_grouped", spec.even_grouped);
        key("through", spec.through);
        key("message", spec.message);
        key("under", spec.under);
        key("beside", spec.beside);
        key("rival", spec.rival);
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
        key("leading_zero_is_octal", spec.leading_zero_is_octal);
        key("label", spec.label);
    } else if constexpr (SpecOf<Spec, IdentifierSpec>) {
        key("enabled", spec.enabled);
        key("also_start", spec.also_start);
        key("also_continue", spec.also_continue);
        key("label", spec.label);
    } else if constexpr (SpecOf<Spec, StringSpec>) {
        key("open", spec.open);
        key("close", spec.close);
        key("escape", spec.escape);
        key("multiline", spec.multiline);
        key("name", spec.name);
        key("prefixes", spec.prefixes);
        key("tag", spec.tag);
        key("interpolation", spec.interpolation);
        key("escapes", spec.escapes);
        key("label", spec.label);
        key("format", spec.format);
        key("needs_prefix", spec.needs_prefix);
    } else if constexpr (SpecOf<Spec, CommentSpec>) {
        key("open", spec.open);
        key("close", spec.close);
        key("nested", spec.nested);
        key("tag", spec.tag);
        key("regex", spec.regex);
    } else {
        static_assert(SpecOf<Spec, AtomSpec>);
        key("name", spec.name);
        key("prefix", spec.prefix);
        key("characters", spec.characters);
        key("regex", spec.regex);
        key("where", spec.where);
        key("balanced", spec.balanced);
        key("label", spec.label);
        key("message", spec.message);
    }
}

}  // namespace siding::detail
