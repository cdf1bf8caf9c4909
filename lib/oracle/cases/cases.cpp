#include "oracle/cases/cases.hpp"

#include "oracle/cases/small.hpp"
#include "oracle/cases/triples.hpp"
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
    CaseList(const Vocabulary& vocabulary, const Deadline& deadline)
        : vocabulary_(&vocabulary), deadline_(deadline), parser_(vocabulary.grammar()) {}

    /// A printer gets only valid cases. Any other counts as a repeat.
    bool add(std::string text) {
        const bool is_new =
            (vocabulary_->options().answer != Answer::printed || parser_.parse(text).ok()) &&
            seen_.insert(text).second;
        if (is_new) {
            texts_.push_back(std::move(text));
        }
        return is_new;
    }
    bool add(const Term& term) { return !deadline_.has_passed() && add(write(term)); }
    template <class Some>
    void add_all(const Some& some) {
        std::ranges::for_each(some, [&](const auto& one) { add(one); });
    }

    /// Adds `count` new texts, or fewer where the grammar has too few to give.
    template <class Make>
    void sample(std::size_t count, Make make) {
        constexpr std::size_t most_repeats = 200;
        for (std::size_t repeats = 0;
             count > 0 && repeats < most_repeats && !deadline_.has_passed();) {
            const bool is_new = add(make());
            repeats = is_new ? 0 : repeats + 1;
            count -= is_new ? 1 : 0;
        }
    }

    /// Those that came since it was last called.
    std::vector<std::string> take() { return std::exchange(texts_, {}); }

private:
    const Vocabulary* vocabulary_;
    Deadline deadline_;
    Parser parser_;
    std::unordered_set<std::string> seen_;
    std::vector<std::string> texts_;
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

std::vector<std::string> Cases::all() const {
    std::vector<std::string> texts = usual;
    for (const Size& size : sizes) {
        texts.insert(texts.end(), size.texts.begin(), size.texts.end());
    }
    return texts;
}

std::size_t Cases::drop(const std::function<bool(const std::string&)>& goes) {
    std::size_t dropped = std::erase_if(usual, goes);
    for (Size& size : sizes) {
        dropped += std::erase_if(size.texts, goes);
    }
    return dropped;
}

Cases all_cases(const Vocabulary& vocabulary, const Deadline& deadline) {
    const Options& options = vocabulary.options();
    Cases cases;
    CaseList list{vocabulary, deadline};
    const std::vector<Term> small = small_terms(vocabulary);
    list.add_all(small);
    if (options.malformed) {
        add_malformed(list, vocabulary);
    }
    const Triples triples{vocabulary};
    if (const std::optional<std::vector<Term>> all = triples.all(options.triples)) {
        list.add_all(*all);
    } else {
        cases.triples_sampled = true;
        list.add_all(triples_of_levels(vocabulary));
        Random random{options.seed, "triples"};
        list.sample(options.triples, [&] { return triples.draw(random); });
    }
    Variations variations{vocabulary};
    const bool is_varied = !options.plain && !deadline.has_passed();
    if (is_varied) {
        list.add_all(variations.of_spelling(small));
        list.add_all(variations.of_shape());
    }
    for (const Layout& layout : vocabulary.layouts()) {
        if (is_varied && layout.is_optional()) {
            cases.by_layout.emplace_back(&layout, variations.of_layout(layout));
            list.add_all(cases.by_layout.back().second);
        }
    }
    list.add_all(options.corpus);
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
    cases.usual = list.take();
    for (const Size& size : is_varied ? variations.of_size() : std::vector<Size>{}) {
        list.add_all(size.texts);
        cases.sizes.push_back({size.name, list.take()});
    }
    cases.is_cut = deadline.has_passed();
    return cases;
}

Result<std::vector<std::string>> cases(const Grammar& grammar, const Options& options) {
    const auto vocabulary = Vocabulary::build(grammar, options);
    if (!vocabulary) {
        return vocabulary.error();
    }
    std::vector<std::string> texts = all_cases(*vocabulary.value()).all();
    if (options.answer != Answer::printed) {
        return texts;
    }
    CaseList list{*vocabulary.value(), Deadline{}};
    for (const std::string& text : texts) {
        list.add(to_parens(parse(grammar, text)));
        list.add(text);
    }
    return list.take();
}

}  // namespace siding::oracle
