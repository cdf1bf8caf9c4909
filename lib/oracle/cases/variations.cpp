#include "oracle/cases/variations.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

namespace siding::oracle {
namespace {

// The sizes pass the usual powers of two, and stay within what real parsers allow: C promises 63
// brackets, SQLite's stack has 100 entries, and its calls have at most 127 arguments.
constexpr std::size_t longest_run = 130;
constexpr std::size_t longest_nested_run = 70;
constexpr std::size_t longest_list = 70;
constexpr std::size_t deepest_brackets = 60;
/// For a run that has brackets around each application, and so takes three entries for each.
constexpr std::size_t deepest_bracketed_run = 24;

/// Those take four each.
constexpr std::size_t deepest_calls = 18;

constexpr std::array<Spacing, 3> all_spacings{Spacing::usual, Spacing::tight, Spacing::wide};

/// The chosen operators by level. A closed one is a level of its own.
std::vector<std::vector<const Form*>> levels_of(const Vocabulary& vocabulary) {
    std::vector<std::vector<const Form*>> levels;
    for (const Form* form : vocabulary.chosen()) {
        if (levels.empty() || !form->op->level ||
            levels.back().back()->op->level != form->op->level) {
            levels.emplace_back();
        }
        levels.back().push_back(form);
    }
    return levels;
}

/// Where a grammar forbids some operators, its language may refuse some atoms too, as in `1 = a`,
/// and the grammar need not say so.
bool is_restricted(const Vocabulary& vocabulary, const Form& form, std::size_t hole) {
    return std::ranges::any_of(vocabulary.grammar().spec().forbid, [&](const ForbidSpec& entry) {
        return (entry.operand == 0 || entry.operand == hole + 1) &&
               std::ranges::count(entry.in, form.pattern()) != 0;
    });
}

bool is_infix(const TermNode& node) {
    return node.is_atom() || (node.form->has_left() && node.form->has_right());
}

bool is_prefix(const TermNode& node) {
    return node.is_operator() && !node.form->has_left() && node.form->has_right();
}

}  // namespace

bool Variations::offer(const Term& term, const Style& style) {
    std::string text = write(term, *vocabulary_, style);
    const Tree& tree = parser_.parse(text);
    const auto operators = [](const Term& of) {
        std::multiset<const Form*> forms;
        std::ranges::for_each(of, [&](const TermNode& node) { forms.insert(node.form); });
        return forms;
    };
    if (!tree.ok() || operators(term_of(tree, *vocabulary_).value_or(Term{})) != operators(term)) {
        return false;
    }
    texts_.push_back(std::move(text));
    return true;
}

template <class Sample>
std::vector<std::string> Variations::operands_for(const Term& meant, Sample sample) const {
    // Only a parse says in which places the atoms stand.
    const Term term =
        term_of(parse(vocabulary_->grammar(), write(meant, *vocabulary_)), *vocabulary_)
            .value_or(meant);
    std::vector<bool> restricted(term.size());
    for (std::size_t root = term.size(); root-- > 0;) {
        const std::vector<std::size_t> operands = operands_of(term, root);
        for (std::size_t place = 0; place < operands.size(); ++place) {
            const Form& form = *term[root].form;
            restricted[operands[place]] =
                restricted[root] ||
                is_restricted(*vocabulary_, form, form.hole_of(place, operands.size()));
        }
    }
    const std::vector<std::string>& plain = vocabulary_->options().operands;
    std::vector<std::string> operands;
    for (std::size_t index = 0; index < term.size(); ++index) {
        if (term[index].is_atom()) {
            const std::string* other = restricted[index] ? nullptr : sample(operands.size());
            operands.push_back(other == nullptr ? plain[operands.size() % plain.size()] : *other);
        }
    }
    return operands;
}

void Variations::offer_atom(const Form& form, const std::string& sample,
                            std::span<const Spacing> spacings) {
    const Term term = on_atoms(form);
    for (std::size_t place = 0; place < term.back().arity; ++place) {
        const std::vector<std::string> operands =
            operands_for(term, [&](std::size_t at) { return at == place ? &sample : nullptr; });
        for (const Spacing spacing : spacings) {
            offer(term, {operands, spacing});
        }
    }
}

/// The first sample of each class meets every operator, and each other one an operator of each
/// level.
void Variations::offer_samples() {
    const std::vector<std::vector<const Form*>> levels = levels_of(*vocabulary_);
    std::set<std::string> classes;
    std::size_t turn = 0;
    for (const std::string& sample : vocabulary_->samples()) {
        texts_.push_back(sample);
        const bool is_first = classes.emplace(parser_.parse(sample).root().atom_class()).second;
        for (const std::vector<const Form*>& level : levels) {
            for (std::size_t index = 0; index < level.size(); ++index) {
                if (is_first) {
                    offer_atom(*level[index], sample, std::span{all_spacings}.first(2));
                } else if (index == turn % level.size()) {
                    offer_atom(*level[index], sample, std::span{all_spacings}.subspan(1, 1));
                }
            }
        }
        ++turn;
    }
}

std::vector<std::string> Variations::of_spelling(std::span<const Term> small) {
    offer_samples();
    const std::string number = "2";
    const bool has_number = std::ranges::count(vocabulary_->samples(), number) != 0;
    for (const Term& term : small) {
        if (count_operators(term) < 2) {
            offer(term, {.spacing = Spacing::tight});
            offer(term, {.spacing = Spacing::wide});
        } else if (std::ranges::none_of(term, &TermNode::is_group) &&
                   !std::ranges::all_of(term, is_infix)) {
            // Only here can two operators touch, as in `a--b`, or a sign a number, as in `-2 ^ 2`.
            offer(term, {.spacing = Spacing::tight});
            if (has_number && std::ranges::any_of(term, is_prefix)) {
                offer(term, {operands_for(term, [&](std::size_t) { return &number; })});
            }
        }
    }
    return std::exchange(texts_, {});
}

void Variations::offer_runs(std::span<const Form* const> level) {
    const Answer answer = vocabulary_->options().answer;
    const bool is_bracketed = answer == Answer::value || answer == Answer::printed;
    const bool nests =
        vocabulary_->grammar().spec().levels[*level.front()->op->level].assoc == Assoc::right;
    for (const bool leftward : {true, false}) {
        std::vector<const Form*> forms;
        std::ranges::copy_if(level, std::back_inserter(forms),
                             [&](const Form* form) { return form->has_left() == leftward; });
        std::size_t size = leftward && !nests && !is_bracketed ? longest_run : longest_nested_run;
        size = is_bracketed && (nests || !leftward) ? deepest_bracketed_run : size;
        // The operators take turns. Some may not mix, and then the first stands alone.
        for (std::size_t kinds = forms.size(); kinds > 0;
             kinds = std::min<std::size_t>(kinds - 1, 1)) {
            Term run = atom();
            for (std::size_t index = 0; index < size; ++index) {
                const Form& form = *forms[index % kinds];
                run = around(form, leftward ? 0 : form.holes() - 1, run);
            }
            if (offer(run)) {
                break;
            }
        }
    }
}

std::vector<std::string> Variations::of_size() {
    for (const std::vector<const Form*>& level : levels_of(*vocabulary_)) {
        if (level.front()->op->level) {
            offer_runs(level);
        }
    }
    for (const Form* form : vocabulary_->chosen()) {
        if (form->list) {
            offer(on_atoms(*form, longest_list));
        }
    }
    for (const Form* group : vocabulary_->groups()) {
        const auto doubled = [&](const Term& term) {
            return around(*group, 0, around(*group, 0, term));
        };
        Term deep = atom();
        for (std::size_t depth = 0; depth < deepest_brackets; depth += 2) {
            deep = doubled(deep);
        }
        for (const std::vector<const Form*>& level : levels_of(*vocabulary_)) {
            const Form& form = *level.front();
            if (form.holes() == 0) {
                continue;
            }
            offer(around(form, 0, doubled(on_atoms(form))));
            Term nest = on_atoms(form);
            for (std::size_t depth = 1;
                 depth < (form.has_right() ? deepest_bracketed_run : deepest_calls); ++depth) {
                nest = around(form, form.holes() - 1,
                              form.has_right() ? around(*group, 0, nest) : nest);
            }
            if (form.holes() <= 2) {
                offer(nest);
            }
        }
        offer(doubled(atom()));
        offer(deep);
    }
    std::ranges::stable_sort(texts_, {}, &std::string::size);
    return std::exchange(texts_, {});
}

std::string Variations::respelled(const Term& term, Random& random) {
    const std::vector<std::string>& samples = vocabulary_->samples();
    // By value, a string or a fraction in a long expression would only make it an error.
    const bool has_samples = !samples.empty() && vocabulary_->options().answer != Answer::value;
    const std::vector<std::string> operands = operands_for(term, [&](std::size_t) {
        return has_samples && random.below(4) == 0 ? &random.pick(samples) : nullptr;
    });
    return offer(term, {operands, random.pick(all_spacings)}) ? std::exchange(texts_, {}).back()
                                                              : write(term, *vocabulary_);
}

}  // namespace siding::oracle
