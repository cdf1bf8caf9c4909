#include "oracle/cases/vocabulary.hpp"

#include "operands/tables.hpp"
#include "oracle/cases/operands.hpp"
#include "oracle/cases/term.hpp"
#include "spec/pattern.hpp"
#include "tree/access.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace siding::oracle {
namespace {

Error usage(std::string message) {
    return {Error::Kind::usage, std::move(message)};
}

/// It would end a case, or an answer.
bool has_separator(const std::string& text, const Options& options) {
    return options.null ? text.find('\0') != std::string::npos
                        : text.find_first_of("\r\n") != std::string::npos;
}

std::optional<Error> validate(const Options& options) {
    if (options.count > max_count || options.triples > max_count) {
        return Error{Error::Kind::limit, "a run takes at most " + std::to_string(max_count) +
                                             " random cases and as many triples; use more seeds"};
    }
    if (std::isnan(options.tolerance) || options.tolerance < 0 || options.tolerance >= 1) {
        return usage("the tolerance must be at least 0 and less than 1");
    }
    const std::size_t hole = options.wrap.find("{}");
    if (!options.wrap.empty() && (hole == std::string::npos || hole != options.wrap.rfind("{}"))) {
        return usage("the wrap needs `{}` exactly once, for the case; write any other as `{ }`");
    }
    const auto is_torn = [&](const std::string& text) { return has_separator(text, options); };
    if (is_torn(options.wrap) || std::ranges::any_of(options.corpus, is_torn)) {
        return usage(options.null ? "neither the wrap nor a case of the corpus may hold a NUL"
                                  : "the wrap and each case of the corpus must fit on one line, "
                                    "unless the option `null` is given");
    }
    if (!(options.deadline >= 0)) {
        return usage("the deadline must be a number of seconds");
    }
    using enum Finding::Kind;
    for (const Finding::Kind kind : {grouping, bad_answer, crash, hang}) {
        if (std::ranges::count(options.ignore, kind) != 0) {
            return usage("only the kinds `accepts`, `rejects`, `undecided`, `left-out` and `alike` "
                         "can be ignored");
        }
    }
    return std::nullopt;
}

}  // namespace

Vocabulary::Vocabulary(const Grammar& grammar)
    : grammar_(detail::Access::as_written(grammar)), tables_(&detail::Access::tables(grammar_)) {
    // Grammar::operators() has the order of the spec.
    const GrammarSpec& spec = grammar_.spec();
    specs_.resize(spec.groups.size());
    specs_.insert(specs_.end(), spec.closed.begin(), spec.closed.end());
    for (const LevelSpec& level : spec.levels) {
        specs_.insert(specs_.end(), level.operators.begin(), level.operators.end());
    }
    for (const Operator& op : grammar_.operators()) {
        specs_[tables_->id_of(op)].pattern = op.pattern;
    }
    words_.resize(specs_.size());
}

Result<std::shared_ptr<const Vocabulary>> Vocabulary::build(const Grammar& grammar,
                                                            const Options& options) {
    auto vocabulary = std::make_shared<Vocabulary>(grammar);
    vocabulary->options_ = options;
    std::optional<Error> error = validate(options);
    error = error ? error : vocabulary->choose_operators();
    error = error ? error : vocabulary->choose_operands();
    if (error) {
        return *error;
    }
    vocabulary->choose_words();
    vocabulary->note_marks();
    vocabulary->layouts_ =
        layouts_of(grammar, options.null, !options.wrap.ends_with("{}") && !options.wrap.empty());
    return std::shared_ptr<const Vocabulary>{std::move(vocabulary)};
}

const Operator* Vocabulary::find(const Operator& foreign) const {
    const std::span<const Operator> own = grammar_.operators();
    if (std::less_equal{}(own.data(), &foreign) && std::less{}(&foreign, own.data() + own.size())) {
        return &foreign;
    }
    const auto found = tables_->by_pattern.find(foreign.pattern);
    return found == tables_->by_pattern.end() ? nullptr : &tables_->operators[found->second];
}

const Operator* Vocabulary::find(std::string_view pattern) const {
    const auto found = tables_->by_pattern.find(detail::normalise_pattern(pattern));
    return found == tables_->by_pattern.end() ? nullptr : &tables_->operators[found->second];
}

std::string_view Vocabulary::token(const Operator& op) const {
    return form(op).is_one_word
               ? std::string_view{tables_->symbols[tables_->first_part(tables_->id_of(op))[0]].text}
               : "";
}

bool Vocabulary::is_chainable(const Operator& op) const {
    return op.left.exists() && op.right.exists() && form(op).parts.size() == 1 &&
           form(op).wildcards == 0;
}

bool Vocabulary::is_expression(const Operator& op) const {
    return !tables_->has_sorts ||
           std::ranges::any_of(detail::rules_of(*tables_, tables_->id_of(op)).productions,
                               [](const detail::Production& each) {
                                   return (each.result & detail::expression_sort) != 0;
                               });
}

bool Vocabulary::takes_any_expression(const Operator& op, std::size_t operand) const {
    const auto takes_it = [&](const detail::Production::Element& element) {
        return element.operand == operand &&
               (element.wanted & tables_->operands->expression_sorts) != 0;
    };
    return !tables_->has_sorts ||
           std::ranges::any_of(detail::rules_of(*tables_, tables_->id_of(op)).productions,
                               [&](const detail::Production& each) {
                                   return std::ranges::any_of(each.elements, takes_it);
                               });
}

detail::AtomClass Vocabulary::class_of(std::string_view atom) const {
    const auto found = classes_.find(atom);
    return found != classes_.end()
               ? found->second
               : atom_class(grammar_, atom).value_or(detail::AtomClass::identifier);
}

const std::string& Vocabulary::class_name(std::string_view atom) const {
    return tables_->lexicon.atom_classes[class_of(atom)].name;
}

Operators Vocabulary::named_by_one(std::string_view name) const {
    Operators found;
    // The narrowest reading wins: `not` is `not _` alone, even beside `_ not in _`.
    const auto try_reading = [&](auto matches) {
        const bool is_open = found.empty() && !name.empty();
        for (const Operator& op : grammar_.operators()) {
            if (is_open && matches(op)) {
                found.push_back(&op);
            }
        }
    };
    try_reading([&](const Operator& op) {
        return name == op.name || name == op.pattern || name == token(op);
    });
    try_reading([&](const Operator& op) {
        return op.level && grammar_.spec().levels[*op.level].name == name;
    });
    try_reading([&](const Operator& op) {
        return !name.starts_with('_') &&
               std::ranges::count(detail::split_words(op.pattern), name) != 0;
    });
    return found;
}

Operators Vocabulary::named(std::string_view entry) const {
    Operators found = named_by_one(entry);
    if (!found.empty()) {
        return found;
    }
    for (std::string_view word : detail::split_words(entry)) {
        while (!word.empty()) {
            const std::size_t end = named_by_one(word).empty() ? word.find(',') : word.size();
            const Operators some = named_by_one(word.substr(0, end));
            if (some.empty()) {
                return {};
            }
            found.insert(found.end(), some.begin(), some.end());
            word.remove_prefix(std::min(end, word.size() - 1) + 1);
        }
    }
    return found;
}

bool Vocabulary::is_chosen(const Operator& op, const Options& options) const {
    const auto names_it = [&](const std::string& entry) {
        return std::ranges::count(named(entry), &op) != 0;
    };
    return std::ranges::none_of(options.except, names_it) &&
           (op.is_group || options.only.empty() || std::ranges::any_of(options.only, names_it));
}

bool Vocabulary::may_regroup(const Operator* op) const {
    return std::ranges::count(regrouped_, op) != 0;
}

const Operator* Vocabulary::usual_spelling(const Operator* op) const {
    const auto found = usual_spellings_.find(op);
    return found == usual_spellings_.end() ? nullptr : found->second;
}

bool Vocabulary::needs_context(std::string_view atom) const {
    const std::vector<std::string>& marked = grammar_.spec().needs_context;
    return std::ranges::count(marked, atom) != 0 ||
           std::ranges::count(marked, '<' + class_name(atom) + '>') != 0;
}

/// Sets that share an operator become one.
void Vocabulary::note_alike(const Operators& spellings) {
    const Operator* usual = usual_spellings_.try_emplace(spellings[0], spellings[0]).first->second;
    for (const Operator* op : spellings) {
        const Operator* former = usual_spellings_.try_emplace(op, usual).first->second;
        for (auto& entry : usual_spellings_) {
            entry.second = entry.second == former ? usual : entry.second;
        }
    }
}

void Vocabulary::note_marks() {
    const auto operators_of = [&](const std::vector<std::string>& patterns) {
        Operators found;
        for (const std::string& pattern : patterns) {
            if (const Operator* op = find(pattern)) {
                found.push_back(op);
            }
        }
        return found;
    };
    for (const std::vector<std::string>& patterns : grammar_.spec().alike) {
        const Operators spellings = operators_of(patterns);
        if (spellings.size() < patterns.size()) {
            idle_.insert(spellings.begin(), spellings.end());
        } else {
            note_alike(spellings);
        }
    }
    const Operators marked = operators_of(grammar_.spec().needs_context);
    in_context_.insert(marked.begin(), marked.end());
}

std::optional<Error> Vocabulary::choose_operators() {
    for (const auto* entries :
         {&options_.only, &options_.except, &options_.regroup, &options_.alike}) {
        for (const std::string& entry : *entries) {
            if (named(entry).empty()) {
                return usage("the grammar has no operator '" + entry +
                             "'; give a name, a level, a word, or a pattern such as '_ + _'");
            }
        }
    }
    for (const std::string& entry : options_.alike) {
        if (named(entry).size() < 2) {
            return usage("'" + entry + "' names one operator; name all that are alike at once, " +
                         "as in '<> !='");
        }
        note_alike(named(entry));
    }
    for (const std::string& entry : options_.regroup) {
        std::ranges::copy_if(named(entry), std::back_inserter(regrouped_),
                             [&](const Operator* op) { return is_chainable(*op); });
    }
    for (const Operator& op : grammar_.operators()) {
        if (is_chosen(op, options_)) {
            (op.is_group ? groups_ : chosen_).push_back(&op);
        }
    }
    if (chosen_.empty()) {
        return usage("there is no operator to make cases of");
    }
    if (chosen_.size() > max_operators) {
        return Error{Error::Kind::limit, "a run takes at most " + std::to_string(max_operators) +
                                             " operators, not " + std::to_string(chosen_.size()) +
                                             "; choose a subset"};
    }
    return std::nullopt;
}

std::optional<Error> Vocabulary::choose_operands() {
    if (options_.operands.empty()) {
        options_.operands = default_operands(grammar_, options_.answer);
    }
    if (options_.operands.empty()) {
        return usage("the grammar has none of the default operands; say which atoms to use");
    }
    for (const std::string& operand : options_.operands) {
        if (operand.find_first_of("\r\n") != std::string::npos) {
            return usage("an operand must fit on one line");
        }
        if (!is_atom(grammar_, operand)) {
            return usage("the operand '" + operand + "' is not an atom of the grammar");
        }
        if (operand.starts_with("error")) {
            return usage("the operand '" + operand + "' would read as a rejection");
        }
    }
    if (!options_.plain) {
        samples_ = sample_atoms(grammar_, options_);
    }
    fragment_atoms_ = oracle::fragment_atoms(grammar_);
    for (const auto* atoms : {&options_.operands, &samples_, &fragment_atoms_}) {
        for (const std::string& atom : *atoms) {
            classes_.emplace(atom, class_of(atom));
        }
    }
    return std::nullopt;
}

/// A word of a class may be an operator's too, so each is tried until the operator reads back.
/// Those that are operands come last, since a tree would not show which is which.
void Vocabulary::choose_words() {
    constexpr std::size_t most_tries = 40;
    std::map<detail::AtomClass, std::vector<std::string>> by_class;
    for (const Operator& op : grammar_.operators()) {
        std::vector<const std::vector<std::string>*> choices;
        for (const detail::PartId part : form(op).parts) {
            for (const detail::SymbolId word : tables_->parts[part]) {
                if (!tables_->is_wildcard(word)) {
                    continue;
                }
                const detail::AtomClass wanted = word == detail::SymbolId::any_word
                                                     ? detail::AtomClass::identifier
                                                     : tables_->symbols[word].atom_class;
                std::vector<std::string>& words = by_class[wanted];
                if (words.empty()) {
                    words = atoms_of_class(grammar_, wanted);
                    std::ranges::stable_partition(words, [&](const std::string& text) {
                        return std::ranges::count(options_.operands, text) == 0;
                    });
                }
                choices.push_back(&words);
            }
        }
        std::vector<std::string>& words = words_[tables_->id_of(op)];
        for (std::size_t turn = 0; !choices.empty() && turn <= most_tries; ++turn) {
            words.clear();
            for (const std::vector<std::string>* choice : choices) {
                words.push_back((*choice)[turn % most_tries % choice->size()]);
            }
            const Term alone = on_atoms(*this, op);
            if (Term{parse(grammar_, write(alone)), *this} == alone) {
                break;
            }
        }
    }
}

}  // namespace siding::oracle
