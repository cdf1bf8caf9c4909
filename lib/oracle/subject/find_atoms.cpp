#include "oracle/subject/find_atoms.hpp"

#include "oracle/subject/words.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace siding::oracle {
namespace {

using Index = JsonOutline::Index;

/// To a literal's node by its place, as a mark that it stands in parentheses.
constexpr std::size_t most_added_values = 3;

/// A value of the answer that may be an atom.
struct Place {
    Index at = 0;
    bool has_sign = false;
};

using Places = std::vector<Place>;

/// The atoms of a case that the subject shows in the same way.
struct Namesakes {
    std::string_view text;
    const Look* look = nullptr;
    std::vector<std::size_t> atoms{};
};

class AtomFinder {
public:
    AtomFinder(const Tree& truth, const JsonOutline& answer, Index root, const TreeStyle& style)
        : truth_(&truth), answer_(&answer), style_(&style), root_(root),
          end_(answer.values[root].end), is_taken_(end_) {
        for (const Node node : truth) {
            if (node.kind() == Node::Kind::atom) {
                found_.atoms.push_back({node});
            } else if (node.op() != nullptr) {
                std::ranges::copy(node.words(), std::back_inserter(words_));
            }
        }
    }

    /// Literals come first, since they may hold code, and so names that are no atoms.
    FoundAtoms run() {
        const std::vector<Namesakes> all = namesakes();
        for (const Namesakes& some : all) {
            if (some.look->kind == Look::Kind::literal) {
                assign(some, literals_like(some));
            }
        }
        const auto is_name = [](const Namesakes& some) {
            return some.look->kind == Look::Kind::name;
        };
        const auto is_placed = [&](const Namesakes& some) {
            return is_name(some) || found_.atoms[some.atoms.front()].at.has_value();
        };
        if (style_->positions() && !std::ranges::all_of(all, is_placed)) {
            find_by_position();
        }
        for (const Namesakes& some : all) {
            if (is_name(some)) {
                find_names(some);
            }
        }
        found_.is_complete = std::ranges::all_of(found_.atoms, [&](const FoundAtom& each) {
            return each.at || is_grammar_word(each.atom);
        });
        return std::move(found_);
    }

private:
    /// The richer of two looks may hold the poorer, so it comes first.
    std::vector<Namesakes> namesakes() const {
        std::vector<Namesakes> all;
        for (std::size_t nth = 0; nth < found_.atoms.size(); ++nth) {
            const std::string_view text = found_.atoms[nth].atom.text();
            const Look* look = style_->look_of(text);
            const auto same = std::ranges::find_if(all, [&](const Namesakes& other) {
                return look->kind == Look::Kind::literal ? other.look->features == look->features
                                                         : style_->is_same_name(other.text, text);
            });
            (same == all.end() ? all.emplace_back(Namesakes{text, look}) : *same)
                .atoms.push_back(nth);
        }
        std::ranges::stable_sort(all, std::greater{},
                                 [](const Namesakes& some) { return some.look->features.size(); });
        return all;
    }

    bool is_grammar_word(Node atom) const {
        const GrammarSpec& spec = truth_->grammar().spec();
        return std::ranges::count(spec.contextual, atom.text()) != 0 ||
               std::ranges::count(spec.fragments, atom.text()) != 0 ||
               std::ranges::count(spec.fragments, '<' + std::string{atom.atom_class()} + '>') != 0;
    }

    bool follows_sign(Node atom) const {
        const std::string_view before = trimmed(truth_->source().substr(0, atom.span().begin));
        return atom.atom_class() == "number" && (before.ends_with('-') || before.ends_with('+'));
    }

    void take(Index at) {
        std::fill(is_taken_.begin() + at, is_taken_.begin() + answer_->values[at].end, true);
    }

    Places literals_like(const Namesakes& some) {
        const Features& wanted = some.look->features;
        const bool may_have_sign = std::ranges::any_of(
            some.atoms, [&](std::size_t nth) { return follows_sign(found_.atoms[nth].atom); });
        Places places;
        // From the back, so that a literal is taken before what wraps it.
        for (Index at = end_, next_taken = end_; at-- > root_;) {
            const Index end = answer_->values[at].end;
            const bool is_candidate = !is_taken_[at] && end <= next_taken &&
                                      end - at <= some.look->values + most_added_values &&
                                      answer_->is_scalar(at) == (wanted.size() == 1);
            for (const bool is_signed : {false, true}) {
                if (is_candidate && !is_taken_[at] && (!is_signed || may_have_sign) &&
                    std::ranges::includes(
                        style_->literal_features(*answer_, at, some.text, is_signed), wanted)) {
                    places.push_back({at, is_signed});
                    take(at);
                }
            }
            next_taken = is_taken_[at] ? at : next_taken;
        }
        std::ranges::reverse(places);
        return places;
    }

    Places names_like(std::string_view text, bool under_any_key) const {
        Places places;
        for (Index at = root_; at < end_; ++at) {
            const JsonOutline::Value& value = answer_->values[at];
            const bool has_key = value.key == *style_->name_key();
            if (!is_taken_[at] && answer_->is_scalar(at) &&
                (has_key || (under_any_key && value.kind == JsonOutline::Kind::string)) &&
                style_->is_same_name(answer_->text(at), text)) {
                places.push_back({at});
            }
        }
        return places;
    }

    /// A tree may repeat a name in the nodes around it.
    Places innermost(Places places) const {
        const Places all = places;
        std::erase_if(places, [&](Place outer) {
            const Index node = answer_->values[outer.at].parent;
            return std::ranges::any_of(all, [&](Place inner) {
                return answer_->values[inner.at].parent != node && answer_->holds(node, inner.at);
            });
        });
        return places;
    }

    void find_names(const Namesakes& some) {
        Places places;
        for (const bool under_any_key : {false, true}) {
            const Places all = names_like(some.text, under_any_key);
            places = places.empty() ? innermost(all) : places;
            if (assign(some, all) || assign(some, innermost(all))) {
                return;
            }
        }
        FoundAtom& last = found_.atoms[some.atoms.back()];
        const bool is_in_word = std::ranges::any_of(words_, [&](std::string_view word) {
            return word.find(some.text) != std::string_view::npos;
        });
        if (is_grammar_word(last.atom)) {
            return;
        }
        if (names_like(some.text, true).size() < some.atoms.size()) {
            found_.lost = is_mentioned(some.text) ? found_.lost : last.atom;
        } else if (some.atoms.size() == 1 && !is_in_word && !places.empty()) {
            // As the `a` of JavaScript's `{a}`, which is a key and a value.
            last.at = places.back().at;
            found_.doubled = are_items(places.front().at, *last.at) ? last.atom : found_.doubled;
        }
    }

    /// It is a key, or a piece of a longer string, as in "a.x".
    bool is_mentioned(std::string_view name) const {
        for (Index at = root_; at < end_; ++at) {
            const std::string_view text = answer_->text(at);
            const std::size_t begin =
                text.size() > name.size() ? text.find(name) : std::string_view::npos;
            const std::size_t end = begin + name.size();
            if (answer_->values[at].step == hash_of(name) ||
                (begin != std::string_view::npos && !is_taken_[at] &&
                 !style_->is_noise(*answer_, at) && (begin == 0 || text[begin - 1] == '.') &&
                 (end == text.size() || text[end] == '.'))) {
                return true;
            }
        }
        return false;
    }

    bool are_items(Index first, Index second) const {
        while (!answer_->holds(first, second)) {
            first = answer_->values[first].parent;
        }
        return answer_->values[first].kind == JsonOutline::Kind::array &&
               std::ranges::count(truth_->source(), ',') > 0;
    }

    std::optional<std::int64_t> start_of(Index at) const {
        const Index node = answer_->is_scalar(at) ? answer_->values[at].parent : at;
        return style_->positions() ? style_->positions()->start_of(*answer_, node) : std::nullopt;
    }

    /// The words of wildcards may be among the places, as the second `a` of `a.a` is.
    bool assign(const Namesakes& some, Places places) {
        std::vector<std::pair<const char*, FoundAtom*>> wanted;
        wanted.reserve(places.size());
        for (const std::size_t nth : some.atoms) {
            wanted.emplace_back(found_.atoms[nth].atom.text().data(), &found_.atoms[nth]);
        }
        for (const std::string_view word : words_) {
            if (places.size() > some.atoms.size() && style_->is_same_name(word, some.text)) {
                wanted.emplace_back(word.data(), nullptr);
            }
        }
        if (wanted.size() != places.size()) {
            return false;
        }
        if (places.size() > 1) {
            std::ranges::sort(wanted);
            const auto start = [&](Place place) { return start_of(place.at); };
            const bool has_positions =
                truth_->source().find('\n') == std::string_view::npos &&
                std::ranges::all_of(places, [&](Place place) { return start(place).has_value(); });
            if (has_positions) {
                std::ranges::stable_sort(places, {}, start);
            }
            found_.relies_on_order = found_.relies_on_order || !has_positions;
        }
        for (std::size_t nth = 0; nth < places.size(); ++nth) {
            if (FoundAtom* atom = wanted[nth].second) {
                *atom = {atom->atom, places[nth].at, places[nth].has_sign};
            }
        }
        return true;
    }

    /// For positions whose base varies: a name that stands once.
    std::optional<Anchor> anchor() const {
        for (const FoundAtom& each : found_.atoms) {
            const Places places =
                style_->name_key() ? names_like(each.atom.text(), false) : Places{};
            for (Index at = places.size() == 1 ? places[0].at : root_; at > root_;) {
                at = answer_->values[at].parent;
                if (start_of(at)) {
                    return Anchor{at, each.atom.span().begin};
                }
            }
        }
        return std::nullopt;
    }

    /// The innermost of the nodes that cover the most of the atom, and no other leaf.
    static std::optional<Index> covering(Span atom, Span room, const std::vector<Spanned>& spans) {
        std::optional<Spanned> best;
        for (const Spanned& found : spans) {
            const auto reach = [&](Span span) { return std::min(span.end, atom.end); };
            if (found.span.begin >= room.begin && found.span.begin <= atom.begin &&
                found.span.end > atom.begin && found.span.end <= room.end &&
                (!best || reach(found.span) >= reach(best->span))) {
                best = found;
            }
        }
        return best ? std::optional{best->node} : std::nullopt;
    }

    void find_by_position() {
        const std::vector<Spanned> spans =
            style_->positions()->read(*answer_, root_, *truth_, anchor());
        const std::vector<Leaf> leaves = leaves_of(*truth_);
        const std::string_view source = truth_->source();
        for (FoundAtom& each : found_.atoms) {
            const Look::Kind look = style_->look_of(each.atom.text())->kind;
            const std::size_t leaf = stretch_of(leaves, each.atom.span()).begin;
            const auto room_from = [&](std::size_t first) {
                return Span{first == 0 ? 0 : leaves[first - 1].span.end,
                            leaf + 1 < leaves.size() ? leaves[leaf + 1].span.begin
                                                     : static_cast<std::uint32_t>(source.size())};
            };
            if (each.at || look == Look::Kind::name || look == Look::Kind::split) {
                continue;
            }
            each.at = covering(each.atom.span(), room_from(leaf), spans);
            if (!each.at && follows_sign(each.atom)) {
                each.at = covering(each.atom.span(), room_from(leaf - 1), spans);
                each.has_sign = each.at.has_value();
            }
            if (each.at) {
                take(*each.at);
            } else if (!style_->name_key() && !spans.empty() && is_ascii(source) &&
                       source.find('\n') == std::string_view::npos &&
                       each.atom.atom_class() == "identifier" && !is_grammar_word(each.atom)) {
                found_.lost = each.atom;
            }
        }
    }

    const Tree* truth_;
    const JsonOutline* answer_;
    const TreeStyle* style_;
    Index root_;
    Index end_;
    std::vector<bool> is_taken_;  ///< by a literal
    std::vector<std::string_view> words_;
    FoundAtoms found_;
};

}  // namespace

FoundAtoms find_atoms(const Tree& truth, const JsonOutline& answer, Index root,
                      const TreeStyle& style) {
    return AtomFinder{truth, answer, root, style}.run();
}

}  // namespace siding::oracle
