// The trace for people: a row for each step. A cell shows only the tokens nearest to the action,
// which keeps the table linear in the input.

#include "grammar/names.hpp"
#include "machine/moves.hpp"
#include "parse/engine.hpp"
#include "text/quote.hpp"
#include "trace/formats.hpp"

#include <algorithm>
#include <array>
#include <ostream>

namespace siding::detail {
namespace {

using machine::Rule;
using machine::State;
using machine::Token;

constexpr std::size_t widest_cell = 40;
constexpr std::size_t most_joins_shown = 8;

using Row = std::array<std::string, 6>;

class TableTrace {
public:
    explicit TableTrace(const TreeData& tree) : tree_(tree), log_(tokens_of(tree)) {}

    /// The machine runs twice, first to measure the columns, so that no row needs to be kept.
    void write(std::ostream& out) {
        std::array<std::size_t, std::tuple_size_v<Row>> widths{};
        each_row([&](const Row& row) {
            for (std::size_t column = 0; column < row.size(); ++column) {
                widths[column] = std::max(widths[column], display_width(row[column]));
            }
        });
        each_row([&](const Row& row) {
            std::string line;
            for (std::size_t column = 0; column < row.size(); ++column) {
                line += row[column];
                line.append(widths[column] - display_width(row[column]) + 2, ' ');
            }
            line.erase(line.find_last_not_of(' ') + 1);
            out << line << '\n';
        });
        if (abbreviated_) {
            out << "(abbreviated: … stands for text that is left out; the JSON trace has it all)\n";
        }
    }

private:
    template <class Use>
    void each_row(Use use) {
        use({"step", "rule", "because", "output", "stack", "input"});
        State start{log_.tokens, tree_.tables->juxtapose};
        use(row("0", "   start", "", start));
        std::size_t steps = 0;
        std::string contest;
        static_cast<void>(machine::run(std::move(start), [&](Rule rule, const State& after) {
            const std::string rule_cell = (number(rule) < 10 ? " " : "") +
                                          std::to_string(number(rule)) + ' ' +
                                          std::string{name(rule)};
            use(row(std::to_string(++steps), rule_cell, contest, after));
            contest = contest_in(after);
        }));
    }

    /// The two precedences that the next rule will compare, if it will.
    static std::string contest_in(const State& state) {
        if (state.mode() != machine::Mode::suffix || state.stack().empty() ||
            state.input().empty() || !state.input().front().left().exists()) {
            return "";
        }
        const auto text = [](machine::Edge edge) {
            return edge.is_hole() ? "hole" : std::to_string(edge.precedence());
        };
        const machine::Edge i = state.stack().back().right();
        const machine::Edge j = state.input().front().left();
        const std::string_view unequal = i < j ? " < " : " > ";
        return text(i).append(i == j ? " = " : unequal).append(text(j));
    }

    Row row(std::string step, std::string rule, std::string because, const State& state) {
        return {std::move(step),
                std::move(rule),
                std::move(because),
                cell(state, state.output(), true),
                cell(state, state.stack(), true),
                cell(state, state.input(), false)};
    }

    std::string cell(const State& state, std::span<const Token> tokens, bool keep_last) {
        std::string text;
        std::size_t width = 0;
        for (std::size_t shown = 0; shown < tokens.size(); ++shown) {
            std::string word =
                token_text(state, tokens[keep_last ? tokens.size() - 1 - shown : shown]);
            width += display_width(word) + 1;
            const bool is_full = shown > 0 && width > widest_cell;
            if (is_full) {
                word = "…";
                abbreviated_ = true;
            }
            const std::string_view gap = shown > 0 ? " " : "";
            text = keep_last ? word.append(gap).append(text) : text.append(gap).append(word);
            if (is_full) {
                break;
            }
        }
        return text;
    }

    /// A joined token shows its inner operands, as in `(_,_)`.
    std::string token_text(const State& state, const Token& token) {
        if (token.origin() != machine::Origin::input) {
            return std::string{token.origin() == machine::Origin::missing ? missing_item
                                                                          : juxtaposed_item};
        }
        std::string text = part_text(token.id());
        if (token.inner() > most_joins_shown) {
            abbreviated_ = true;
            return text + "_…_" + part_text(machine::Moves::last_part(state, token));
        }
        if (token.inner() > 0) {
            const std::vector<machine::TokenId> parts = state.parts(token);
            for (const machine::TokenId part : std::span{parts}.subspan(1)) {
                text.append("_").append(part_text(part));
            }
        }
        return text;
    }

    std::string part_text(machine::TokenId id) {
        constexpr std::size_t longest_token = 24;
        const Span span = log_.sources[static_cast<std::size_t>(id)].span;
        abbreviated_ = abbreviated_ || is_cut_by_excerpt(span.size(), longest_token);
        return span.empty() ? "<supplied>" : excerpt(span.in(tree_.source), longest_token);
    }

    const TreeData& tree_;
    TokenLog log_;
    bool abbreviated_ = false;
};

}  // namespace

void write_trace_table(std::ostream& out, const TreeData& tree) {
    TableTrace{tree}.write(out);
}

}  // namespace siding::detail
