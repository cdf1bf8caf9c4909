// Checks a grammar's operators and compiles them into tables.

#include "grammar/compile_lexicon.hpp"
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

template <class Row>
std::vector<std::string_view> keys(const std::map<std::string, Row, std::less<>>& map) {
    std::vector<std::string_view> all;
    all.reserve(map.size());
    for (const auto& entry : map) {
        all.emplace_back(entry.first);
    }
    return all;
}

/// One entry of `groups`, `closed` or a level.
struct Declaration {
    std::string place;
    OperatorSpec spec;
    bool is_group = false;
    std::optional<std::size_t> level;
};

/// Empty if all is well, else what is wrong with the declaration in hand.
using Objection = std::optional<std::string>;

class Compiler {
public:
    explicit Compiler(Tables& tables) : tables_(tables), spec_(tables.spec) {}

    Fault run() {
        for (const auto stage :
             {&Compiler::gather, &Compiler::add_operators, &Compiler::add_aliases,
              &Compiler::name_operators, &Compiler::add_forbids}) {
            if (auto fault = (this->*stage)()) {
                return fault;
            }
        }
        sort_roles();
        mark_checks();
        choose_rpn_words();
        spell_short_items();
        find_lone_symbols(tables_);
        return std::nullopt;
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

    static Error fault_in(const Declaration& declaration, const std::string& what) {
        return fault_at(declaration.place, backquoted(declaration.spec.pattern) + ": " + what);
    }

    [[nodiscard]] std::string cite(OperatorId op) const {
        return backquoted(declared_[op].spec.pattern) + " at " + declared_[op].place;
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
        const auto* row = std::ranges::find(meanings, name, &MeaningRow::name);
        if (row == meanings.end()) {
            std::vector<std::string_view> known(meanings.size());
            std::ranges::transform(meanings, known.begin(), &MeaningRow::name);
            return "`eval` has no meaning " + backquoted(name) + suggestion(name, known);
        }
        const bool is_call = row->meaning == Meaning::call;
        if (shape.operands() != row->operands || (shape.list && !is_call) ||
            (is_call && !shape.left.exists())) {
            return "the meaning " + backquoted(name) + " takes " +
                   (is_call ? "a function and its arguments, as in `_ ( _,* )`"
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
            return "it clashes with " + cite(rival->second) + ": both start with " +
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

    Fault add_aliases() { return compile_aliases(tables_); }

    // Given names come first, so that a default one makes way for them.
    Fault name_operators() {
        for (const Operator& op : tables_.operators) {
            if (op.name.empty()) {
                continue;
            }
            const OperatorId id = tables_.id_of(op);
            if (const auto objection = check_name(op.name)) {
                return fault_in(declared_[id], "its name " + *objection + "; choose another");
            }
            tables_.by_name.emplace(op.name, id);
        }
        for (Operator& op : tables_.operators) {
            if (op.name.empty()) {
                const std::string usual = default_name(op.pattern);
                op.name = usual;
                for (int variant = 2; is_taken(op.name); ++variant) {
                    op.name = usual + '#' + std::to_string(variant);
                }
                tables_.by_name.emplace(op.name, tables_.id_of(op));
            }
        }
        for (const Operator& op : tables_.operators) {
            if (const auto other = read_compound_name(tables_, op.name)) {
                return fault_in(declared_[tables_.id_of(op)], "in RPN its name would mean " +
                                                                  cite(other->operators[0]) +
                                                                  "; give it another `name`");
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] bool is_taken(const std::string& name) const {
        const std::string item = '<' + name + '>';
        return tables_.by_name.contains(name) || item == missing_item || item == juxtaposed_item ||
               tables_.spellings.find(item).kind != Spelling::Kind::none;
    }

    [[nodiscard]] Objection check_name(const std::string& name) const {
        if (auto fault = fault_in_word(name)) {
            return fault;
        }
        if (const auto other = tables_.by_name.find(name); other != tables_.by_name.end()) {
            return backquoted(name) + " is also that of " + cite(other->second);
        }
        if (is_taken(name)) {
            return backquoted(name) + " would clash with " + backquoted('<' + name + '>') +
                   " in RPN";
        }
        return std::nullopt;
    }

    Result<std::vector<OperatorId>> find_all(const std::string& place,
                                             const std::vector<std::string>& patterns) const {
        std::vector<OperatorId> found;
        for (const std::string& pattern : patterns) {
            const auto op = tables_.by_pattern.find(normalise_pattern(pattern));
            if (op == tables_.by_pattern.end() || tables_.shapes[op->second].is_group) {
                return fault_at(element(place, found.size()),
                                "no operator has the pattern " + backquoted(pattern) +
                                    (op == tables_.by_pattern.end()
                                         ? hint(pattern, keys(tables_.by_pattern))
                                         : ", which is a group"));
            }
            found.push_back(op->second);
        }
        std::ranges::sort(found);
        return found;
    }

    Fault add_forbids() {
        for (const ForbidSpec& forbid : spec_.forbid) {
            const std::string place = element("forbid", tables_.forbids.size());
            const auto outer = find_all(member(place, "in"), forbid.in);
            const auto bare = find_all(member(place, "bare"), forbid.bare);
            const auto through = find_all(member(place, "through"), forbid.through);
            for (const auto* found : {&outer, &bare, &through}) {
                if (!found->ok()) {
                    return found->error();
                }
            }
            if (forbid.in.empty() || forbid.bare.empty()) {
                return fault_at(place, "both `in` and `bare` need at least one pattern");
            }
            for (const OperatorId op : outer.value()) {
                Shape& shape = tables_.shapes[op];
                if (forbid.operand > shape.operands()) {
                    return fault_at(member(place, "operand"),
                                    backquoted(tables_.operators[op].pattern) + " has only " +
                                        counted(shape.operands(), "operand"));
                }
                shape.forbids.push_back(tables_.forbids.size());
            }
            tables_.forbids.push_back({.operand = forbid.operand,
                                       .bare = bare.value(),
                                       .through = through.value(),
                                       .even_grouped = forbid.even_grouped});
        }
        return std::nullopt;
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

    void mark_checks() {
        machine::Edge loosest_strict;
        for (const Shape& shape : tables_.shapes) {
            if (shape.strict) {
                loosest_strict = std::max({loosest_strict, shape.left, shape.right});
            }
            tables_.rejects_some_mix = tables_.rejects_some_mix || shape.may_be_in_rejected_mix();
        }
        const auto may_be_tighter = [&](machine::Edge edge) {
            return edge.exists() && edge < loosest_strict;
        };
        for (Shape& shape : tables_.shapes) {
            shape.checks_operands = shape.rejects_ties || !shape.forbids.empty() ||
                                    may_be_tighter(shape.left) || may_be_tighter(shape.right);
        }
    }

    // A word stands for its binary operator, or else for its only operator.
    void choose_rpn_words() {
        for (Symbol& symbol : tables_.symbols) {
            std::vector<OperatorId> spelled;
            for (const auto* roles : {&symbol.after_operand, &symbol.before_operand}) {
                if (!roles->empty() && tables_.shapes[roles->back()].is_one_word) {
                    spelled.push_back(roles->back());
                }
            }
            if (!symbol.is_keyword && !spelled.empty() &&
                (spelled.size() == 1 || tables_.shapes[spelled[0]].operands() == 2)) {
                symbol.in_rpn = spelled[0];
                tables_.shapes[spelled[0]].is_bare_in_rpn = true;
            }
        }
    }

    void spell_short_items() {
        const bool spelling_varies = spec_.ignore_case || !spec_.aliases.empty();
        for (const Operator& op : tables_.operators) {
            const Shape& shape = tables_.shapes[tables_.id_of(op)];
            std::string text;
            if (!op.is_group) {
                text = shape.is_bare_in_rpn ? tables_.part_text(shape.parts[0]) + ' '
                                            : '<' + op.name + "> ";
            }
            ShortItem item;
            if (text.size() <= item.text.size() && !shape.list && !shape.has_identifier &&
                !(shape.is_bare_in_rpn && spelling_varies)) {
                std::ranges::copy(text, item.text.begin());
                item.size = static_cast<std::uint8_t>(text.size());
            }
            tables_.rpn_items.add(item);
        }
        tables_.rpn_items.add({});  // so that entry 0 exists in any grammar
    }

    Tables& tables_;
    const GrammarSpec& spec_;
    Table<OperatorId, Declaration> declared_;
    std::map<std::string, std::size_t, std::less<>> levels_;
    std::map<std::vector<SymbolId>, PartId> part_ids_;
    std::map<std::pair<PartId, bool>, OperatorId>
        starters_;  // by first part and "after an operand"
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
