// Grammars whose patterns, keys, sorts and lexemes are composed freely, and text in any grammar.
// Each grammar draws on only a few words, so that its operators collide in every way.
#pragma once

#include "support/random_language.hpp"

#include <cstdint>
#include <string>

namespace test {

/// Enough for one grammar, or for many texts.
Choices seeded_choices(std::uint32_t seed, std::size_t count);

/// Whatever would keep it from loading is left out.
siding::Grammar composed_grammar(Choices choices);

/// The grammar's patterns in one another, with any of its groups and any spacing. It may be
/// invalid.
std::string composed_text(const siding::Grammar& grammar, Choices& choices);

}  // namespace test
