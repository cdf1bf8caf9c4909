// What each way of parsing does before and after the resolver, on one tree whose storage it keeps.
#pragma once

#include "parse/check.hpp"
#include "parse/resolver.hpp"
#include "tree/access.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <string_view>

namespace siding::detail {

class Engine {
public:
    Engine(const Grammar& grammar, Limits limits);

    /// Empties the tree, for a parse of that stretch of a text.
    void begin(std::string_view source, Span extent) {
        data_.source = source;
        data_.extent = extent;
        data_.diagnostics.clear();
        data_.set_aside.clear();
        resolver_.faults().clear();
        if (is_corrected_) [[unlikely]] {
            data_.lexemes.clear();
            data_.has_given_lexemes = is_corrected_ = false;
        }
    }

    /// A whole parse of that stretch by the resolver alone, which corrects no mistakes.
    void resolve(std::string_view source, Span extent);
    /// Parses the same text as those lexemes. The faults are those that they have been spared.
    void resolve_again(std::vector<Lexeme> lexemes, std::span<const Finding> faults);

    /// Takes the resolver's tree, or gives up if it is too deep.
    void finish_resolved(Resolver::Status status, bool needs_check);
    /// Takes those nodes, which must be the tree's own.
    void check(Records records, TreeCheck::Hints hints);

    /// Makes the tree a lone M, with no source.
    void refuse(Diagnostic why);
    void refuse_as_too_deep();

    [[nodiscard]] const Tree& tree() const { return tree_; }
    /// The engine is then spent.
    [[nodiscard]] Tree release();

    [[nodiscard]] TreeData& data() { return data_; }
    [[nodiscard]] Resolver& resolver() { return resolver_; }
    [[nodiscard]] const Limits& limits() const { return limits_; }

private:
    Limits limits_;
    Tree tree_;
    TreeData& data_;
    Resolver resolver_;
    TreeCheck check_;
    bool is_corrected_ = false;
};

/// The tokens that the machine gets for a tree's source.
TokenLog tokens_of(const TreeData& parsed);

}  // namespace siding::detail
