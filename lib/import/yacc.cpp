// Yacc and Bison. A word claims the operand before it with its own precedence. An alternative
// claims its last operand with that of its `%prec`, or else of its last token.

#include "import/readers.hpp"
#include "import/scanner.hpp"
#include "text/quote.hpp"
#include "text/unicode.hpp"

#include <algorithm>
#include <utility>

namespace siding::importer {
namespace {

using Kind = Lexeme::Kind;

bool is_quoted(const Lexeme& lexeme) {
    return lexeme.kind == Kind::single_quoted || lexeme.kind == Kind::double_quoted;
}

/// An alias is for messages, and so may be a spelling, a spelling in quotes, or a description.
std::optional<std::string> spelling_in(std::string alias, const std::string& token) {
    constexpr std::string_view descriptions =
        " identifier id name variable number num integer float string literal constant comment ";
    if (const std::string label = " (" + token + ')'; alias.ends_with(label)) {
        alias.resize(alias.size() - label.size());
    }
    if (alias.size() > 2 && (alias[0] == '\'' || alias[0] == '`') &&
        (alias.back() == '\'' || alias.back() == '`')) {
        return alias.substr(1, alias.size() - 2);
    }
    const bool describes = alias.find(' ') != std::string::npos || name_has(alias, descriptions) ||
                           (alias.starts_with('<') && !words_of_name(alias).empty());
    return describes ? std::nullopt : std::optional{alias};
}

class Reader {
public:
    Reader(std::string_view text, Rules& rules)
        : scanner_(text, Scanner::Dialect::yacc), rules_(rules) {}

    Fault run() {
        rules_.shifts_by_default = true;
        advance();
        while (!at_section_end()) {
            if (now_.kind == Kind::directive) {
                read_declaration();
            } else {
                advance();
            }
        }
        if (now_.kind == Kind::end) {
            scanner_.fail(now_.offset, "expected `%%` and then the rules");
        }
        for (advance(); !at_section_end();) {
            read_rule_lexeme();
        }
        end_alternative();
        rank_alternatives();
        return scanner_.fault();
    }

private:
    struct Written {
        SymbolId rule{};
        Alternative items{};
        std::optional<SymbolId> precedence{};
    };

    void advance() { now_ = rules_.is_too_large() ? Lexeme{} : scanner_.next(); }

    [[nodiscard]] bool at_section_end() const {
        return now_.kind == Kind::end || (now_.kind == Kind::directive && now_.text == "%%");
    }

    SymbolId symbol_of(const Lexeme& lexeme) {
        if (lexeme.kind == Kind::name) {
            return rules_.named(lexeme.text);
        }
        const auto alias = aliases_.find(lexeme.text);
        return lexeme.kind == Kind::double_quoted && alias != aliases_.end()
                   ? alias->second
                   : rules_.word(unescaped(lexeme.text));
    }

    RankId rank_of(std::string_view directive) {
        static const std::map<std::string_view, std::optional<Assoc>> directives{
            {"%left", Assoc::left},
            {"%right", Assoc::right},
            {"%nonassoc", Assoc::none},
            {"%binary", Assoc::none},
            {"%precedence", std::nullopt}};
        const auto found = directives.find(directive);
        return found == directives.end() ? RankId::none
                                         : rules_.add({{{0, ++levels_}}, found->second});
    }

    void add_alias(SymbolId token, std::string_view alias) {
        aliases_.emplace(alias, token);
        if (const auto spelling = spelling_in(unescaped(alias), rules_[token].name)) {
            const SymbolId word = rules_.word(*spelling);
            rules_[token].alternatives = {{{word}}};
            if (rules_[token].rank == RankId::none) {
                rules_[token].rank = rules_[word].rank;  // `%left "+"` came first
            }
        }
    }

    void read_declaration() {
        const bool declares_tokens = now_.text == "%token" || now_.text == "%term";
        const RankId rank = rank_of(now_.text);
        std::optional<SymbolId> token;
        for (advance(); now_.kind != Kind::end && now_.kind != Kind::directive; advance()) {
            if (is_mark(now_, ";")) {
                return;
            }
            // `_` is that of a translated alias, as in `_("number")`.
            const bool is_name =
                now_.kind == Kind::name && !detail::is_digit(now_.text[0]) && now_.text != "_";
            if (rank != RankId::none && (is_name || is_quoted(now_))) {
                const SymbolId symbol = symbol_of(now_);
                rules_[symbol].rank = rank;
            } else if (declares_tokens && is_name) {
                token = symbol_of(now_);
            } else if (token && now_.kind == Kind::double_quoted) {
                add_alias(*std::exchange(token, std::nullopt), now_.text);
            }
        }
    }

    void end_alternative() {
        if (open_) {
            written_.push_back(*std::exchange(open_, std::nullopt));
        }
    }

    /// The `;` is optional, so a name is known to start a rule only by the `:` after it.
    void read_name() {
        const Lexeme name = now_;
        const SymbolId symbol = symbol_of(name);
        for (advance(); now_.kind == Kind::brackets;) {
            advance();
        }
        if (is_mark(now_, ":")) {
            end_alternative();
            rules_[symbol].kind = Symbol::Kind::rule;
            open_ = {symbol};
            advance();
        } else if (open_) {
            open_->items.push_back({symbol});
        } else {
            scanner_.fail(name.offset,
                          "expected `:` after " + describe(name) + ", to start a rule");
        }
    }

    void read_directive_in(Written& alternative) {
        const std::string_view directive = now_.text;
        advance();
        if (directive == "%prec" && now_.kind != Kind::name && !is_quoted(now_)) {
            scanner_.fail(now_.offset,
                          "expected a token after `%prec`, but found " + describe(now_));
        } else if (directive == "%prec") {
            alternative.precedence = symbol_of(now_);
            advance();
        } else if (directive == "%dprec" || directive.starts_with("%expect")) {
            advance();
        } else if (directive == "%" && is_mark(now_, "?")) {
            rules_[alternative.rule].has_predicate = true;
            advance();
        }
    }

    void read_rule_lexeme() {
        if (now_.kind == Kind::name) {
            read_name();
            return;
        }
        if (now_.kind == Kind::directive) {
            open_ ? read_directive_in(*open_) : read_declaration();
            return;
        }
        if (is_mark(now_, ";")) {
            end_alternative();
        } else if (is_mark(now_, "|") && (open_ || !written_.empty())) {
            end_alternative();
            open_ = {written_.back().rule};
        } else if (is_quoted(now_) && open_) {
            open_->items.push_back({symbol_of(now_)});
        } else if (is_quoted(now_) || (now_.kind == Kind::mark && now_.text != "=")) {
            scanner_.fail(now_.offset, "unexpected " + describe(now_) +
                                           "; a rule is written `name: a '+' b | c ;`");
        }
        advance();
    }

    /// Only at the end is it known which names are tokens.
    void rank_alternatives() {
        for (Written& written : written_) {
            RankId rank = RankId::none;
            for (const Item item : written.items) {
                const Symbol& symbol = rules_[item.symbol];
                rank = symbol.kind == Symbol::Kind::rule ? rank : symbol.rank;
            }
            if (!written.items.empty()) {
                written.items.back().rank =
                    written.precedence ? rules_[*written.precedence].rank : rank;
            }
            rules_[written.rule].alternatives.push_back(std::move(written.items));
        }
    }

    Scanner scanner_;
    Rules& rules_;
    Lexeme now_;
    std::int64_t levels_ = 0;
    std::map<std::string_view, SymbolId> aliases_;
    std::optional<Written> open_;
    std::vector<Written> written_;
};

}  // namespace

Fault read_yacc(std::string_view text, Rules& rules) {
    return Reader{text, rules}.run();
}

}  // namespace siding::importer
