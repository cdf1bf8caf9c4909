#include "oracle/subject/values.hpp"

#include "text/number.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string_view>
#include <vector>

namespace siding::oracle {
namespace {

using detail::read_double;

bool is_integer(std::string_view text) {
    return text.find_first_not_of("-0123456789") == std::string_view::npos;
}

/// At least the size of the result, given at least the sizes of the operands.
double bound(const Vocabulary& vocabulary, const Operator& op, std::span<const double> operands) {
    const std::string_view token = vocabulary.token(op);
    const std::string& meaning = vocabulary.spec(op).eval;
    if (operands.size() == 2 && (token == "**" || token == "^" || meaning == "power")) {
        return std::pow(operands[0], operands[1]);
    }
    if (operands.size() == 2 && token == "<<") {
        return operands[0] * std::exp2(operands[1]);
    }
    if (operands.size() == 1 && op.left.exists() && (token == "!" || meaning == "factorial")) {
        return std::tgamma(operands[0] + 1);
    }
    double sum = 0;
    double product = 1;
    for (const double operand : operands) {
        sum += operand;
        product *= operand;
    }
    return std::max(sum, product);
}

}  // namespace

bool same_value(const Reply& a, const Reply& b, double tolerance) {
    if (a.is_error() || b.is_error()) {
        return a.is_error() && b.is_error();
    }
    const std::optional<double> x = read_double(a.text);
    const std::optional<double> y = read_double(b.text);
    if (a.text == b.text || !x || !y) {
        return a.text == b.text;
    }
    if (is_integer(a.text) && is_integer(b.text)) {
        // Beyond 2^53, doubles no longer tell neighbours apart.
        return *x == *y && std::abs(*x) < 0x1p53;
    }
    if (!std::isfinite(*x) || !std::isfinite(*y)) {
        return *x == *y || (std::isnan(*x) && std::isnan(*y));
    }
    return std::abs(*x - *y) <= tolerance * std::max(std::abs(*x), std::abs(*y));
}

bool compares(std::string_view token) {
    constexpr std::array<std::string_view, 6> tokens{"<", "<=", ">", ">=", "==", "!="};
    return std::ranges::count(tokens, token) != 0;
}

bool stays_small(const Term& term, std::span<const std::string> operands) {
    std::vector<double> bounds;
    std::size_t atoms = 0;
    for (Term::Index node = 0; node < term.size(); ++node) {
        const std::size_t arity = term.operands(node).size();
        double next = 1;
        if (term.is_atom(node)) {
            next = std::max(read_double(operands[atoms++]).value_or(1), 1.0);
        } else if (term.op(node) != nullptr) {
            next = bound(term.vocabulary(), *term.op(node), std::span{bounds}.last(arity));
            if (!std::isfinite(next)) {
                return false;
            }
        }
        bounds.resize(bounds.size() - arity);
        bounds.push_back(next);
    }
    return true;
}

}  // namespace siding::oracle
