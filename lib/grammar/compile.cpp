// Checks a grammar's operators and compiles them into tables.

#include "grammar/compile.hpp"
#include "grammar/names.hpp"
#include "grammar/tables.hpp"
#include "lex/compile_lexicon.hpp"
#include "spec/fault.hpp"
#include "spec/layout.hpp"
#include "spec/pattern.hpp"
#include "text/quote.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <utility>

namespace siding::detail {
namespace {

// Two precedences for each level, and an id for each operator, must fit 16 bits.
constexpr std::size_t max_count = 30000;

constexpr std::string_view not_a_group =
    "a group is one operand between two brackets, as in `( _ )`";

// Each level has two precedences, and the edge that has the tighter one wins an operand. On `none`
// and `chain` levels the edges tie. Precedences 0 and 1 are left to an undeclared J.
machine::Edge edge_on(std::size_t level, bool loses) {
    return static_cast<machine::Precedence>((2 * (level + 1)) + (loses ? 1 : 0));
}

class Compiler {
public:
    Compiler(Tables& tables, Declarations& declared)
        : tables_(tables), spec_(tables.spec), declared_(declared) {}

    Fault run() {
        if (auto fault = gather()) {
            return fault;
        }
        return add_operators();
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
        add_new_symbols();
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
        const OperatorSpec& spec = declaration.spec;
        Form form{.optional_operands = pattern.optional_operands,
                  .spacing = spec.spacing,
                  .is_group = declaration.is_group,
                  .strict = spec.strict,
                  .cut = spec.cut || spec.split,
                  .eager = spec.eager || spec.split,
                  .weak = spec.weak};
        if (!spec.layout.empty()) {
            const auto layout = read_layout(pattern.text, spec.layout);
            if (!layout) {
                return "its `layout` must be the pattern with some of its spaces left out";
            }
            form.layout = *layout;
        } else {
            form.layout = usual_layout(pattern);
        }
        for (const Objection& objection :
             {check_kind(declaration, pattern), check_keys(spec, pattern)}) {
            if (objection) {
                return objection;
            }
        }
        if (auto objection = set_parts(form, declaration, pattern)) {
            return objection;
        }
        if (auto objection = set_edges(form, declaration, pattern)) {
            return objection;
        }
        if (auto objection = set_meaning(form, declaration.spec.eval)) {
            return objection;
        }
        const OperatorId op = tables_.operators.add({.pattern = pattern.text,
                                                     .name = declaration.spec.name,
                                                     .is_group = declaration.is_group,
                                                     .level = declaration.level,
                                                     .left = form.left,
                                                     .right = form.right,
                                                     .index = tables_.operators.size(),
                                                     .label = declaration.spec.label});
        tables_.forms.add(std::move(form));
        if (const auto [earlier, added] = tables_.by_pattern.emplace(pattern.text, op); !added) {
            return "it is already declared at " + declared_[earlier->second].place + "; remove one";
        }
        if (declaration.is_group) {
            if (tables_.forms[op].wildcards > 0) {
                return std::string{not_a_group};
            }
            tables_.groups.insert(
                pattern.text == "( _ )" ? tables_.groups.begin() : tables_.groups.end(), op);
        }
        return check_first_part(op);
    }

    static Objection check_kind(const Declaration& declaration, const Pattern& pattern) {
        const bool closed = !pattern.left && !pattern.right;
        if (declaration.is_group && (!closed || pattern.parts.size() != 2 || pattern.list_hole ||
                                     pattern.optional_operands != 0)) {
            return std::string{not_a_group};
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
        return std::nullopt;
    }

    static Objection check_keys(const OperatorSpec& spec, const Pattern& pattern) {
        if (spec.strict && pattern.left == pattern.right) {
            return "only a prefix or a suffix can be `strict`; for others, use `forbid`";
        }
        if ((spec.trailing || !spec.separators.empty()) && !pattern.list_hole) {
            return std::string{spec.trailing ? "`trailing`" : "`separators`"} +
                   " needs a list, such as `_,*`";
        }
        if (spec.significant_separators && spec.separators.empty()) {
            return "`significant_separators` needs further `separators` to tell apart";
        }
        if (!spec.right_level.empty() && !pattern.right) {
            return "`right_level` needs an operand on the right";
        }
        if (spec.weak && (pattern.left || !pattern.right)) {
            return "only a prefix can be `weak`";
        }
        if ((spec.cut || spec.split) &&
            (pattern.parts.size() < 2 || pattern.parts.back().size() > 1)) {
            return std::string{spec.cut ? "`cut`" : "`split`"} +
                   " needs a later part of one word to end the pattern, as in `_ < _,* >`";
        }
        if (spec.eager && pattern.parts.size() < 2) {
            return "`eager` needs a later part to wait for";
        }
        if (spec.spacing != Spacing::any && pattern.parts.empty()) {
            return "`spacing` needs a word to measure from";
        }
        return std::nullopt;
    }

    void add_new_symbols() {
        for (const Terminal& added :
             std::span{tables_.lexicon.symbols}.subspan(tables_.symbols.size())) {
            tables_.symbols.add({added});
        }
    }

    Result<PartId, std::string> intern_part(const std::vector<std::string>& words) {
        std::vector<SymbolId> symbols;
        for (const std::string& word : words) {
            const auto symbol = intern_symbol(tables_.lexicon, word);
            if (!symbol) {
                return symbol.error();
            }
            symbols.push_back(symbol.value());
        }
        add_new_symbols();
        tables_.longest_part = std::max(tables_.longest_part, symbols.size());
        const auto [entry, added] = part_ids_.emplace(symbols, PartId{});
        if (added) {
            entry->second = tables_.parts.add(std::move(symbols));
        }
        return entry->second;
    }

    Objection set_parts(Form& form, const Declaration& declaration, const Pattern& pattern) {
        for (const auto& words : pattern.parts) {
            const auto part = intern_part(words);
            if (!part) {
                return part.error();
            }
            const std::vector<SymbolId>& symbols = tables_.parts[part.value()];
            if (!form.parts.empty() && tables_.is_wildcard(symbols[0])) {
                return backquoted(words[0]) +
                       " may start only the first part; put a fixed word before it";
            }
            if (symbols[0] == SymbolId::any_word && (pattern.left || symbols.size() == 1)) {
                return "`<word>` must follow a fixed word, as in `_ . <word>`, or start a prefix, "
                       "as in `<word> : _`";
            }
            for (const SymbolId symbol : symbols) {
                form.wildcards = static_cast<std::uint8_t>(form.wildcards +
                                                           (tables_.is_wildcard(symbol) ? 1 : 0));
            }
            form.parts.push_back(part.value());
        }
        form.spaces_second_word = !pattern.left && pattern.parts[0].size() > 1 &&
                                  tables_.is_wildcard(tables_.parts[form.parts[0]][0]);
        form.is_one_word =
            form.parts.size() == 1 && pattern.parts[0].size() == 1 && form.wildcards == 0;
        return pattern.list_hole ? set_list(form, declaration.spec, pattern) : std::nullopt;
    }

    Objection set_list(Form& form, const OperatorSpec& spec, const Pattern& pattern) {
        form.list = {*pattern.list_hole, {}, spec.trailing, spec.significant_separators};
        std::vector<std::string> words{pattern.separator};
        words.insert(words.end(), spec.separators.begin(), spec.separators.end());
        for (const std::string& word : words) {
            if (auto fault = fault_in_word(word)) {
                return "`separators`: " + *fault;
            }
            const auto separator = intern_part({word});
            if (!separator) {
                return separator.error();
            }
            if (separator.value() == form.parts[*pattern.list_hole + 1] ||
                tables_.is_wildcard(tables_.parts[separator.value()][0])) {
                return "a list's separator must be a fixed word other than the part that ends it";
            }
            form.list->separators.push_back(separator.value());
        }
        return std::nullopt;
    }

    Objection set_edges(Form& form, const Declaration& declaration, const Pattern& pattern) {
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
            form.left = edge_on(level, assoc == Assoc::left);
            form.rejects_ties = assoc == Assoc::none;
        }
        if (pattern.right) {
            form.right = edge_on(right_level, spec_.levels[right_level].assoc == Assoc::right);
        }
        if (assoc == Assoc::chain && form.left == form.right && form.parts.size() <= 1) {
            if (form.parts.empty() || form.wildcards > 0 || form.optional_operands != 0) {
                return "it cannot chain; give its level another `assoc`";
            }
            form.is_link = true;
        }
        return std::nullopt;
    }

    static Objection set_meaning(Form& form, const std::string& name) {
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
        const bool calls_its_word = is_call && form.wildcards == 1 && form.operands() == 1;
        if (!calls_its_word && (form.operands() != row->operands || (form.list && !is_call) ||
                                (is_call && !form.left.exists()))) {
            return "the meaning " + backquoted(name) + " takes " +
                   (is_call ? "a function and its arguments, as in `_ ( _,* )` or "
                              "`<identifier> ( _,* )`"
                            : counted(row->operands, "operand"));
        }
        form.meaning = row->meaning;
        return std::nullopt;
    }

    Objection check_first_part(OperatorId op) {
        const Form& form = tables_.forms[op];
        if (form.parts.empty()) {
            tables_.juxtaposition = op;
            tables_.juxtapose = {form.left.precedence(), form.right.precedence()};
            return std::nullopt;
        }
        const std::vector<SymbolId>& first = tables_.first_part(op);
        const Symbol& symbol = tables_.symbols[first[0]];
        if (!form.left.exists() && first.size() == 1 &&
            (symbol.kind == Symbol::Kind::keyword || first[0] == SymbolId::any_identifier)) {
            return "it clashes with the atom " + backquoted(symbol.text) + "; spell it differently";
        }
        if (form.is_link &&
            !tables_.links.emplace(link_name(tables_.operators[op].pattern), op).second) {
            return "without its spaces it is the same as another link; spell it differently";
        }
        return std::nullopt;
    }

    Tables& tables_;
    const GrammarSpec& spec_;
    Declarations& declared_;
    std::map<std::string, std::size_t, std::less<>> levels_;
    std::map<std::vector<SymbolId>, PartId> part_ids_;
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

Fault compile_operators(Tables& tables, Declarations& declared) {
    return Compiler{tables, declared}.run();
}

}  // namespace siding::detail
