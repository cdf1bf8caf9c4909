// The scanner's tables, from the lexicon's automaton. Texts that lead to one state are alike to the
// lexer, so it is asked about one of them. They stay alike whatever follows, if that leads nowhere.

#include "lex/lexer.hpp"
#include "parse/fused/fused_tables.hpp"

#include <string>

namespace siding::detail {
namespace {

using Kind = Move::Kind;
using DfaState = Automaton::State;

constexpr auto is_in_name = FusedTables::is_in_name;
constexpr Move look_closer{.kind = Kind::look_closer};

/// Past ASCII, the lexer always decides.
constexpr LexState undecided = [] {
    LexState state{{look_closer, look_closer}};
    std::fill(state.next.begin() + ascii_end, state.next.end(), FusedTables::in_doubt);
    return state;
}();

class ScannerCompiler {
public:
    ScannerCompiler(const Lexicon& lexicon, FusedTables& out)
        : lexicon_(lexicon), automaton_(lexicon.automata.front()), out_(out) {}

    void run() {
        for (char first = '!'; first <= '~'; ++first) {
            if (is_in_name(first)) {
                add_atoms(first);
            } else if (is_symbol({first})) {
                symbols_.emplace_back(static_cast<unsigned char>(first), std::string{first});
            }
        }
        while (!symbols_.empty()) {
            const auto [index, text] = symbols_.back();
            symbols_.pop_back();
            add_symbol(index, text);
        }
    }

private:
    struct Reached {
        DfaState state = Automaton::dead;
        std::string text;
        bool is_common = false;  ///< other texts lead there too
    };

    [[nodiscard]] bool is_symbol(const std::string& text) const {
        return lexicon_.find(text).kind == Found::Kind::symbol;
    }

    /// A symbol wins each tie, so it is the lexeme wherever the automaton stops after it.
    void add_symbol(std::size_t index, const std::string& text) {
        LexState state = undecided;
        state.moves = out_.moves[static_cast<SymbolId>(lexicon_.find(text).index)];
        // The scanner takes the size of an atom from the masks, which know no symbols.
        if (state.moves[0].kind == Kind::atom || lexicon_.may_start_operand_atom(text)) {
            state.moves[0] = look_closer;
        }
        const DfaState after = automaton_.step(automaton_.start(), text);
        for (unsigned char byte = 0; byte < ascii_end; ++byte) {
            const auto next = static_cast<char>(byte);
            const std::size_t fresh = out_.states.size() - FusedTables::last_first_state;
            if (automaton_.step(after, next) == Automaton::dead) {
                continue;
            }
            state.next[byte] = FusedTables::in_doubt;
            if (!is_in_name(next) && text.size() < FusedTables::longest_symbol &&
                fresh <= UINT8_MAX && is_symbol(text + next)) {
                state.next[byte] = static_cast<std::uint8_t>(fresh);
                symbols_.emplace_back(out_.states.size(), text + next);
                out_.states.emplace_back();
            }
        }
        out_.states[index] = state;
    }

    /// Each state that a name, or a number such as `12.5`, reaches from that first byte. The hash
    /// of a name is blind to case, so those that differ only in that count as one.
    [[nodiscard]] std::vector<Reached> reached_from(char first) const {
        const bool is_number = is_digit(first);
        std::vector<Reached> all{
            {automaton_.step(automaton_.start(true), first), {first}, is_number}};
        std::vector<std::uint8_t> ways(2 * automaton_.states());
        for (std::size_t nth = 0; nth < all.size(); ++nth) {
            const Reached from = all[nth];
            const bool has_point = from.text.find('.') != std::string::npos;
            const auto reach = [&](DfaState state, std::string_view more, bool is_fraction) {
                std::uint8_t& count = ways[(2 * std::size_t{state}) + (is_fraction ? 1 : 0)];
                if (count < 2) {
                    all.push_back(
                        {state, from.text + std::string{more}, ++count == 2 || is_number});
                }
            };
            for (char next = '0'; next <= (is_number ? '9' : 'z'); ++next) {
                const DfaState state = automaton_.step(from.state, next);
                const bool is_upper = next >= 'A' && next <= 'Z';
                if (is_in_name(next) &&
                    (!is_upper ||
                     state != automaton_.step(from.state, static_cast<char>(next | ' ')))) {
                    reach(state, {&next, 1}, has_point);
                }
                if (is_number && out_.has_fractions && !has_point) {
                    const std::string fraction{'.', next};
                    reach(automaton_.step(from.state, fraction), fraction, true);
                }
            }
        }
        return all;
    }

    /// What many atoms need goes into the state. What just one name needs, as a keyword does, is
    /// noted by its hash.
    void add_atoms(char first) {
        const AtomClass atom_class = is_digit(first) ? AtomClass::number : AtomClass::identifier;
        const SymbolId wildcard = lexicon_.atom_classes[atom_class].wildcard;
        LexState state = undecided;
        state.moves[0] = out_.moves[wildcard][0];
        if (state.moves[0].kind != Kind::atom) {
            return;
        }
        // The masks know no start at these.
        for (unsigned char byte = 0; byte < ascii_end; ++byte) {
            const bool is_joined =
                is_in_name(static_cast<char>(byte)) || (is_digit(first) && byte == '.');
            state.next[byte] = is_joined ? FusedTables::in_doubt : 0;
        }
        std::vector<Reached> all = reached_from(first);
        std::ranges::partition(all, &Reached::is_common);
        for (const Reached& each : all) {
            const Lexeme lexeme = whole_lexeme(lexicon_, each.text);
            bool is_plain = lexeme.kind == Lexeme::Kind::atom && lexeme.symbol == wildcard;
            if (each.is_common && !is_plain) {
                return;
            }
            for (unsigned char byte = 0; byte < ascii_end; ++byte) {
                if (state.next[byte] == 0 &&
                    automaton_.step(each.state, static_cast<char>(byte)) != Automaton::dead) {
                    state.next[byte] = each.is_common ? FusedTables::in_doubt : 0;
                    is_plain = is_plain && each.is_common;
                }
            }
            if (!is_plain) {
                out_.may_be_word[FusedTables::word_hash(each.text)] = out_.has_words = true;
            }
        }
        out_.states[static_cast<unsigned char>(first)] = state;
    }

    const Lexicon& lexicon_;
    const Automaton& automaton_;
    FusedTables& out_;
    std::vector<std::pair<std::size_t, std::string>> symbols_;  // whose states are still to fill
};

}  // namespace

void compile_scanner(const Lexicon& lexicon, FusedTables& tables) {
    tables.states.assign(FusedTables::last_first_state + FusedTables::in_doubt + 1,
                         {{look_closer, look_closer}});
    if (lexicon.automata.size() == 1) {
        ScannerCompiler{lexicon, tables}.run();
    }
}

}  // namespace siding::detail
