// Input: a byte that picks a grammar, then a subject's answer to the oracle. The answer is read as
// `parens`, as `sexpr`, as a value, as JSON and as a baseline.

#include "invariants.hpp"

#include "oracle/compare/baseline.hpp"
#include "oracle/compare/judge.hpp"
#include "oracle/subject/answers.hpp"
#include "oracle/subject/values.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <string>

namespace {

using namespace siding;
using namespace siding::oracle;
using fuzz::require;

using Read = Result<Reading, Unreadable>;

/// What reads the answers for one grammar. Building it costs far more than a run.
struct Readers {
    explicit Readers(const Grammar& grammar)
        : vocabulary(Vocabulary::build(grammar, {.plain = true}).value()),
          parens(parens_grammar(*vocabulary).value()) {}

    std::shared_ptr<const Vocabulary> vocabulary;
    Grammar parens;
};

const Readers& readers_of(const Grammar& grammar) {
    static std::map<const Grammar*, Readers> built;
    return built.try_emplace(&grammar, grammar).first->second;
}

void require_one_tree(const Read& read) {
    if (!read.ok()) {
        require(!read.error().why.empty(), "a refusal has a reason");
        return;
    }
    const Term& term = read.value().term;
    require(!term.empty() && term.records.back().first == 0, "a reading is one tree");
    require(term.count(Node::Kind::atom) == read.value().atoms.size(), "each atom has its text");
}

void require_reads_as(const Read& read, const Tree& tree, const Vocabulary& vocabulary,
                      std::string_view answer) {
    require(read.ok() && read.value().atoms == atoms_of(tree) &&
                read.value().term.without_groups() == Term{tree, vocabulary}.without_groups(),
            "a right answer reads as its tree", answer);
}

void check_trees(const Grammar& grammar, std::string_view text) {
    const auto& [vocabulary, reader] = readers_of(grammar);
    require_one_tree(read_parens(parse(reader, text), *vocabulary));
    require_one_tree(read_sexpr(text, *vocabulary, {}));

    const Tree tree = parse(grammar, text);
    if (!tree.ok()) {
        return;
    }
    const std::string parens = to_parens(tree);
    require_reads_as(read_parens(parse(reader, parens), *vocabulary), tree, *vocabulary, parens);

    // The reader knows an atom with spaces or brackets in it only if it is one of the operands.
    if (std::ranges::none_of(atoms_of(tree), [](const std::string& atom) {
            return atom.find_first_of(" \t\n\v\f\r()") != std::string::npos;
        })) {
        const std::string sexpr = to_sexpr(tree);
        require_reads_as(read_sexpr(sexpr, *vocabulary, {}), tree, *vocabulary, sexpr);
    }
}

void check_values(std::string_view text) {
    const std::size_t space = std::min(text.find(' '), text.size());
    const Reply a{.text = std::string{text.substr(0, space)}};
    const Reply b{.text = std::string{text.substr(std::min(space + 1, text.size()))}};
    require(same_value(a, a, 0), "a value equals itself");
    require(same_value(a, b, 1e-9) == same_value(b, a, 1e-9), "equality is symmetric");
    require(!same_value(a, b, 0) || same_value(a, b, 1e-9), "tolerance only adds equalities");
}

/// The subject is siding, but for one case that gets `answer`.
Verdict on_tree(const Vocabulary& vocabulary, const std::string& input, const std::string& answer) {
    Session session{runner_of([&](const std::string& text) {
        const Tree tree = parse(vocabulary.grammar(), text);
        return text == input ? answer : to_json(tree);
    })};
    return decide_by_syntax_trees(vocabulary, session)(std::array{input}).front();
}

void check_json(std::string_view text) {
    static const auto vocabulary =
        Vocabulary::build(Grammar::builtin("math").value(), {.answer = Answer::json,
                                                             .only = {"- call"},
                                                             .operands = {"a", "b", "c"},
                                                             .plain = true})
            .value();
    // The first two are what the subject's nodes are learnt from.
    const std::array<std::string, 3> inputs{"a", "a - b", "a - -2(b, a)"};
    const Verdict verdict = on_tree(*vocabulary, inputs.at(text.size() % 3), std::string{text});
    require(!verdict.failed() || !verdict.input.empty(), "a disagreement names its input");
    (void)Baseline::read(text);

    if (const Tree tree = parse(vocabulary->grammar(), text); tree.ok()) {
        require(!on_tree(*vocabulary, std::string{text}, to_json(tree)).failed(),
                "siding's own tree is no misgrouping", text);
    }
}

}  // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string_view text = fuzz::as_text(data, size);
    const Grammar& grammar = fuzz::take_grammar(text);
    check_trees(grammar, text);
    check_values(text);
    check_json(text);
    return 0;
}
