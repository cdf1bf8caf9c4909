// The lexemes of a tree's source, as the parse cut them.
#pragma once

#include "tree/data.hpp"

#include <cstdint>
#include <vector>

namespace siding::detail {

/// An atom, a word of an operator, or a lexeme that was set aside.
struct SourcePiece {
    enum class Role : std::uint8_t { atom, word, opener, closer, stray };

    Span span;
    std::uint32_t node = 0;            ///< unless it is stray
    SymbolId symbol = SymbolId::none;  ///< of a word, as its pattern has it
    Role role = Role::atom;
};

/// In source order. Openers and closers nest, and a bracket with no partner is a plain word.
std::vector<SourcePiece> pieces_of(const TreeData& tree);

}  // namespace siding::detail
