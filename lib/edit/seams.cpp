#include "edit/seams.hpp"

#include "lex/lexer.hpp"
#include "text/utf8.hpp"
#include "tree/parts.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

/// A lexeme may run over several words, as JavaScript's comment does in `a<!` before `--b`.
constexpr std::size_t words_behind = 4;
/// Without a limit, each `/` before a `*` would look for its comment's end in all the text.
constexpr std::size_t bytes_ahead = 64;

struct WordStart {
    std::uint32_t at = 0;
    Position position = Position::before_operand;
};

/// By offset: where a word starts, the position in which it is read.
std::vector<std::optional<Position>> find_word_starts(const TreeData& tree) {
    std::vector<std::optional<Position>> by_offset(tree.source.size() + 1);
    // What a host has before the expression counts too: `return` before `x`.
    if (const std::uint32_t begin = tree.extent.begin; begin > 0) {
        by_offset[character_before(tree.source, begin)] = Position::before_operand;
    }
    NodeReader reader{tree};
    for (std::uint32_t node = 0; node <= tree.root(); ++node) {
        const Record record = tree.records[node];
        if (record.label.kind() == Node::Kind::atom) {
            by_offset[record.span.begin] = Position::before_operand;
        }
        for (const Word& word : reader.words(node)) {
            const bool follows_operand =
                word.children_before > 0 && !tree.tables->is_wildcard(word.symbol);
            by_offset[word.span.begin] =
                follows_operand ? Position::after_operand : Position::before_operand;
        }
    }
    return by_offset;
}

bool runs_over(const TreeData& tree, WordStart word, std::uint32_t seam) {
    const std::string_view before = tree.source.substr(word.at, seam - word.at);
    const std::string_view after = tree.source.substr(seam, bytes_ahead);
    const auto read = [&](std::string_view between) {
        const std::string text = std::string{before}.append(between).append(after);
        return Lexer{*tree.tables, text}.next(0, word.position).span;
    };
    const Span parted = read(" ");
    return parted.end <= before.size() && parted != read("");
}

}  // namespace

bool part_seams(const Splice& spliced, std::span<Fitting> fittings) {
    const TreeData& tree = *spliced.tree;
    const auto starts = find_word_starts(tree);
    // Of the sites that share a seam, the first gets the space.
    constexpr std::uint32_t no_site = UINT32_MAX;
    std::vector<std::uint32_t> site_at(tree.source.size() + 1, no_site);
    for (auto site = static_cast<std::uint32_t>(fittings.size()); site-- > 0;) {
        for (const std::uint32_t at : spliced.sites[site].seams) {
            site_at[at] = site;
        }
    }
    bool has_added = false;
    std::vector<WordStart> words;  // the last few, since the last space that was added
    for (std::uint32_t at = 0; at < tree.source.size(); ++at) {
        if (site_at[at] != no_site && tree.source[at] != ' ' &&
            std::ranges::any_of(words, [&](WordStart word) { return runs_over(tree, word, at); })) {
            const auto& seams = spliced.sites[site_at[at]].seams;
            fittings[site_at[at]].spaces.set(
                static_cast<std::size_t>(std::ranges::find(seams, at) - seams.begin()));
            has_added = true;
            words.clear();
        }
        if (const auto position = starts[at]) {
            words.erase(words.begin(), words.begin() + (words.size() == words_behind ? 1 : 0));
            words.push_back({at, *position});
        }
    }
    return has_added;
}

}  // namespace siding::detail
