#include "import/variants.hpp"

#include <utility>

namespace siding::importer {
namespace {

constexpr std::size_t max_variants = 200;
constexpr std::size_t max_items = 64;
constexpr int max_depth = 4;

struct Pending {
    Item item;
    int depth = 0;  // the named rules around it that were written out
};

struct Partial {
    Variant done;
    std::vector<Pending> rest;  // the next one last

    void push(const Alternative& items, int depth) {
        for (std::size_t i = items.size(); i-- > 0;) {
            rest.push_back({items[i], depth});
        }
    }
};

class Expansion {
public:
    Expansion(const Rules& rules, const Expression& expression, bool is_outermost, int depth)
        : rules_(rules), expression_(expression), is_outermost_(is_outermost), depth_(depth) {}

    std::optional<std::vector<Variant>> run(const Alternative& alternative, Budget& budget) {
        std::vector<Variant> variants;
        open_.emplace_back().push(alternative, 0);
        while (!open_.empty()) {
            Partial partial = std::move(open_.back());
            open_.pop_back();
            const std::size_t size = partial.done.size() + partial.rest.size();
            if (!budget.spend(size) || size > max_items ||
                variants.size() + open_.size() >= max_variants) {
                return std::nullopt;
            }
            if (partial.rest.empty()) {
                variants.push_back(std::move(partial.done));
            } else if (!step(std::move(partial))) {
                return std::nullopt;
            }
        }
        return variants;
    }

private:
    /// Nothing for a rule that is to be written out.
    [[nodiscard]] std::optional<Piece::Kind> kind_of(Pending next, bool is_first) const {
        const SymbolId id = next.item.symbol;
        switch (rules_[id].kind) {
        case Symbol::Kind::word:
            return Piece::Kind::word;
        case Symbol::Kind::identifier:
            return Piece::Kind::identifier;
        case Symbol::Kind::number:
            return Piece::Kind::number;
        case Symbol::Kind::repeat:
            return Piece::Kind::repeat;
        case Symbol::Kind::token:
            return Piece::Kind::opaque;
        case Symbol::Kind::rule:
            break;
        }
        // The other choices may be parts of a longer suffix, as a method's name is of its call.
        if (is_first && !is_named(id) && !expression_.members.has(id)) {
            return std::nullopt;
        }
        if (expression_.operands.has(id) || (is_first && expression_.compound.has(id))) {
            return Piece::Kind::operand;
        }
        if (expression_.names.has(id)) {
            return Piece::Kind::identifier;
        }
        return is_named(id) && next.depth == depth_ ? std::optional{Piece::Kind::opaque}
                                                    : std::nullopt;
    }

    [[nodiscard]] bool is_named(SymbolId id) const {
        return !rules_[id].name.empty() && !rules_[id].is_token;
    }

    /// False if a rule has too many alternatives.
    bool step(Partial partial) {
        const Pending next = partial.rest.back();
        partial.rest.pop_back();
        if (const auto kind = kind_of(next, is_outermost_ && partial.done.empty())) {
            partial.done.push_back({*kind, next.item});
            if (kind == Piece::Kind::opaque &&
                rules_[next.item.symbol].kind == Symbol::Kind::rule) {
                partial.rest.clear();
            }
            open_.push_back(std::move(partial));
            return true;
        }
        const std::vector<Alternative>& alternatives = rules_[next.item.symbol].alternatives;
        for (std::size_t i = alternatives.size(); i-- > 0;) {
            if (i >= max_variants || alternatives[i].size() > max_items) {
                return false;
            }
            open_.emplace_back(partial).push(alternatives[i],
                                             next.depth + (is_named(next.item.symbol) ? 1 : 0));
        }
        return true;
    }

    const Rules& rules_;
    const Expression& expression_;
    bool is_outermost_;
    int depth_;
    std::vector<Partial> open_;
};

}  // namespace

std::optional<std::vector<Variant>> variants_of(const Alternative& alternative, bool is_outermost,
                                                const Rules& rules, const Expression& expression,
                                                Budget& budget) {
    for (int depth = max_depth; depth >= 0 && budget.spend(alternative.size()); --depth) {
        if (auto variants =
                Expansion{rules, expression, is_outermost, depth}.run(alternative, budget)) {
            return variants;
        }
    }
    return std::nullopt;
}

}  // namespace siding::importer
