#include "oracle/cases/variations.hpp"

#include "oracle/cases/small.hpp"

#include "spec/pattern.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

namespace siding::oracle {
namespace {

// The sizes pass the usual powers of two, and stay within what real parsers allow: C promises 63
// brackets, SQLite's stack has 100 entries, and its calls have at most 127 arguments.
constexpr std::size_t longest_run = 130;
constexpr std::size_t longest_nested_run = 70;
constexpr std::size_t short_list = 5;
constexpr std::size_t longest_list = 70;
constexpr std::size_t deepest_brackets = 60;
/// For a run that has brackets around each application, and so takes three entries for each.
constexpr std::size_t deepest_bracketed_run = 24;

/// Those take four each.
constexpr std::size_t deepest_calls = 18;

/// The chosen operators by level. A closed one is a level of its own.
std::vector<Operators> levels_of(const Vocabulary& vocabulary) {
    std::vector<Operators> levels;
    for (const Operator* op : vocabulary.chosen()) {
        if (levels.empty() || !op->level || levels.back().back()->level != op->level) {
            levels.emplace_back();
        }
        levels.back().push_back(op);
    }
    return levels;
}

bool is_in(const ForbidSpec& entry, const Operator& op) {
    return std::ranges::count(entry.in, op.pattern, detail::normalise_pattern) > 0;
}

/// Where a grammar restricts an operand, its language may refuse some atoms too, as in `1 = a`,
/// and the grammar need not say so.
bool is_restricted(const Vocabulary& vocabulary, const Operator& op, std::size_t operand) {
    return std::ranges::any_of(vocabulary.grammar().spec().forbid, [&](const ForbidSpec& entry) {
        return (entry.operand == 0 || entry.operand == operand) && is_in(entry, op);
    });
}

Term doubled(const Operator& group, const Term& term) {
    return around(group, 0, around(group, 0, term));
}

bool is_infix(const Operator* op) {
    return op->left.exists() && op->right.exists();
}

bool is_closed(const Operator* op) {
    return !op->level;
}

bool is_prefix(const Operator* op) {
    return !op->left.exists() && op->right.exists();
}

}  // namespace

bool Variations::offer(const Term& term, const Layout& layout) {
    std::string text = write(term, layout);
    const Tree& tree = parser_.parse(text);
    const Term read{tree, *vocabulary_};
    if (!tree.ok() || read.size() != term.size() ||
        !std::ranges::is_permutation(read.operators(), term.operators())) {
        return false;
    }
    texts_.push_back(std::move(text));
    return true;
}

Term Variations::with_samples(const Term& meant, const std::function<std::string_view()>& sample) {
    // Only a parse says in which places the atoms stand.
    const Term term{parser_.parse(write(meant)), *vocabulary_};
    std::vector<bool> restricted(term.size());
    for (Term::Index root = term.size(); root-- > 0;) {
        const std::vector<Term::Index> operands = term.operands(root);
        for (std::size_t place = 0; place < operands.size(); ++place) {
            restricted[operands[place]] =
                restricted[root] ||
                is_restricted(*vocabulary_, *term.op(root), term.operand_at(root, place));
        }
    }
    Term result{*vocabulary_};
    for (Term::Index node = 0; node < term.size(); ++node) {
        if (term.is_atom(node) && term.text(node).empty() && !restricted[node]) {
            result.add_operand(sample());
        } else {
            result.add_copy(term, node);
        }
    }
    return term.empty() ? meant : result;
}

void Variations::offer_atom(const Operator& op, const std::string& sample,
                            std::span<const Layout> layouts) {
    const Term operand = atom(*vocabulary_, sample);
    for (std::size_t place = 0; place < vocabulary_->form(op).operands(); ++place) {
        const Term term = around(op, place, operand);
        const bool is_valid = parser_.parse(write(term)).ok();
        for (const Layout& layout : layouts) {
            if (is_valid && !is_restricted(*vocabulary_, op, place + 1)) {
                offer(term, layout);
            }
        }
        // It may need brackets, as in Lua's `("ab"):rep(2)`, or they may carry meaning.
        if (!vocabulary_->groups().empty() &&
            (!is_valid ||
             std::ranges::any_of(vocabulary_->grammar().spec().significant,
                                 [&](const ForbidSpec& entry) { return is_in(entry, op); }))) {
            offer(around(op, place, around(*vocabulary_->groups().front(), 0, operand)));
        }
    }
}

/// The first sample of each class meets every operator, and each other one an operator of each
/// level.
void Variations::offer_samples() {
    const std::vector<Operators> levels = levels_of(*vocabulary_);
    const std::span<const Layout> layouts = vocabulary_->layouts();
    std::set<detail::AtomClass> classes;
    std::size_t turn = 0;
    for (const std::string& sample : vocabulary_->samples()) {
        texts_.push_back(sample);
        const bool is_first = classes.insert(vocabulary_->class_of(sample)).second;
        for (const Operators& level : levels) {
            for (std::size_t index = 0; index < level.size(); ++index) {
                if (is_first) {
                    offer_atom(*level[index], sample, layouts.first(2));
                } else if (index == turn % level.size()) {
                    offer_atom(*level[index], sample, layouts.subspan(1, 1));
                }
            }
        }
        ++turn;
    }
}

void Variations::offer_separators(const Operator& op) {
    for (const std::string& separator : vocabulary_->spec(op).separators) {
        std::string text = write(on_atoms(*vocabulary_, op, 2));
        if (const Tree& tree = parser_.parse(text); tree.ok() && tree.root().op() == &op) {
            const Span usual = tree.root().parts()[vocabulary_->form(op).list->hole + 1].span;
            texts_.push_back(text.replace(usual.begin, usual.size(), " " + separator));
        }
    }
}

std::vector<std::string> Variations::of_spelling(std::span<const Term> small) {
    offer_samples();
    for (const Operator* op : vocabulary_->chosen()) {
        offer_separators(*op);
    }
    constexpr std::string_view number = "2";
    const bool has_number = std::ranges::count(vocabulary_->samples(), number) != 0;
    for (const Term& term : small) {
        const Operators operators = term.operators();
        if (operators.size() < 2) {
            offer(term, vocabulary_->tight_layout());
            offer(term, vocabulary_->wide_layout());
        } else if (term.count(Node::Kind::group) == 0 &&
                   !std::ranges::all_of(operators, is_infix) &&
                   !std::ranges::all_of(operators, is_closed)) {
            // Only here can two operators touch, as in `a--b`, or a sign a number, as in `-2 ^ 2`.
            offer(term, vocabulary_->tight_layout());
            if (has_number && std::ranges::any_of(operators, is_prefix)) {
                offer(with_samples(term, [&] { return number; }));
            }
        }
    }
    return std::exchange(texts_, {});
}

std::vector<std::string> Variations::of_layout(const Layout& layout) {
    for (const auto* operators : {&vocabulary_->chosen(), &vocabulary_->groups()}) {
        for (const Operator* op : *operators) {
            // A lone word has no gap.
            const Term alone = on_atoms(*vocabulary_, *op, 2);
            if (write(alone, layout) != write(alone, vocabulary_->wide_layout())) {
                offer(alone, layout);
            }
        }
    }
    return std::exchange(texts_, {});
}

void Variations::offer_runs(const Operators& level) {
    const Answer answer = vocabulary_->options().answer;
    const bool is_bracketed = answer == Answer::value || answer == Answer::printed;
    const bool nests =
        vocabulary_->grammar().spec().levels[*level.front()->level].assoc == Assoc::right;
    for (const bool leftward : {true, false}) {
        Operators operators;
        std::ranges::copy_if(level, std::back_inserter(operators),
                             [&](const Operator* op) { return op->left.exists() == leftward; });
        std::size_t size = leftward && !nests && !is_bracketed ? longest_run : longest_nested_run;
        size = is_bracketed && (nests || !leftward) ? deepest_bracketed_run : size;
        // The operators take turns. Some may not mix, and then the first stands alone.
        for (std::size_t kinds = operators.size(); kinds > 0;
             kinds = std::min<std::size_t>(kinds - 1, 1)) {
            Term run = atom(*vocabulary_);
            for (std::size_t index = 0; index < size; ++index) {
                const Operator& op = *operators[index % kinds];
                run = around(op, leftward ? 0 : vocabulary_->form(op).operands() - 1, run);
            }
            if (offer(run)) {
                break;
            }
        }
    }
}

/// A parser may read the later items by another rule than the first, so those are operations: one
/// from each end of the table, and the two together.
void Variations::offer_list(const Operator& op, std::size_t items) {
    const detail::Form& form = vocabulary_->form(op);
    const std::size_t last = form.list->hole + (op.left.exists() ? 1 : 0) + items - 1;
    std::vector<Term> operations;
    for (const Operator* inner : vocabulary_->chosen()) {
        const Term alone = on_atoms(*vocabulary_, *inner);
        if (inner->right.exists() && reads_back(around(op, last, alone, items), parser_)) {
            operations.push_back(alone);
        }
    }
    offer(on_atoms(*vocabulary_, op, items));
    if (operations.empty()) {
        return;
    }
    Term every = on_atoms(*vocabulary_, op, items);
    for (std::size_t item = 0; item < items; ++item) {
        every = every.replaced(static_cast<Term::Index>(last - item),
                               operations[item % operations.size()]);
    }
    offer(every);
    for (const Term& operation : {operations.front(), operations.back()}) {
        offer(around(op, last, operation, items));
    }
    for (std::size_t turn = 0; turn + 1 < operations.size() && items < longest_list; ++turn) {
        const Term& looser = operations[turn + 1];
        if (looser.op(looser.root())->level !=
            operations[turn].op(operations[turn].root())->level) {
            offer(around(op, last, looser.replaced(looser.root() - 1, operations[turn]), items));
        }
    }
}

std::vector<std::string> Variations::of_shape() {
    for (const Operator* group : vocabulary_->groups()) {
        offer(doubled(*group, atom(*vocabulary_)));
        for (const Operators& level : levels_of(*vocabulary_)) {
            const Operator& op = *level.front();
            if (vocabulary_->form(op).operands() > 0) {
                offer(around(op, 0, doubled(*group, on_atoms(*vocabulary_, op))));
            }
        }
    }
    for (const Operator* op : vocabulary_->chosen()) {
        if (vocabulary_->form(*op).list) {
            offer_list(*op, short_list);
        }
    }
    return std::exchange(texts_, {});
}

void Variations::offer_nesting(const Operator& group) {
    for (const Operators& level : levels_of(*vocabulary_)) {
        const Operator& op = *level.front();
        const std::size_t operands = vocabulary_->form(op).operands();
        Term nest = on_atoms(*vocabulary_, op);
        if (operands == 1 || operands == 2) {
            const bool is_open = op.right.exists();
            for (std::size_t depth = 1; depth < (is_open ? deepest_bracketed_run : deepest_calls);
                 ++depth) {
                nest = around(op, operands - 1, is_open ? around(group, 0, nest) : nest);
            }
            offer(nest);
        }
    }
    Term deep = atom(*vocabulary_);
    while (deep.size() < deepest_brackets) {
        deep = doubled(group, deep);
    }
    offer(deep);
}

std::vector<Size> Variations::of_size() {
    std::vector<Size> sizes;
    const auto take = [&](std::string name) {
        std::ranges::stable_sort(texts_, {}, [](const std::string& text) { return text.size(); });
        sizes.push_back({std::move(name), std::exchange(texts_, {})});
    };
    for (const Operator* op : vocabulary_->chosen()) {
        if (const detail::Form& form = vocabulary_->form(*op); form.list) {
            // Where only some expressions may stand, as among parameters, no name may come twice.
            const std::size_t operand = form.list->hole + (op->left.exists() ? 2 : 1);
            const std::size_t names = vocabulary_->options().operands.size();
            offer_list(*op, vocabulary_->takes_any_expression(*op, operand)
                                ? longest_list
                                : std::max(names / 2, short_list));
        }
    }
    take("long lists");
    for (const Operators& level : levels_of(*vocabulary_)) {
        if (level.front()->level) {
            offer_runs(level);
        }
    }
    take("long runs");
    for (const Operator* group : vocabulary_->groups()) {
        offer_nesting(*group);
    }
    take("deep nesting");
    return sizes;
}

std::string Variations::respelled(const Term& term, Random& random) {
    const std::vector<std::string>& samples = vocabulary_->samples();
    // By value, a string or a fraction in a long expression would only make it an error.
    const bool has_samples = !samples.empty() && vocabulary_->options().answer != Answer::value;
    const Term spelled = with_samples(term, [&]() -> std::string_view {
        return has_samples && random.below(4) == 0 ? std::string_view{random.pick(samples)} : "";
    });
    return offer(spelled, vocabulary_->layouts()[random.below(3)])
               ? std::exchange(texts_, {}).back()
               : write(term);
}

}  // namespace siding::oracle
