#include "print/verdict.hpp"

#include "parse/engine.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

bool is_as_intended(const Proof::Token& intended, const TokenSource& given) {
    return intended.span == given.span &&
           (given.label.has_op() ? given.label == intended.label : !intended.label.has_op());
}

/// How many nodes the two trees begin with that are the same, groups aside.
std::size_t count_alike(const Variants& variants, const TreeData& read) {
    const Records own = variants.tree().records;
    std::size_t alike = 0;
    for (std::uint32_t node = 0; node <= read.root() && alike < variants.nodes().size(); ++node) {
        const Label label = read.records[node].label;
        const std::uint32_t intended = variants.nodes()[alike];
        if (label.only_groups()) {
            continue;
        }
        if (label.kind() != own[intended].label.kind() ||
            (label.kind() == Node::Kind::operation && label != own[intended].label) ||
            count_children(read.records, node) != count_children(own, intended)) {
            break;
        }
        ++alike;
    }
    return alike;
}

}  // namespace

std::uint32_t Verdict::distance(std::uint32_t word) const {
    std::uint32_t least = UINT32_MAX;
    for (const std::uint32_t doubt : doubts) {
        least = std::min(least, std::max(word, doubt) - std::min(word, doubt));
    }
    return least;
}

Verdict judge(const Variants& variants, const Proof& proof, const TreeData& read) {
    const auto word_at = [&](auto token) {
        return token == proof.tokens.end() ? variants.own_words() : token->own_before;
    };
    const auto word_from = [&](std::uint32_t offset) {
        const auto begin_of = [](const Proof::Token& token) { return token.span.begin; };
        return word_at(std::ranges::lower_bound(proof.tokens, offset, {}, begin_of));
    };
    const auto token =
        std::ranges::mismatch(proof.tokens, tokens_of(read).sources, is_as_intended).in1;
    const std::size_t alike = count_alike(variants, read);
    Verdict verdict{word_at(token) + static_cast<std::int64_t>(alike), {}};
    if (token != proof.tokens.end()) {
        verdict.doubts = {word_at(token), word_at(token + 1)};
    }
    if (alike < variants.nodes().size()) {
        const Span words = variants.words_of(variants.nodes()[alike]);
        verdict.doubts.insert(verdict.doubts.end(), {words.begin, words.end});
    }
    if (verdict.doubts.empty()) {
        // With no fault either, a group around the root carries meaning, or a word is another.
        const Span span = read.diagnostics.empty() ? read.extent : read.diagnostics[0].span;
        verdict.doubts = {word_from(span.begin), word_from(span.end)};
        verdict.progress += verdict.doubts[0];
    }
    return verdict;
}

}  // namespace siding::detail
