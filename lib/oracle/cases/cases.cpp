#include "oracle/cases/cases.hpp"

#include "oracle/cases/small.hpp"
#include "oracle/cases/variations.hpp"
#include "spec/pattern.hpp"

#include <siding/print.hpp>

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace siding::oracle {
namespace {

constexpr std::size_t fewest_random_operators = 3;
constexpr std::size_t most_random_operators = 12;
/// One random case in so many may break the grammar's `none`, `strict` and `forbid`.
constexpr std::size_t unguarded_share = 8;
/// One random case in so many has other spacing and operands.
constexpr std::size_t respelled_share = 4;

/// Texts in the order of their first coming.
class CaseList {
public:
    explicit CaseList(const Vocabulary& vocabulary)
        : vocabulary_(&vocabulary), parser_(vocabulary.grammar()) {}

    bool add(std::string text) {
        const bool is_new = seen_.insert(question(text)).second;
        if (is_new) {
            texts_.push_back(std::move(text));
        }
        return is_new;
    }
    bool add(const Term& term) { return add(write(term)); }

    /// Adds `count` new texts, or fewer where the grammar has too few to give.
    template <class Make>
    void sample(std::size_t count, Make make) {
        constexpr std::size_t patience = 200;
        for (std::size_t repeats = 0; count > 0 && repeats < patience;) {
            const bool is_new = add(make());
            repeats = is_new ? 0 : repeats + 1;
            count -= is_new ? 1 : 0;
        }
    }

    std::vector<std::string> take() { return std::move(texts_); }

private:
    /// A printer gets only valid cases, fully parenthesised. Any other counts as a repeat.
    std::string question(const std::string& text) {
        if (vocabulary_->options().answer != Answer::printed) {
            return text;
        }
        const Tree& tree = parser_.parse(text);
        return tree.ok() ? to_parens(tree) : vocabulary_->options().operands.front();
    }

    const Vocabulary* vocabulary_;
    Parser parser_;
    std::unordered_set<std::string> seen_;
    std::vector<std::string> texts_;
};

/// Every way to put a third operator in the place of an atom of two nested ones.
class Triples {
public:
    explicit Triples(const Vocabulary& vocabulary) {
        for (const Operator* op : vocabulary.chosen()) {
            singles_.push_back(on_atoms(vocabulary, *op));
            for (Term::Index place = 0; place < vocabulary.form(*op).operands(); ++place) {
                places_.emplace_back(op, place);
            }
        }
    }

    /// False, and nothing done, if there are more than `limit`.
    bool enumerate(CaseList& list, std::size_t limit) const {
        std::vector<Term> all;
        for (const auto& [outer, place] : places_) {
            for (const Term& middle : singles_) {
                const Term pair = around(*outer, place, middle);
                // Atoms before the middle operator give the same terms as those after it.
                for (Term::Index at = place; at < pair.size(); ++at) {
                    for (std::size_t k = 0; pair.is_atom(at) && k < singles_.size(); ++k) {
                        all.push_back(pair.replaced(at, singles_[k]));
                    }
                }
                if (all.size() > limit) {
                    return false;
                }
            }
        }
        std::ranges::for_each(all, [&](const Term& term) { list.add(term); });
        return true;
    }

    Term draw(Random& random) const {
        const auto& [outer, place] = random.pick(places_);
        const Term pair = around(*outer, place, random.pick(singles_));
        auto at = static_cast<Term::Index>(random.below(pair.size()));
        while (pair.count(Node::Kind::atom) > 0 && !pair.is_atom(at)) {
            at = static_cast<Term::Index>(random.below(pair.size()));
        }
        return pair.replaced(at, random.pick(singles_));
    }

private:
    std::vector<Term> singles_;
    std::vector<std::pair<const Operator*, Term::Index>> places_;
};

/// Each operator and group with one lexeme dropped or doubled, where the grammar rejects that.
void add_malformed(CaseList& list, const Vocabulary& vocabulary) {
    const auto offer = [&](const std::vector<std::string_view>& lexemes) {
        std::string text;
        for (const std::string_view lexeme : lexemes) {
            text.append(text.empty() ? "" : " ").append(lexeme);
        }
        if (!parse(vocabulary.grammar(), text).ok()) {
            list.add(std::move(text));
        }
    };
    for (const auto* operators : {&vocabulary.chosen(), &vocabulary.groups()}) {
        for (const Operator* op : *operators) {
            const std::string text = write(on_atoms(vocabulary, *op, 2), Spaces::wide);
            const std::vector<std::string_view> whole = detail::split_words(text);
            for (std::ptrdiff_t at = 0; whole.size() > 1 && at < std::ssize(whole); ++at) {
                std::vector<std::string_view> dropped = whole;
                dropped.erase(dropped.begin() + at);
                offer(dropped);
                std::vector<std::string_view> doubled = whole;
                doubled.insert(doubled.begin() + at, *(whole.begin() + at));
                offer(doubled);
            }
        }
    }
}

}  // namespace

Term random_term(const Vocabulary& vocabulary, Random& random, std::size_t operators,
                 Parser* keep_valid) {
    Term term = atom(vocabulary);
    const auto maybe_grouped = [&](const Term& inner) {
        const bool wanted = !vocabulary.groups().empty() &&
                            random.below(inner.is_operator(inner.root()) ? 8 : 60) == 0;
        return wanted ? around(*random.pick(vocabulary.groups()), 0, inner) : inner;
    };
    for (std::size_t tries = 4 * operators; operators > 0 && tries > 0; --tries) {
        const auto root = static_cast<Term::Index>(random.below(term.size()));
        const Operator& op = *random.pick(vocabulary.chosen());
        const detail::Form& form = vocabulary.form(op);
        Term grown = on_atoms(vocabulary, op, form.list ? random.below(4) : 1);
        if (form.optional_operands != 0) {
            grown = without_optional(grown, random.next());
        }
        const Term::Index arity = grown.root();
        if (term.kind(root) == Node::Kind::missing || (arity == 0 && !term.is_atom(root))) {
            continue;
        }
        if (arity > 0) {
            const auto place = static_cast<Term::Index>(random.below(arity));
            grown = grown.replaced(place, maybe_grouped(term.subterm(root)));
        }
        grown = term.replaced(root, maybe_grouped(grown));
        if (keep_valid == nullptr || keep_valid->parse(write(grown)).ok()) {
            term = std::move(grown);
            --operators;
        }
    }
    return term;
}

std::vector<std::string> all_cases(const Vocabulary& vocabulary) {
    const Options& options = vocabulary.options();
    CaseList list{vocabulary};
    const auto add_all = [&](const auto& some) {
        std::ranges::for_each(some, [&](const auto& one) { list.add(one); });
    };
    const std::vector<Term> small = small_terms(vocabulary);
    add_all(small);
    if (options.malformed) {
        add_malformed(list, vocabulary);
    }
    if (const Triples triples{vocabulary}; !triples.enumerate(list, options.triples)) {
        Random random{options.seed, "triples"};
        list.sample(options.triples, [&] { return triples.draw(random); });
    }
    Variations variations{vocabulary};
    if (!options.plain) {
        add_all(variations.of_spelling(small));
    }
    add_all(options.corpus);
    Random random{options.seed, "deep"};
    Parser parser{vocabulary.grammar()};
    list.sample(options.count, [&] {
        const std::size_t operators =
            fewest_random_operators +
            random.below(most_random_operators - fewest_random_operators + 1);
        const bool guarded = random.below(unguarded_share) != 0;
        const Term term = random_term(vocabulary, random, operators, guarded ? &parser : nullptr);
        return !options.plain && random.below(respelled_share) == 0
                   ? variations.respelled(term, random)
                   : write(term);
    });
    // These come last, since a crash ends the run and they are the likeliest to cause one.
    if (!options.plain) {
        add_all(variations.of_size());
    }
    return list.take();
}

Result<std::vector<std::string>> cases(const Grammar& grammar, const Options& options) {
    const auto vocabulary = Vocabulary::build(grammar, options);
    if (!vocabulary) {
        return vocabulary.error();
    }
    std::vector<std::string> texts = all_cases(*vocabulary.value());
    if (options.answer == Answer::printed) {
        for (std::string& text : texts) {
            text = to_parens(parse(grammar, text));
        }
    }
    return texts;
}

}  // namespace siding::oracle
