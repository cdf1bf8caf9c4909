// The unit that the lexer cuts text into, and the kinds of id in it.
#pragma once

#include <siding/diagnostic.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace siding::detail {

/// A word of some pattern, a keyword, or a wildcard that stands for a class of atoms. A word's
/// aliases and letter cases share its id.
// NOLINTNEXTLINE(performance-enum-size)
enum class SymbolId : std::uint32_t { none, any_identifier, any_word };

/// A grammar's own classes follow these.
// NOLINTNEXTLINE(performance-enum-size)
enum class AtomClass : std::uint16_t { number, identifier, keyword };

/// A vector that only its own kind of id can index.
template <class Id, class Row>
class Table : public std::vector<Row> {
public:
    Row& operator[](Id id) { return this->data()[static_cast<std::size_t>(id)]; }
    const Row& operator[](Id id) const { return this->data()[static_cast<std::size_t>(id)]; }

    Id add(Row row) {
        this->push_back(std::move(row));
        return static_cast<Id>(this->size() - 1);
    }
};

enum class Position : std::uint8_t { before_operand, after_operand };

struct Lexeme {
    // Two bytes, so that a lexeme has no padding and is copied as two whole words.
    enum class Kind : std::uint16_t {  // NOLINT(performance-enum-size)
        end,
        symbol,  ///< a word of some pattern, or a reserved one
        atom,
        unclosed_string,  ///< an atom all the same
        unclosed_comment,
        unknown_character,
        invalid_bytes,
    };

    Span span{};
    /// Of an atom that is no word of the grammar, the wildcard of its class.
    SymbolId symbol = SymbolId::none;
    AtomClass atom_class{};
    Kind kind = Kind::end;

    [[nodiscard]] bool is_atom() const {
        return kind == Kind::atom || kind == Kind::unclosed_string;
    }
};

inline Span span_of(std::size_t begin, std::size_t end) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

}  // namespace siding::detail
