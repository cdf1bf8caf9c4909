#include "parse/fused/fused_tables.hpp"

#include "grammar/tables.hpp"
#include "parse/fused/guards.hpp"
#include "parse/fused/simple_strings.hpp"

#include <algorithm>
#include <set>

namespace siding::detail {
namespace {

using Kind = Move::Kind;

constexpr std::size_t doubt_state = FusedTables::last_first_state + FusedTables::in_doubt;
constexpr std::size_t max_guards = 8;
constexpr std::size_t max_states = FusedTables::last_first_state + 256;

constexpr auto is_in_name = FusedTables::is_in_name;

bool is_letter(char byte) {
    return is_in_name(byte) && !is_digit(byte);
}

bool is_punctuation(char byte) {
    return byte > ' ' && byte <= '~' && !is_in_name(byte);
}

void yield_to(LexState& state, char follower) {
    state.next[static_cast<unsigned char>(follower)] = FusedTables::in_doubt;
}

bool has_longer_part(const HoleMoves& hole) {
    const auto has_one = [](const Join& join) { return join.unless_before != SymbolId::none; };
    return has_one(hole.immediate) || std::ranges::any_of(hole.later, has_one);
}

class FusedCompiler {
public:
    explicit FusedCompiler(const Tables& tables) : tables_(tables) {
        out_.states.resize(doubt_state + 1);
        out_.words.resize(tables.symbols.size());
    }

    FusedTables run() && {
        for (const State& state : tables_.states) {
            add_hole(state);
        }
        add_names();
        add_numbers();
        tables_.spellings.each_entry(
            [&](std::string_view text, Spelling spelling) { add_fixed_text(text, spelling); });
        // These go on by rules of their own, so the tables give up at their first byte or prefix.
        tables_.open_prefixes.each_entry([&](std::string_view text, Spelling /*spelling*/) {
            out_.states[state_after(text)] = {};
        });
        for (const char start : tables_.spec.identifiers.also_start) {
            state_of(start) = {};
        }
        for (const RegexSyntax& syntax : tables_.regexes) {
            add_regex(syntax);
        }
        for (char digit = '0'; out_.has_fractions && digit <= '9'; ++digit) {
            yield_to(state_of('.'), digit);
        }
        out_.states[doubt_state].moves.fill({.kind = Kind::look_closer});
        out_.strings = simple_strings(tables_);
        for (const SimpleString& string : out_.strings) {
            out_.states[string.quote].moves[0] = {.kind = Kind::look_closer};
        }
        out_.is_simple = !out_.has_words && out_.guards.empty() && tables_.short_forms == 0 &&
                         !tables_.has_risks && std::ranges::none_of(out_.holes, has_longer_part);
        return std::move(out_);
    }

private:
    LexState& state_of(char first) { return out_.states[static_cast<unsigned char>(first)]; }

    [[nodiscard]] SymbolId only_word(PartId part) const {
        return tables_.parts[part].size() == 1 ? tables_.parts[part][0] : SymbolId::none;
    }

    [[nodiscard]] Kind kind_of(const State& state) const {
        if (state.right.is_hole()) {
            return Kind::opener;
        }
        if (!state.left.exists()) {
            // The scanner takes the size of an atom from the masks, which know no symbols.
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

    /// An atom that one of these bytes follows is left to the resolver.
    void add_atom(char first, AtomClass atom_class, std::string_view suspect_followers) {
        LexState& state = state_of(first);
        state.moves = {Move{.kind = Kind::atom, .label = atom_class}, {.kind = Kind::look_closer}};
        static const LexState before_word = [] {
            LexState blank;
            for (unsigned byte = 0; byte < blank.next.size(); ++byte) {
                blank.next[byte] = byte >= ascii_end || is_in_name(static_cast<char>(byte))
                                       ? FusedTables::in_doubt
                                       : 0;
            }
            return blank;
        }();
        state.next = before_word.next;
        for (const char follower : suspect_followers) {
            yield_to(state, follower);
        }
    }

    void mark_joins_name(SymbolId word) {
        out_.names_lead_parts = out_.has_words = true;
        for (std::size_t byte = 0; byte < out_.joins_name.size(); ++byte) {
            out_.joins_name[byte] = out_.joins_name[byte] || tables_.symbols[word].may_start[byte];
        }
    }

    void add_names() {
        const IdentifierSpec& names = tables_.spec.identifiers;
        if (!names.enabled || tables_.symbols[SymbolId::any_identifier].is_risky_atom) {
            return;
        }
        for (const Transition& role : tables_.symbols[SymbolId::any_identifier].before_operand) {
            const std::vector<SymbolId>& words = tables_.parts[role.part];
            if (words.size() == 1 || tables_.has_pattern_atoms(words[0]) ||
                tables_.is_wildcard(words[1])) {
                return;
            }
            mark_joins_name(words[1]);
        }
        const std::string also = names.also_start + names.also_continue;
        for (char first = 'A'; first <= 'z'; ++first) {
            if (is_letter(first)) {
                add_atom(first, AtomClass::identifier, also);
            }
        }
    }

    void add_numbers() {
        const NumberSpec& numbers = tables_.spec.numbers;
        out_.has_fractions = numbers.enabled && numbers.fractions;
        const Symbol& any = tables_.symbols[tables_.wildcard_of(AtomClass::number)];
        const bool is_plain = numbers.enabled && any.before_operand.empty() && !any.is_risky_atom;
        for (char first = '0'; is_plain && first <= '9'; ++first) {
            add_atom(first, AtomClass::number, '.' + numbers.separator);
        }
    }

    void add_fixed_text(std::string_view text, Spelling spelling) {
        if (is_in_name(text.front())) {
            const auto size = std::ranges::find_if_not(text, is_in_name) - text.begin();
            const std::string_view name = text.substr(0, static_cast<std::size_t>(size));
            out_.may_be_word[FusedTables::word_hash(name)] = true;
            out_.has_words = true;
            if (name == text && spelling.kind == Spelling::Kind::symbol) {
                add_word(static_cast<SymbolId>(spelling.index));
            }
            return;
        }
        const std::size_t state = state_after(text);
        if (state != doubt_state && spelling.kind == Spelling::Kind::symbol) {
            const auto symbol = static_cast<SymbolId>(spelling.index);
            out_.states[state].moves = {move_of(symbol, Position::before_operand),
                                        move_of(symbol, Position::after_operand)};
            // An open operator may cut its last part from it.
            if (std::ranges::any_of(split_words_,
                                    [&](SymbolId word) { return starts_with_word(text, word); })) {
                out_.states[state].moves = {};
            }
        }
    }

    void add_word(SymbolId id) {
        const Symbol& symbol = tables_.symbols[id];
        if (symbol.kind == Symbol::Kind::word) {
            // A word is too rare to be worth a guard.
            out_.words[id] = {
                symbol.before_operand.size() > 1 ? Move{} : move_of(id, Position::before_operand),
                move_of(id, Position::after_operand)};
        } else if (symbol.before_operand.empty() && !symbol.is_risky_atom) {
            out_.words[id][0] = {.kind = Kind::atom, .label = symbol.atom_class};
        }
    }

    [[nodiscard]] bool starts_with_word(std::string_view text, SymbolId word) const {
        bool found = false;
        tables_.spellings.each_match(text, 0, [&](Spelling spelling, std::size_t /*end*/) {
            found = found || (spelling.kind == Spelling::Kind::symbol &&
                              static_cast<SymbolId>(spelling.index) == word);
        });
        return found;
    }

    /// The tables give up wherever the regex could match more than they would take.
    void add_regex(const RegexSyntax& syntax) {
        for (char first = '!'; first <= '~' && syntax.where != Where::pattern; ++first) {
            const Regex::State after_first =
                syntax.regex.step(Regex::start, static_cast<char32_t>(first));
            if (after_first == Regex::dead) {
                continue;
            }
            LexState& state = state_of(first);
            if (is_in_name(first)) {
                if (is_digit(first) || !mark_names(syntax.regex, first)) {
                    yield_atom(state, syntax, after_first, is_digit(first));
                }
            } else if (syntax.where == Where::operand) {
                give_up_before_operand(first);
            } else {
                yield_to_followers(state, syntax.regex, after_first);
            }
        }
    }

    static void yield_to_followers(LexState& state, const Regex& regex, Regex::State after) {
        const bool past_ascii = regex.takes(after, static_cast<char>(ascii_end));
        for (unsigned byte = 0; byte < state.next.size(); ++byte) {
            if (byte < ascii_end ? regex.takes(after, static_cast<char>(byte)) : past_ascii) {
                yield_to(state, static_cast<char>(byte));
            }
        }
    }

    /// Gives a closer look to the names past which a regex can go on, as `new` for `new\s*\(`.
    /// False if they are many, or if it can end in a name.
    bool mark_names(const Regex& regex, char first) {
        constexpr std::size_t most_prefixes = 64;
        std::vector<std::string> names{{first}};
        for (std::size_t nth = 0; nth < names.size(); ++nth) {
            const Regex::State state = regex.step(Regex::start, names[nth]);
            if (regex.accepts(state) || names.size() > most_prefixes) {
                return false;
            }
            for (char next = '0'; next <= 'z'; ++next) {
                if (is_in_name(next) && regex.takes(state, next)) {
                    names.push_back(names[nth] + next);
                }
            }
        }
        for (const std::string& name : names) {
            const Regex::State state = regex.step(Regex::start, name);
            for (unsigned next = 0; next <= ascii_end; ++next) {
                if (!is_in_name(static_cast<char>(next)) &&
                    regex.takes(state, static_cast<char>(next))) {
                    out_.may_be_word[FusedTables::word_hash(name)] = out_.has_words = true;
                }
            }
        }
        return true;
    }

    /// Follows the regex over every name, or every plain number, that starts so.
    static void yield_atom(LexState& state, const RegexSyntax& syntax, Regex::State after_first,
                           bool is_number) {
        std::vector<Regex::State> pending{after_first};
        std::vector<bool> seen(syntax.regex.states());
        const auto reach = [&](Regex::State next) {
            if (next != Regex::dead && !seen[next]) {
                seen[next] = true;
                pending.push_back(next);
            }
        };
        while (!pending.empty()) {
            const Regex::State at = pending.back();
            pending.pop_back();
            if (syntax.regex.accepts(at) &&
                syntax.atom_class != (is_number ? AtomClass::number : AtomClass::identifier)) {
                state = {};
                return;
            }
            yield_to_followers(state, syntax.regex, at);
            for (char32_t point = '0'; point <= (is_number ? U'9' : U'z'); ++point) {
                if (is_in_name(static_cast<char>(point))) {
                    reach(syntax.regex.step(at, point));
                }
                if (is_number) {
                    reach(syntax.regex.step(syntax.regex.step(at, U'.'), point));
                }
            }
        }
    }

    void give_up_before_operand(char first) {
        for (std::vector<std::size_t> pending{static_cast<unsigned char>(first)};
             !pending.empty();) {
            LexState& state = out_.states[pending.back()];
            pending.pop_back();
            state.moves[0] = {};
            for (const std::uint8_t next : state.next) {
                if (next > FusedTables::in_doubt) {
                    pending.push_back(FusedTables::last_first_state + next);
                }
            }
        }
    }

    /// Makes the states along a text. Where they cannot go on, they lead to the state of doubt.
    /// A text that starts like a name has only its first byte's.
    std::size_t state_after(std::string_view text) {
        std::size_t state = static_cast<unsigned char>(text.front());
        if (!is_punctuation(text.front())) {
            return is_in_name(text.front()) ? state : doubt_state;
        }
        for (std::size_t at = 1; at < text.size() && state != doubt_state; ++at) {
            const auto follower = static_cast<unsigned char>(text[at]);
            if (is_letter(text[at]) && tables_.spec.ignore_case) {
                yield_to(out_.states[state], static_cast<char>(text[at] ^ ' '));
            }
            if (out_.states[state].next[follower] == 0) {
                std::size_t fresh = doubt_state;
                if (is_punctuation(text[at]) && at < FusedTables::longest_symbol &&
                    out_.states.size() < max_states) {
                    fresh = out_.states.size();
                    out_.states.emplace_back();
                }
                out_.states[state].next[follower] =
                    static_cast<std::uint8_t>(fresh - FusedTables::last_first_state);
            }
            // Case folding can make any character past ASCII the same as this one.
            if (tables_.spec.ignore_case && !is_punctuation(text[at])) {
                std::fill(out_.states[state].next.begin() + ascii_end,
                          out_.states[state].next.end(), FusedTables::in_doubt);
            }
            state = FusedTables::last_first_state + out_.states[state].next[follower];
        }
        return state;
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
                   only_word(roles.back().part) == id && guards_tried_++ < max_guards) {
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
