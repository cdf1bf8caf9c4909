#include "oracle/cases/cases.hpp"
#include "oracle/cases/smaller.hpp"

#include <siding/oracle.hpp>
#include <siding/parse.hpp>

#include <unordered_set>
#include <utility>

namespace siding::oracle {

Result<Generator> Generator::build(const Grammar& grammar, const Options& options) {
    auto vocabulary = Vocabulary::build(grammar, options);
    if (!vocabulary) {
        return vocabulary.error();
    }
    return Generator{std::move(vocabulary).value()};
}

std::string Generator::expression(std::uint64_t seed, std::size_t operators) const {
    Random random{seed};
    Parser parser{vocabulary_->grammar()};
    return write(random_term(*vocabulary_, random, operators, &parser));
}

std::vector<std::string> Generator::shrink(std::string_view expression) const {
    Parser parser{vocabulary_->grammar()};
    const Term term = Term{parser.parse(expression), *vocabulary_}.unspelled();
    std::vector<std::string> smaller;
    std::unordered_set<std::string> seen;
    for (const Term& candidate : smaller_terms(term)) {
        std::string text = write(candidate);
        const Tree& tree = parser.parse(text);
        if (tree.ok() && Term{tree, *vocabulary_}.size() < term.size() &&
            seen.insert(text).second) {
            smaller.push_back(std::move(text));
        }
    }
    return smaller;
}

}  // namespace siding::oracle
