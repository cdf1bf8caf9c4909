#include "parse/fused/fused_tables.hpp"

#include "grammar/tables.hpp"
#include "lex/lexer.hpp"
#include "parse/fused/guards.hpp"

#include <algorithm>
#include <set>

namespace siding::detail {
namespace {

using Kind = Move::Kind;

constexpr std::size_t max_guards = 8;

bool has_longer_part(const HoleMoves& hole) {
    const auto has_one = [](const Join& join) { return join.unless_before != SymbolId::none; };
    return has_one(hole.immediate) || std::ranges::any_of(hole.later, has_one);
}

class FusedCompiler {
public:
    explicit FusedCompiler(const Tables& tables) : tables_(tables) {}

    FusedTables run() && {
        for (const State& state : tables_.states) {
            add_hole(state);
        }
        for (std::size_t id = 0; id < tables_.symbols.size(); ++id) {
            out_.moves.push_back(moves_of(static_cast<SymbolId>(id)));
        }
        add_names();
        leave_split_words();
        out_.has_fractions = tables_.spec.numbers.enabled && tables_.spec.numbers.fractions;
        compile_scanner(tables_.lexicon, out_);
        out_.is_simple = !out_.has_words && out_.guards.empty() && tables_.short_forms == 0 &&
                         !tables_.has_risks && std::ranges::none_of(out_.holes, has_longer_part);
        return std::move(out_);
    }

private:
    [[nodiscard]] SymbolId only_word(PartId part) const {
        return tables_.parts[part].size() == 1 ? tables_.parts[part][0] : SymbolId::none;
    }

    [[nodiscard]] Kind kind_of(const State& state) const {
        if (state.right.is_hole()) {
            return Kind::opener;
        }
        if (!state.left.exists()) {
            return state.right.exists() ? Kind::prefix : Kind::ask_resolver;
        }
        if (!state.right.exists()) {
            return Kind::suffix;
        }
        return tables_.forms[state.op].is_link ? Kind::link : Kind::infix;
    }

    /// None if the resolver must choose, or keep track of a short form.
    [[nodiscard]] StateId plain_target(const Transition& part) const {
        const StateId id = part.ends == StateId::none ? part.goes_on : part.ends;
        const State& state = tables_.states[id];
        const bool is_plain = (part.ends == StateId::none || part.goes_on == StateId::none) &&
                              state.short_form == State::not_short &&
                              state.spacing == Spacing::any && !state.is_weak;
        return is_plain ? id : StateId::none;
    }

    [[nodiscard]] Move move_of(const Transition& role) const {
        const StateId id = plain_target(role);
        if (id == StateId::none) {
            return {};
        }
        const State& state = tables_.states[id];
        return {.kind = kind_of(state),
                .risk = state.risk,
                .left = state.left.precedence(),
                .right = state.rank,
                .label = state.label};
    }

    /// None if the resolver must take it. `parts` are its rivals, and it is among them.
    [[nodiscard]] Join join_of(const State& from, std::span<const Transition> parts,
                               const Transition& part) const {
        const SymbolId word = only_word(part.part);
        const StateId id = plain_target(part);
        // The risk was judged at the first part, by the operator expected then.
        if (word == SymbolId::none || id == StateId::none || part.is_split ||
            (tables_.states[id].op != from.op && tables_.states[id].risk != Risk::never)) {
            return {};
        }
        Join join{word, tables_.states[id].rank, tables_.states[id].label};
        for (const Transition& other : parts) {
            if (other.part != part.part && tables_.parts[other.part][0] == word) {
                if (join.unless_before != SymbolId::none || other.second_word == SymbolId::none) {
                    return {};
                }
                join.unless_before = other.second_word;
            }
        }
        return join;
    }

    void add_hole(const State& state) {
        HoleMoves moves;
        std::size_t used = 0;
        for (const Transition& part : state.later_parts) {
            const Join join = join_of(state, state.later_parts, part);
            if (join.word != SymbolId::none && used < moves.later.size()) {
                moves.later.at(used++) = join;
            }
            if (part.is_split) {
                split_words_.insert(tables_.parts[part.part][0]);
            }
        }
        moves.has_more = std::ranges::any_of(state.later_parts, [&](const Transition& part) {
            return std::ranges::count(moves.later, tables_.parts[part.part][0], &Join::word) == 0;
        });
        // The shortest comes last, and a rival that starts with a wildcard could take its word.
        if (const auto& parts = state.immediate_parts;
            !parts.empty() &&
            std::ranges::count(parts, SymbolId::none, &Transition::first_word) == 0) {
            moves.immediate = join_of(state, parts, parts.back());
        }
        out_.holes.push_back(moves);
    }

    std::array<Move, 2> moves_of(SymbolId id) {
        const Symbol& symbol = tables_.symbols[id];
        std::array<Move, 2> moves{};
        if (symbol.kind != Symbol::Kind::wildcard && id != SymbolId::none) {
            moves = {move_of(id, Position::before_operand), move_of(id, Position::after_operand)};
        }
        if (symbol.kind != Symbol::Kind::word && symbol.before_operand.empty() &&
            !symbol.is_risky_atom) {
            moves[0] = {.kind = Kind::atom, .label = symbol.atom_class};
        }
        return moves;
    }

    /// A name that can start a part, as in `<identifier> = _`, is an atom before most bytes.
    void add_names() {
        const Symbol& names = tables_.symbols[SymbolId::any_identifier];
        for (const Transition& role : names.before_operand) {
            const std::vector<SymbolId>& words = tables_.parts[role.part];
            if (words.size() == 1 || tables_.has_pattern_atoms(words[0]) || names.is_risky_atom) {
                return;
            }
            out_.names_lead_parts = out_.has_words = true;
            for (std::size_t byte = 0; byte < out_.joins_name.size(); ++byte) {
                out_.joins_name[byte] =
                    out_.joins_name[byte] || tables_.lexicon.may_start[words[1]][byte];
            }
        }
        if (out_.names_lead_parts) {
            out_.moves[SymbolId::any_identifier][0] = {.kind = Kind::atom,
                                                       .label = AtomClass::identifier};
        }
    }

    /// An open operator may cut its last part from these.
    void leave_split_words() {
        for (const auto& [text, found] : tables_.lexicon.spellings) {
            const auto is_cut = [&, &spelling = text](SymbolId word) {
                return Lexer{tables_.lexicon, spelling}
                    .cut({span_of(0, spelling.size())}, word)
                    .has_value();
            };
            const auto id = static_cast<SymbolId>(found.index);
            if (found.kind == Found::Kind::symbol &&
                (split_words_.contains(id) || std::ranges::any_of(split_words_, is_cut))) {
                out_.moves[id] = {};
            }
        }
    }

    /// A suffix of the symbol and any identifier, if no other role could come before it there.
    [[nodiscard]] Move member_move(SymbolId id) const {
        for (const Transition& role : tables_.symbols[id].after_operand) {
            const std::vector<SymbolId>& words = tables_.parts[role.part];
            if (words[0] != id || words.size() == 1 || tables_.has_pattern_atoms(words[1])) {
                break;
            }
            if (words[1] == SymbolId::any_identifier || words[1] == SymbolId::any_word) {
                Move move = move_of(role);
                move.kind = words.size() == 2 && move.kind == Kind::suffix ? Kind::member
                                                                           : Kind::ask_resolver;
                return move;
            }
        }
        return {};
    }

    Move move_of(SymbolId id, Position position) {
        const Symbol& symbol = tables_.symbols[id];
        const std::vector<Transition>& roles = symbol.roles(position);
        Move move;
        if (roles.size() == 1 && only_word(roles[0].part) == id) {
            move = move_of(roles[0]);
        } else if (position == Position::before_operand && !roles.empty() &&
                   only_word(roles.back().part) == id && !FusedTables::is_in_name(symbol.text[0]) &&
                   guards_tried_++ < max_guards) {
            if (auto rivals =
                    guard_against(tables_, id, std::span{roles}.first(roles.size() - 1))) {
                move = {.kind = Kind::guarded, .right = static_cast<Rank>(out_.guards.size())};
                out_.guards.push_back({*std::move(rivals), move_of(roles.back())});
            }
        } else if (position == Position::after_operand && symbol.later_parts.empty()) {
            move = member_move(id);
        }
        // Before an operand, only the end of a list can be awaited, and any other role comes first.
        const bool may_be_awaited =
            position == Position::after_operand
                ? roles.empty() || (roles.size() == 1 && only_word(roles[0].part) == id)
                : roles.empty() && symbol.kind == Symbol::Kind::word;
        if (may_be_awaited && !symbol.later_parts.empty()) {
            move.awaited_as = id;
        }
        return move;
    }

    const Tables& tables_;
    FusedTables out_;
    std::size_t guards_tried_ = 0;
    std::set<SymbolId> split_words_;
};

}  // namespace

FusedTables compile_fused(const Tables& tables) {
    return FusedCompiler{tables}.run();
}

}  // namespace siding::detail
