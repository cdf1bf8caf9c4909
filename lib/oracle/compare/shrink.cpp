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

struct Shrinking {
    std::string text;
    Term term;  ///< empty if the text is malformed
    std::size_t cases = 0;
    std::size_t rank = 0;  ///< of the first case that led here
    bool done = false;
};

class Shrinker {
public:
    explicit Shrinker(Judge& judge) : judge_(&judge), parser_(judge.vocabulary().grammar()) {}

    std::vector<Smallest> run(std::span<const std::string> failing) {
        for (const std::string& text : failing) {
            Shrinking item{text, term_at(text), 1, items_.size()};
            if (count_operators(item.term) > 2) {
                step(item, fragments(item.term));
            }
            items_.push_back(std::move(item));
        }
        merge();
        std::size_t large = 0;
        std::erase_if(items_, [&](const Shrinking& item) {
            return count_operators(item.term) > 3 && !stops(item) && ++large > most_large_cases;
        });
        while (!std::ranges::all_of(items_, &Shrinking::done)) {
            round();
            merge();
        }
        std::vector<Smallest> smallest;
        smallest.reserve(items_.size());
        for (const Shrinking& item : items_) {
            smallest.push_back({item.text, item.cases});
        }
        return smallest;
    }

private:
    Term term_at(const std::string& text) {
        return term_of(parser_.parse(text), judge_->vocabulary()).value_or(Term{});
    }

    bool stops(const Shrinking& item) const { return judge_->verdict(item.text).stopped; }

    /// Moves to the first candidate that is known to fail. A crash must stay a crash, or a smaller
    /// fault would hide it.
    bool step(Shrinking& item, const std::vector<Term>& candidates) {
        const Verdict& current = judge_->verdict(item.text);
        for (const Term& candidate : candidates) {
            std::string text = write(candidate, judge_->vocabulary());
            const Verdict& verdict = judge_->verdict(text);
            if (verdict.failed() && (verdict.stopped || !current.stopped)) {
                // The measure must fall even if the text reads as more than was meant.
                item.term = term_at(text);
                if (item.term.size() > candidate.size()) {
                    item.term = candidate;
                }
                item.text = std::move(text);
                return true;
            }
        }
        return false;
    }

    /// All cases take one step together, so that a round starts the subject only once.
    void round() {
        // Once the subject has crashed or hung, only that is worth the wait of more questions.
        const bool halted =
            std::ranges::any_of(items_, [&](const auto& item) { return stops(item); });
        std::vector<std::vector<Term>> candidates(items_.size());
        std::vector<std::string> questions;
        std::unordered_set<std::string> queued;
        for (std::size_t index = 0; index < items_.size(); ++index) {
            const Shrinking& item = items_[index];
            if (!item.done) {
                candidates[index] = smaller_terms(item.term);
            }
            if (halted && !stops(item)) {
                continue;
            }
            for (const Term& candidate : candidates[index]) {
                std::string text = write(candidate, judge_->vocabulary());
                if (queued.insert(text).second) {
                    questions.push_back(std::move(text));
                }
            }
        }
        judge_->decide(questions);
        for (std::size_t index = 0; index < items_.size(); ++index) {
            items_[index].done = !step(items_[index], candidates[index]);
        }
    }

    /// Joins the items that have met, and sorts them by size.
    void merge() {
        std::map<std::string, Shrinking> by_text;
        for (Shrinking& item : items_) {
            const auto [entry, is_new] = by_text.try_emplace(item.text, item);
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
            return std::pair{item.term.size(), item.rank};
        });
    }

    Judge* judge_;
    Parser parser_;
    std::vector<Shrinking> items_;
};

}  // namespace

std::vector<Smallest> shrink(std::span<const std::string> failing, Judge& judge) {
    return Shrinker{judge}.run(failing);
}

}  // namespace siding::oracle
