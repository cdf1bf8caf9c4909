// Runs the C++ machine on many inputs and prints every state, for compare.ml to check against the
// model. notation.ml describes the lines.
//
//   print_runs all LEVELS LENGTH   every string of up to LENGTH tokens, under every J
//   print_runs random SEED COUNT   COUNT long strings

#include <siding/machine.hpp>

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <optional>
#include <random>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace {

using namespace siding::machine;

// In the order of the rules' numbers.
constexpr std::array guards{
    can_emit_atom,
    can_push_prefix,
    can_pop_tighter,
    can_push_infix,
    can_emit_suffix,
    can_push_infix_on_empty,
    can_emit_suffix_on_empty,
    can_drain,
    can_missing_before_operator,
    can_missing_at_end,
    can_juxtapose_atom,
    can_juxtapose_prefix,
    can_pop_tie,
    can_join,
};

class RunPrinter {
public:
    void print_run(const std::vector<Token>& input, Juxtapose juxtapose) {
        State state{input, juxtapose};
        text_ += "run ";
        put_number(juxtapose.left);
        text_ += ' ';
        put_number(juxtapose.right);
        put_tokens(state, input);
        text_ += '\n';
        put_state(0, state);
        auto next = step(std::move(state));
        while (next) {
            Step fired = std::move(next).value();
            put_state(number(fired.rule), fired.state);
            next = step(std::move(fired.state));
        }
    }

    void flush() {
        std::cout << text_ << std::flush;
        text_.clear();
    }

private:
    void put_number(std::int64_t value) {
        if (value < 10) {  // nearly always, and much faster
            text_ += static_cast<char>('0' + value);
        } else {
            text_ += std::to_string(value);
        }
    }

    void put_edge(Edge edge) {
        if (!edge.exists()) {
            text_ += '-';
        } else if (edge.is_hole()) {
            text_ += 'h';
        } else {
            put_number(edge.precedence());
        }
    }

    void put_name(const State& state, const Token& token) {
        if (token.origin() != Origin::input) {
            text_ += token.origin() == Origin::missing ? 'M' : 'J';
        } else if (token.inner() == 0) {
            put_number(static_cast<std::uint32_t>(token.id()));
        } else {
            for (const TokenId part : state.parts(token)) {
                put_number(static_cast<std::uint32_t>(part));
                text_ += ',';
            }
            text_.pop_back();
        }
    }

    void put_tokens(const State& state, std::span<const Token> tokens) {
        for (const Token& token : tokens) {
            text_ += ' ';
            put_edge(token.left());
            text_ += '(';
            put_name(state, token);
            text_ += ')';
            put_edge(token.right());
            if (token.inner() > 0) {
                text_ += '+';
                put_number(token.inner());
            }
        }
    }

    void put_state(int rule, const State& state) {
        put_number(rule);
        text_ += state.mode() == Mode::expression ? " E |" : " S |";
        for (const auto tokens : {state.output(), state.stack(), state.input()}) {
            put_tokens(state, tokens);
            text_ += " |";
        }
        int guard_number = 0;
        for (const auto guard : guards) {
            ++guard_number;
            if (guard(state)) {
                text_ += ' ';
                put_number(guard_number);
            }
        }
        text_ += state.is_final() ? " final\n" : "\n";
        // Within a run, so that a machine that never stops is seen too.
        if (text_.size() >= flush_size) {
            flush();
        }
    }

    static constexpr std::size_t flush_size = std::size_t{1} << 15U;
    std::string text_;
};

/// Counts up by one in the given base. False once it wraps round to all zeros.
bool increment(std::vector<std::size_t>& digits, std::size_t base) {
    for (std::size_t& digit : digits) {
        digit = (digit + 1) % base;
        if (digit != 0) {
            return true;
        }
    }
    return false;
}

/// Each edge is absent, a hole or one of `levels` precedences, and J takes each pair of those.
void print_all(RunPrinter& printer, Precedence levels, std::uint32_t max_length) {
    std::vector<Edge> edges{Edge::none(), Edge::hole()};
    std::vector<Juxtapose> juxtaposes;
    for (Precedence level = 0; level < levels; ++level) {
        edges.emplace_back(level);
        for (Precedence other = 0; other < levels; ++other) {
            juxtaposes.push_back({.left = level, .right = other});
        }
    }
    for (std::size_t length = 0; length <= max_length; ++length) {
        std::vector<std::size_t> choices(2 * length);
        for (bool more = true; more; more = increment(choices, edges.size())) {
            std::vector<Token> input;
            input.reserve(length);
            for (std::size_t i = 0; i < length; ++i) {
                input.emplace_back(static_cast<TokenId>(i), edges[choices[2 * i]],
                                   edges[choices[(2 * i) + 1]]);
            }
            for (const Juxtapose juxtapose : juxtaposes) {
                printer.print_run(input, juxtapose);
            }
        }
    }
}

/// Each string has its own share of holes and of faults, so that some nest deeply and some are
/// mostly repairs. The precedences are few, for ties, and reach both ends of their type.
void print_random(RunPrinter& printer, std::uint32_t seed, std::uint32_t count) {
    constexpr std::array<Precedence, 8> levels{0, 1, 2, 255, 256, 32768, 65534, 65535};
    constexpr std::uint32_t max_length = 200;
    std::mt19937 random{seed};  // no distribution: those differ between standard libraries
    const auto below = [&](std::size_t bound) { return random() % bound; };
    const auto level = [&] { return levels.at(below(levels.size())); };

    for (std::uint32_t run = 0; run < count; ++run) {
        const auto hole_percent = below(70);
        const auto fault_percent = below(3) * 20;
        const auto edge = [&](bool exists) {
            if (!exists) {
                return Edge::none();
            }
            return below(100) < hole_percent ? Edge::hole() : Edge{level()};
        };
        std::vector<Token> input;
        for (auto left_to_add = 1 + below(max_length); left_to_add > 0; --left_to_add) {
            const bool after_operand = !input.empty() && !input.back().right().exists();
            const Edge left = edge(after_operand != (below(100) < fault_percent));
            const Edge right = edge(below(3) > 0);
            input.emplace_back(static_cast<TokenId>(random()), left, right);
        }
        printer.print_run(input, {.left = level(), .right = level()});
    }
}

template <class Number>
std::optional<Number> parse_number(std::string_view text) {
    Number value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) {
        return std::nullopt;
    }
    return value;
}

}  // namespace

int main(int argc, char** argv) {
    const std::vector<std::string_view> args(argv + 1, argv + argc);
    const auto first = args.size() == 3 ? parse_number<std::uint16_t>(args[1]) : std::nullopt;
    const auto second = args.size() == 3 ? parse_number<std::uint32_t>(args[2]) : std::nullopt;
    if (!first || !second || (args[0] != "all" && args[0] != "random")) {
        std::cerr << "usage: print_runs all LEVELS LENGTH | print_runs random SEED COUNT\n";
        return 2;
    }
    RunPrinter printer;
    if (args[0] == "all") {
        print_all(printer, *first, *second);
    } else {
        print_random(printer, *first, *second);
    }
    printer.flush();
    return std::cout ? 0 : 2;
}
