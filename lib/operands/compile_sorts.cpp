// Compiles `sorts`, `fragments` and `inside` into each operator's productions: a regular tree
// grammar, which a finished tree is checked against.

#include "operands/compile.hpp"
#include "spec/pattern.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace siding::detail {
namespace {

constexpr std::size_t max_sorts = 64;

/// An operand in a production: `_` or `<sort>`, then `?`, `!`, both, or a separator and `*`.
struct OperandWord {
    Sorts sort = 0;
    bool is_optional = false;
    bool repeats = false;
    bool ends_list = false;
};

/// A production's words, taken apart.
struct Written {
    std::string skeleton;  ///< with one `_` for each run of operands
    std::vector<std::vector<OperandWord>> runs;
};

void append(Production& production, Production::Element element, const OperandWord& word,
            bool is_list) {
    const std::uint64_t bit = std::uint64_t{1} << production.elements.size();
    production.may_lack |= is_list && (word.repeats || word.is_optional) ? bit : 0;
    production.may_repeat |= word.repeats ? bit : 0;
    production.elements.push_back(element);
    if (word.ends_list) {  // an element that nothing fits: see list_enders()
        production.may_lack |= bit << 1U;
        production.elements.push_back({0, element.operand});
    }
}

class SortCompiler {
public:
    SortCompiler(Tables& tables, OperandTables& out, const Declarations& declared)
        : tables_(tables), out_(out), spec_(tables.spec), declared_(declared) {}

    Fault run() {
        for (const auto stage : {&SortCompiler::name_sorts, &SortCompiler::find_fragments,
                                 &SortCompiler::read_inside, &SortCompiler::read_sorts}) {
            if (auto fault = (this->*stage)()) {
                return fault;
            }
        }
        for (const Operator& op : tables_.operators) {
            finish_operator(tables_.id_of(op));
        }
        finish_atoms();
        read_words();
        note_risks();
        return find_unused_fragment();
    }

private:
    Result<Sorts> new_sort() {
        if (count_ == max_sorts) {
            return Error{Error::Kind::limit,
                         "a grammar may have at most 62 sorts, where each distinct "
                         "list of `inside` counts as one"};
        }
        return Sorts{1} << count_++;
    }

    Fault name_sorts() {
        for (const auto& [name, members] : spec_.sorts) {
            const std::string word = '<' + name + '>';
            if (name == "missing" || fault_in_word(name) || find_wildcard(tables_, word) ||
                tables_.find_symbol(word) != SymbolId::none) {
                return fault_at(member("sorts", excerpt(name)),
                                backquoted(word) +
                                    " is taken, or is not one word; choose another name");
            }
            if (name != "expression") {
                const auto sort = new_sort();
                if (!sort) {
                    return sort.error();
                }
                sorts_.emplace(word, sort.value());
            }
        }
        if (const auto start = sorts_.find("<start>"); start != sorts_.end()) {
            out_.start_sorts = start->second;
        }
        for (const Operator& op : tables_.operators) {
            by_skeleton_[take_apart(op.pattern).skeleton].push_back(tables_.id_of(op));
        }
        return std::nullopt;
    }

    Fault find_fragments() {
        for (std::size_t nth = 0; nth < spec_.fragments.size(); ++nth) {
            const auto op = find_operator(tables_, spec_.fragments[nth]);
            if (op) {
                fragments_.insert(op.value());
            } else if (const auto atom = find_atom(tables_, spec_.fragments[nth])) {
                fragment_atoms_.insert(*atom);
            } else {
                return fault_at(element("fragments", nth), op.error());
            }
        }
        return std::nullopt;
    }

    /// The operators that are inside the same others make a sort with no name.
    Fault read_inside() {
        std::map<std::vector<OperatorId>, Sorts> known;
        for (const Operator& op : tables_.operators) {
            const OperatorId id = tables_.id_of(op);
            std::vector<OperatorId>& hosts = out_.operators[id].inside;
            for (const std::string& pattern : declared_[id].spec.inside) {
                const auto host = find_operator(tables_, pattern);
                if (!host || tables_.forms[host.value()].operands() == 0) {
                    return fault_in(declared_[id],
                                    "`inside`: " + (host ? backquoted(pattern) + " has no operand"
                                                         : host.error()));
                }
                hosts.push_back(host.value());
            }
            if (hosts.empty()) {
                continue;
            }
            if (!known.contains(hosts)) {
                const auto sort = new_sort();
                if (!sort) {
                    return sort.error();
                }
                known.emplace(hosts, sort.value());
            }
            fragments_.insert(id);
            named_by_[id] |= known[hosts];
            for (const OperatorId host : hosts) {
                guests_[host] |= known[hosts];
            }
        }
        return std::nullopt;
    }

    Fault read_sorts() {
        for (const auto& [name, members] : spec_.sorts) {
            for (std::size_t nth = 0; nth < members.size(); ++nth) {
                if (const auto objection =
                        read_member(sorts_.at('<' + name + '>'), normalise_pattern(members[nth]))) {
                    return fault_at(element(member("sorts", excerpt(name)), nth),
                                    backquoted(members[nth]) + ": " + *objection);
                }
            }
        }
        return std::nullopt;
    }

    Objection read_member(Sorts sort, const std::string& text) {
        if (const auto other = sorts_.find(text); other != sorts_.end()) {
            inclusions_.emplace_back(other->second, sort);
        } else if (const auto op = tables_.by_pattern.find(text);
                   op != tables_.by_pattern.end() && sort != expression_sort) {
            named_by_[op->second] |= sort;
        } else if (const auto atom = find_atom(tables_, text)) {
            out_.atoms[*atom].sorts |= sort;
        } else {
            return read_production(sort, take_apart(text));
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<OperandWord> read_operand(std::string_view word) const {
        const std::size_t name_size = word.starts_with('_') ? 1 : word.find('>') + 1;
        const auto sort = sorts_.find(word.substr(0, name_size));
        std::string_view rest = word.substr(name_size);
        const bool ends_list = rest == "!" || rest == "?!";
        rest.remove_suffix(ends_list ? 1 : 0);
        const bool repeats = rest.size() > 1 && rest.ends_with('*');
        if (sort == sorts_.end() || !(rest.empty() || rest == "?" || repeats)) {
            return std::nullopt;
        }
        return OperandWord{sort->second | (has_optional_items(rest) ? missing_sort : 0),
                           rest == "?", repeats, ends_list};
    }

    [[nodiscard]] Written take_apart(std::string_view text) const {
        Written written;
        bool in_run = false;
        for (const std::string_view word : split_words(text)) {
            const auto operand = read_operand(word);
            if (!operand || !in_run) {
                written.skeleton.append(operand ? "_" : word).append(" ");
            }
            if (operand) {
                written.runs.resize(written.runs.size() + (in_run ? 0 : 1));
                written.runs.back().push_back(*operand);
            }
            in_run = operand.has_value();
        }
        if (written.skeleton == "_ " && written.runs[0].size() == 2) {  // juxtaposition
            written.runs = {{written.runs[0][0]}, {written.runs[0][1]}};
            written.skeleton = "_ _";
        }
        return written;
    }

    /// Nothing if it has several operands where the operator has one.
    [[nodiscard]] std::optional<Production> production_of(OperatorId op,
                                                          const Written& written) const {
        const Form& form = tables_.forms[op];
        const std::size_t left = form.left.exists() ? 1 : 0;
        const auto guests = guests_.find(op);
        Production production;
        for (std::size_t nth = 0; nth < written.runs.size(); ++nth) {
            const bool is_list = nth >= left && form.list_at(nth - left) != nullptr;
            const bool is_inner = nth >= left && nth - left + 1 < form.parts.size();
            for (const OperandWord& word : written.runs[nth]) {
                if (!is_list && (word.repeats || word.ends_list || written.runs[nth].size() > 1)) {
                    return std::nullopt;
                }
                Sorts wanted = word.sort | (word.is_optional && !is_list ? missing_sort : 0);
                if ((word.sort & expression_sort) != 0 && guests != guests_.end() &&
                    (is_inner || form.parts.size() < 2)) {
                    wanted |= guests->second;
                }
                append(production, {wanted, static_cast<std::uint16_t>(nth + 1)}, word, is_list);
            }
        }
        return production;
    }

    Objection read_production(Sorts sort, const Written& written) {
        const auto found = by_skeleton_.find(written.skeleton);
        if (found == by_skeleton_.end()) {
            return "it is no atom, class or sort, and no operator has its words" +
                   hint(written.skeleton, keys(tables_.by_pattern));
        }
        std::size_t operands = 0;
        for (const auto& run : written.runs) {
            operands += run.size() + static_cast<std::size_t>(
                                         std::ranges::count(run, true, &OperandWord::ends_list));
        }
        if (operands >= 64) {
            return "it has more than 63 operands";
        }
        for (const OperatorId op : found->second) {  // a group comes before its tuple
            if (auto production = production_of(op, written)) {
                production->result = sort;
                out_.operators[op].productions.push_back(*std::move(production));
                return std::nullopt;
            }
        }
        return "only a list, such as `_,*`, can hold several operands or take a `!`";
    }

    /// With each sort that includes one of them.
    [[nodiscard]] Sorts closed(Sorts sorts) const {
        for (Sorts before = 0; sorts != before;) {
            before = sorts;
            for (const auto& [inner, outer] : inclusions_) {
                sorts |= (sorts & inner) != 0 ? outer : 0;
            }
        }
        return sorts;
    }

    /// Its usual productions are those that `expression` has for it, or else its own pattern.
    void finish_operator(OperatorId op) {
        Form& form = tables_.forms[op];
        OperatorRules& rules = out_.operators[op];
        const Sorts usual = (fragments_.contains(op) ? 0 : expression_sort) | named_by_[op];
        bool has_usual = false;
        for (Production& production : rules.productions) {
            if (production.result == expression_sort) {
                production.result = usual;
                has_usual = true;
            }
        }
        if (!has_usual) {
            rules.productions.push_back(
                *production_of(op, take_apart(tables_.operators[op].pattern)));
            rules.productions.back().result = usual;
        }
        std::erase_if(rules.productions, [](const Production& each) { return each.result == 0; });
        for (Production& production : rules.productions) {
            production.result = closed(production.result);
            rules.results |= production.result;
            Sorts previous = 0;
            for (const Production::Element& element : production.elements) {
                rules.list_enders |= element.wanted == 0 ? previous : 0;
                previous = element.wanted;
                if ((element.wanted & closed(missing_sort)) != 0) {
                    form.optional_operands |= std::uint64_t{1} << (element.operand - 1U);
                }
            }
        }
    }

    /// An atom with a message is of no sort, and so an error wherever it stands.
    void read_words() {
        for (const AtomSpec& atom : spec_.atoms) {
            const auto wildcard = find_atom(tables_, '<' + atom.name + '>');
            if (!atom.message.empty() && wildcard) {
                out_.atoms[*wildcard].sorts = 0;
            }
        }
        for (const auto& [name, words] : spec_.sort_words) {
            if (const auto sort = sorts_.find('<' + name + '>'); sort != sorts_.end()) {
                out_.sort_words.emplace_back(sort->second, words);
                out_.sorts_with_message |= words.message.empty() ? 0 : sort->second;
            }
        }
    }

    void finish_atoms() {
        out_.expression_sorts = closed(expression_sort);
        out_.missing_sorts = closed(missing_sort);
        out_.atoms[SymbolId::none].sorts = out_.expression_sorts;
        // The classes come first, so a word can take the sorts of its own.
        for (std::size_t index = 0; index < tables_.symbols.size(); ++index) {
            const auto id = static_cast<SymbolId>(index);
            Symbol& symbol = tables_.symbols[id];
            Sorts& sorts = out_.atoms[id].sorts;
            if (symbol.kind == Symbol::Kind::word || fragment_atoms_.contains(id)) {
                sorts = closed(sorts);
            } else if (symbol.kind == Symbol::Kind::wildcard) {
                sorts = closed(sorts | expression_sort);
            } else {
                sorts = closed(sorts) | out_.atoms[tables_.wildcard_of(symbol.atom_class)].sorts;
            }
        }
    }

    /// Whether it makes an expression of any expressions, however many its list has.
    [[nodiscard]] bool takes_any_expressions(const Form& form, const Production& production) const {
        bool has_free_list = !form.list;
        for (std::size_t place = 0; place < production.elements.size(); ++place) {
            const bool takes_them =
                (production.elements[place].wanted & out_.expression_sorts) != 0;
            const bool is_of_list = form.list && production.elements[place].operand ==
                                                     form.list->hole + (form.left.exists() ? 2 : 1);
            if (is_of_list ? ((production.may_lack >> place) & 1U) == 0 : !takes_them) {
                return false;
            }
            has_free_list =
                has_free_list || (takes_them && ((production.may_repeat >> place) & 1U) != 0);
        }
        return has_free_list && (production.result & expression_sort) != 0;
    }

    void note_risks() {
        const bool root_may_misfit = (out_.start_sorts & out_.expression_sorts) == 0;
        for (const Operator& op : tables_.operators) {
            Form& form = tables_.forms[tables_.id_of(op)];
            const bool is_safe = std::ranges::any_of(
                out_.operators[tables_.id_of(op)].productions,
                [&](const Production& each) { return takes_any_expressions(form, each); });
            form.risk = is_safe && !root_may_misfit ? Risk::never : Risk::always;
            out_.operators[tables_.id_of(op)].may_misfit = form.risk == Risk::always;
        }
        out_.class_may_misfit.assign(tables_.lexicon.atom_classes.size(), root_may_misfit);
        for (std::size_t index = 0; index < tables_.symbols.size(); ++index) {
            const auto id = static_cast<SymbolId>(index);
            tables_.symbols[id].is_risky_atom =
                root_may_misfit || (out_.atoms[id].sorts & expression_sort) == 0;
            if (const Symbol& symbol = tables_.symbols[id]; symbol.is_risky_atom &&
                                                            symbol.kind != Symbol::Kind::word &&
                                                            id != SymbolId::any_word) {
                out_.class_may_misfit[static_cast<std::size_t>(symbol.atom_class)] = true;
            }
        }
    }

    [[nodiscard]] Fault find_unused_fragment() const {
        for (const OperatorId op : fragments_) {
            if (out_.operators[op].productions.empty()) {
                return fault_in(declared_[op],
                                "it is a fragment that no sort has, so it can stand nowhere");
            }
        }
        return std::nullopt;
    }

    Tables& tables_;
    OperandTables& out_;
    const GrammarSpec& spec_;
    const Declarations& declared_;
    std::map<std::string, Sorts, std::less<>> sorts_{
        {"_", expression_sort}, {"<expression>", expression_sort}, {"<missing>", missing_sort}};
    std::size_t count_ = 2;
    std::map<std::string, std::vector<OperatorId>> by_skeleton_;
    std::set<OperatorId> fragments_;
    std::set<SymbolId> fragment_atoms_;
    std::map<OperatorId, Sorts> named_by_;  // the sorts that have it with its usual operands
    std::map<OperatorId, Sorts> guests_;    // the sorts of the operators that are `inside` it
    std::vector<std::pair<Sorts, Sorts>> inclusions_;  // the first in the second
};

}  // namespace

Fault compile_sorts(Tables& tables, OperandTables& out, const Declarations& declared) {
    out.operators.resize(tables.operators.size());
    out.atoms.resize(tables.symbols.size());
    for (const Operator& op : tables.operators) {
        out.operators[tables.id_of(op)].message = declared[tables.id_of(op)].spec.message;
    }
    const auto is_error = [](const AtomSpec& atom) { return !atom.message.empty(); };
    tables.has_sorts = !tables.spec.sorts.empty() || !tables.spec.fragments.empty() ||
                       std::ranges::any_of(tables.spec.atoms, is_error) ||
                       std::ranges::any_of(declared, [](const Declaration& each) {
                           return !each.spec.inside.empty();
                       });
    return tables.has_sorts ? SortCompiler{tables, out, declared}.run() : std::nullopt;
}

}  // namespace siding::detail
