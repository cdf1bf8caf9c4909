#include "print/variant.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace siding::detail {
namespace {

std::uint8_t chosen(const Variant& variant, const Choice& choice, std::uint8_t planned) {
    const auto found = variant.find(choice);
    return found == variant.end() || found->second == as_planned ? planned : found->second;
}

}  // namespace

std::vector<std::uint8_t> plan_pairs(const TreeData& tree, Brackets brackets) {
    const std::vector<OperatorId>& all = tree.tables->groups;
    std::vector<std::uint8_t> pairs(tree.records.size());
    if (!all.empty()) {
        std::ranges::transform(plan_groups(tree, std::vector(pairs.size(), true), brackets),
                               pairs.begin(), [&](std::optional<OperatorId> group) {
                                   return static_cast<std::uint8_t>(
                                       group ? std::ranges::find(all, *group) - all.begin() + 1
                                             : 0);
                               });
    }
    return pairs;
}

Variants::Variants(const TreeData& tree)
    : tree_(tree), tables_(*tree.tables), bare_(tree, false),
      planned_(plan_pairs(tree, Brackets::fewest)), words_of_(tree.records.size()) {
    std::vector<std::uint32_t> before(bare_.size());
    for (Place place = bare_[0].next; place != nowhere; place = bare_[place].next) {
        before[place] = static_cast<std::uint32_t>(places_.size());
        if (bare_[place].is_visible()) {
            places_.push_back(place);
        }
    }
    for (std::uint32_t node = 0; node <= tree.root(); ++node) {
        if (tree.records[node].label.only_groups()) {
            continue;
        }
        nodes_.push_back(node);
        const Extent& extent = bare_.extent(node);
        words_of_[node] = {before[extent.first],
                           before[extent.last] + (bare_[extent.last].is_visible() ? 1 : 0)};
    }
}

std::uint8_t Variants::pair(const Variant& variant, const Choice& choice) const {
    return chosen(variant, choice, choice.nth == 0 ? planned_[choice.at] : 0);
}

std::vector<std::string> Variants::spellings(std::uint32_t word) const {
    const Written& own = bare_[places_[word]];
    std::vector<std::string> all{std::string{own.text()}};
    for (const auto& [alias, usual] : tables_.spec.aliases) {
        if (own.is_fixed && tables_.find_symbol(usual) == own.symbol) {
            all.push_back(alias);
        }
    }
    for (const Transition& part : tables_.states[own.from].later_parts) {
        all.push_back(tables_.part_text(part.part));
        if (!tables_.states[part.goes_on].immediate_parts.empty()) {
            all.push_back(all.back() + ' ' + all.front());
        }
    }
    if (own.to != own.after_own_part) {
        all.emplace_back();
    }
    all.resize(std::min<std::size_t>(all.size(), UINT8_MAX));
    return all;
}

std::vector<Choice> Variants::later_alike(const Choice& choice) const {
    const bool is_pair = choice.kind == Choice::Kind::pair;
    const auto symbol_at = [&](std::uint32_t word) {
        return word < own_words() ? bare_[places_[word]].symbol : SymbolId::none;
    };
    const auto setting_of = [&](std::uint32_t at) {
        const Span words = is_pair ? words_of_[at] : Span{at, at + 1};
        return std::tuple{is_pair ? tree_.records[at].label : Label{}, symbol_at(words.begin - 1),
                          symbol_at(words.begin), symbol_at(words.end - 1), symbol_at(words.end)};
    };
    std::vector<Choice> alike;
    for (Choice other = choice; ++other.at < (is_pair ? words_of_.size() : own_words());) {
        const bool is_spelled_alike =
            choice.kind != Choice::Kind::spelling || spellings(other.at) == spellings(choice.at);
        if (setting_of(other.at) == setting_of(choice.at) && is_spelled_alike) {
            alike.push_back(other);
        }
    }
    return alike;
}

Proof Variants::write(const Variant& variant) const {
    Script script = bare_;
    // Each pair goes next to the words of its node, so those of the ancestors come first.
    for (std::size_t nth = nodes_.size(); nth-- > 0;) {
        for (Choice choice{.at = nodes_[nth]}; choice.nth < most_pairs; ++choice.nth) {
            if (const std::size_t group = pair(variant, choice); group > 0) {
                script.add_brackets(choice.at, group - 1);
            }
        }
    }
    Proof proof;
    std::uint32_t own = 0;
    Choice gap{Choice::Kind::gap};
    for (Place last = nowhere, place = script.next_visible(0); place != nowhere;
         last = place, place = script.next_visible(place)) {
        const Written& word = script[place];
        if (last != nowhere) {
            const bool is_apart = has_space(script, last, place, Spaces::usual);
            const std::uint8_t value =
                chosen(variant, gap, is_apart ? Choice::space : Choice::nothing);
            proof.gaps.emplace_back(gap, value);
            proof.text += std::array{"", " ", "\n"}.at(value);
        }
        if (word.role != Written::Role::continuation) {
            const Label label = word.role == Written::Role::atom ? Label{NodeKind::atom}
                                                                 : tables_.states[word.to].label;
            proof.tokens.push_back({span_of(proof.text.size(), proof.text.size()), label, own});
        }
        const bool is_own = place < bare_.size();
        const std::size_t spelling = is_own ? chosen(variant, {Choice::Kind::spelling, own}, 0) : 0;
        proof.text += spelling == 0 ? word.text() : std::string_view{spellings(own)[spelling]};
        proof.tokens.back().span.end = static_cast<std::uint32_t>(proof.text.size());
        gap = is_own ? Choice{gap.kind, ++own} : Choice{gap.kind, own, gap.nth + 1};
    }
    return proof;
}

}  // namespace siding::detail
