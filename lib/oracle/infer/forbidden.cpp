#include "oracle/infer/forbidden.hpp"

#include "oracle/cases/small.hpp"
#include "spec/pattern.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace siding::oracle {
namespace {

/// For each outer operator and operand, the operators forbidden there, and whether even in
/// brackets. The operators lie in one vector, so their addresses have the grammar's order.
using Forbidden =
    std::map<std::pair<const Operator*, std::size_t>, std::map<const Operator*, bool>>;

/// What must be forbidden, beyond what the vocabulary's grammar rejects already.
Forbidden forbidden_by(const Vocabulary& vocabulary, const std::vector<std::string>& rejected) {
    Forbidden forbidden;
    Parser parser{vocabulary.grammar()};
    for (const std::string& text : rejected) {
        const Tree& tree = parser.parse(text);
        const Term term = tree.ok() ? Term{tree, vocabulary} : Term{};
        const Operators operators = term.operators();
        if (operators.size() != 2 || term.kind(term.root()) != Node::Kind::operation) {
            continue;
        }
        const std::vector<Term::Index> operands = term.operands(term.root());
        for (std::size_t place = 0; place < operands.size(); ++place) {
            if (term.op(operands[place]) != nullptr) {
                forbidden[{operators[1], term.operand_at(term.root(), place)}][operators[0]] |=
                    term.is_group(operands[place]);
            }
        }
    }
    return forbidden;
}

/// Places that forbid the same operators share an entry.
std::vector<ForbidSpec> entries_for(const Forbidden& forbidden) {
    std::vector<ForbidSpec> entries;
    for (const auto& [place, inners] : forbidden) {
        for (const bool even_grouped : {false, true}) {
            ForbidSpec entry{.operand = place.second, .even_grouped = even_grouped};
            for (const auto& [inner, grouped] : inners) {
                if (grouped == even_grouped) {
                    entry.bare.push_back(inner->pattern);
                }
            }
            if (entry.bare.empty()) {
                continue;
            }
            auto same = std::ranges::find_if(entries, [&](const ForbidSpec& other) {
                return other.operand == entry.operand && other.bare == entry.bare &&
                       other.even_grouped == even_grouped;
            });
            same = same == entries.end() ? entries.insert(same, std::move(entry)) : same;
            same->in.push_back(place.first->pattern);
        }
    }
    return entries;
}

/// The patterns of the prefixes and suffixes that are forbidden somewhere, but only bare.
std::set<std::string> maybe_strict(const Forbidden& forbidden) {
    std::set<std::string> patterns;
    for (const auto& entry : forbidden) {
        for (const auto& [inner, grouped] : entry.second) {
            if (!grouped && inner->left.exists() != inner->right.exists()) {
                patterns.insert(inner->pattern);
            }
        }
    }
    return patterns;
}

/// Whether `strict` accepts all that the subject does, and explains a rejection that `lax` does
/// not. They differ only on texts that have the operator with this pattern.
bool is_better(const Grammar& strict, const Grammar& lax, std::string_view pattern,
               const Pairs& pairs) {
    std::vector<std::string_view> words = detail::split_words(pattern);
    std::erase_if(words, [](std::string_view word) {
        return word.starts_with('_') || (word.starts_with('<') && word.ends_with('>'));
    });
    Parser stricter{strict};
    Parser laxer{lax};
    const auto explains = [&](const std::string& text) {
        const auto has = [&](std::string_view word) {
            return text.find(word) != std::string::npos;
        };
        return std::ranges::all_of(words, has) && !stricter.parse(text).ok() &&
               laxer.parse(text).ok();
    };
    return std::ranges::any_of(pairs.rejected, explains) &&
           std::ranges::none_of(pairs.accepted, explains);
}

/// A forbidden operator under the first operand of another, in the place where it is forbidden.
struct Probe {
    const ForbidSpec* entry;
    std::string inner;
    std::string through;
    bool grouped;  ///< the two of them are in brackets
};

void add_probes(const ForbidSpec& entry, const Vocabulary& vocabulary, std::vector<Probe>& probes,
                std::vector<std::string>& texts) {
    const Grammar& grammar = vocabulary.grammar();

    Parser parser{grammar};
    for (const Operator* middle : vocabulary.chosen()) {
        if (std::ranges::count(entry.bare, middle->pattern) != 0 ||
            vocabulary.form(*middle).operands() == 0) {
            continue;
        }
        for (const std::string& inner : entry.bare) {
            Term operand = around(*middle, 0, on_atoms(vocabulary, *grammar.find(inner)));
            for (const bool grouped : {false, true}) {
                const Term term =
                    around(*grammar.find(entry.in.front()), entry.operand - 1, operand);
                if (reads_back(term, parser)) {
                    probes.push_back({&entry, inner, middle->pattern, grouped});
                    texts.push_back(write(term));
                }
                if (!entry.even_grouped || vocabulary.groups().empty()) {
                    break;
                }
                operand = around(*vocabulary.groups().front(), 0, operand);
            }
        }
    }
}

}  // namespace

bool is_beyond_pairs(const ForbidSpec& entry, const Grammar& grammar) {
    return entry.last || std::ranges::any_of(entry.bare, [&](const std::string& name) {
               const Operator* op = grammar.find(name);
               return op == nullptr || op->pattern != detail::normalise_pattern(name);
           });
}

Result<Grammar> build_forbidding(GrammarSpec spec, const Pairs& pairs) {
    Result<Grammar> built = Grammar::build(spec);
    if (!built) {
        return built;
    }
    Grammar grammar = built.value();
    const std::set<std::string> suspects =
        maybe_strict(forbidden_by(Vocabulary{grammar}, pairs.rejected));
    for (LevelSpec& level : spec.levels) {
        for (OperatorSpec& op : level.operators) {
            if (!suspects.contains(op.pattern)) {
                continue;
            }
            op.strict = true;
            const Result<Grammar> stricter = Grammar::build(spec);
            op.strict = stricter && is_better(stricter.value(), grammar, op.pattern, pairs);
            grammar = op.strict ? stricter.value() : grammar;
        }
    }
    std::ranges::copy(entries_for(forbidden_by(Vocabulary{grammar}, pairs.rejected)),
                      std::back_inserter(spec.forbid));
    return Grammar::build(std::move(spec));
}

Result<Grammar> with_forbidden_through(const Vocabulary& vocabulary, const Rejections& rejections) {
    const GrammarSpec& shallow = vocabulary.grammar().spec();
    std::vector<Probe> probes;
    std::vector<std::string> texts;
    for (const ForbidSpec& entry : shallow.forbid) {
        if (!is_beyond_pairs(entry, vocabulary.grammar())) {
            add_probes(entry, vocabulary, probes, texts);
        }
    }
    const std::vector<bool> rejected = rejections(texts);
    std::map<std::tuple<const ForbidSpec*, bool, std::string>, std::vector<std::string>> through;
    for (std::size_t index = 0; index < probes.size(); ++index) {
        const Probe& probe = probes[index];
        if (!rejected[index]) {
            continue;
        }
        through[{probe.entry, probe.grouped, probe.inner}].push_back(probe.through);
        if (probe.grouped) {
            // That covers the bare form.
            std::erase(through[{probe.entry, false, probe.inner}], probe.through);
        }
    }
    std::erase_if(through, [](const auto& entry) { return entry.second.empty(); });
    GrammarSpec spec = shallow;
    for (const auto& [key, patterns] : through) {
        const auto& [origin, grouped, inner] = key;
        ForbidSpec entry = *origin;
        entry.even_grouped = grouped;
        entry.bare = spec.forbid.back().bare;
        entry.through = patterns;
        if (entry != spec.forbid.back()) {
            entry.bare.clear();
            spec.forbid.push_back(std::move(entry));
        }
        spec.forbid.back().bare.push_back(inner);
    }
    return Grammar::build(std::move(spec));
}

}  // namespace siding::oracle
