#include "support/composed_language.hpp"

#include <algorithm>
#include <map>
#include <random>

namespace test {
namespace {

using namespace siding;
using Texts = std::vector<std::string>;

std::string joined(const Texts& words) {
    std::string text;
    for (const std::string& word : words) {
        text.append(text.empty() ? "" : " ").append(word);
    }
    return text;
}

bool is_operand(const std::string& word) {
    return word.starts_with('_');
}

const Texts all_words =
    split_pattern("+ - * / ! < > << >> <= . .. , ; : :: ? | || ( ) ( ) [ ] { } % $ # "
                  "= => ++ × and not in is of if e null");

class GrammarComposer {
public:
    explicit GrammarComposer(Choices choices) : choices_(std::move(choices)) {}

    Grammar run() {
        for (std::size_t count = 3 + choices_.below(8); count > 0; --count) {
            words_.push_back(choices_.pick(all_words));
        }
        add_lexemes();
        attempt([&] { spec_.group(choices_.one_in(10) ? "begin _ end" : "( _ )"); });
        sometimes(5, [&] { spec_.group(word() + " _ " + word()); });
        for (std::size_t count = 1 + choices_.below(4); count > 0; --count) {
            spec_.levels.push_back({.name = std::to_string(spec_.levels.size()),
                                    .assoc = static_cast<Assoc>(choices_.below(4))});
        }
        for (std::size_t count = 2 + choices_.below(9); count > 0; --count) {
            add_operator();
        }
        if (!patterns_.empty()) {
            add_rules();
        }
        sometimes(4, [&] { spec_.contextual.push_back(word()); });
        sometimes(6, [&] { spec_.aliases.emplace(choices_.pick(all_words), word()); });
        return Grammar::build(spec_).value();
    }

private:
    template <class Change>
    bool attempt(Change change) {
        const GrammarSpec before = spec_;
        change();
        const bool loads = Grammar::build(spec_).ok();
        spec_ = loads ? spec_ : before;
        return loads;
    }

    template <class Change>
    void sometimes(std::size_t odds, Change change) {
        if (choices_.one_in(odds)) {
            attempt(change);
        }
    }

    std::string word() { return choices_.pick(words_); }
    std::string wildcard() { return choices_.one_in(5) ? "<word>" : choices_.pick(classes_); }
    std::string operand() { return choices_.one_in(6) ? "_?" : "_"; }

    void add_lexemes() {
        spec_.keywords = {choices_.one_in(2) ? "null" : "nil"};
        spec_.ignore_case = choices_.one_in(6);
        spec_.numbers.fractions = !choices_.one_in(6);
        spec_.numbers.separator = choices_.pick(Texts{"", "", "_", "'"});
        spec_.numbers.suffixes = choices_.one_in(6) ? "ef" : "";
        sometimes(8, [&] { spec_.identifiers.also_continue = word(); });
        sometimes(10, [&] { spec_.identifiers.also_start = word(); });
        sometimes(3, [&] {
            spec_.strings.push_back(
                {.open = "\"", .escape = choices_.pick(Texts{"\\", "\""}), .prefixes = {"e"}});
        });
        sometimes(10,
                  [&] { spec_.strings.push_back({.open = "[{}[", .close = "]{}]", .tag = "="}); });
        sometimes(5, [&] { spec_.comments.push_back({.open = word() + word()}); });
        sometimes(8, [&] { spec_.comments.push_back({.open = word() + '*', .close = "*)"}); });
        const std::vector<AtomSpec> atoms{
            {.name = "parameter", .prefix = word(), .characters = "0-9"},
            {.name = "field", .regex = "[0-9]+", .where = Where::pattern},
            {.name = "type", .regex = "[a-z]+_t( *\\*)*", .where = Where::pattern},
            {.name = "unit", .regex = "([0-9]+(ms|s))+"},
            {.name = "regex", .regex = "/[a-z][^/\\n]*/", .where = Where::operand},
            {.name = "query", .regex = "\\(\\s*b\\s", .balanced = true}};
        for (const AtomSpec& atom : atoms) {
            if (choices_.one_in(6) && attempt([&] { spec_.atoms.push_back(atom); })) {
                classes_.push_back('<' + atom.name + '>');
            }
        }
        if (!spec_.strings.empty()) {
            classes_.emplace_back("<string>");
        }
    }

    void add_part(Texts& words) {
        words.push_back(choices_.one_in(12) ? wildcard() : word());
        while (choices_.one_in(5)) {
            words.push_back(choices_.one_in(2) ? wildcard() : word());
        }
    }

    /// Often it begins as an earlier one does.
    Texts pattern() {
        Texts words;
        if (!patterns_.empty() && choices_.one_in(3)) {
            words = split_pattern(choices_.pick(patterns_));
            words.resize(std::max<std::size_t>(words.size() - choices_.below(2), 1));
        } else if (choices_.one_in(6)) {
            return split_pattern(
                choices_.pick(Texts{"_ _", "_ _", "_ ( _,* )", "( _,* )", "( _ ) _"}));
        } else if (!choices_.one_in(3)) {
            words.push_back(operand());
        }
        if (words.empty() || is_operand(words.back()) || choices_.one_in(3)) {
            add_part(words);
        }
        while (choices_.one_in(3)) {
            words.push_back(choices_.one_in(3)
                                ? '_' + choices_.pick(Texts{",", ",", "?,", word(), word()}) + '*'
                                : operand());
            add_part(words);
        }
        if (!choices_.one_in(3)) {
            words.push_back(operand());
        }
        return words;
    }

    void add_operator() {
        const Texts words = pattern();
        std::vector<OperatorSpec>* place = &spec_.closed;
        if (is_operand(words.front()) || is_operand(words.back())) {
            place = &spec_.levels[choices_.below(spec_.levels.size())].operators;
        }
        // Its keys are tried on it one by one, so the spec must not move meanwhile.
        const auto change = [&](std::size_t odds, auto set) {
            const OperatorSpec before = place->back();
            if (choices_.one_in(odds)) {
                set(place->back());
                place->back() = Grammar::build(spec_).ok() ? place->back() : before;
            }
        };
        place->push_back({.pattern = joined(words)});
        if (!Grammar::build(spec_).ok()) {
            place->pop_back();
            return;
        }
        change(5,
               [&](OperatorSpec& op) { op.spacing = static_cast<Spacing>(1 + choices_.below(3)); });
        change(8, [](OperatorSpec& op) { op.strict = true; });
        change(8, [](OperatorSpec& op) { op.weak = true; });
        change(6, [](OperatorSpec& op) { op.split = true; });
        change(8, [&](OperatorSpec& op) { op.right_level = choices_.pick(spec_.levels).name; });
        change(10, [&](OperatorSpec& op) {
            for (const std::string& each : words) {
                op.layout.append(op.layout.empty() || choices_.one_in(2) ? "" : " ").append(each);
            }
        });
        if (place->back().pattern.find("* ") != std::string::npos) {
            change(2, [](OperatorSpec& op) { op.trailing = true; });
            change(4, [&](OperatorSpec& op) { op.separators = {word()}; });
            change(3, [](OperatorSpec& op) { op.significant_separators = true; });
        }
        if (!patterns_.empty()) {
            change(20, [&](OperatorSpec& op) { op.inside = {choices_.pick(patterns_)}; });
        }
        patterns_.push_back(joined(words));
    }

    std::string operator_or_atom() {
        return choices_.pick(choices_.one_in(4) ? classes_ : patterns_);
    }

    ForbidSpec entry() {
        ForbidSpec entry{.in = {choices_.pick(patterns_), choices_.pick(patterns_)},
                         .operand = choices_.below(3),
                         .bare = {operator_or_atom(), operator_or_atom()},
                         .last = choices_.one_in(5)};
        if (choices_.one_in(2)) {
            entry.through = {choices_.pick(choices_.one_in(2) ? entry.in : patterns_)};
        }
        return entry;
    }

    /// A pattern or a group, with sorts for some of its operands.
    std::string production(const Texts& sorts) {
        Texts words = split_pattern(choices_.pick(choices_.one_in(4) ? spec_.groups : patterns_));
        for (std::string& each : words) {
            if (!is_operand(each) || choices_.one_in(3)) {
                continue;
            }
            const std::string sort = '<' + choices_.pick(sorts) + '>';
            const std::string list = each.substr(1);
            each = sort + (list.empty() && choices_.one_in(8) ? "?" : list);
            if (list.ends_with('*') && choices_.one_in(2)) {
                each.assign("_").append(list).append(" ").append(sort);
                each += choices_.pick(Texts{"", "?", "?!", list});
            }
        }
        return joined(words);
    }

    void add_sorts() {
        const Texts sorts{"s", "t"};
        attempt([&] { spec_.sorts = {{"s", {operator_or_atom()}}, {"t", {operator_or_atom()}}}; });
        for (std::size_t count = 2 + choices_.below(7); count > 0; --count) {
            const std::string name = choices_.pick(Texts{"s", "t", "expression", "expression"});
            const Texts members{production(sorts), production(sorts), production(sorts),
                                operator_or_atom(), choices_.pick(Texts{"_", "<s>", "<missing>"})};
            attempt([&] { spec_.sorts[name].push_back(choices_.pick(members)); });
        }
        sometimes(3, [&] { spec_.sorts["start"] = {choices_.one_in(4) ? "<t>" : "_", "<s>"}; });
        sometimes(3, [&] { spec_.fragments.push_back(operator_or_atom()); });
    }

    void add_rules() {
        for (const bool even_grouped : {false, false, true}) {
            sometimes(5, [&] {
                spec_.forbid.push_back(entry());
                spec_.forbid.back().even_grouped = even_grouped;
            });
        }
        sometimes(4, [&] {
            spec_.significant.push_back(entry());
            spec_.significant.back().in.resize(2 + choices_.below(2), "<start>");
        });
        if (!spec_.groups.empty() && choices_.one_in(3)) {
            add_sorts();
        }
    }

    Choices choices_;
    GrammarSpec spec_;
    Texts words_;
    Texts classes_{"<identifier>", "<number>"};
    Texts patterns_;
};

/// Text that may be an atom of that class, or of any for `_`.
std::string example_of(const std::string& name, const GrammarSpec& spec, Choices& choices) {
    static const std::map<std::string, Texts> examples{
        {"<identifier>", {"a", "a", "b", "e", "e3", "x", "s", "n_t"}},
        {"<word>", {"a", "in", "null", "e"}},
        {"<number>", {"1", "1", "2", "2.5", ".5", "2.", "1e3", "0xe"}},
        {"<string>", {"\"a\"", "\"\"", "e\"(\"", "[[a]]", "'a'"}},
        {"<field>", {"0", "12"}},
        {"<type>", {"n_t", "n_t *"}},
        {"<unit>", {"5s", "2s5ms"}},
        {"<regex>", {"/a+/"}},
        {"<query>", {"(b (c))"}}};
    std::string wanted = name;
    if (name == "_") {
        Texts any{"<identifier>", "<identifier>", "<identifier>", "<number>", "<number>"};
        for (const Texts* words : {&spec.keywords, &spec.contextual}) {
            any.push_back(words->empty() ? "a" : choices.pick(*words));
        }
        any.emplace_back(spec.strings.empty() ? "a" : "<string>");
        any.push_back(spec.atoms.empty() ? "b" : '<' + choices.pick(spec.atoms).name + '>');
        wanted = choices.pick(any);
    }
    for (const AtomSpec& atom : spec.atoms) {
        if (wanted == '<' + atom.name + '>' && !atom.prefix.empty()) {
            return atom.prefix + '1';
        }
    }
    for (const auto& [alias, usual] : spec.aliases) {
        wanted = wanted == usual && choices.one_in(2) ? alias : wanted;
    }
    return examples.contains(wanted) ? choices.pick(examples.at(wanted)) : wanted;
}

Texts separators_of(const GrammarSpec& spec, const std::string& pattern) {
    std::vector<OperatorSpec> all = spec.closed;
    for (const LevelSpec& level : spec.levels) {
        all.insert(all.end(), level.operators.begin(), level.operators.end());
    }
    const auto found = std::ranges::find(all, pattern, &OperatorSpec::pattern);
    return found == all.end() ? Texts{} : found->separators;
}

/// One use of a pattern, with `_` for each operand still to choose.
Texts expand(const GrammarSpec& spec, const std::string& pattern, Choices& choices) {
    Texts words;
    for (const std::string& word : split_pattern(pattern)) {
        if (!is_operand(word)) {
            words.push_back(word);
        } else if (!word.ends_with('*')) {
            words.insert(words.end(), choices.one_in(word == "_?" ? 2 : 24) ? 0 : 1, "_");
        } else {
            Texts separators = separators_of(spec, pattern);
            separators.push_back(word.substr(word.size() > 3 && word[1] == '?' ? 2 : 1));
            separators.back().pop_back();
            for (std::size_t left = choices.below(4); left > 0; --left) {
                words.insert(words.end(), choices.one_in(12) ? 0 : 1, "_");
                words.insert(words.end(), left > 1 || choices.one_in(5) ? 1 : 0,
                             choices.pick(separators));
            }
        }
    }
    return words;
}

}  // namespace

Choices seeded_choices(std::uint32_t seed, std::size_t count) {
    std::mt19937 random{seed};
    std::vector<std::uint8_t> values(count);
    std::ranges::generate(values, [&] { return static_cast<std::uint8_t>(random()); });
    return Choices{std::move(values)};
}

Grammar composed_grammar(Choices choices) {
    return GrammarComposer{std::move(choices)}.run();
}

std::string composed_text(const Grammar& grammar, Choices& choices) {
    const GrammarSpec& spec = grammar.spec();
    const std::size_t group_odds = 2 + choices.below(4);
    const Texts gaps = choices.one_in(2) ? Texts{" "} : Texts{" ", " ", " ", "", "", "", "", "\n"};
    std::size_t operators = 1 + choices.below(7);
    std::string text;
    for (Texts pending{"_"}; !pending.empty();) {
        const std::string word = pending.back();
        pending.pop_back();
        Texts words;
        if (word == "_" && !spec.groups.empty() && choices.one_in(group_odds)) {
            words = split_pattern(choices.pick(spec.groups));
        } else if (word == "_" && operators > 0 && !grammar.operators().empty() &&
                   (std::ranges::count(pending, "_") == 0 || !choices.one_in(2))) {
            --operators;
            words = expand(spec, choices.pick(grammar.operators()).pattern, choices);
        } else {
            text += example_of(word, spec, choices) + choices.pick(gaps);
        }
        pending.insert(pending.end(), words.rbegin(), words.rend());
    }
    return text;
}

}  // namespace test
