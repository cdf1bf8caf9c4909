// Does the oracle find every small fault in a table? Each mutant stands in for a faulty parser.
#include "subjects.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <functional>

using namespace oracle_test;

namespace {

constexpr std::size_t stride = sanitized ? 41 : 1;

struct Mutant {
    std::string change;
    GrammarSpec spec;
    /// For a move: that operator and the last of each level, which is far quicker than all.
    std::vector<std::string> sample{};
};

void add_moves(std::vector<Mutant>& mutants, const GrammarSpec& spec, std::size_t from) {
    for (std::size_t index = 0; index < spec.levels[from].operators.size(); ++index) {
        const OperatorSpec& op = spec.levels[from].operators[index];
        for (std::size_t to = 0; to < spec.levels.size(); ++to) {
            Mutant mutant{
                "move " + op.pattern + " to level " + std::to_string(to), spec, {op.pattern}};
            for (const LevelSpec& level : spec.levels) {
                mutant.sample.push_back(level.operators.back().pattern);
            }
            std::erase(mutant.spec.levels[from].operators, op);
            mutant.spec.levels[to].operators.push_back(op);
            if (to != from) {
                mutants.push_back(std::move(mutant));
            }
        }
    }
}

std::vector<Mutant> mutants_of(const GrammarSpec& spec) {
    std::vector<Mutant> mutants;
    for (std::size_t level = 0; level < spec.levels.size(); ++level) {
        const std::string number = std::to_string(level);
        if (level + 1 < spec.levels.size()) {
            mutants.push_back({"swap level " + number + " with the next", spec});
            std::swap(mutants.back().spec.levels[level], mutants.back().spec.levels[level + 1]);
        }
        for (const Assoc assoc : {Assoc::left, Assoc::right, Assoc::none, Assoc::chain}) {
            if (assoc != spec.levels[level].assoc) {
                mutants.push_back(
                    {"give level " + number + " assoc " + std::to_string(static_cast<int>(assoc)),
                     spec});
                mutants.back().spec.levels[level].assoc = assoc;
            }
        }
        add_moves(mutants, spec, level);
    }
    return mutants;
}

/// The operator with `a` for its operands, but for the outer ones.
std::string core_of(const Operator& op) {
    std::istringstream words{op.pattern.substr(op.left.exists() ? 2 : 0)};
    std::string text;
    for (std::string word; words >> word;) {
        text += (word.front() == '_' || word == "<identifier>" ? "a" : word) + " ";
    }
    return text.substr(0, text.size() - (op.right.exists() ? 2 : 0));
}

/// Without the oracle's help: do two grammars with the same rules of rejection parse alike? A table
/// acts only where one operator's right edge meets another's left. If each such meeting ends the
/// same way, even in a tree that is rejected, so does every parse.
bool settle_alike(const Grammar& a, const Grammar& b) {
    Parser first{a};
    Parser second{b};
    for (const Operator& before : a.operators()) {
        for (const Operator& after : a.operators()) {
            if (!before.right.exists() || !after.left.exists()) {
                continue;
            }
            const std::string text = (before.left.exists() ? "a " : "") + core_of(before) + "a " +
                                     core_of(after) + (after.right.exists() ? "a" : "");
            const Tree& x = first.parse(text);
            const Tree& y = second.parse(text);
            if (x.ok() != y.ok() || !same_shape(x, y)) {
                return false;
            }
        }
    }
    return true;
}

struct Tally {
    std::size_t caught = 0;
    std::size_t harmless = 0;
    std::size_t recovered = 0;
};

void hunt(const Grammar& original, const Grammar& mutant, const std::vector<std::string>& only,
          Tally& tally) {
    const Options all{.count = 50, .triples = 200, .plain = true};
    Options some = all;
    some.only = only;
    const bool caught = !check(original, printer(mutant), some).findings.empty() ||
                        (!only.empty() && !check(original, printer(mutant), all).findings.empty());
    CHECK(caught == !settle_alike(original, mutant));
    ++(caught ? tally.caught : tally.harmless);

    const Inference inference = infer(original, printer(mutant), some);
    CHECK(inference);
    if (inference) {
        const Report report =
            diff(mutant, *inference.grammar,
                 {.seed = 99, .count = 100, .triples = 500, .only = only, .plain = true})
                .report;
        CHECK(report);
        CHECK(inference.unsupported.empty());
        tally.recovered += report.ok() ? 1U : 0U;
    }
}

/// SIDING_WHOLE_TABLES in the environment tries every move, each with all the operators.
void hunt_all(const Grammar& original, bool sampled) {
    sampled = sampled && std::getenv("SIDING_WHOLE_TABLES") == nullptr;
    const std::string& name = original.spec().name;
    const std::vector<Mutant> mutants = mutants_of(original.spec());
    Tally tally;
    for (std::size_t index = 0; index < mutants.size(); index += stride) {
        const Mutant& mutant = mutants[index];
        if (sampled && !sanitized && !mutant.sample.empty() && index % 3 != 0) {
            continue;
        }
        INFO(name, ": ", mutant.change);
        if (const Result<Grammar> built = Grammar::build(mutant.spec)) {
            hunt(original, built.value(), sampled ? mutant.sample : std::vector<std::string>{},
                 tally);
        } else {
            // Member access cannot be on a level that chains.
            CHECK(mutant.spec.levels.front().assoc == Assoc::chain);
        }
    }
    CHECK(tally.caught > tally.harmless);
    MESSAGE(name, ": ", tally.caught, " caught, ", tally.harmless, " harmless, ", tally.recovered,
            " recovered");
}

}  // namespace

TEST_CASE("mutants of math") {
    hunt_all(math(), false);
}

TEST_CASE("mutants of c") {
    hunt_all(Grammar::from_file(TESTS_FOLDER "/c_operators.json").value(), true);
}

TEST_CASE("mutants of a lexer, and of the size of a buffer") {
    using Cause = Finding::Cause;
    using Misread = std::function<std::string(const std::string&)>;
    const Grammar grammar = grammar_of(R"j("strings": [{"open": "'"}], "levels": [
        {"operators": ["_ ( _,* )"]}, {"assoc": "right", "operators": ["_ ^ _"]}, {"operators": ["- _"]},
        {"operators": ["_ + _", "_ - _"]}, {"operators": ["_ not in _"]}, {"operators": ["not _"]},
        {"operators": ["_ and _"]}])j");
    // A faulty parser is a right one that sees another text.
    const auto reads = [](const std::string& from, const std::string& to) -> Misread {
        return [=](const std::string& text) { return replace_all(text, from, to); };
    };
    const auto holds = [](char c, std::ptrdiff_t most) -> Misread {
        return [=](const std::string& text) {
            return std::ranges::count(text, c) > most ? "?" : text;
        };
    };
    struct Row {
        std::string fault;
        Misread misread;
        Cause cause;
        std::string input;
    };
    const std::vector<Row> rows{
        {"`--` is a decrement", reads("--", "?"), Cause::spelling, "--a"},
        {"a literal has a sign", reads("-2 ^", "(-2) ^"), Cause::spelling, "-2 ^ b"},
        {"a literal takes an infix minus", reads("a-2", "a ?2"), Cause::spelling, "a-2"},
        {"`not in` has one space", reads("not   in", "?"), Cause::spelling, "a   not   in   b"},
        {"`+` needs spaces", reads("a+", "?"), Cause::spelling, "a+b"},
        {"a word needs no boundary", reads("notx", "not x"), Cause::spelling, "notx"},
        {"an exponent has no sign", reads("1e+1", "1e0 + 1"), Cause::spelling, "1e+1"},
        {"a string needs a space before it", reads("+'", "?"), Cause::spelling, "a+'ab'"},
        {"doubled brackets", reads("((a))", "?"), Cause::size, "((a))"},
        {"a line has 255 bytes", [](const std::string& text) { return text.substr(0, 255); },
         Cause::size, ""},
        {"a list has 16 items", holds(',', 15), Cause::size,
         "a(b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)"},
        {"the stack has 32 brackets", holds('(', 32), Cause::size,
         std::string(33, '(') + "a" + std::string(33, ')')},
        {"the stack has 64 operators", holds('^', 64), Cause::size, ""},
    };
    for (const Row& row : rows) {
        const Subject subject = [&, right = printer(grammar)](const std::string& text) {
            return replace_all(right(row.misread(text)), "1e0", "1e");
        };
        const Report report = check(grammar, subject, {.count = 0, .triples = 0});
        INFO(row.fault, ": ", report);
        CHECK(check(grammar, subject, {.count = 0, .triples = 0, .plain = true}).ok());
        REQUIRE_FALSE(report.findings.empty());
        CHECK(report.findings[0].cause == row.cause);
        CHECK((row.input.empty() || report.findings[0].input == row.input));
    }
}
