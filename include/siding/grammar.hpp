// A checked operator table. See docs/grammar.md.
#pragma once

#include <siding/grammar_spec.hpp>
#include <siding/machine.hpp>
#include <siding/result.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace siding {

namespace detail {
struct Tables;
struct Access;
}  // namespace detail

/// The largest grammar file, in bytes.
inline constexpr std::size_t max_grammar_size = std::size_t{16} << 20U;

/// A group or operator of one grammar.
struct Operator {
    std::string pattern;  ///< with one space between words; unique in its grammar
    std::string name;     ///< unique in its grammar, and free of white space
    bool is_group = false;
    std::optional<std::size_t> level;  ///< index in GrammarSpec::levels; none if closed or a group
    machine::Edge left;                ///< exists if the pattern starts with an operand
    machine::Edge right;               ///< exists if the pattern ends with an operand
    std::size_t index = 0;             ///< in Grammar::operators(), for a table of meanings
    std::string label{};               ///< what messages call it; may be empty
};

/// What a node of a tree is. Node::Kind is its usual name.
enum class NodeKind : std::uint8_t {
    atom,
    operation,  ///< an operator with its operands
    chain,      ///< two or more operators of a `chain` level, as in `a < b <= c`
    group,      ///< brackets that only group, with one child
    missing,    ///< M, where an operand is missing, or an optional one is left out
    juxtaposed  ///< J, where an operator is missing; a declared `_ _` is an operation
};

/// Immutable, cheap to copy, and safe to share between threads.
class Grammar {
public:
    static Result<Grammar> build(GrammarSpec spec);
    /// The bytes of a grammar file: UTF-8, or UTF-16 with a byte-order mark.
    static Result<Grammar> from_json(std::string_view bytes);
    static Result<Grammar> from_file(const std::string& path);
    static Result<Grammar> builtin(std::string_view name);
    [[nodiscard]] static std::vector<std::string_view> builtin_names();

    /// What it was built from. To extend a grammar, change a copy of this and build it.
    [[nodiscard]] const GrammarSpec& spec() const;
    /// A grammar file that reads back to the same spec.
    [[nodiscard]] std::string to_json() const;

    /// The groups, then the closed operators, then each level's from tightest to loosest.
    [[nodiscard]] std::span<const Operator> operators() const;
    /// By name or by pattern. Null if there is none.
    [[nodiscard]] const Operator* find(std::string_view name_or_pattern) const;

    // There is no move, so that no grammar is ever empty.
    Grammar(const Grammar&) = default;
    Grammar& operator=(const Grammar&) = default;
    ~Grammar() = default;

    friend bool operator==(const Grammar& a, const Grammar& b);

private:
    friend struct detail::Access;
    explicit Grammar(std::shared_ptr<const detail::Tables> tables) : tables_(std::move(tables)) {}

    std::shared_ptr<const detail::Tables> tables_;
    bool corrects_mistakes_ = true;
};

}  // namespace siding
