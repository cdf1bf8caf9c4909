// Replaces nodes of a tree, and keeps every other byte of its source. See docs/rewriting.md.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace siding {

/// A mistake shows when the result is built, with the span of the node that was to be replaced.
/// A rewriter that was moved from may only be assigned to or destroyed.
class Rewriter {
public:
    /// It keeps a copy of the tree. The nodes that it is given must be of this one.
    explicit Rewriter(const Tree& tree);
    Rewriter(Rewriter&& other) noexcept;
    Rewriter& operator=(Rewriter&& other) noexcept;
    Rewriter(const Rewriter&) = delete;
    Rewriter& operator=(const Rewriter&) = delete;
    ~Rewriter();

    /// `expression` is in the tree's grammar. It stays one operand.
    void replace(Node node, std::string_view expression);
    /// An operator on nodes that keep their text, with the replacements in them. `node` itself may
    /// be one. `words` are as for Builder::apply().
    void replace(Node node, std::string_view name_or_pattern, const std::vector<Node>& operands,
                 const std::vector<std::string>& words = {});

    /// A group or a space is added only where the text would else be read as another tree.
    Result<Tree, std::vector<Diagnostic>> build() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace siding
