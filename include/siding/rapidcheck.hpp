// RapidCheck generators of expressions, with shrinking. Opt-in: it needs RapidCheck's headers.
#pragma once

#include <siding/grammar.hpp>
#include <siding/oracle.hpp>
#include <siding/parse.hpp>
#include <siding/tree.hpp>

#include <rapidcheck.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>

namespace siding {

/// How RapidCheck shows a counterexample.
inline void showValue(const Tree& tree, std::ostream& out) {  // NOLINT(*-identifier-naming)
    out << tree.source();
}

}  // namespace siding

namespace siding::gen {

/// Text that the grammar accepts: up to one operator, and one more for every five of RapidCheck's
/// size. Options that Generator::build refuses throw std::logic_error.
inline rc::Gen<std::string> expression(const Grammar& grammar,
                                       const oracle::Options& options = {}) {
    const oracle::Generator generator = oracle::Generator::build(grammar, options).value();
    return [generator](rc::Random random, int size) {
        const std::uint64_t most = 1 + static_cast<std::uint64_t>(std::max(size, 0)) / 5;
        const auto operators = static_cast<std::size_t>(random.next() % (most + 1));
        return rc::shrinkable::shrinkRecur(
            generator.expression(random.next(), operators), [generator](const std::string& text) {
                return rc::seq::fromContainer(generator.shrink(text));
            });
    };
}

/// The trees of those expressions. Each is ok().
inline rc::Gen<Tree> tree(const Grammar& grammar, const oracle::Options& options = {}) {
    return rc::gen::map(expression(grammar, options),
                        [grammar](const std::string& text) { return parse(grammar, text); });
}

}  // namespace siding::gen
