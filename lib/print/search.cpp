// The plan weighs each pair and each space by itself. Where a grammar's words do many jobs, those
// can act together: beside `_? > _`, a tight `> _` makes `( >a)` the only way to leave the operand
// out. So where the parser first misreads the text, one choice nearby is made otherwise, and the
// search goes on from the variant that is read furthest for the fewest and nearest changes.

#include "print/search.hpp"

#include "lex/lexer.hpp"
#include "print/verdict.hpp"
#include "tree/access.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <array>
#include <queue>
#include <unordered_set>

namespace siding::detail {
namespace {

/// In own words, how far from a misreading its cause is sought.
constexpr std::uint32_t reach = 6;

/// What a round of the search makes of a variant's progress, and of each change's cost.
struct Weights {
    std::int64_t progress = 1;
    std::uint32_t most_cost = UINT32_MAX;
};

/// The later rounds are for many misreadings in a row, and for one whose cause lies further off.
constexpr std::array<Weights, 4> rounds{{{1, UINT32_MAX}, {5, UINT32_MAX}, {1, 2}, {0, 2}}};

struct Change {
    std::uint32_t cost = 0;
    Choice choice;
    std::uint8_t value = 0;
};

/// Each of a node's pairs may go or be of another group, and it may get one more.
void change_pairs(const Variants& variants, const Variant& variant, std::uint32_t node,
                  std::uint32_t cost, std::vector<Change>& changes) {
    const std::size_t groups = std::min(variants.tree().tables->groups.size(), max_groups);
    for (Choice choice{.at = node}; choice.nth < Variants::most_pairs; ++choice.nth) {
        const std::uint8_t now = variants.pair(variant, choice);
        for (std::size_t group = 0; group <= groups; ++group) {
            if (group != now) {
                changes.push_back({cost + choice.nth, choice, static_cast<std::uint8_t>(group)});
            }
        }
        if (now == 0) {
            break;
        }
    }
}

/// The cheapest first. One costs more the further it is from a doubt, and the more it shows.
std::vector<Change> changes_near(const Verdict& verdict, const Variants& variants,
                                 const Variant& variant, const Proof& proof) {
    std::vector<Change> changes;
    for (const auto& [choice, now] : proof.gaps) {
        if (const std::uint32_t far = verdict.distance(choice.at);
            far <= reach && choice.nth <= reach) {
            changes.push_back(
                {far + 1, choice, now == Choice::nothing ? Choice::space : Choice::nothing});
            changes.push_back({far + 8, choice, Choice::line_break});
        }
    }
    std::vector<std::pair<std::uint32_t, std::uint32_t>> nodes;
    for (const std::uint32_t node : variants.nodes()) {
        const Span words = variants.words_of(node);
        nodes.emplace_back(
            std::min({verdict.distance(words.begin), verdict.distance(words.end), reach}), node);
    }
    const auto nearest = std::span{nodes}.first(std::min<std::size_t>(nodes.size(), 32));
    std::ranges::partial_sort(nodes, nodes.begin() + std::ssize(nearest));
    for (const auto& [far, node] : nearest) {
        change_pairs(variants, variant, node, far + 1, changes);
    }
    // A tree that was parsed keeps its spelling.
    for (std::uint32_t word = 0; variants.tree().has_given_lexemes && word < variants.own_words();
         ++word) {
        const std::uint32_t far = verdict.distance(word);
        for (std::size_t nth = far <= reach ? variants.spellings(word).size() : 1; nth-- > 1;) {
            changes.push_back(
                {far + 3, {Choice::Kind::spelling, word}, static_cast<std::uint8_t>(nth)});
        }
    }
    std::ranges::stable_sort(changes, {}, &Change::cost);
    return changes;
}

class Search {
public:
    explicit Search(const TreeData& tree)
        : variants_(tree), parser_(Access::as_written(tree.grammar)),
          trials_(std::clamp(most_work / (tree.records.size() + variants_.own_words()),
                             least_trials, most_trials)) {}

    std::optional<std::string> run(Brackets brackets) {
        if (has_unreadable_atom()) {
            return std::nullopt;
        }
        if (may_break_a_rule()) {
            trials_ = least_trials;
        }
        for (const Weights weights : rounds) {
            weights_ = weights;
            trials_left_ = trials_;
            for (start_from({}); !found_ && !open_.empty() && trials_left_ > 0;) {
                step();
            }
            if (found_) {
                break;
            }
        }
        if (!found_) {
            return std::nullopt;
        }
        tidy();
        if (brackets == Brackets::every_application) {
            add_needless_pairs();
        }
        return variants_.write(*found_).text;
    }

private:
    static constexpr std::size_t most_work = 2'000'000;
    static constexpr std::size_t most_trials = 10'000;
    static constexpr std::size_t least_trials = 100;
    /// In a text of more own words, a change that helps is kept for good.
    static constexpr std::size_t most_words_to_backtrack = 200;

    /// A variant that was misread.
    struct Attempt {
        std::vector<Change> made;     ///< since `start_`
        std::int64_t promise = 0;     ///< its progress, less the cost of those
        std::vector<Change> untried;  ///< the cheapest last
    };

    /// One that a host's lexer gave, or a builder.
    [[nodiscard]] bool has_unreadable_atom() const {
        const TreeData& tree = variants_.tree();
        return tree.has_given_lexemes &&
               std::ranges::any_of(tree.records, [&](const Record& record) {
                   const std::string_view text = record.span.in(tree.source);
                   return record.label.kind() == Node::Kind::atom &&
                          Lexer{*tree.tables, text}.next(0, Position::before_operand).span.size() !=
                              text.size();
               });
    }

    /// A tree that was built, and whose text has the right shape but is refused. Most such have no
    /// text at all, as `1 = a` has none, and the caller should hear that soon.
    bool may_break_a_rule() {
        const TreeData& tree = variants_.tree();
        const Proof planned = variants_.write({});
        return tree.has_given_lexemes &&
               same_shape(tree, Access::data(parser_.parse(planned.text)));
    }

    /// The tree that was read, or null if it is right and so `found_`.
    const TreeData* misread(const Variant& variant, const Proof& proof) {
        const Tree& read = parser_.parse(proof.text);
        if (!means(read, variants_.tree())) {
            return &Access::data(read);
        }
        found_ = variant;
        return nullptr;
    }

    Proof write(const Variant& variant) {
        trials_left_ -= std::min<std::size_t>(trials_left_, 1);
        return variants_.write(variant);
    }

    /// Its progress, unless it is right or was tried before.
    std::optional<std::int64_t> try_out(const Variant& variant, std::vector<Change> made) {
        const Proof proof = write(variant);
        const bool is_new = seen_.insert(std::hash<std::string>{}(proof.text)).second;
        const TreeData* const read = is_new ? misread(variant, proof) : nullptr;
        if (read == nullptr) {
            return std::nullopt;
        }
        const Verdict verdict = judge(variants_, proof, *read);
        Attempt attempt{std::move(made), verdict.progress * weights_.progress,
                        changes_near(verdict, variants_, variant, proof)};
        for (const Change& change : attempt.made) {
            attempt.promise -= std::min(change.cost, weights_.most_cost);
        }
        std::ranges::reverse(attempt.untried);
        attempts_.push_back(std::move(attempt));
        reopen(attempts_.size() - 1);
        return verdict.progress;
    }

    void reopen(std::size_t index) {
        if (const Attempt& attempt = attempts_[index]; !attempt.untried.empty()) {
            open_.emplace(
                std::min(attempt.untried.back().cost, weights_.most_cost) - attempt.promise, index);
        }
    }

    void start_from(Variant variant) {
        attempts_.clear();
        seen_.clear();
        open_ = {};
        start_ = std::move(variant);
        start_progress_ = try_out(start_, {}).value_or(0);
    }

    void step() {
        const std::size_t index = open_.top().second;
        open_.pop();
        std::vector<Change> made = attempts_[index].made;
        made.push_back(attempts_[index].untried.back());
        attempts_[index].untried.pop_back();
        reopen(index);
        Variant variant = start_;
        for (const Change& change : made) {
            variant[change.choice] = change.value;
        }
        const std::int64_t progress = try_out(variant, made).value_or(0);
        if (progress <= start_progress_ || variants_.own_words() <= most_words_to_backtrack) {
            return;
        }
        // A long text repeats itself, and a trial for each place would take quadratic time.
        Variant everywhere = variant;
        for (const Change& change : made) {
            for (const Choice& choice : variants_.later_alike(change.choice)) {
                everywhere[choice] = change.value;
            }
        }
        const bool goes_further = try_out(everywhere, {}).value_or(0) > progress;
        if (!found_) {
            start_from(std::move(goes_further ? everywhere : variant));
        }
    }

    /// Makes as many of those changes to `found_` as leave it right, by halves.
    void change_where_right(std::span<const Change> changes) {
        for (std::vector pending{changes}; !pending.empty() && trials_left_ > 0;) {
            const std::span<const Change> some = pending.back();
            pending.pop_back();
            Variant variant = *found_;
            for (const Change& change : some) {
                variant[change.choice] = change.value;
            }
            if (misread(variant, write(variant)) != nullptr && some.size() > 1) {
                pending.push_back(some.first(some.size() / 2));
                pending.push_back(some.subspan(some.size() / 2));
            }
        }
    }

    /// Takes back each change and each pair that the others have made needless.
    void tidy() {
        trials_left_ = std::max(trials_left_, least_trials) / 2;
        std::vector<Change> changes;
        for (const auto& [choice, value] : *found_) {
            changes.push_back({0, choice, as_planned});
        }
        change_where_right(changes);
        changes.clear();
        for (const std::uint32_t node : variants_.nodes()) {
            if (variants_.pair(*found_, {.at = node}) != 0) {
                changes.push_back({0, {.at = node}, 0});
            }
        }
        change_where_right(changes);
    }

    void add_needless_pairs() {
        trials_left_ += least_trials;
        const std::vector<std::uint8_t> planned =
            plan_pairs(variants_.tree(), Brackets::every_application);
        std::vector<Change> changes;
        for (const std::uint32_t node : variants_.nodes()) {
            if (planned[node] != 0 && variants_.tree().records[node].label.has_op() &&
                variants_.pair(*found_, {.at = node}) == 0) {
                changes.push_back({0, {.at = node}, planned[node]});
            }
        }
        change_where_right(changes);
    }

    /// What the next change of an attempt costs less its promise, and the attempt's index.
    using Turn = std::pair<std::int64_t, std::size_t>;

    Variants variants_;
    Parser parser_;
    std::size_t trials_;  // for each round
    std::size_t trials_left_ = 0;
    Weights weights_;
    Variant start_;
    std::int64_t start_progress_ = 0;
    std::vector<Attempt> attempts_;
    std::priority_queue<Turn, std::vector<Turn>, std::greater<>> open_;
    std::unordered_set<std::size_t> seen_;  // the hashes of the texts
    std::optional<Variant> found_;
};

}  // namespace

bool means(const Tree& read, const TreeData& tree) {
    return read.ok() && same_shape(tree, Access::data(read));
}

std::optional<std::string> search_text(const TreeData& tree, Brackets brackets) {
    return Search{tree}.run(brackets);
}

}  // namespace siding::detail
