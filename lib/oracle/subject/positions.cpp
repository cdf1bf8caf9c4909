#include "oracle/subject/positions.hpp"

#include "oracle/subject/words.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>
#include <utility>

namespace siding::oracle {
namespace {

using Index = JsonOutline::Index;
using End = Positions::End;

/// As in `loc.start.offset`.
constexpr std::size_t longest_path = 3;
/// No line is this long, and no sum of two such numbers overflows.
constexpr std::int64_t farthest = std::int64_t{1} << 40U;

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

enum class Unit : std::uint8_t { byte, utf16, character };

/// For each offset in that unit, the one in bytes.
std::vector<std::uint32_t> byte_offsets(std::string_view source, Unit unit) {
    std::vector<std::uint32_t> offsets;
    for (std::uint32_t at = 0; at < source.size(); ++at) {
        const auto byte = static_cast<unsigned char>(source[at]);
        const bool continues = unit != Unit::byte && (byte & 0xC0U) == 0x80;
        const std::size_t units = unit == Unit::utf16 && byte >= 0xF0 ? 2 : 1;
        offsets.insert(offsets.end(), continues ? 0 : units, at);
    }
    offsets.push_back(static_cast<std::uint32_t>(source.size()));
    return offsets;
}

std::optional<std::int64_t> number_at(const JsonOutline& answer, Index node,
                                      const JsonOutline::Path& path) {
    const std::optional<Index> at = answer.follow(node, path);
    const std::optional<std::int64_t> number = at ? answer.integer(*at) : std::nullopt;
    return number && *number > -farthest && *number < farthest ? number : std::nullopt;
}

/// From the case's first character, in the subject's unit.
using Offsets = std::pair<std::int64_t, std::int64_t>;

std::optional<Offsets> offsets_of(const Positions& positions, const JsonOutline& answer, Index node,
                                  std::int64_t base) {
    const std::optional<std::int64_t> start = positions.start_of(answer, node);
    const std::optional<std::int64_t> end =
        start ? number_at(answer, node, positions.end) : std::nullopt;
    if (!end) {
        return std::nullopt;
    }
    const std::int64_t past = *end + (positions.end_is == End::last ? 1 : 0);
    return Offsets{*start - base, (positions.end_is == End::length ? *start + *end : past) - base};
}

/// What lies outside the case, as the wrap does, is cut off.
std::vector<Spanned> spans_in(const Positions& positions, const JsonOutline& answer, Index root,
                              std::int64_t base, const std::vector<std::uint32_t>& bytes) {
    const auto in_bytes = [&](std::int64_t offset) {
        return bytes[static_cast<std::size_t>(
            std::clamp<std::int64_t>(offset, 0, std::ssize(bytes) - 1))];
    };
    std::vector<Spanned> spans;
    for (Index node = root; node < answer.values[root].end; ++node) {
        const std::optional<Offsets> offsets = offsets_of(positions, answer, node, base);
        if (offsets && in_bytes(offsets->first) < in_bytes(offsets->second)) {
            spans.push_back({node, {in_bytes(offsets->first), in_bytes(offsets->second)}});
        }
    }
    return spans;
}

/// How well the positions, with their base, tell a sample's nodes.
enum class Fit : std::uint8_t { none, whole, flat, nested };

Fit fit_of(const Positions& positions, const Sample& sample) {
    const JsonOutline& answer = sample.answer;
    // A node may begin with the white space before it, which for the first may be the wrap's.
    const auto node_of = [&](Span wanted) -> std::optional<Index> {
        const std::string_view before = sample.truth.source().substr(0, wanted.begin);
        const std::int64_t earliest = before.empty() ? -1 : std::ssize(trimmed(before));
        for (Index node = 0; node < answer.size(); ++node) {
            const std::optional<Offsets> found =
                offsets_of(positions, answer, node, *positions.base);
            if (found && found->second == wanted.end &&
                (found->first == wanted.begin || found->first == earliest)) {
                return node;
            }
        }
        return std::nullopt;
    };
    const std::optional<Index> whole = node_of(sample.truth.root().span());
    Fit fit = whole ? Fit::nested : Fit::none;
    for (const Node operand : sample.truth.root().children()) {
        const std::optional<Index> leaf = whole ? node_of(operand.span()) : std::nullopt;
        const Fit of_leaf = leaf && answer.holds(*whole, *leaf) ? Fit::nested : Fit::flat;
        fit = std::min(fit, leaf ? of_leaf : Fit::whole);
    }
    return fit;
}

/// Every way to take two numbers under one container for the span of the sample's last operand.
std::vector<Positions> guesses(const Sample& sample) {
    const JsonOutline& answer = sample.answer;
    const Span last = sample.truth.root().children().back().span();
    const std::string_view before = sample.truth.source().substr(0, last.begin);
    const std::int64_t gap = std::ssize(before) - std::ssize(trimmed(before));
    std::vector<std::vector<std::pair<JsonOutline::Path, std::int64_t>>> numbers(answer.size());
    for (Index at = 0; at < answer.size(); ++at) {
        const std::optional<std::int64_t> number = number_at(answer, at, {});
        Index node = at;
        for (std::size_t depth = 0; number && node > 0 && depth < longest_path; ++depth) {
            node = answer.values[node].parent;
            numbers[node].emplace_back(answer.path(node, at), *number);
        }
    }
    std::set<std::tuple<JsonOutline::Path, JsonOutline::Path, End, std::int64_t>> found;
    for (const auto& fields : numbers) {
        for (const auto& [start, first] : fields) {
            for (const auto& [end, second] : fields) {
                if (second - first == last.size() || second - first == last.size() + gap) {
                    found.emplace(start, end, End::past, second - last.end);
                }
                if (second - first + 1 == last.size() && start != end) {
                    found.emplace(start, end, End::last, first - last.begin);
                }
                if (std::cmp_equal(second, last.size())) {
                    found.emplace(start, end, End::length, first - last.begin);
                }
            }
        }
    }
    std::vector<Positions> all;
    all.reserve(found.size());
    for (const auto& [start, end, end_is, base] : found) {
        all.push_back({start, end, end_is, base});
    }
    return all;
}

/// A column starts again on each line, so an offset is the better of two that fit.
bool is_column(const JsonOutline::Path& path) {
    return std::ranges::any_of(std::array{"column", "col", "character"},
                               [&](const char* key) { return path.back() == hash_of(key); });
}

}  // namespace

std::vector<Leaf> leaves_of(const Tree& tree) {
    std::vector<Leaf> leaves;
    for (const Node node : tree) {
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

std::optional<Positions> Positions::learn(const Sample& narrow, const Sample& wide,
                                          std::size_t wrap_size) {
    std::optional<Positions> best;
    std::tuple<Fit, bool, bool, std::size_t> best_rank{};
    const std::vector<Positions> again = guesses(wide);
    for (Positions guess : guesses(narrow)) {
        const Fit fit = fit_of(guess, narrow);
        const auto is_borne_out = [&](const Positions& other) {
            return other.start == guess.start && other.end == guess.end &&
                   other.end_is == guess.end_is && fit_of(other, wide) == fit;
        };
        if (fit < Fit::flat || std::ranges::none_of(again, is_borne_out)) {
            continue;
        }
        const bool is_steady = fit_of(guess, wide) == fit;
        // The longer path is the less likely to lead to other numbers too.
        const std::tuple rank{fit, is_steady, !is_column(guess.start), guess.start.size()};
        if (rank > best_rank) {
            guess.base = is_steady ? guess.base : std::nullopt;
            guess.are_nested = fit == Fit::nested;
            best = std::move(guess);
            best_rank = rank;
        }
    }
    const auto base = static_cast<std::int64_t>(wrap_size);
    for (const Positions& usual :
         {Positions{{hash_of("start")}, {hash_of("end")}, End::past, base},
          Positions{{hash_of("range"), 0}, {hash_of("range"), 1}, End::past, base},
          Positions{{hash_of("span"), 0}, {hash_of("span"), 1}, End::past, base}}) {
        if (!best && fit_of(usual, narrow) != Fit::none) {
            best = usual;
            best->are_nested = true;
        }
    }
    return best;
}

std::optional<std::int64_t> Positions::start_of(const JsonOutline& answer, Index node) const {
    return answer.is_scalar(node) ? std::nullopt : number_at(answer, node, start);
}

std::vector<Spanned> Positions::read(const JsonOutline& answer, Index root, const Tree& truth,
                                     std::optional<Anchor> anchor) const {
    const std::optional<std::int64_t> anchored =
        anchor && !base ? start_of(answer, anchor->node) : std::nullopt;
    if (!base && !anchored) {
        return {};
    }
    const std::int64_t from = base ? *base : *anchored - anchor->begin;
    const auto in_unit = [&](Unit unit) {
        return spans_in(*this, answer, root, from, byte_offsets(truth.source(), unit));
    };
    std::vector<Spanned> best = in_unit(Unit::byte);
    if (is_ascii(truth.source())) {
        return best;
    }
    std::set<std::uint32_t> edges;
    for (const Leaf& leaf : leaves_of(truth)) {
        edges.insert({leaf.span.begin, leaf.span.end});
    }
    for (const Node node : truth) {
        edges.insert({node.span().begin, node.span().end});
    }
    const auto fitting = [&](const std::vector<Spanned>& spans) {
        std::size_t count = 0;
        for (const Spanned& found : spans) {
            count += edges.count(found.span.begin) + edges.count(found.span.end);
        }
        return count;
    };
    for (const Unit unit : {Unit::utf16, Unit::character}) {
        if (std::vector<Spanned> spans = in_unit(unit); fitting(spans) > fitting(best)) {
            best = std::move(spans);
        }
    }
    return best;
}

}  // namespace siding::oracle
