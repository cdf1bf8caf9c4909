// Every fixed text that a grammar's lexer knows, for finding the longest at a place.
#pragma once

#include "text/unicode.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace siding::detail {

/// What a fixed text stands for, or opens.
struct Spelling {
    enum class Kind : std::uint8_t { none, symbol, string, comment, atom };

    Kind kind = Kind::none;
    std::uint32_t index = 0;  ///< into the grammar's symbols, strings, comments or atoms
};

enum class Folding : std::uint8_t { none, ascii, unicode };

/// A trie over bytes.
class Spellings {
public:
    explicit Spellings(Folding folding = Folding::none) : folding_(folding) {}

    /// The entry for a text, which is made with Kind::none if it is new. Valid until the next call.
    Spelling& entry(std::string_view text);

    /// Kind::none if no entry has just this text.
    [[nodiscard]] Spelling find(std::string_view text) const;

    /// Whether some entry starts with this text.
    [[nodiscard]] bool has_prefix(std::string_view text) const { return reach(text) != no_node; }

    [[nodiscard]] bool has_longer(std::string_view text) const {
        const std::uint32_t node = reach(text);
        return node != no_node && nodes_[node].first_child != no_node;
    }

    /// Calls `found(spelling, end)` for each entry that the text has at `at`, shortest first.
    template <class Found>
    void each_match(std::string_view text, std::size_t at, Found found) const {
        std::uint32_t node = root;
        while (at < text.size() && (node = advance(node, text, at)) != no_node) {
            if (nodes_[node].spelling.kind != Spelling::Kind::none) {
                found(nodes_[node].spelling, at);
            }
        }
    }

    /// Calls `visit(text, spelling)` for each entry. Where case is ignored, the text is folded.
    template <class Visit>
    void each_entry(Visit visit) const {
        std::string text;
        std::vector<std::pair<std::uint32_t, std::size_t>> pending{{nodes_[root].first_child, 0}};
        while (!pending.empty()) {
            const auto [index, depth] = pending.back();
            pending.pop_back();
            if (index != no_node) {
                const Node& node = nodes_[index];
                text.resize(depth);
                text += node.byte;
                if (node.spelling.kind != Spelling::Kind::none) {
                    visit(std::string_view{text}, node.spelling);
                }
                pending.emplace_back(node.next_sibling, depth);
                pending.emplace_back(node.first_child, depth + 1);
            }
        }
    }

private:
    // No edge leads back to the root, so its index also stands for "nowhere".
    static constexpr std::uint32_t root = 0;
    static constexpr std::uint32_t no_node = 0;

    struct Node {
        Spelling spelling;
        std::uint32_t first_child = no_node;
        std::uint32_t next_sibling = no_node;
        std::uint32_t children_bits = 0;  ///< see bit_of(): most misses need no search
        char byte = 0;
    };

    static constexpr std::uint32_t bit_of(char byte) {
        return 1U << (static_cast<unsigned char>(byte) % 32U);
    }

    [[nodiscard]] std::uint32_t child(std::uint32_t node, char byte) const {
        if (node == root) {
            return root_children_[static_cast<unsigned char>(byte)];
        }
        node =
            (nodes_[node].children_bits & bit_of(byte)) != 0 ? nodes_[node].first_child : no_node;
        while (node != no_node && nodes_[node].byte != byte) {
            node = nodes_[node].next_sibling;
        }
        return node;
    }

    /// Follows the byte at `at`, or the whole character if case is ignored, and steps over it.
    std::uint32_t advance(std::uint32_t node, std::string_view text, std::size_t& at) const {
        if (folding_ == Folding::none) {
            return child(node, text[at++]);
        }
        return folding_ == Folding::ascii || is_ascii(text[at])
                   ? child(node, lower_ascii(text[at++]))
                   : advance_folded(node, text, at);
    }

    static constexpr char lower_ascii(char c) {
        return c >= 'A' && c <= 'Z' ? static_cast<char>(c | ' ') : c;
    }

    [[nodiscard]] std::string folded(std::string_view text) const;
    std::uint32_t advance_folded(std::uint32_t node, std::string_view text, std::size_t& at) const;
    [[nodiscard]] std::uint32_t reach(std::string_view text) const;

    Folding folding_;
    std::vector<Node> nodes_{1};
    std::array<std::uint32_t, 256> root_children_{};
};

}  // namespace siding::detail
