#include "grammar/fused_tables.hpp"

#include "grammar/tables.hpp"

#include <algorithm>

namespace siding::detail {
namespace {

using Kind = Move::Kind;

constexpr std::size_t max_states = 4096;

std::uint8_t class_of(char byte) {
    return byte_classes[static_cast<unsigned char>(byte)];
}

bool is_in_name(char byte) {
    return class_of(byte) == letter_class || class_of(byte) == digit_class;
}

class FusedCompiler {
public:
    explicit FusedCompiler(const Tables& tables) : tables_(tables) { out_.states.resize(256); }

    FusedTables run() && {
        for (const Operator& op : tables_.operators) {
            add_operator(tables_.id_of(op));
        }
        mark_suspect_operands();
        add_names();
        add_numbers();
        tables_.spellings.each_entry(
            [&](std::string_view text, Spelling spelling) { add_fixed_text(text, spelling); });
        // These go on by rules of their own, so the tables give up at their first byte or prefix.
        tables_.atom_prefixes.each_entry([&](std::string_view text, Spelling /*spelling*/) {
            out_.states[state_after(text)] = {};
        });
        for (const char start : tables_.spec.identifiers.also_start) {
            state_of(start) = {};
        }
        if (out_.has_fractions) {
            state_of('.').next[digit_class] = FusedTables::lexer_state;
        }
        return std::move(out_);
    }

private:
    LexState& state_of(char first) { return out_.states[static_cast<unsigned char>(first)]; }

    [[nodiscard]] SymbolId only_word(PartId part) const {
        return tables_.parts[part].size() == 1 ? tables_.parts[part][0] : SymbolId::none;
    }

    static Kind kind_of(const Shape& shape) {
        if (shape.parts.size() > 1) {
            return Kind::opener;
        }
        if (!shape.left.exists()) {
            return shape.right.exists() ? Kind::prefix : Kind::atom;
        }
        if (!shape.right.exists()) {
            return Kind::suffix;
        }
        return shape.is_link ? Kind::link : Kind::infix;
    }

    [[nodiscard]] Move::Risk risk_of(const Shape& shape) const {
        if (!shape.may_be_in_rejected_mix()) {
            return Move::Risk::never;
        }
        const bool only_left = shape.left.exists() && !shape.is_link && !shape.rejects_ties &&
                               !shape.strict &&
                               std::ranges::all_of(shape.forbids, [&](std::size_t entry) {
                                   return tables_.forbids[entry].operand == 1;
                               });
        return only_left ? Move::Risk::by_left_operand : Move::Risk::always;
    }

    void mark_suspect_operands() {
        for (const Shape& shape : tables_.shapes) {
            out_.is_suspect_operand.add(shape.is_group ? 1 : 0);
        }
        for (const Forbid& forbid : tables_.forbids) {
            for (const auto* named : {&forbid.bare, &forbid.through}) {
                for (const OperatorId op : *named) {
                    out_.is_suspect_operand[op] = 1;
                }
            }
        }
    }

    void add_operator(OperatorId op) {
        const Shape& shape = tables_.shapes[op];
        const auto right_of_part = [&](std::size_t part) {
            return part + 1 < shape.parts.size() ? first_hole + static_cast<Rank>(out_.holes.size())
                                                 : Rank{shape.right.precedence()};
        };
        out_.first_moves.add({.kind = kind_of(shape),
                              .risk = risk_of(shape),
                              .left = shape.left.precedence(),
                              .right = right_of_part(0),
                              .label = label_of(tables_, op)});
        for (std::size_t part = 1; part < shape.parts.size(); ++part) {
            const List* list = shape.list_at(part - 1);
            out_.holes.push_back(
                {.next_part = only_word(shape.parts[part]),
                 .separator = list != nullptr ? only_word(list->separator) : SymbolId::none,
                 .ends_operator = part + 1 == shape.parts.size() && !shape.right.exists(),
                 .op = op,
                 .index = static_cast<std::uint16_t>(part - 1)});
            out_.holes.back().rank_after = right_of_part(part);
        }
    }

    /// An atom that one of these bytes follows is left to the lexer.
    void add_atom(char first, AtomClass atom_class, std::string_view suspect_followers) {
        LexState& state = state_of(first);
        state.moves[0] = {.kind = Kind::atom, .label = atom_class};
        for (const std::uint8_t follower : {letter_class, digit_class, non_ascii_class}) {
            state.next[follower] = FusedTables::lexer_state;
        }
        for (const char follower : suspect_followers) {
            state.next[class_of(follower)] = FusedTables::lexer_state;
        }
    }

    void add_names() {
        const IdentifierSpec& names = tables_.spec.identifiers;
        if (!names.enabled || !tables_.symbols[SymbolId::any_identifier].before_operand.empty()) {
            return;
        }
        const std::string also = names.also_start + names.also_continue;
        for (char first = 'A'; first <= 'z'; ++first) {
            if (class_of(first) == letter_class) {
                add_atom(first, AtomClass::identifier, also);
            }
        }
    }

    void add_numbers() {
        const NumberSpec& numbers = tables_.spec.numbers;
        out_.has_fractions = numbers.enabled && numbers.fractions;
        for (char first = '0'; numbers.enabled && first <= '9'; ++first) {
            add_atom(first, AtomClass::number, '.' + numbers.separator);
        }
    }

    void add_fixed_text(std::string_view text, Spelling spelling) {
        if (is_in_name(text.front())) {
            const auto size = std::ranges::find_if_not(text, is_in_name) - text.begin();
            const std::string_view name = text.substr(0, static_cast<std::size_t>(size));
            out_.may_be_word[FusedTables::word_hash(name)] = true;
            out_.has_words = true;
            return;
        }
        const std::uint16_t state = state_after(text);
        if (state != FusedTables::lexer_state && spelling.kind == Spelling::Kind::symbol) {
            const auto symbol = static_cast<SymbolId>(spelling.index);
            out_.states[state].moves = {move_of(symbol, Position::before_operand),
                                        move_of(symbol, Position::after_operand)};
        }
    }

    /// Makes the states along a text. Where they cannot go on, they lead to the lexer's state.
    /// A text that starts like a name has only its first byte's.
    std::uint16_t state_after(std::string_view text) {
        std::uint16_t state = static_cast<unsigned char>(text.front());
        if (class_of(text.front()) < first_punctuation_class) {
            return is_in_name(text.front()) ? state : FusedTables::lexer_state;
        }
        for (std::size_t at = 1; at < text.size() && state != FusedTables::lexer_state; ++at) {
            const std::uint8_t follower = class_of(text[at]);
            if (out_.states[state].next[follower] == 0) {
                std::uint16_t fresh = FusedTables::lexer_state;
                if (follower >= first_punctuation_class && at < FusedTables::longest_symbol &&
                    out_.states.size() < max_states) {
                    fresh = static_cast<std::uint16_t>(out_.states.size());
                    out_.states.emplace_back();
                }
                out_.states[state].next[follower] = fresh;
            }
            state = out_.states[state].next[follower];
        }
        return state;
    }

    [[nodiscard]] Move move_of(SymbolId id, Position position) const {
        const Symbol& symbol = tables_.symbols[id];
        const std::vector<OperatorId>& roles = symbol.roles(position);
        // Before an operand, only the end of a list can be awaited, and any other role comes first.
        const bool may_be_awaited =
            !symbol.later_parts.empty() &&
            (position == Position::after_operand || (roles.empty() && !symbol.is_keyword));
        if (roles.size() > 1 || (may_be_awaited && only_word(symbol.later_parts.front()) != id)) {
            return {};
        }
        Move move;
        if (roles.empty()) {
            move.kind = may_be_awaited ? Kind::later_part : Kind::ask_lexer;
        } else if (const auto& words = tables_.first_part(roles[0]); words.size() == 1) {
            // The scanner takes the size of an atom from the masks, which know no symbols.
            move =
                out_.first_moves[roles[0]].kind == Kind::atom ? Move{} : out_.first_moves[roles[0]];
        } else if (words.size() == 2 && is_wildcard(words[1]) && !may_be_awaited &&
                   out_.first_moves[roles[0]].kind == Kind::suffix) {
            move = out_.first_moves[roles[0]];
            move.kind = Kind::member;
        }
        if (may_be_awaited && move.kind != Kind::ask_lexer) {
            move.awaited_as = id;
        }
        return move;
    }

    const Tables& tables_;
    FusedTables out_;
};

}  // namespace

FusedTables compile_fused(const Tables& tables) {
    return FusedCompiler{tables}.run();
}

}  // namespace siding::detail
