#include "oracle/compare/shrink.hpp"

#include "oracle/cases/smaller.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_set>
#include <utility>

namespace siding::oracle {
namespace {

/// Shrinking a case of more than three operators costs hundreds of questions.
constexpr std::size_t most_large_cases = 256;
/// Even a run that is late reports what it found.
constexpr std::size_t fewest_after_deadline = 64;

struct Shrinking {
    Spelled spelled;
    std::size_t cases = 0;
    std::size_t rank = 0;  ///< of the first case that led here
    bool done = false;
};

/// Every step lowers it.
std::pair<std::size_t, std::size_t> measure(const Spelled& spelled) {
    return {spelled.term.size(), spelled.oddness()};
}

class Shrinker {
public:
    explicit Shrinker(Judge& judge)
        : judge_(&judge), vocabulary_(&judge.vocabulary()), parser_(vocabulary_->grammar()) {}

    std::vector<Smallest> run(std::span<const std::string> failing) {
        for (const std::string& text : failing) {
            if (items_.size() >= fewest_after_deadline && judge_->deadline().has_passed()) {
                break;
            }
            Shrinking item{{parser_.parse(text), *vocabulary_}, 1, items_.size()};
            step(item, known_candidates(item.spelled));
            items_.push_back(std::move(item));
        }
        merge();
        std::size_t large = 0;
        std::erase_if(items_, [&](const Shrinking& item) {
            return item.spelled.term.operators().size() > 3 && !stops(item) &&
                   ++large > most_large_cases;
        });
        while (!std::ranges::all_of(items_, &Shrinking::done) && !judge_->deadline().has_passed()) {
            round();
            merge();
        }
        std::vector<Smallest> smallest;
        smallest.reserve(items_.size());
        for (const Shrinking& item : items_) {
            smallest.push_back({item.spelled.text, item.cases});
        }
        return smallest;
    }

private:
    using Texts = std::vector<std::string>;

    bool stops(const Shrinking& item) const { return judge_->verdict(item.spelled.text).stopped; }

    /// Those that are likely to be cases themselves, and so cost no question.
    static Texts known_candidates(const Spelled& spelled) {
        Texts texts;
        const bool is_large = spelled.term.operators().size() > 2;
        for (const Term& term : is_large ? small_parts(spelled.term) : std::vector<Term>{}) {
            texts.push_back(write(term));
            if (!spelled.has_plain_layout()) {
                texts.push_back(spelled.alike(term));
            }
        }
        if (!spelled.term.empty() && spelled.oddness() > 0) {
            texts.push_back(write(spelled.term.unspelled()));
        }
        return texts;
    }

    /// A smaller term in the same spelling, or else the same term in a plainer one.
    static Texts candidates(const Spelled& spelled) {
        Texts texts;
        for (const Term& term : smaller_terms(spelled.term)) {
            texts.push_back(spelled.alike(term));
        }
        if (spelled.term.empty() || spelled.oddness() == 0) {
            return texts;
        }
        texts.push_back(write(spelled.term.unspelled()));
        for (Term::Index node = 0; node < std::min(spelled.term.size(), most_candidate_roots);
             ++node) {
            if (spelled.term.is_spelled(node)) {
                Term plainer = spelled.term;
                plainer.records[node].span = {};
                texts.push_back(spelled.alike(plainer));
            }
        }
        for (const Layout& layout : spelled.term.vocabulary().layouts()) {
            if (!layout.is_optional() &&
                (layout.spaces == Spaces::separate || spelled.layout == nullptr)) {
                texts.push_back(write(spelled.term, layout));
            }
        }
        return texts;
    }

    /// A lesser fault must not hide a crash or a misgrouping. By value, though, a rejected part
    /// makes the whole look misgrouped.
    bool may_stand_for(const Verdict& smaller, const Verdict& current) const {
        using Kind = Finding::Kind;
        const bool by_value = vocabulary_->options().answer == Answer::value;
        const bool is_lesser =
            smaller.kind == Kind::accepts || (smaller.kind == Kind::rejects && !by_value);
        return smaller.failed() && (smaller.stopped || !current.stopped) &&
               (!is_lesser || current.kind != Kind::grouping);
    }

    /// Moves to the first candidate that is known to fail.
    bool step(Shrinking& item, const Texts& texts) {
        const Verdict& current = judge_->verdict(item.spelled.text);
        for (const std::string& text : texts) {
            if (may_stand_for(judge_->verdict(text), current)) {
                if (Spelled next{parser_.parse(text), *vocabulary_};
                    !next.term.empty() && measure(next) < measure(item.spelled)) {
                    item.spelled = std::move(next);
                    return true;
                }
            }
        }
        return false;
    }

    /// All cases take one step together, so that a round starts the subject only once.
    void round() {
        // Once the subject has crashed or hung, only that is worth the wait of more questions.
        const bool halted =
            std::ranges::any_of(items_, [&](const auto& item) { return stops(item); });
        std::vector<Texts> texts(items_.size());
        Texts questions;
        std::unordered_set<std::string_view> queued;
        for (std::size_t index = 0; index < items_.size(); ++index) {
            const Shrinking& item = items_[index];
            texts[index] = item.done ? Texts{} : candidates(item.spelled);
            for (const std::string& text : texts[index]) {
                if ((!halted || stops(item)) && queued.insert(text).second) {
                    questions.push_back(text);
                }
            }
        }
        judge_->decide(questions);
        for (std::size_t index = 0; index < items_.size(); ++index) {
            items_[index].done = !step(items_[index], texts[index]);
        }
    }

    /// Joins the items that have met, and sorts them by size.
    void merge() {
        std::map<std::string, Shrinking> by_text;
        for (Shrinking& item : items_) {
            const auto [entry, is_new] = by_text.try_emplace(item.spelled.text, item);
            if (!is_new) {
                entry->second.cases += item.cases;
                entry->second.rank = std::min(entry->second.rank, item.rank);
            }
        }
        items_.clear();
        for (auto& entry : by_text) {
            items_.push_back(std::move(entry.second));
        }
        std::ranges::sort(items_, {}, [](const Shrinking& item) {
            return std::pair{item.spelled.term.size(), item.rank};
        });
    }

    Judge* judge_;
    const Vocabulary* vocabulary_;
    Parser parser_;
    std::vector<Shrinking> items_;
};

}  // namespace

std::vector<Smallest> shrink(std::span<const std::string> failing, Judge& judge) {
    return Shrinker{judge}.run(failing);
}

void join(std::vector<Smallest>& smallest, const std::vector<Smallest>& more) {
    for (const Smallest& each : more) {
        const auto same = std::ranges::find(smallest, each.text, &Smallest::text);
        (same == smallest.end() ? smallest.emplace_back(Smallest{each.text}) : *same).cases +=
            each.cases;
    }
}

}  // namespace siding::oracle
