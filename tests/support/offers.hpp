// Holds expected_at() to the parser in both directions, on any valid text.
#pragma once

#include <siding/siding.hpp>

#include <algorithm>
#include <cctype>
#include <map>
#include <string>
#include <vector>

namespace test {

class OfferCheck {
public:
    explicit OfferCheck(const siding::Grammar& grammar) : grammar_(grammar), parser_(grammar) {}

    /// The first lexeme of the tree that was not offered, at its start or where the last one ended.
    std::string lexeme_not_offered(const siding::Tree& tree) {
        std::size_t last_end = 0;
        for (const siding::Lexeme& lexeme : lexemes_of(tree)) {
            if (lexeme.kind == siding::Lexeme::Kind::comment) {
                continue;
            }
            const std::string text{lexeme.span.in(tree.source())};
            for (const std::size_t at : {last_end, std::size_t{lexeme.span.begin}}) {
                if (!has(expected_at(grammar_, tree.source(), at), text, lexeme.atom_class)) {
                    return "`" + text + "` after `" + std::string{tree.source().substr(0, at)} +
                           '`';
                }
            }
            last_end = lexeme.span.end;
        }
        return "";
    }

    /// The first offer after that start of a valid text that needs a repair. A class is tried with
    /// the atoms that learn() has seen.
    std::string offer_at_fault(const std::string& start) {
        for (const std::vector<std::string>& spellings : offers_after(start)) {
            const auto is_sound = [&](const std::string& offer) { return goes_on(start, offer); };
            if (std::ranges::none_of(spellings, is_sound)) {
                return "`" + spellings[0] + "` after `" + start + '`';
            }
        }
        return "";
    }

    void learn(const siding::Tree& tree) {
        for (const siding::Lexeme& lexeme : lexemes_of(tree)) {
            std::vector<std::string>& known = samples_[std::string{lexeme.atom_class}];
            const std::string text{lexeme.span.in(tree.source())};
            if (known.size() < 3 && std::ranges::count(known, text) == 0) {
                known.push_back(text);
            }
        }
    }

private:
    [[nodiscard]] bool has(const siding::Expected& expected, const std::string& text,
                           std::string_view atom_class) const {
        const auto folded = [](unsigned char c) { return std::tolower(c); };
        const auto is_text = [&](const std::string& word) {
            return grammar_.spec().ignore_case ? std::ranges::equal(word, text, {}, folded, folded)
                                               : word == text;
        };
        return std::ranges::any_of(expected.words, is_text) ||
               std::ranges::count(expected.atom_classes, atom_class) > 0;
    }

    std::vector<std::vector<std::string>> offers_after(const std::string& start) {
        const siding::Expected expected = expected_at(grammar_, start, start.size());
        std::vector<std::vector<std::string>> offers;
        for (const std::string& name : expected.atom_classes) {
            if (!samples_[name].empty()) {
                offers.push_back(samples_[name]);
            } else {
                lacks_sample_ = true;
            }
        }
        for (const std::string& word : expected.words) {
            offers.push_back({word});
        }
        return offers;
    }

    /// Whether all that the text lacks could still follow it. A rule may reject an operand for now,
    /// as JavaScript does `(...a)` until `=>` comes.
    bool lacks_only_its_end(const std::string& text) {
        using Code = siding::Diagnostic::Code;
        const siding::Tree& tree = parser_.parse(text);
        const auto is_repair = [&](siding::Node node) {
            return node.kind() == siding::Node::Kind::juxtaposed ||
                   (node.kind() == siding::Node::Kind::missing && !node.is_omitted() &&
                    node.span().begin < tree.root().span().end);
        };
        return tree.set_aside().empty() && std::ranges::none_of(tree, is_repair) &&
               std::ranges::count(tree.diagnostics(), Code::non_associative,
                                  &siding::Diagnostic::code) == 0;
    }

    /// A word may be the start of a longer part, and is then sound if further offers complete that.
    bool goes_on(const std::string& start, const std::string& offer) {
        constexpr std::size_t most_tries = 400;
        std::vector<std::string> texts{start + ' ' + offer, start + offer};
        lacks_sample_ = false;
        for (std::size_t nth = 0; nth < std::min(texts.size(), most_tries); ++nth) {
            const std::string text = texts[nth];
            if (lacks_only_its_end(text)) {
                return true;
            }
            if (nth % 2 == 1 && nth > 1) {
                continue;
            }
            for (const std::vector<std::string>& spellings : offers_after(text)) {
                texts.push_back(text + ' ' + spellings[0]);
                texts.push_back(text + spellings[0]);
            }
        }
        return lacks_sample_;
    }

    siding::Grammar grammar_;
    siding::Parser parser_;
    std::map<std::string, std::vector<std::string>> samples_{{"identifier", {"q"}},
                                                             {"number", {"7"}}};
    bool lacks_sample_ = false;  // so the search could not try every way on
};

}  // namespace test
