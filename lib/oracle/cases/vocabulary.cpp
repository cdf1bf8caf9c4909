#include "oracle/cases/vocabulary.hpp"

#include "grammar/pattern.hpp"
#include "oracle/cases/operands.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace siding::oracle {
namespace {

std::size_t byte(char c) {
    return static_cast<unsigned char>(c);
}

Error usage(std::string message) {
    return {Error::Kind::usage, std::move(message)};
}

Form form_of(const Operator& op, const std::string& identifier) {
    detail::Pattern pattern = detail::read_pattern(op.pattern).value();
    Form form{.op = &op,
              .spec = {.pattern = op.pattern},
              .words = std::move(pattern.parts),
              .separator = pattern.separator,
              .has_identifier = op.pattern.find("<identifier>") != std::string::npos ||
                                op.pattern.find("<word>") != std::string::npos};
    if (form.words.empty()) {
        form.words.emplace_back();
    }
    std::ranges::replace_if(
        form.words.front(),
        [](const std::string& word) {
            return word == detail::identifier_wildcard || word == detail::word_wildcard;
        },
        identifier);
    if (pattern.left) {
        form.words.emplace(form.words.begin());
    }
    if (pattern.right) {
        form.words.emplace_back();
    }
    if (pattern.list_hole) {
        form.list = *pattern.list_hole + (pattern.left ? 1 : 0);
    }
    return form;
}

/// A name that is no word of any pattern, nor a keyword.
std::string free_identifier(const Grammar& grammar) {
    const auto taken = [&](const std::string& name) {
        return std::ranges::count(grammar.spec().keywords, name) != 0 || !is_atom(grammar, name);
    };
    std::string name = "x";
    while (grammar.spec().identifiers.enabled && name.size() < 64 && taken(name)) {
        name += 'x';
    }
    return name;
}

bool has_line_break(const std::string& text) {
    return text.find_first_of("\r\n") != std::string::npos;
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
    if (has_line_break(options.wrap) || std::ranges::any_of(options.corpus, has_line_break)) {
        return usage("the wrap and each case of the corpus must fit on one line");
    }
    for (const Finding::Kind kind : options.ignore) {
        if (kind != Finding::Kind::accepts && kind != Finding::Kind::rejects) {
            return usage("only the kinds `accepts` and `rejects` can be ignored");
        }
    }
    return std::nullopt;
}

}  // namespace

bool Form::chainable() const {
    return holes() == 2 && has_left() && has_right() && !words[1].empty() && !has_identifier;
}

std::string_view Form::token() const {
    std::string_view only;
    for (const std::vector<std::string>& part : words) {
        for (const std::string& word : part) {
            if (!only.empty() || has_identifier) {
                return {};
            }
            only = word;
        }
    }
    return only;
}

std::size_t Form::hole_of(std::size_t operand, std::size_t arity) const {
    if (!list || operand < *list) {
        return operand;
    }
    const std::size_t items = arity + 1 - holes();
    return operand < *list + items ? *list : operand + 1 - items;
}

OperatorSpec Form::unranked() const {
    OperatorSpec plain = spec;
    plain.pattern = pattern();
    plain.strict = false;
    plain.right_level.clear();
    return plain;
}

Vocabulary::Vocabulary(const Grammar& grammar)
    : grammar_(grammar), round_form_(form_of(round_, "")), identifier_(free_identifier(grammar)) {
    for (const Operator& op : grammar_.operators()) {
        forms_.push_back(form_of(op, identifier_));
    }
    // Grammar::operators() has the order of the spec.
    const GrammarSpec& spec = grammar_.spec();
    std::size_t next = spec.groups.size();
    const auto take_specs = [&](const std::vector<OperatorSpec>& operators) {
        for (const OperatorSpec& op : operators) {
            forms_[next++].spec = op;
        }
    };
    take_specs(spec.closed);
    for (const LevelSpec& level : spec.levels) {
        take_specs(level.operators);
    }
    for (const Form& form : forms_) {
        by_pattern_.emplace(form.pattern(), &form);
    }
    if (const Form* round = find(round_); round != nullptr && round->op->is_group) {
        brackets_ = round;
    } else if (!spec.groups.empty()) {
        brackets_ = &forms_.front();
    }
    note_fusing_pairs();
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
    return std::shared_ptr<const Vocabulary>{std::move(vocabulary)};
}

const Form* Vocabulary::find(const Operator& op) const {
    const auto found = by_pattern_.find(op.pattern);
    return found == by_pattern_.end() ? nullptr : found->second;
}

std::vector<const Form*> Vocabulary::named_by_one(std::string_view name) const {
    std::vector<const Form*> found;
    // The narrowest reading wins: `not` is `not _` alone, even beside `_ not in _`.
    const auto try_reading = [&](auto matches) {
        const bool is_open = found.empty() && !name.empty();
        for (const Form& form : forms_) {
            if (is_open && matches(form)) {
                found.push_back(&form);
            }
        }
    };
    try_reading([&](const Form& form) {
        return name == form.op->name || name == form.pattern() || name == form.token();
    });
    try_reading([&](const Form& form) {
        return form.op->level && grammar_.spec().levels[*form.op->level].name == name;
    });
    try_reading([&](const Form& form) {
        return !name.starts_with('_') &&
               std::ranges::count(detail::split_words(form.pattern()), name) != 0;
    });
    return found;
}

std::vector<const Form*> Vocabulary::named(std::string_view entry) const {
    std::vector<const Form*> found = named_by_one(entry);
    if (!found.empty()) {
        return found;
    }
    for (std::string_view word : detail::split_words(entry)) {
        while (!word.empty()) {
            const std::size_t end = named_by_one(word).empty() ? word.find(',') : word.size();
            const std::vector<const Form*> some = named_by_one(word.substr(0, end));
            if (some.empty()) {
                return {};
            }
            found.insert(found.end(), some.begin(), some.end());
            word.remove_prefix(std::min(end, word.size() - 1) + 1);
        }
    }
    return found;
}

bool Vocabulary::is_chosen(const Form& form, const Options& options) const {
    const auto names_it = [&](const std::string& entry) {
        return std::ranges::count(named(entry), &form) != 0;
    };
    return std::ranges::none_of(options.except, names_it) &&
           (form.op->is_group || options.only.empty() ||
            std::ranges::any_of(options.only, names_it));
}

bool Vocabulary::may_regroup(const Form* form) const {
    return std::ranges::count(regrouped_, form) != 0;
}

std::optional<Error> Vocabulary::choose_operators() {
    for (const auto* entries : {&options_.only, &options_.except, &options_.regroup}) {
        for (const std::string& entry : *entries) {
            if (named(entry).empty()) {
                return usage("the grammar has no operator '" + entry +
                             "'; give a name, a level, a word, or a pattern such as '_ + _'");
            }
        }
    }
    for (const std::string& entry : options_.regroup) {
        std::ranges::copy_if(named(entry), std::back_inserter(regrouped_), &Form::chainable);
    }
    for (const Form& form : forms_) {
        if (is_chosen(form, options_)) {
            (form.op->is_group ? groups_ : chosen_).push_back(&form);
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
        if (has_line_break(operand)) {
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
    return std::nullopt;
}

void Vocabulary::note_fusing_pairs() {
    const GrammarSpec& spec = grammar_.spec();
    for (const char c : spec.identifiers.also_start + spec.identifiers.also_continue + "_") {
        word_bytes_.set(byte(c));
    }
    for (std::size_t c = 0; c < word_bytes_.size(); ++c) {
        const bool letter = (c | 0x20U) >= 'a' && (c | 0x20U) <= 'z';
        word_bytes_[c] = word_bytes_[c] || letter || (c >= '0' && c <= '9') || c >= 0x80;
    }
    const auto note = [&](std::string_view lexeme) {
        for (std::size_t at = 1; at < lexeme.size(); ++at) {
            fusing_.set(byte(lexeme[at - 1]) * 256 + byte(lexeme[at]));
        }
    };
    for (const Form& form : forms_) {
        for (const std::vector<std::string>& part : form.words) {
            std::ranges::for_each(part, note);
        }
    }
    for (const auto& alias : spec.aliases) {
        note(alias.first);
    }
    for (const CommentSpec& comment : spec.comments) {
        note(comment.open);
    }
    for (const StringSpec& string : spec.strings) {
        note(string.open);
    }
    for (const AtomSpec& atom : spec.atoms) {
        for (const char c : atom.prefix + atom.characters) {
            word_bytes_[byte(c)] = word_bytes_[byte(c)] || c != '-';
        }
    }
    note("0.1.2.3.4.5.6.7.8.9.0");
}

bool Vocabulary::may_touch(char last, char first) const {
    return !(word_bytes_[byte(last)] && word_bytes_[byte(first)]) &&
           !fusing_[byte(last) * 256 + byte(first)];
}

}  // namespace siding::oracle
