// What may come next.
//
// The resolver reads the text for as long as no role depends on what is still to come. The few
// lexemes that are left, such as the `not` of `a not`, are then read in every way that they could
// be.

#include <siding/edit.hpp>

#include "edit/situation.hpp"
#include "parse/engine.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace siding {
namespace detail {
namespace {

/// A source of lexemes for grammar/roles.hpp, which notes whether a role looked past the text.
class Lookout {
public:
    explicit Lookout(const Lexer& lexer) : lexer_(lexer) {}

    [[nodiscard]] bool saw_end() const { return saw_end_; }

    [[nodiscard]] Lexeme after(const Lexeme& previous, Position position) const {
        const Lexeme next = lexer_.next(previous.span.end, position);
        saw_end_ = saw_end_ || next.kind == Lexeme::Kind::end;
        return next;
    }
    [[nodiscard]] static bool may_come_after(const Lexeme& /*previous*/, SymbolId /*word*/) {
        return true;
    }
    [[nodiscard]] Lexeme as_operand(const Lexeme& lexeme) const {
        return lexer_.as_operand(lexeme);
    }
    [[nodiscard]] std::optional<Lexeme> as_wildcard(const Lexeme& lexeme, SymbolId wildcard) const {
        return lexer_.as_wildcard(lexeme, wildcard);
    }
    [[nodiscard]] std::optional<Lexeme> cut(const Lexeme& lexeme, SymbolId wanted) const {
        return lexer_.cut(lexeme, wanted);
    }
    [[nodiscard]] bool has_spacing(Spacing spacing, std::uint32_t previous_end, const Lexeme& first,
                                   const Lexeme& last) const {
        // Space at the end of the text stays there, whatever comes.
        if (spacing == Spacing::balanced &&
            after(last, Position::before_operand).kind == Lexeme::Kind::end) {
            return last.span.end == lexer_.text().size() || previous_end != first.span.begin;
        }
        return lexer_.has_spacing(spacing, previous_end, first, last);
    }

private:
    const Lexer& lexer_;
    mutable bool saw_end_ = false;
};

/// A situation, and how far into the text it is.
struct Branch {
    Situation situation;
    std::uint32_t cursor = 0;
    std::uint32_t previous_end = 0;
};

class Completion {
public:
    Completion(const Grammar& grammar, std::string_view text)
        : tables_(Access::tables(grammar)), engine_(grammar, {}), resolver_(engine_.resolver()),
          lexer_(resolver_.lexer()), outlook_(tables_) {
        engine_.begin(text, span_of(0, text.size()));
        resolver_.start({});
    }

    Expected run() && {
        for (;;) {
            const Lexeme lexeme = lexer_.next(resolver_.cursor(), resolver_.position());
            const bool is_unclosed = lexeme.kind == Lexeme::Kind::unclosed_string ||
                                     lexeme.kind == Lexeme::Kind::unclosed_comment;
            if (is_unclosed && lexeme.span.end == lexer_.text().size()) {
                return {};
            }
            if (lexeme.kind == Lexeme::Kind::end) {
                explore();
                return offers();
            }
            const Lookout lookout{lexer_};
            const Reading reading =
                Roles{tables_, lookout, resolver_, resolver_.previous_end()}.read(
                    lexeme, resolver_.position());
            if ((lookout.saw_end() || may_lose_its_dot(lexeme)) && explore()) {
                return offers();
            }
            resolver_.step_over(lexeme, reading);
            const std::uint32_t depth = resolver_.storage().depth(resolver_.stacks());
            if (reading && resolver_.position() == Position::before_operand) {
                states_.resize(depth + 1);
                states_[depth] = reading.state;
            }
        }
    }

private:
    // The resolver's stack, as a situation.

    /// A frame's label says neither which of its states it ended in, nor which link came last.
    [[nodiscard]] StateId state_at(std::uint32_t depth) {
        const Frame& frame = resolver_.storage().frame(depth);
        if (frame.right >= first_hole) {
            return static_cast<StateId>(frame.right - first_hole);
        }
        if (!frame.label.has_op()) {
            return StateId::none;
        }
        const StateId seen = depth < states_.size() ? states_[depth] : StateId::none;
        const bool is_current =
            frame.label.kind() == Node::Kind::chain || tables_.states[seen].label == frame.label;
        return is_current ? seen : tables_.forms[frame.label.op()].last_state;
    }

    /// Replaces the children of each of those nodes, which end `operands`, by the node.
    void fold_nodes(std::uint32_t begin, std::uint32_t end, std::vector<Operand>& operands) {
        const TreeData& tree = engine_.data();
        NodeReader reader{tree};
        for (std::uint32_t node = begin; node < end; ++node) {
            const Record record = tree.records[node];
            const std::size_t arity = count_children(tree.records, node);
            Operand operand;
            if (record.label.kind() == Node::Kind::atom) {
                operand = outlook_.atom(
                    tables_.symbol_of(record.label.atom_class(), record.span.in(tree.source)));
                operand = operand.sorts == 0 ? Operand{} : operand;
            } else if (record.label.has_op()) {
                // A chain counts as its last link.
                const auto operators = reader.operators(node);
                const auto children = std::span{operands}.last(operators.size() > 1 ? 2 : arity);
                operand = outlook_.apply(operators.back(), children, false).value_or(operand);
            }
            operands.resize(operands.size() - arity);
            operands.push_back(operand);
        }
    }

    Situation present() {
        StackStorage& storage = resolver_.storage();
        const Stacks& stacks = resolver_.stacks();
        engine_.data().records = storage.records(stacks);
        const bool has_last = resolver_.position() == Position::after_operand;
        const std::uint32_t last = has_last ? stacks.last_operand().first : stacks.size;
        const Waiting* top = outlook_.bottom();
        for (std::uint32_t depth = 1; depth <= storage.depth(stacks); ++depth) {
            const Frame& frame = storage.frame(depth);
            Waiting entry{top, state_at(depth), frame.right};
            fold_nodes(frame.first,
                       depth < storage.depth(stacks) ? storage.frame(depth + 1).first : last,
                       entry.operands);
            if (frame.label.kind() == Node::Kind::chain) {
                entry.operands = {entry.operands.back()};
            }
            const Waiting* pushed = outlook_.push(entry);
            top = pushed != nullptr ? pushed : outlook_.push_anyway(std::move(entry));
        }
        if (!has_last) {
            return {tables_, outlook_, top, std::nullopt, resolver_.current() != nullptr};
        }
        std::vector<Operand> operands;
        fold_nodes(last, stacks.size, operands);
        const bool is_sound = outlook_.may_begin(*top, operands[0]);
        return {tables_, outlook_, top, is_sound ? operands[0] : Operand{}, false};
    }

    // Every way to read the rest.

    /// False if each has a fault before the end of the text.
    bool explore() {
        branches_.push_back({present(), resolver_.cursor(), resolver_.previous_end()});
        while (!branches_.empty()) {
            Branch branch = std::move(branches_.back());
            branches_.pop_back();
            const Lexeme lexeme = lexer_.next(branch.cursor, branch.situation.position());
            if (lexeme.kind == Lexeme::Kind::end) {
                reached_end_ = true;
                offer_atoms(branch.situation);
                try_parts(branch, 0, {});
            } else {
                read(branch, lexeme);
            }
        }
        return reached_end_;
    }

    /// A number's dot yields to a member: `1.` may be the start of `1.max`.
    [[nodiscard]] bool may_lose_its_dot(const Lexeme& lexeme) const {
        const std::string_view text = lexer_.text();
        if (lexeme.span.end != text.size() || !lexeme.is_atom() || !text.ends_with('.')) {
            return false;
        }
        const std::string longer = std::string{lexeme.span.in(text)} + "_name";
        return Lexer{tables_, longer}.next(0).span.end + 1 == lexeme.span.size();
    }

    bool follow(std::optional<Situation> next, std::uint32_t end) {
        if (!next) {
            return false;
        }
        branches_.push_back({*std::move(next), end, end});
        return true;
    }

    void read(Branch& branch, const Lexeme& lexeme) {
        Situation& situation = branch.situation;
        const Lookout lookout{lexer_};
        const Reading reading = Roles{tables_, lookout, situation, branch.previous_end}.read(
            lexeme, situation.position());
        const bool is_sound =
            reading && follow(reading.kind == Reading::Kind::atom
                                  ? situation.after_atom(reading.last.symbol)
                                  : situation.after(situation.move_of(reading), reading.state),
                              reading.last.span.end);
        if (may_lose_its_dot(lexeme)) {
            follow(situation.after_atom(lexeme.symbol), lexeme.span.end - 1);
        }
        if (lookout.saw_end()) {
            // More text cannot make a shorter part win, unless it unbalances this one's spaces.
            const bool is_firm =
                is_sound && tables_.states[reading.state].spacing != Spacing::balanced;
            try_parts(branch, is_firm ? reading.words : 0, reading);
        }
    }

    /// How much of a part the rest of the text spells.
    struct Spelled {
        Lexeme first;
        Lexeme last;
        SymbolId lacking = SymbolId::none;  ///< the word before which the text ends, if it does
    };

    [[nodiscard]] std::optional<Spelled> spell(PartId part, std::uint32_t at) const {
        std::optional<Spelled> spelled;
        for (const SymbolId word : tables_.parts[part]) {
            const bool is_atom = tables_.is_wildcard(word);
            std::optional<Lexeme> next =
                lexer_.next(at, is_atom ? Position::before_operand : Position::after_operand);
            if (next->kind == Lexeme::Kind::end) {
                return Spelled{spelled ? spelled->first : *next, *next, word};
            }
            if (is_atom) {
                next = lexer_.as_wildcard(*next, word);
            }
            if (!next || (!is_atom && next->symbol != word)) {
                return std::nullopt;
            }
            spelled = Spelled{spelled ? spelled->first : *next, *next};
            at = next->span.end;
        }
        return spelled;
    }

    void try_parts(Branch& branch, std::size_t fewest_words, const Reading& followed) {
        for (const NextPart& move : branch.situation.moves()) {
            const auto spelled = move.part->words < fewest_words
                                     ? std::nullopt
                                     : spell(move.part->part, branch.cursor);
            for (const StateId state : {move.part->ends, move.part->goes_on}) {
                if (spelled && state != StateId::none && state != followed.state) {
                    try_part(branch, move, state, *spelled);
                }
            }
        }
    }

    void try_part(Branch& branch, const NextPart& move, StateId state, const Spelled& spelled) {
        const Spacing spacing = tables_.states[state].spacing;
        if (spacing != Spacing::any && !Lookout{lexer_}.has_spacing(spacing, branch.previous_end,
                                                                    spelled.first, spelled.last)) {
            return;
        }
        if (spelled.lacking == SymbolId::none) {
            follow(branch.situation.after(move, state), spelled.last.span.end);
        } else if (!offered_.contains(spelled.lacking) && branch.situation.after(move, state)) {
            offered_.insert(spelled.lacking);
            reached_end_ = true;
        }
    }

    // The offers.

    /// Whether the lexer gives atoms of that class where no pattern asks for one.
    [[nodiscard]] bool stands_alone(const AtomClassRow& row) const {
        const GrammarSpec& spec = tables_.spec;
        return (row.name == "number" && spec.numbers.enabled) ||
               (row.name == "identifier" && spec.identifiers.enabled) ||
               std::ranges::count(spec.strings, row.name, &StringSpec::name) > 0 ||
               std::ranges::any_of(spec.atoms, [&](const AtomSpec& atom) {
                   return atom.name == row.name && atom.where != Where::pattern;
               });
    }

    void offer_atoms(Situation& situation) {
        for (const AtomClassRow& row : tables_.lexicon.atom_classes) {
            if (stands_alone(row) && situation.after_atom(row.wildcard)) {
                offered_.insert(row.wildcard);
            }
        }
        for (std::size_t index = 0; index < tables_.symbols.size(); ++index) {
            const auto id = static_cast<SymbolId>(index);
            const Symbol::Kind kind = tables_.symbols[id].kind;
            const bool is_more_than_a_name =
                kind == Symbol::Kind::keyword ||
                (kind == Symbol::Kind::contextual && !offered_.contains(SymbolId::any_identifier));
            if (is_more_than_a_name && situation.after_atom(id)) {
                offered_.insert(id);
            }
        }
    }

    [[nodiscard]] Expected offers() const {
        std::set<std::string> words;
        std::set<std::string> classes;
        const auto consider = [&](const std::string& text, SymbolId id) {
            const Lexer alone{tables_, text};
            if (offered_.contains(id) ||
                (offered_.contains(SymbolId::any_word) && alone.identifier_end(0) == text.size())) {
                words.insert(text);
            }
        };
        for (std::size_t index = 1; index < tables_.symbols.size(); ++index) {
            const auto id = static_cast<SymbolId>(index);
            if (!tables_.is_wildcard(id)) {
                consider(tables_.symbols[id].text, id);
            } else if (offered_.contains(id)) {
                classes.insert(tables_.lexicon.atom_classes[tables_.symbols[id].atom_class].name);
            }
        }
        for (const auto& [alias, usual] : tables_.spec.aliases) {
            consider(alias, tables_.find_symbol(usual));
        }
        return {{words.begin(), words.end()}, {classes.begin(), classes.end()}};
    }

    const Tables& tables_;
    Engine engine_;
    Resolver& resolver_;
    const Lexer& lexer_;
    std::vector<StateId> states_;  // by depth, that of the last part there
    Outlook outlook_;
    std::vector<Branch> branches_;
    std::set<SymbolId> offered_;
    bool reached_end_ = false;
};

}  // namespace
}  // namespace detail

Expected expected_at(const Grammar& grammar, std::string_view text, std::size_t offset) {
    text = text.substr(0, offset);
    return text.size() > max_expression_size ? Expected{} : detail::Completion{grammar, text}.run();
}

}  // namespace siding
