// What derives what. Precedence by a rule for each level is all in the answer to one question:
// which symbols may stand alone for a rule, as `product` does for `sum`.
#pragma once

#include "import/rules.hpp"

#include <cstddef>
#include <functional>
#include <map>
#include <vector>

namespace siding::importer {

/// The steps that the import may still take. Once they are spent, its stages end early and give
/// nothing of use.
class Budget {
public:
    /// Whether any are left.
    bool spend(std::size_t steps) {
        spent_ += steps;
        return !is_spent();
    }
    [[nodiscard]] bool is_spent() const { return spent_ > limit; }

    static constexpr std::size_t limit = 20'000'000;

private:
    std::size_t spent_ = 0;
};

/// Of the rules as they are when it is made.
class Derivations {
public:
    using Test = std::function<bool(SymbolId)>;

    Derivations(const Rules& rules, Budget& budget);

    [[nodiscard]] bool may_be_empty(SymbolId id) const { return empty_.has(id); }

    /// The symbols that may stand alone for it, with itself, sorted.
    const std::vector<SymbolId>& alone(SymbolId id);
    bool stands_for(SymbolId inner, SymbolId outer);

    /// Those that pass the test, and the rules for which one of them may stand alone. With
    /// `through`, only by way of rules that pass that.
    [[nodiscard]] Marks with_alone(const Test& test, const Test& through = {}) const;
    /// Likewise, but anywhere in the rule.
    [[nodiscard]] Marks with_inside(const Test& test, const Test& through = {}) const;

private:
    using Links = std::vector<std::vector<SymbolId>>;

    void find_empty();
    [[nodiscard]] Marks spread(const Links& links, const Test& test, const Test& through) const;

    const Rules& rules_;
    Budget& budget_;
    Marks empty_;
    Links users_;       // of each symbol, the rules that hold it
    Links lone_users_;  // those for which it may stand alone
    Links lone_items_;  // the reverse of that
    std::map<SymbolId, std::vector<SymbolId>> alone_;
};

}  // namespace siding::importer
