// Checks a grammar's operators and compiles them into tables.

#include "grammar/compile_lexicon.hpp"
#include "grammar/compile_operators.hpp"
#include "grammar/fault.hpp"
#include "grammar/names.hpp"
#include "grammar/pattern.hpp"
#include "grammar/tables.hpp"
#include "text/quote.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

namespace siding::detail {
namespace {

// Two precedences for each level, and an id for each operator, must fit 16 bits.
constexpr std::size_t max_count = 30000;

// Each level has two precedences, and the edge that has the tighter one wins an operand. On `none`
// and `chain` levels the edges tie. Precedences 0 and 1 are left to an undeclared J.
machine::Edge edge_on(std::size_t level, bool loses) {
    return static_cast<machine::Precedence>((2 * (level + 1)) + (loses ? 1 : 0));
}

class Compiler {
public:
    explicit Compiler(Tables& tables) : tables_(tables), spec_(tables.spec) {}

    Fault run() {
        if (auto fault = gather()) {
            return fault;
        }
        if (auto fault = add_operators()) {
            return fault;
        }
        sort_roles();
        if (auto fault = compile_aliases(tables_)) {
            return fault;
        }
        find_lone_symbols(tables_);
        if (auto fault = compile_names(tables_, declared_)) {
            return fault;
        }
        return compile_mixes(tables_);
    }

private:
    Fault gather() {
        for (std::size_t i = 0; i < spec_.groups.size(); ++i) {
            declared_.add({element("groups", i), {.pattern = spec_.groups[i]}, true, {}});
        }
        for (std::size_t i = 0; i < spec_.closed.size(); ++i) {
            declared_.add({element("closed", i), spec_.closed[i], false, {}});
        }
        for (std::size_t level = 0; level < spec_.levels.size(); ++level) {
            const LevelSpec& row = spec_.levels[level];
            const std::string place = element("levels", level);
            if (find_invalid_utf8(row.name) != std::string_view::npos) {
                return fault_at(member(place, "name"), "it is not UTF-8");
            }
            if (!row.name.empty() && !levels_.emplace(row.name, level).second) {
                return fault_at(place, "an earlier level is named " + backquoted(row.name) +
                                           " too; rename one");
            }
            for (std::size_t i = 0; i < row.operators.size(); ++i) {
                declared_.add({element(place + ".operators", i), row.operators[i], false, level});
            }
        }
        if (declared_.size() > max_count || spec_.levels.size() > max_count) {
            return Error{Error::Kind::limit, "a grammar may have at most " +
                                                 counted(max_count, "operator") + " and " +
                                                 counted(max_count, "level")};
        }
        return std::nullopt;
    }

    Fault add_operators() {
        for (const Declaration& declaration : declared_) {
            const auto pattern = read_pattern(declaration.spec.pattern);
            if (!pattern) {
                return fault_in(declaration, pattern.error());
            }
            if (const auto objection = add_operator(declaration, pattern.value())) {
                return fault_in(declaration, *objection);
            }
        }
        return std::nullopt;
    }

    Objection add_operator(const Declaration& declaration, const Pattern& pattern) {
        Shape shape{.is_group = declaration.is_group,
                    .has_identifier = pattern.has_identifier,
                    .strict = declaration.spec.strict};
        if (auto objection = check_kind(declaration, pattern)) {
            return objection;
        }
        if (auto objection = set_parts(shape, declaration, pattern)) {
            return objection;
        }
        if (auto objection = set_edges(shape, declaration, pattern)) {
            return objection;
        }
        if (auto objection = set_meaning(shape, declaration.spec.eval)) {
            return objection;
        }
        const OperatorId op = tables_.operators.add({.pattern = pattern.text,
                                                     .name = declaration.spec.name,
                                                     .is_group = declaration.is_group,
                                                     .level = declaration.level,
                                                     .left = shape.left,
                                                     .right = shape.right});
        tables_.shapes.add(std::move(shape));
        if (const auto [earlier, added] = tables_.by_pattern.emplace(pattern.text, op); !added) {
            return "it is already declared at " + declared_[earlier->second].place + "; remove one";
        }
        if (declaration.is_group && (!tables_.printed_group || pattern.text == "( _ )")) {
            tables_.printed_group = op;
        }
        return add_roles(op);
    }

    static Objection check_kind(const Declaration& declaration, const Pattern& pattern) {
        const bool closed = !pattern.left && !pattern.right;
        if (declaration.is_group &&
            (!closed || pattern.parts.size() != 2 || pattern.list_hole || pattern.has_identifier)) {
            return "a group is one operand between two brackets, as in `( _ )`";
        }
        if (declaration.level && closed) {
            return pattern.parts.size() == 1
                       ? "mark its operands with `_`, as in `_ + _`, `- _` or `_ !`"
                       : "it has no outer operand, and so no level; move it to `closed` or "
                         "`groups`";
        }
        if (!declaration.level && !closed) {
            return "it has an outer operand, and so needs a level; move it to `levels`";
        }
        if (declaration.spec.strict && pattern.left == pattern.right) {
            return "only a prefix or a suffix can be `strict`; for others, use `forbid`";
        }
        if (declaration.spec.trailing && !pattern.list_hole) {
            return "`trailing` needs a list, such as `_,*`";
        }
        if (!declaration.spec.right_level.empty() && !pattern.right) {
            return "`right_level` needs an operand on the right";
        }
        return std::nullopt;
    }

    Result<PartId, std::string> intern_part(const std::vector<std::string>& words) {
        std::vector<SymbolId> symbols;
        for (const std::string& word : words) {
            const auto symbol = intern_symbol(tables_, word);
            if (!symbol) {
                return symbol.error();
            }
            symbols.push_back(symbol.value());
        }
        const auto [entry, added] = part_ids_.emplace(symbols, PartId{});
        if (added) {
            entry->second = tables_.parts.add(std::move(symbols));
        }
        return entry->second;
    }

    Objection set_parts(Shape& shape, const Declaration& declaration, const Pattern& pattern) {
        for (const auto& words : pattern.parts) {
            const auto part = intern_part(words);
            if (!part) {
                return part.error();
            }
            shape.parts.push_back(part.value());
        }
        shape.is_one_word =
            shape.parts.size() == 1 && pattern.parts[0].size() == 1 && !shape.has_identifier;
        if (pattern.list_hole) {
            const auto separator = intern_part({pattern.separator});
            if (!separator) {
                return separator.error();
            }
            if (separator.value() == shape.parts[*pattern.list_hole + 1] ||
                is_wildcard(pattern.separator)) {
                return "a list's separator must be a fixed word other than the part that ends it";
            }
            shape.list = {*pattern.list_hole, separator.value(), declaration.spec.trailing};
        }
        return std::nullopt;
    }

    Objection set_edges(Shape& shape, const Declaration& declaration, const Pattern& pattern) {
        if (!declaration.level) {
            return std::nullopt;
        }
        const std::size_t level = *declaration.level;
        const Assoc assoc = spec_.levels[level].assoc;
        std::size_t right_level = level;
        if (const std::string& name = declaration.spec.right_level; !name.empty()) {
            const auto found = levels_.find(name);
            if (found == levels_.end()) {
                return "no level has the `name` " + backquoted(name) + hint(name, keys(levels_));
            }
            right_level = found->second;
        }
        if (pattern.left) {
            shape.left = edge_on(level, assoc == Assoc::left);
            shape.rejects_ties = assoc == Assoc::none;
        }
        if (pattern.right) {
            shape.right = edge_on(right_level, spec_.levels[right_level].assoc == Assoc::right);
        }
        if (assoc == Assoc::chain && shape.left == shape.right && shape.parts.size() <= 1) {
            if (shape.parts.empty() || shape.has_identifier) {
                return "it cannot chain; give its level another `assoc`";
            }
            shape.is_link = true;
        }
        return std::nullopt;
    }

    static Objection set_meaning(Shape& shape, const std::string& name) {
        if (name.empty()) {
            return std::nullopt;
        }
        const auto row = std::ranges::find(meanings, name, &MeaningRow::name);
        if (row == meanings.end()) {
            std::vector<std::string_view> known(meanings.size());
            std::ranges::transform(meanings, known.begin(), &MeaningRow::name);
            return "`eval` has no meaning " + backquoted(name) + suggestion(name, known);
        }
        const bool is_call = row->meaning == Meaning::call;
        const bool calls_its_word = is_call && shape.has_identifier && shape.operands() == 1;
        if (!calls_its_word && (shape.operands() != row->operands || (shape.list && !is_call) ||
                                (is_call && !shape.left.exists()))) {
            return "the meaning " + backquoted(name) + " takes " +
                   (is_call ? "a function and its arguments, as in `_ ( _,* )` or "
                              "`<identifier> ( _,* )`"
                            : counted(row->operands, "operand"));
        }
        shape.meaning = row->meaning;
        return std::nullopt;
    }

    Objection add_roles(OperatorId op) {
        const Shape& shape = tables_.shapes[op];
        if (shape.parts.empty()) {
            tables_.juxtaposition = op;
            tables_.juxtapose = {shape.left.precedence(), shape.right.precedence()};
            return std::nullopt;
        }
        const bool after = shape.left.exists();
        const auto [rival, added] = starters_.emplace(std::pair{shape.parts[0], after}, op);
        if (!added) {
            return "it clashes with " + cite(declared_[rival->second]) + ": both start with " +
                   backquoted(tables_.part_text(shape.parts[0])) + (after ? " after" : " before") +
                   " an operand; remove one, or spell it differently";
        }
        const std::vector<SymbolId>& first = tables_.first_part(op);
        Symbol& symbol = tables_.symbols[first[0]];
        if (!after && first.size() == 1 && (symbol.is_keyword || shape.has_identifier)) {
            return "it clashes with the atom " + backquoted(symbol.text) + "; spell it differently";
        }
        if (shape.is_link &&
            !tables_.links.emplace(link_name(tables_.operators[op].pattern), op).second) {
            return "without its spaces it is the same as another link; spell it differently";
        }
        (after ? symbol.after_operand : symbol.before_operand).push_back(op);
        std::for_each(shape.parts.begin() + 1, shape.parts.end(),
                      [&](PartId part) { add_later_part(part); });
        if (shape.list) {
            add_later_part(shape.list->separator);
        }
        return std::nullopt;
    }

    void add_later_part(PartId part) {
        if (later_parts_.insert(part).second) {
            tables_.symbols[tables_.parts[part][0]].later_parts.push_back(part);
        }
    }

    void sort_roles() {
        // Among parts of one length, a fixed word beats `<identifier>`, and that beats `<word>`.
        const auto rank = [&](PartId part) {
            const std::vector<SymbolId>& words = tables_.parts[part];
            return std::tuple{words.size(), std::ranges::count(words, SymbolId::any_word) == 0,
                              std::ranges::count(words, SymbolId::any_identifier) == 0, part};
        };
        const auto rank_of_first = [&](OperatorId op) { return rank(tables_.shapes[op].parts[0]); };
        for (Symbol& symbol : tables_.symbols) {
            std::ranges::sort(symbol.before_operand, std::greater{}, rank_of_first);
            std::ranges::sort(symbol.after_operand, std::greater{}, rank_of_first);
            std::ranges::sort(symbol.later_parts, std::greater{}, rank);
        }
    }

    Tables& tables_;
    const GrammarSpec& spec_;
    Declarations declared_;
    std::map<std::string, std::size_t, std::less<>> levels_;
    std::map<std::vector<SymbolId>, PartId> part_ids_;
    /// By first part, and whether that comes after an operand.
    std::map<std::pair<PartId, bool>, OperatorId> starters_;
    std::set<PartId> later_parts_;
};

}  // namespace

std::string Tables::part_text(PartId part) const {
    std::string text;
    for (const SymbolId symbol : parts[part]) {
        text += text.empty() ? "" : " ";
        text += symbols[symbol].text;
    }
    return text;
}

Result<std::shared_ptr<const Tables>> compile(GrammarSpec spec) {
    if (find_invalid_utf8(spec.name) != std::string_view::npos) {
        return fault_at("name", "it is not UTF-8");
    }
    auto tables = std::make_shared<Tables>();
    tables->spec = std::move(spec);
    if (auto fault = compile_lexicon(*tables)) {
        return *std::move(fault);
    }
    if (auto fault = Compiler{*tables}.run()) {
        return *std::move(fault);
    }
    tables->fused = compile_fused(*tables);
    return std::shared_ptr<const Tables>{std::move(tables)};
}

}  // namespace siding::detail
