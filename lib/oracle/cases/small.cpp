#include "oracle/cases/small.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

namespace siding::oracle {
namespace {

using Index = Term::Index;

/// Of an operator's optional operands, every choice is left out among this many first ones.
constexpr std::size_t most_optional_places = 4;

/// Finds an example of each operator that is not valid on plain atoms. It may need a host, as a
/// keyword argument does, or a special operand, as `case` does.
class Examples {
public:
    explicit Examples(const Vocabulary& vocabulary)
        : vocabulary_(&vocabulary), parser_(vocabulary.grammar()) {
        for (const Operator* op :
             vocabulary.tables().has_sorts ? vocabulary.chosen() : Operators{}) {
            if (!reads_back(on_atoms(vocabulary, *op), parser_)) {
                wanted_.push_back(op);
            }
        }
        std::vector<Term> hosts{atom(vocabulary)};
        for (const Operator* op : wanted_.empty() ? Operators{} : vocabulary.chosen()) {
            hosts.push_back(on_atoms(vocabulary, *op));
            if (vocabulary.form(*op).list) {
                hosts.push_back(on_atoms(vocabulary, *op, 2));
            }
        }
        // Each example is a host in turn, as a comprehension is for its `if`.
        for (std::size_t tried = 0; tried < hosts.size() && found_.size() < wanted_.size();
             ++tried) {
            for (const Operator* op : wanted_) {
                if (std::optional<Term> term =
                        found_.contains(op) ? std::nullopt : place(*op, hosts[tried])) {
                    note(*term);
                    hosts.push_back(std::move(*term));
                }
            }
        }
    }

    const Example* find(const Operator* op) const {
        const auto found = found_.find(op);
        return found == found_.end() ? nullptr : &found->second;
    }

private:
    std::optional<Term> place(const Operator& op, const Term& host) {
        std::vector<Term> guests{on_atoms(*vocabulary_, op)};
        for (const std::string& text : vocabulary_->fragment_atoms()) {
            for (std::size_t place = 0; place < vocabulary_->form(op).operands(); ++place) {
                guests.push_back(around(op, place, atom(*vocabulary_, text)));
            }
        }
        for (const Term& guest : guests) {
            for (Index node = 0; node < host.size(); ++node) {
                if (Term term = host.is_atom(node) ? host.replaced(node, guest) : Term{};
                    !term.empty() && reads_back(term, parser_)) {
                    return term;
                }
            }
        }
        return std::nullopt;
    }

    void note(const Term& term) {
        for (Index node = 0; node < term.size(); ++node) {
            if (std::ranges::count(wanted_, term.op(node)) != 0) {
                found_.try_emplace(term.op(node), Example{term, node});
            }
        }
    }

    const Vocabulary* vocabulary_;
    Parser parser_;
    Operators wanted_;
    std::map<const Operator*, Example> found_;
};

void add_singles(std::vector<Term>& terms, const Vocabulary& vocabulary, const Operator& op) {
    const detail::Form& form = vocabulary.form(op);
    const Term alone = on_atoms(vocabulary, op);
    terms.push_back(alone);
    if (form.list) {
        terms.push_back(on_atoms(vocabulary, op, 0));
        terms.push_back(on_atoms(vocabulary, op, 2));
    }
    for (std::uint64_t places = 1;
         form.optional_operands != 0 && places < 1U << most_optional_places; ++places) {
        terms.push_back(without_optional(on_atoms(vocabulary, op, 2), places));
    }
    // Most places take none of these, and a language may be lenient about that.
    Parser parser{vocabulary.grammar()};
    for (const std::string& text : vocabulary.fragment_atoms()) {
        for (std::size_t place = 0; place < form.operands(); ++place) {
            if (Term term = around(op, place, atom(vocabulary, text)); reads_back(term, parser)) {
                terms.push_back(std::move(term));
            }
        }
    }
}

void add_pairs(std::vector<Term>& terms, const Operator& outer, const Term& operand,
               const Example* example) {
    const Vocabulary& vocabulary = operand.vocabulary();
    const detail::Form& form = vocabulary.form(outer);
    for (std::size_t place = 0; place < form.operands(); ++place) {
        terms.push_back(around(outer, place, operand));
        if (form.optional_operands != 0) {
            terms.push_back(without_optional(on_atoms(vocabulary, outer))
                                .replaced(static_cast<Index>(place), operand));
        }
    }
    for (std::size_t item = 0; form.list && item < 2; ++item) {
        terms.push_back(
            around(outer, form.list->hole + (outer.left.exists() ? 1 : 0) + item, operand, 2));
    }
    for (const Index place :
         example == nullptr ? std::vector<Index>{} : example->term.operands(example->node)) {
        terms.push_back(example->term.replaced(place, operand));
    }
}

}  // namespace

bool reads_back(const Term& term, Parser& parser) {
    const std::string text = write(term);
    const Tree& tree = parser.parse(text);
    return tree.ok() && Term{tree, term.vocabulary()} == term;
}

Term without_optional(Term term, std::uint64_t places) {
    // C's `a *` is a type in a macro's call, and would be something else in any other place.
    if (std::ranges::count(term.vocabulary().grammar().spec().needs_context, "<missing>") > 0) {
        return term;
    }
    Term missing{term.vocabulary()};
    missing.add_missing();
    const detail::Form& form = term.vocabulary().form(*term.op(term.root()));
    for (std::size_t place = std::min<std::size_t>(term.operands(term.root()).size(), 64);
         place-- > 0;) {
        if (((places >> place) & 1U) != 0 &&
            form.is_optional(term.operand_at(term.root(), place))) {
            term = term.replaced(term.operands(term.root())[place], missing);
        }
    }
    return term;
}

std::vector<Example> examples_of(const Vocabulary& vocabulary) {
    Parser parser{vocabulary.grammar()};
    std::vector<Example> found;
    for (const Operator* op : vocabulary.chosen()) {
        const detail::Form& form = vocabulary.form(*op);
        std::vector<Term> terms{on_atoms(vocabulary, *op)};
        if (form.list) {
            terms.push_back(on_atoms(vocabulary, *op, 2));
            terms.push_back(on_atoms(vocabulary, *op, 0));
        }
        if (form.optional_operands != 0) {
            terms.push_back(without_optional(terms.front()));
        }
        for (const Term& term : terms) {
            if (reads_back(term, parser)) {
                found.push_back({term, term.root()});
            }
        }
    }
    const Examples hosted{vocabulary};
    for (const Operator* op : vocabulary.chosen()) {
        if (const Example* example = hosted.find(op)) {
            found.push_back(*example);
        }
    }
    return found;
}

std::vector<Term> small_terms(const Vocabulary& vocabulary) {
    const Examples examples{vocabulary};
    std::vector<Term> terms{atom(vocabulary)};
    for (const Operator* group : vocabulary.groups()) {
        terms.push_back(on_atoms(vocabulary, *group));
    }
    std::vector<Term> operands;
    for (const Operator* op : vocabulary.chosen()) {
        add_singles(terms, vocabulary, *op);
        const Example* example = examples.find(op);
        operands.push_back(example == nullptr ? on_atoms(vocabulary, *op)
                                              : example->term.subterm(example->node));
        if (example != nullptr) {
            terms.push_back(example->term);
        }
        if (vocabulary.form(*op).optional_operands != 0) {
            operands.push_back(without_optional(on_atoms(vocabulary, *op)));
        }
    }
    for (std::size_t groups = 0; groups <= std::min<std::size_t>(vocabulary.groups().size(), 1);
         ++groups) {
        for (const Operator* outer : vocabulary.chosen()) {
            for (const Term& operand : operands) {
                add_pairs(terms, *outer,
                          groups == 0 ? operand : around(*vocabulary.groups().front(), 0, operand),
                          examples.find(outer));
            }
        }
    }
    return terms;
}

}  // namespace siding::oracle
