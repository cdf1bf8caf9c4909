#include "import/stages.hpp"
#include "spec/pattern.hpp"
#include "text/quote.hpp"

#include <algorithm>
#include <utility>

namespace siding::importer {
namespace {

using Kind = Symbol::Kind;

constexpr std::size_t max_spellings = 32;
constexpr std::size_t max_spelling_size = 40;
constexpr int max_nesting = 8;  // of a token in the definition of another

struct Spellings {
    std::vector<std::string> texts;
    bool any_case = false;

    /// False if they are too many or too long for an operator's word.
    bool add(std::string text) {
        for (std::string& known : texts) {
            // A keyword in any case is written as a choice for each letter.
            const char lower = text.size() == 1 ? static_cast<char>(text[0] | ' ') : '\0';
            if (lower >= 'a' && lower <= 'z' && known.size() == 1 && (known[0] ^ text[0]) == ' ') {
                any_case = true;
                known[0] = lower;
                return true;
            }
        }
        texts.push_back(std::move(text));
        return texts.size() <= max_spellings && texts.back().size() <= max_spelling_size;
    }
};

/// The texts of each symbol that has only a few.
class Speller {
public:
    explicit Speller(const Rules& rules) : rules_(rules) {
        const std::vector<SymbolId> symbols = rules.all();
        for (const SymbolId id : symbols) {
            if (rules[id].kind == Kind::word) {
                known_[id] = {{rules[id].name}, rules[id].any_case};
            }
        }
        for (int round = 0; round < max_nesting; ++round) {
            std::ranges::for_each(symbols, [&](SymbolId id) { try_to_spell(id); });
        }
    }

    std::map<SymbolId, Spellings> take() && { return std::move(known_); }

private:
    void try_to_spell(SymbolId id) {
        const Symbol& symbol = rules_[id];
        const bool is_lexical =
            symbol.kind == Kind::token || (symbol.kind == Kind::rule && symbol.name.empty());
        if (!is_lexical || symbol.alternatives.empty() || known_.contains(id)) {
            return;
        }
        Spellings all;
        for (const Alternative& alternative : symbol.alternatives) {
            if (!add_products(alternative, all)) {
                return;
            }
        }
        known_[id] = std::move(all);
    }

    bool add_products(const Alternative& alternative, Spellings& all) const {
        std::vector<std::string> starts{""};
        for (const Item item : alternative) {
            const auto next = known_.find(item.symbol);
            if (next == known_.end() || alternative.size() > max_spelling_size ||
                starts.size() * next->second.texts.size() > max_spellings) {
                return false;
            }
            all.any_case = all.any_case || next->second.any_case;
            for (const std::string& start : std::exchange(starts, {})) {
                for (const std::string& text : next->second.texts) {
                    starts.push_back(start + text.substr(0, max_spelling_size + 1));
                }
            }
        }
        return std::ranges::all_of(starts, [&](const std::string& text) { return all.add(text); });
    }

    const Rules& rules_;
    std::map<SymbolId, Spellings> known_;
};

void give_spellings(Rules& rules, SymbolId token, const Spellings& spellings) {
    std::vector<Alternative> words;
    for (const std::string& text : spellings.texts) {
        const SymbolId word = rules.part(token, Kind::word);
        rules[word].name = text;
        rules[word].rank = rules[token].rank;
        rules[word].any_case = spellings.any_case;
        words.push_back({{word}});
    }
    rules[token].kind = Kind::rule;
    rules[token].alternatives = std::move(words);
    rules[token].is_token = true;
}

}  // namespace

detail::Fault spell_tokens(Rules& rules, const Options& options) {
    for (const auto& [id, spellings] : Speller{rules}.take()) {
        if (rules[id].kind == Kind::token) {
            give_spellings(rules, id, spellings);
        }
    }
    for (const auto& [name, texts] : options.tokens) {
        const auto id = rules.find(name);
        if (!id) {
            return Error{Error::Kind::usage, "--token: the file has no token " +
                                                 detail::backquoted(name) +
                                                 detail::hint(name, rules.names())};
        }
        if (texts == std::vector{std::string{detail::identifier_wildcard}}) {
            rules[*id].kind = Kind::identifier;
        } else if (texts == std::vector<std::string>{"<number>"}) {
            rules[*id].kind = Kind::number;
        } else {
            give_spellings(rules, *id, {texts});
        }
    }
    for (const SymbolId id : rules.all()) {
        if (rules[id].kind != Kind::rule && rules[id].kind != Kind::repeat) {
            rules[id].alternatives.clear();
        }
    }
    return std::nullopt;
}

void classify_tokens(Rules& rules, const std::vector<SymbolId>& operands, Notes& notes) {
    constexpr std::string_view identifiers =
        " id ident identifier name var variable varname symbol ";
    constexpr std::string_view numbers =
        " num number numeric numeral int integer float floating real double decimal hex digit "
        "digits "
        "constant const iconst fconst lnumber dnumber intconstant floatconstant ";
    constexpr std::string_view texts = " string str char character ";
    for (const SymbolId id : operands) {
        if (rules[id].kind != Kind::token) {
            continue;
        }
        const std::string& name = rules[rules[id].owner].name;
        if (name_has(name, identifiers)) {
            rules[id].kind = Kind::identifier;
            notes.assumed(rules.cite(id) + " is an identifier");
        } else if (name_has(name, numbers) && !name_has(name, texts)) {
            rules[id].kind = Kind::number;
            notes.assumed(rules.cite(id) + " is a number");
        }
    }
}

}  // namespace siding::importer
