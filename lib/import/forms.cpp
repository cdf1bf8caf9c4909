#include "import/forms.hpp"

#include "import/variants.hpp"
#include "spec/pattern.hpp"
#include "text/quote.hpp"

#include <algorithm>
#include <utility>

namespace siding::importer {
namespace {

using detail::backquoted;
using Kind = Piece::Kind;
using Words = std::vector<std::string>;

constexpr std::size_t max_words = 9;
constexpr std::size_t max_alike = 8;

std::string joined(const Words& words) {
    std::string text;
    for (const std::string& word : words) {
        text += (text.empty() ? "" : " ") + word;
    }
    return text;
}

bool is_list(std::string_view word) {
    return word.size() > 2 && word.starts_with('_') && word.ends_with('*');
}

/// Whether a pattern would read the text as itself.
bool may_be_in_pattern(std::string_view text) {
    const std::vector<std::string_view> words = detail::split_words(text);
    return !words.empty() && std::ranges::none_of(words, [](std::string_view word) {
        const bool is_wildcard =
            word.starts_with('<') && word.ends_with('>') && !words_of_name(word).empty();
        return is_wildcard || word == "_" || word == "_?" || is_list(word) ||
               detail::fault_in_word(word);
    });
}

/// What a repeat adds to the operand beside it: `(',' a)*` or `(a ',')*`.
struct Separator {
    std::string word;
    bool is_first = false;
    bool has_other_items = false;
};

class Finder {
public:
    Finder(const Rules& rules, Derivations& derivations, const Expression& expression,
           Budget& budget, Notes& notes)
        : rules_(rules), derivations_(derivations), expression_(expression), budget_(budget),
          notes_(notes), explained_(rules) {}

    std::vector<Form> run() {
        // Where `async` may be a name, it is no keyword.
        const Marks beyond_names = members_beyond_names();
        for (const SymbolId rule : derivations_.alone(expression_.root)) {
            rule_ = rule;
            if (!beyond_names.has(rule)) {
                continue;
            }
            add_atom();
            if (rules_[rule].has_predicate) {
                notes_.assumed("the predicates of " + rules_.cite(rule) + " hold");
            }
            for (const Alternative& alternative : rules_[rule].alternatives) {
                add_alternative(alternative);
            }
        }
        return finish();
    }

private:
    Marks members_beyond_names() {
        Marks beyond{rules_};
        Marks within{rules_};
        for (const SymbolId name : derivations_.alone(expression_.root)) {
            const std::vector<std::string> words = words_of_name(rules_[name].name);
            if (expression_.names.has(name) && words.size() == 1 && words[0].starts_with("id")) {
                std::ranges::for_each(derivations_.alone(name),
                                      [&](SymbolId id) { within.add(id); });
            }
        }
        for (const SymbolId id : derivations_.alone(expression_.root)) {
            if (!within.has(id) || rules_[id].kind != Symbol::Kind::word) {
                beyond.add(id);
            }
        }
        return beyond;
    }

    void leave_out(const std::string& what, const std::string& why) {
        notes_.left_out(what + " of " + rules_.cite(rule_), why);
    }

    [[nodiscard]] std::string why_opaque(SymbolId id) const {
        const Symbol& symbol = rules_[id];
        if (symbol.kind == Symbol::Kind::rule) {
            return rules_.cite(id) + " is neither an operand nor a small rule";
        }
        if (symbol.name.empty()) {
            return "a token in " + rules_.cite(id) + " has no fixed spelling";
        }
        return rules_.cite(id) +
               " has no fixed spelling in the file; if it has one, give --token " +
               detail::excerpt(symbol.name, 64) + "=TEXT";
    }

    void add_atom() {
        const Symbol& symbol = rules_[rule_];
        if (symbol.kind == Symbol::Kind::token) {
            notes_.left_out("the atom " + rules_.cite(rule_),
                            "it is no identifier, number or keyword");
        } else if (symbol.kind == Symbol::Kind::word && may_be_in_pattern(symbol.name)) {
            add_form({symbol.name}, {.rule = rule_}, symbol.any_case);
        } else if (symbol.kind == Symbol::Kind::word) {
            notes_.left_out("the atom " + backquoted(symbol.name), "no keyword can be spelled so");
        }
    }

    void add_alternative(const Alternative& alternative) {
        if (alternative.size() < 2) {
            return;
        }
        const auto variants = variants_of(alternative, true, rules_, expression_, budget_);
        if (!variants) {
            leave_out("an alternative", "it is too long, or has too many forms");
            return;
        }
        for (const Variant& variant : *variants) {
            add_variant(variant);
        }
    }

    [[nodiscard]] std::string word_of(Piece piece) const {
        switch (piece.kind) {
        case Kind::word:
            return detail::normalise_pattern(rules_[piece.item.symbol].name.substr(0, 256));
        case Kind::identifier:
            return std::string{detail::identifier_wildcard};
        case Kind::number:
            return "<number>";
        case Kind::operand:
            return "_";
        default:
            return "…";
        }
    }

    const std::optional<Separator>& separator_of(SymbolId repeat) {
        const auto [entry, is_new] = separators_.try_emplace(repeat);
        if (!is_new) {
            return entry->second;
        }
        const auto variants =
            variants_of(rules_[repeat].alternatives[0], false, rules_, expression_, budget_);
        bool has_others = false;
        for (Variant variant : variants.value_or(std::vector<Variant>{})) {
            std::erase_if(variant, [](Piece piece) { return piece.kind == Kind::repeat; });
            const bool is_first = !variant.empty() && variant[0].kind == Kind::word;
            if (!entry->second && variant.size() == 2 &&
                variant[is_first ? 0 : 1].kind == Kind::word &&
                variant[is_first ? 1 : 0].kind == Kind::operand &&
                words_of_name(word_of(variant[is_first ? 0 : 1])).empty()) {
                entry->second = {word_of(variant[is_first ? 0 : 1]), is_first};
            } else {
                has_others = true;
            }
        }
        if (entry->second) {
            entry->second->has_other_items = has_others;
        }
        return entry->second;
    }

    /// Says what else the file takes where the pattern has this piece.
    void explain(Piece piece) {
        const SymbolId symbol = piece.item.symbol;
        if (rules_[symbol].alternatives.empty() || !explained_.add(symbol)) {
            return;
        }
        if (piece.kind == Kind::repeat) {
            const auto& separator = separator_of(symbol);
            if (!separator) {
                notes_.left_out("a repeat in " + rules_.cite(symbol),
                                "it is no list of operands with a separator");
            } else if (separator->has_other_items) {
                notes_.left_out("some items of the list in " + rules_.cite(symbol),
                                "they are not one operand");
            }
            return;
        }
        const auto is_longer = [](const Alternative& items) { return items.size() > 1; };
        for (const SymbolId id : derivations_.alone(symbol)) {
            if (expression_.members.has(id) ||
                std::ranges::none_of(rules_[id].alternatives, is_longer)) {
                continue;
            }
            if (piece.kind == Kind::identifier) {
                notes_.left_out("the longer forms of " + rules_.cite(symbol),
                                "only an identifier stands for it");
                return;
            }
            notes_.left_out((rules_[id].name.empty() ? "a choice in " : "") + rules_.cite(id),
                            "it stands for an operand, but is no " + rules_.cite(expression_.root));
        }
    }

    /// Gives a list for an operand with its repeat. Another repeat is taken no times.
    Words words_of(Variant& variant) {
        Words words;
        Variant kept;
        std::optional<std::string> head;  // the separator of `(a ',')*`, whose list has just begun
        for (const Piece piece : variant) {
            const auto separator =
                piece.kind == Kind::repeat ? separator_of(piece.item.symbol) : std::nullopt;
            if (separator && !separator->is_first) {
                words.push_back('_' + separator->word + '*');
                words.push_back(separator->word);
                kept.insert(kept.end(), 2, piece);
            } else if (separator && !words.empty() && words.back() == "_") {
                words.back() += separator->word + '*';
            } else if (piece.kind == Kind::operand && head) {
                words.pop_back();
                kept.pop_back();
            } else if (piece.kind != Kind::repeat) {
                words.push_back(word_of(piece));
                kept.push_back(piece);
            }
            head =
                separator && !separator->is_first ? std::optional{separator->word} : std::nullopt;
        }
        variant = std::move(kept);
        return words;
    }

    /// Says why not, once for each rule and cause.
    bool can_be_written(const Variant& variant, const Words& words) {
        bool can = true;
        const auto refuse = [&](SymbolId cause, const std::string& why) {
            can = false;
            if (blocked_.emplace(rules_[rule_].owner, rules_[cause].owner).second) {
                leave_out(backquoted(joined(words)), why);
            }
        };
        const auto is_quote = [&](const std::string& word) {
            return word.ends_with('"') ||
                   ((word == "'" || word == "`") &&
                    std::ranges::count_if(words, [&](const std::string& other) {
                        return other.ends_with(word);
                    }) > 1);
        };
        if (std::ranges::any_of(words, is_quote)) {
            leave_out("the strings", "describe them under `strings`");
            return false;
        }
        for (const Piece piece : variant) {
            const SymbolId id = piece.item.symbol;
            const std::string& text = rules_[id].name;
            if (piece.kind == Kind::opaque) {
                refuse(id, why_opaque(id));
            } else if (piece.kind == Kind::word && !may_be_in_pattern(text)) {
                refuse(id, "no pattern can have the word " + backquoted(text));
            }
        }
        return can;
    }

    void add_variant(Variant variant) {
        const auto whole = variant;
        const Words words = words_of(variant);
        if (variant.empty() ||
            (variant.size() == 1 && expression_.members.has(variant[0].item.symbol))) {
            return;
        }
        if (!can_be_written(variant, words)) {
            return;
        }
        const bool any_case = std::ranges::any_of(
            variant, [&](Piece piece) { return rules_[piece.item.symbol].any_case; });
        std::ranges::for_each(whole, [&](Piece piece) { explain(piece); });
        Source source{.rule = rule_};
        if (words.front() == "_") {
            source.left = variant.front().item;
            if (variant.size() > 1 && rules_[variant[1].item.symbol].rank != RankId::none) {
                source.left->rank = rules_[variant[1].item.symbol].rank;
            }
        }
        if (words.back() == "_") {
            source.right = variant.back().item;
        }
        add_form(words, source, any_case);
    }

    void add_form(Words words, const Source& source, bool any_case) {
        bool trailing = false;
        const auto list = std::ranges::find_if(words, is_list);
        if (list != words.end() && list + 1 != words.end() && '_' + list[1] + '*' == *list) {
            words.erase(list + 1);
            trailing = true;
        }
        const std::string pattern = joined(words);
        const auto [entry, is_new] = index_.emplace(pattern, forms_.size());
        if (is_new) {
            forms_.push_back({{.pattern = pattern}, {}, false});
        }
        Form& form = forms_[entry->second];
        form.spec.trailing = form.spec.trailing || trailing;
        form.any_case = form.any_case || any_case;
        form.sources.push_back(source);
    }

    /// The patterns that say no more than this one: `f ( )` and `f ( _ )` beside `f ( _,* )`, and
    /// `<identifier> ( )` and `( _ ) ( )` beside `_ ( )`.
    static std::vector<std::string> special_cases(const Form& form) {
        const std::vector<std::string_view> split = detail::split_words(form.spec.pattern);
        Words words{split.begin(), split.end()};
        if (words.size() > max_words || !detail::read_pattern(form.spec.pattern)) {
            return {};
        }
        std::vector<std::string> cases{form.spec.pattern};
        if (const auto list = std::ranges::find_if(words, is_list); list != words.end()) {
            const std::string separator = list->substr(1, list->size() - 2);
            for (const std::string& items :
                 Words{"", "_", "_ " + separator, separator, "_ " + separator + " _"}) {
                *list = items;
                cases.push_back(detail::normalise_pattern(joined(words)));
            }
        }
        for (std::size_t i = cases.size(); form.has_left() && i-- > 0;) {
            cases.push_back(std::string{detail::identifier_wildcard} + cases[i].substr(1));
            cases.push_back("( _ )" + cases[i].substr(1));
        }
        cases.erase(cases.begin());
        return cases;
    }

    std::vector<Form> finish() {
        std::set<std::string> covered;
        for (const Form& form : forms_) {
            const std::vector<std::string> cases = special_cases(form);
            covered.insert(cases.begin(), cases.end());
        }
        if (covered.erase("( _ )") > 0 && !index_.contains("( _ )")) {
            add_form({"(", "_", ")"}, {.rule = expression_.root}, false);
        }
        std::ranges::stable_sort(forms_, {}, [](const Form& form) {
            return std::ranges::count(form.spec.pattern, ' ');
        });
        std::vector<Form> kept;
        for (Form& form : forms_) {
            if (!covered.contains(form.spec.pattern) && is_operator(form)) {
                kept.push_back(std::move(form));
            }
        }
        return kept;
    }

    /// Written out, a function or a class gives many forms, of which few are of use in a table.
    bool is_operator(const Form& form) {
        rule_ = form.sources[0].rule;
        if (rules_[rule_].kind == Symbol::Kind::word) {
            return true;
        }
        const std::vector<std::string_view> words = detail::split_words(form.spec.pattern);
        std::string why;
        if (std::ranges::none_of(words, [](auto word) { return word == "_" || is_list(word); })) {
            why = "they have no operand";
        } else if (words.size() > max_words) {
            why = "they have more than " + detail::counted(max_words, "word");
        } else if (words.size() > 3 &&
                   ++alike_[{rules_[rule_].owner, std::string{words[form.has_left() ? 1 : 0]}}] >
                       max_alike) {
            why = "the rule has too many that begin alike";
        }
        if (!why.empty() && refused_.emplace(rules_[rule_].owner, why).second) {
            leave_out("forms such as " + backquoted(form.spec.pattern), why);
        }
        return why.empty();
    }

    const Rules& rules_;
    Derivations& derivations_;
    const Expression& expression_;
    Budget& budget_;
    Notes& notes_;
    SymbolId rule_{};
    Marks explained_;
    std::set<std::pair<SymbolId, SymbolId>> blocked_;  // a rule, and what one of its forms lacks
    std::map<SymbolId, std::optional<Separator>> separators_;
    std::set<std::pair<SymbolId, std::string>> refused_;             // a rule, and why
    std::map<std::pair<SymbolId, std::string>, std::size_t> alike_;  // by rule and first word
    std::vector<Form> forms_;
    std::map<std::string, std::size_t> index_;
};

}  // namespace

std::vector<Form> find_forms(const Rules& rules, Derivations& derivations,
                             const Expression& expression, Budget& budget, Notes& notes) {
    return Finder{rules, derivations, expression, budget, notes}.run();
}

}  // namespace siding::importer
