#include "import/derivations.hpp"

#include <algorithm>
#include <set>

namespace siding::importer {
namespace {

std::size_t index(SymbolId id) {
    return static_cast<std::size_t>(id);
}

}  // namespace

Derivations::Derivations(const Rules& rules, Budget& budget)
    : rules_(rules), budget_(budget), empty_(rules), users_(rules.size()),
      lone_users_(rules.size()), lone_items_(rules.size()) {
    find_empty();
    for (const SymbolId rule : rules.all()) {
        for (const Alternative& alternative : rules[rule].alternatives) {
            const auto needed = std::ranges::count_if(
                alternative, [&](Item item) { return !may_be_empty(item.symbol); });
            for (const Item item : alternative) {
                users_[index(item.symbol)].push_back(rule);
                if (needed == (may_be_empty(item.symbol) ? 0 : 1)) {
                    lone_users_[index(item.symbol)].push_back(rule);
                    lone_items_[index(rule)].push_back(item.symbol);
                }
            }
        }
    }
}

void Derivations::find_empty() {
    struct Waiting {
        SymbolId rule;
        std::size_t items;  // of one alternative, that are not yet known to be empty
    };
    std::vector<Waiting> waiting;
    std::vector<std::vector<std::size_t>> waiting_for(rules_.size());
    std::vector<SymbolId> found;
    for (const SymbolId rule : rules_.all()) {
        for (const Alternative& alternative : rules_[rule].alternatives) {
            for (const Item item : alternative) {
                waiting_for[index(item.symbol)].push_back(waiting.size());
            }
            waiting.push_back({rule, alternative.size()});
            if (alternative.empty() || rules_[rule].kind == Symbol::Kind::repeat) {
                found.push_back(rule);
            }
        }
    }
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (!empty_.add(found[i])) {
            continue;
        }
        for (const std::size_t each : waiting_for[index(found[i])]) {
            if (--waiting[each].items == 0) {
                found.push_back(waiting[each].rule);
            }
        }
    }
}

const std::vector<SymbolId>& Derivations::alone(SymbolId id) {
    const auto [entry, is_new] = alone_.try_emplace(id, std::vector{id});
    std::vector<SymbolId>& found = entry->second;
    if (is_new) {
        std::set<SymbolId> seen{id};
        for (std::size_t i = 0; i < found.size(); ++i) {
            const std::vector<SymbolId>& items = lone_items_[index(found[i])];
            if (!budget_.spend(items.size())) {
                break;
            }
            for (const SymbolId item : items) {
                if (seen.insert(item).second) {
                    found.push_back(item);
                }
            }
        }
        found.assign(seen.begin(), seen.end());
    }
    return found;
}

bool Derivations::stands_for(SymbolId inner, SymbolId outer) {
    return std::ranges::binary_search(alone(outer), inner);
}

Marks Derivations::spread(const Links& links, const Test& test, const Test& through) const {
    Marks marks{rules_};
    std::vector<SymbolId> found = rules_.all();
    std::erase_if(found, [&](SymbolId id) { return !test(id); });
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (!marks.add(found[i])) {
            continue;
        }
        for (const SymbolId rule : links[index(found[i])]) {
            if (!through || through(rule)) {
                found.push_back(rule);
            }
        }
    }
    return marks;
}

Marks Derivations::with_alone(const Test& test, const Test& through) const {
    return spread(lone_users_, test, through);
}

Marks Derivations::with_inside(const Test& test, const Test& through) const {
    return spread(users_, test, through);
}

}  // namespace siding::importer
