#include "lex/spellings.hpp"

#include "text/unicode.hpp"
#include "text/utf8.hpp"

namespace siding::detail {

std::string Spellings::folded(std::string_view text) const {
    std::string folded;
    for (std::size_t at = 0; at < text.size();) {
        const Character character = character_at(text, at);
        const bool folds = folding_ == Folding::unicode ||
                           (folding_ == Folding::ascii && character.point < ascii_end);
        append_utf8(folded, folds ? fold_case(character.point) : character.point);
        at += character.size;
    }
    return folded;
}

Spelling& Spellings::entry(std::string_view text) {
    std::uint32_t node = root;
    for (const char byte : folded(text)) {
        std::uint32_t next = child(node, byte);
        if (next == no_node) {
            next = static_cast<std::uint32_t>(nodes_.size());
            nodes_.push_back({.next_sibling = nodes_[node].first_child, .byte = byte});
            nodes_[node].first_child = next;
            nodes_[node].children_bits |= bit_of(byte);
            if (node == root) {
                root_children_[static_cast<unsigned char>(byte)] = next;
            }
        }
        node = next;
    }
    return nodes_[node].spelling;
}

Spelling Spellings::find(std::string_view text) const {
    return nodes_[reach(text)].spelling;
}

std::uint32_t Spellings::advance_folded(std::uint32_t node, std::string_view text,
                                        std::size_t& at) const {
    const Character character = character_at(text, at);
    at += character.size;
    if (!character.valid) {
        return no_node;
    }
    std::string bytes;  // at most four, so it does not allocate
    append_utf8(bytes, fold_case(character.point));
    for (const char byte : bytes) {
        node = child(node, byte);
        if (node == no_node) {
            break;
        }
    }
    return node;
}

std::uint32_t Spellings::reach(std::string_view text) const {
    std::uint32_t node = root;
    for (std::size_t at = 0; at < text.size();) {
        node = advance(node, text, at);
        if (node == no_node) {
            break;
        }
    }
    return node;
}

}  // namespace siding::detail
