#include "oracle/subject/read_json.hpp"

#include "oracle/cases/random.hpp"
#include "oracle/subject/json_outline.hpp"
#include "oracle/subject/words.hpp"
#include "spec/pattern.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>

namespace siding::oracle {
namespace {

bool is_name_character(char c) {
    return (lower_case(c) >= 'a' && lower_case(c) <= 'z') || (c >= '0' && c <= '9') || c == '_';
}

/// A part such as `not in` or `.x` has several words.
void add_words(std::vector<Leaf>& leaves, Span part, std::string_view source) {
    for (std::uint32_t at = part.begin; at < part.end; ++at) {
        if (white_space.find(source[at]) != std::string_view::npos) {
            continue;
        }
        if (at > part.begin && !leaves.empty() && leaves.back().span.end == at &&
            is_name_character(source[at - 1]) == is_name_character(source[at])) {
            ++leaves.back().span.end;
        } else {
            leaves.push_back({{at, at + 1}});
        }
    }
}

// By offsets

enum class Unit : std::uint8_t { byte, utf16, character };

/// For each offset in that unit, the one in the case's bytes that is nearest to it.
std::vector<std::uint32_t> byte_offsets(std::string_view source, const Wrap& wrap, Unit unit) {
    // A parser may have been given the end of the line too.
    const std::string line = wrap.around(std::string{source}) + "\r\n ";
    std::vector<std::uint32_t> offsets;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const auto byte = static_cast<unsigned char>(line[at]);
        const bool continues = unit != Unit::byte && (byte & 0xC0U) == 0x80;
        const std::size_t units = unit == Unit::utf16 && byte >= 0xF0 ? 2 : 1;
        const std::size_t in_case = std::min(at - std::min(at, wrap.before.size()), source.size());
        offsets.insert(offsets.end(), continues ? 0 : units, static_cast<std::uint32_t>(in_case));
    }
    return offsets;
}

Span piece_of_name(const std::vector<Leaf>& leaves, Span span, std::string_view source) {
    const auto leaf =
        std::ranges::upper_bound(leaves, span.begin, {}, [](const Leaf& l) { return l.span.end; });
    const bool is_piece = leaf != leaves.end() && leaf->is_atom && span.begin > leaf->span.begin &&
                          span.end == leaf->span.end &&
                          std::ranges::all_of(leaf->span.in(source), is_name_character) &&
                          source[leaf->span.begin] > '9';
    return is_piece ? span : Span{};
}

struct Fit {
    Coverage coverage;
    /// The nodes that begin where a leaf does and end where an atom does.
    std::size_t exact = 0;
};

/// Nothing if an offset lies beyond the line.
std::optional<Fit> by_offsets(const JsonOutline& outline, const std::vector<Leaf>& leaves,
                              std::string_view source, const std::vector<std::uint32_t>& bytes) {
    Fit fit{{leaves}, std::ranges::none_of(leaves, &Leaf::is_atom) ? 1U : 0U};
    for (const JsonOutline::Container& node : outline.containers) {
        if (!node.start || !node.end || *node.start >= *node.end) {
            continue;
        }
        if (*node.end >= bytes.size()) {
            return std::nullopt;
        }
        const Span span{bytes[static_cast<std::size_t>(*node.start)],
                        bytes[static_cast<std::size_t>(*node.end)]};
        const Stretch stretch = stretch_of(leaves, span);
        if (stretch.begin < stretch.end) {
            fit.coverage.nodes.push_back({stretch});
            const Leaf& last = leaves[stretch.end - 1];
            if (last.is_atom && last.span.end == span.end &&
                leaves[stretch.begin].span.begin == span.begin) {
                ++fit.exact;
            }
        } else if (fit.coverage.piece.end == 0) {
            fit.coverage.piece = piece_of_name(leaves, span, source);
        }
    }
    return fit;
}

// By words

class WordFinder {
public:
    WordFinder(const JsonOutline& outline, const std::vector<Leaf>& leaves, const Tree& truth)
        : outline_(&outline), leaves_(&leaves), source_(truth.source()) {
        for (const Leaf& leaf : leaves) {
            Word& word = words_[key_of(leaf)];
            ++word.in_case;
            word.is_atom = leaf.is_atom;
        }
        for (const JsonOutline::Scalar& scalar : outline.scalars) {
            // Most numbers in a syntax tree are lines, columns and the like.
            if (scalar.is_string || scalar.key.empty() || scalar.key.starts_with("val")) {
                note_text(scalar.text, scalar.container);
            }
        }
        for (const JsonOutline::Container& container : outline.containers) {
            // As in {"+": [a, b]}.
            if (const Word* word = find(container.key); word != nullptr && !word->is_atom) {
                note(container.key, container.parent);
            }
        }
    }

    /// A node is the stretch that has just its words. Each word has a random weight, so that equal
    /// sums show that.
    Coverage coverage() {
        const std::vector<JsonOutline::Container>& containers = outline_->containers;
        std::vector<Sum> sums(containers.size());
        std::vector<bool> has_own_word(containers.size());
        Random random{0};
        for (auto& [text, word] : words_) {
            drop_repeats(word);
            word.weight = random.next();
            for (const std::size_t holder : word.is_seen() ? word.holders : Holders{}) {
                sums[holder].add({1, word.weight});
                has_own_word[holder] = true;
            }
        }
        Coverage coverage{{}};
        std::vector<std::uint64_t> before{0};
        for (const Leaf& leaf : *leaves_) {
            if (const Word& word = words_[key_of(leaf)]; word.is_seen()) {
                coverage.leaves.push_back(leaf);
                before.push_back(before.back() + word.weight);
            }
        }
        for (std::size_t index = containers.size(); index-- > 1;) {
            const JsonOutline::Container& container = containers[index];
            sums[container.parent].add(sums[index]);
            // An object's list of children is no node.
            if (!container.is_array || container.key.empty() || has_own_word[index]) {
                add_node(coverage, before, sums[index]);
            }
        }
        add_node(coverage, before, sums.front());
        return coverage;
    }

private:
    using Holders = std::vector<std::size_t>;

    struct Word {
        std::size_t in_case = 0;
        bool is_atom = false;
        Holders holders{};  ///< the containers that have it
        std::uint64_t weight = 0;

        bool is_seen() const { return holders.size() == in_case; }
    };

    struct Sum {
        std::size_t words = 0;
        std::uint64_t weight = 0;

        void add(Sum other) {
            words += other.words;
            weight += other.weight;
        }
    };

    std::string key_of(const Leaf& leaf) const { return lower_case(leaf.span.in(source_)); }

    Word* find(std::string_view text) {
        const auto found = words_.find(lower_case(text));
        return found == words_.end() ? nullptr : &found->second;
    }

    /// An object that has both `value` and `raw` has the word once.
    void note(std::string_view text, std::size_t container) {
        Word* word = find(text);
        if (word != nullptr && (outline_->containers[container].is_array || word->in_case > 1 ||
                                std::ranges::count(word->holders, container) == 0)) {
            word->holders.push_back(container);
        }
    }

    /// One string may be several words: `NOT IN`, or a number with its sign.
    void note_text(std::string_view text, std::size_t container) {
        if (find(text) != nullptr) {
            note(text, container);
        } else if (is_signed_number(text)) {
            note(text.substr(0, 1), container);
            note(text.substr(1), container);
        } else if (const auto pieces = detail::split_words(text); std::ranges::all_of(
                       pieces, [&](auto p) { return find(p) != nullptr && !find(p)->is_atom; })) {
            std::ranges::for_each(pieces, [&](auto piece) { note(piece, container); });
        }
    }

    /// Where a word stands too often, a node has repeated itself or the text of a child.
    void drop_repeats(Word& word) const {
        if (word.holders.size() <= word.in_case) {
            return;
        }
        const std::set<std::size_t> distinct{word.holders.begin(), word.holders.end()};
        word.holders.assign(distinct.begin(), distinct.end());
        if (word.in_case == 1) {
            std::erase_if(word.holders, [&](std::size_t holder) {
                const auto next = distinct.upper_bound(holder);
                return next != distinct.end() && *next <= outline_->containers[holder].last;
            });
        }
    }

    static void add_node(Coverage& coverage, const std::vector<std::uint64_t>& before, Sum sum) {
        std::vector<Stretch> stretches;
        for (std::size_t end = sum.words; sum.words > 0 && end < before.size(); ++end) {
            if (before[end] - before[end - sum.words] == sum.weight) {
                stretches.push_back({end - sum.words, end});
            }
        }
        if (!stretches.empty()) {
            coverage.nodes.push_back(std::move(stretches));
        }
    }

    const JsonOutline* outline_;
    const std::vector<Leaf>* leaves_;
    std::string_view source_;
    std::map<std::string, Word> words_;
};

}  // namespace

std::vector<Leaf> leaves_of(const Tree& tree) {
    std::vector<Leaf> leaves;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        const Node node = tree[index];
        if (node.kind() == Node::Kind::atom) {
            leaves.push_back({node.span(), true});
        } else if (node.kind() != Node::Kind::group) {
            for (const Part& part : node.parts()) {
                add_words(leaves, part.span, tree.source());
            }
        }
    }
    std::ranges::sort(leaves, {}, [](const Leaf& leaf) { return leaf.span.begin; });
    return leaves;
}

Stretch stretch_of(const std::vector<Leaf>& leaves, Span span) {
    const auto count_while = [&](auto holds) {
        return static_cast<std::size_t>(std::ranges::partition_point(leaves, holds) -
                                        leaves.begin());
    };
    const std::size_t begin = count_while([&](const Leaf& l) { return l.span.begin < span.begin; });
    return {begin,
            std::max(begin, count_while([&](const Leaf& l) { return l.span.end <= span.end; }))};
}

Result<Coverage, Unreadable> read_json(std::string_view answer, const Tree& truth,
                                       const Wrap& wrap) {
    const std::optional<JsonOutline> outline = outline_of(answer);
    if (!outline) {
        return Unreadable{"is not JSON"};
    }
    const std::vector<Leaf> leaves = leaves_of(truth);
    const std::string line = wrap.around(std::string{truth.source()});
    const bool is_ascii =
        std::ranges::all_of(line, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
    std::optional<Fit> best;
    for (const Unit unit : {Unit::byte, Unit::utf16, Unit::character}) {
        if (unit == Unit::byte || !is_ascii) {
            std::optional<Fit> fit = by_offsets(*outline, leaves, truth.source(),
                                                byte_offsets(truth.source(), wrap, unit));
            if (fit && (!best || fit->exact > best->exact)) {
                best = std::move(fit);
            }
        }
    }
    if (!best) {
        return Unreadable{"has offsets beyond the end of its line: let the option `wrap` add any "
                          "text around the case"};
    }
    // Offsets that fit nothing count in some other way, and those of the whole text say nothing.
    const auto covers_all = [&](const std::vector<Stretch>& node) {
        return leaves.size() > 1 && node.front() == Stretch{0, leaves.size()};
    };
    if (best->exact == 0 || std::ranges::all_of(best->coverage.nodes, covers_all)) {
        return WordFinder{*outline, leaves, truth}.coverage();
    }
    return std::move(best->coverage);
}

}  // namespace siding::oracle
