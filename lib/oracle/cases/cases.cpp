#include "oracle/cases/cases.hpp"

#include "oracle/cases/variations.hpp"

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
    bool add(const Term& term) { return add(write(term, *vocabulary_)); }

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
    explicit Triples(const Vocabulary& vocabulary) : forms_(vocabulary.chosen()) {
        for (const Form* form : forms_) {
            for (std::size_t place = 0; place < form->holes(); ++place) {
                places_.emplace_back(form, place);
            }
        }
    }

    /// False, and nothing done, if there are more than `limit`.
    bool enumerate(CaseList& list, std::size_t limit) const {
        std::vector<Term> all;
        for (const auto& [outer, place] : places_) {
            for (const Form* middle : forms_) {
                const Term pair = around(*outer, place, on_atoms(*middle));
                // Atoms before the middle operator give the same terms as those after it.
                for (std::size_t at = place; at < pair.size(); ++at) {
                    for (std::size_t k = 0; pair[at].is_atom() && k < forms_.size(); ++k) {
                        all.push_back(replaced(pair, at, on_atoms(*forms_[k])));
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
        const Term pair = around(*outer, place, on_atoms(*random.pick(forms_)));
        std::size_t at = random.below(pair.size());
        while (!pair[at].is_atom()) {
            at = random.below(pair.size());
        }
        return replaced(pair, at, on_atoms(*random.pick(forms_)));
    }

private:
    std::vector<const Form*> forms_;
    std::vector<std::pair<const Form*, std::size_t>> places_;
};

std::string spaced(const std::vector<std::string>& lexemes) {
    std::string text;
    for (const std::string& lexeme : lexemes) {
        text += (text.empty() ? "" : " ") + lexeme;
    }
    return text;
}

/// Each operator and group with one lexeme dropped or doubled, where the grammar rejects that.
void add_malformed(CaseList& list, const Vocabulary& vocabulary) {
    const auto offer = [&](const std::vector<std::string>& lexemes) {
        if (std::string text = spaced(lexemes); !parse(vocabulary.grammar(), text).ok()) {
            list.add(std::move(text));
        }
    };
    for (const auto* forms : {&vocabulary.chosen(), &vocabulary.groups()}) {
        for (const Form* form : *forms) {
            const std::vector<std::string> whole = lexemes_of(on_atoms(*form, 2), vocabulary);
            for (std::ptrdiff_t at = 0; at < std::ssize(whole); ++at) {
                std::vector<std::string> dropped = whole;
                dropped.erase(dropped.begin() + at);
                offer(dropped);
                std::vector<std::string> doubled = whole;
                doubled.insert(doubled.begin() + at, *(whole.begin() + at));
                offer(doubled);
            }
        }
    }
}

void add_pairs(std::vector<Term>& terms, const Vocabulary& vocabulary, bool grouped) {
    for (const Form* outer : vocabulary.chosen()) {
        for (const Form* inner : vocabulary.chosen()) {
            const Term operand = grouped ? around(*vocabulary.groups().front(), 0, on_atoms(*inner))
                                         : on_atoms(*inner);
            for (std::size_t place = 0; place < outer->holes(); ++place) {
                terms.push_back(around(*outer, place, operand));
            }
            for (std::size_t item = 0; outer->list && item < 2; ++item) {
                terms.push_back(around(*outer, *outer->list + item, operand, 2));
            }
        }
    }
}

}  // namespace

std::vector<Term> small_terms(const Vocabulary& vocabulary) {
    std::vector<Term> terms{atom()};
    for (const Form* group : vocabulary.groups()) {
        terms.push_back(on_atoms(*group));
    }
    for (const Form* form : vocabulary.chosen()) {
        terms.push_back(on_atoms(*form));
        if (form->list) {
            terms.push_back(on_atoms(*form, 0));
            terms.push_back(on_atoms(*form, 2));
        }
    }
    add_pairs(terms, vocabulary, false);
    if (!vocabulary.groups().empty()) {
        add_pairs(terms, vocabulary, true);
    }
    return terms;
}

Term random_term(const Vocabulary& vocabulary, Random& random, std::size_t operators,
                 Parser* keep_valid) {
    Term term = atom();
    const auto maybe_grouped = [&](const Term& inner) {
        const bool wanted =
            !vocabulary.groups().empty() && random.below(inner.back().is_operator() ? 8 : 60) == 0;
        return wanted ? around(*random.pick(vocabulary.groups()), 0, inner) : inner;
    };
    for (std::size_t tries = 4 * operators; operators > 0 && tries > 0; --tries) {
        const std::size_t root = random.below(term.size());
        const Form& form = *random.pick(vocabulary.chosen());
        const std::size_t items = form.list ? random.below(4) : 1;
        Term grown = on_atoms(form, items);
        if (grown.back().arity > 0) {
            const std::size_t place = random.below(grown.back().arity);
            grown = replaced(grown, place, maybe_grouped(subterm(term, root)));
        } else if (!term[root].is_atom()) {
            continue;
        }
        grown = replaced(term, root, maybe_grouped(grown));
        if (keep_valid == nullptr || keep_valid->parse(write(grown, vocabulary)).ok()) {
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
                   : write(term, vocabulary);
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
