#include "import/rules.hpp"

#include "text/quote.hpp"

#include <algorithm>
#include <utility>

namespace siding::importer {

std::vector<SymbolId> Rules::all() const {
    std::vector<SymbolId> ids(size());
    for (std::size_t i = 0; i < ids.size(); ++i) {
        ids[i] = static_cast<SymbolId>(i);
    }
    return ids;
}

std::vector<std::string_view> Rules::names() const {
    std::vector<std::string_view> known;
    known.reserve(named_.size());
    for (const auto& entry : named_) {
        known.emplace_back(entry.first);
    }
    return known;
}

std::optional<SymbolId> Rules::find(std::string_view symbol) const {
    const auto found = named_.find(symbol);
    return found == named_.end() ? std::nullopt : std::optional{found->second};
}

std::string Rules::cite(SymbolId id) const {
    return detail::backquoted((*this)[(*this)[id].owner].name);
}

SymbolId Rules::intern(Index& index, std::string_view text, Symbol::Kind kind) {
    const auto [entry, added] = index.emplace(text, static_cast<SymbolId>(size()));
    if (added) {
        symbols_.push_back({.kind = kind, .name = entry->first, .owner = entry->second});
    }
    return entry->second;
}

SymbolId Rules::named(std::string_view symbol) {
    return intern(named_, symbol, Symbol::Kind::token);
}

SymbolId Rules::word(std::string_view text) {
    return intern(words_, text, Symbol::Kind::word);
}

SymbolId Rules::part(SymbolId owner, Symbol::Kind kind, std::vector<Alternative> alternatives) {
    symbols_.push_back(
        {.kind = kind, .owner = (*this)[owner].owner, .alternatives = std::move(alternatives)});
    return static_cast<SymbolId>(size() - 1);
}

RankId Rules::add(Rank rank) {
    ranks_.push_back(std::move(rank));
    return static_cast<RankId>(ranks_.size() - 1);
}

std::vector<std::string> words_of_name(std::string_view name) {
    std::vector<std::string> words{""};
    bool after_lower = false;
    for (const char c : name) {
        const bool is_lower = c >= 'a' && c <= 'z';
        const bool is_upper = c >= 'A' && c <= 'Z';
        if (!is_lower && (after_lower || !is_upper)) {
            words.emplace_back();
        }
        if (is_lower || is_upper) {
            words.back() += is_upper ? static_cast<char>(c - 'A' + 'a') : c;
        }
        after_lower = is_lower;
    }
    std::erase(words, "");
    return words;
}

bool name_has(std::string_view name, std::string_view words) {
    return std::ranges::any_of(words_of_name(name.substr(0, 256)), [&](const std::string& word) {
        return words.find(' ' + word + ' ') != std::string_view::npos;
    });
}

}  // namespace siding::importer
