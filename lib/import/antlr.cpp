// ANTLR 4. In a left-recursive rule, an earlier alternative is tighter than a later one. Anywhere
// else, an operand takes all that it can.

#include "import/readers.hpp"
#include "import/scanner.hpp"
#include "text/quote.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <utility>

namespace siding::importer {
namespace {

using Kind = Lexeme::Kind;
using Dialect = Scanner::Dialect;

constexpr std::size_t max_files = 16;
constexpr std::size_t max_spelled_set = 8;

/// The value in `{ key = value; }` or `<key = value>`. Empty if there is none.
std::string_view option_in(std::string_view options, std::string_view key) {
    Scanner scanner{options, Dialect::antlr_parser};
    for (Lexeme lexeme = scanner.next(); lexeme.kind != Kind::end; lexeme = scanner.next()) {
        if (lexeme.text == key && scanner.take("=")) {
            return scanner.next().text;
        }
    }
    return {};
}

class Reader {
public:
    /// Adds to `files` those that this one names.
    Reader(std::string_view text, Rules& rules, std::vector<std::string>& files)
        : scanner_(text, Dialect::antlr_parser), rules_(rules), files_(files) {}

    Fault run() {
        for (Lexeme first = next(); first.kind != Kind::end; first = next()) {
            scanner_.set_dialect(Dialect::antlr_parser);
            if (is_mark(first, "@")) {
                skip_to_code();
            } else if (first.kind == Kind::name) {
                read_entry(first);
            } else if (!is_mark(first, ";")) {
                scanner_.fail(first.offset, "expected a rule, but found " + describe(first));
            }
        }
        return scanner_.fault();
    }

private:
    Lexeme next() { return rules_.is_too_large() ? Lexeme{} : scanner_.next(); }

    std::string_view skip_to_code() {
        Lexeme lexeme = next();
        while (lexeme.kind != Kind::code && lexeme.kind != Kind::end) {
            lexeme = next();
        }
        return lexeme.text;
    }

    void need_file(std::string_view grammar) {
        const std::string file = std::string{grammar} + ".g4";
        if (!grammar.empty() && files_.size() <= max_files &&
            std::ranges::count(files_, file) == 0) {
            files_.push_back(file);
        }
    }

    void read_entry(const Lexeme& first) {
        const auto is_one_of = [&](std::string_view words) {
            return words.find(' ' + std::string{first.text} + ' ') != std::string_view::npos;
        };
        if (first.text == "options") {
            const std::string_view options = skip_to_code();
            need_file(option_in(options, "tokenVocab"));
            rules_.ignore_case =
                rules_.ignore_case || option_in(options, "caseInsensitive") == "true";
        } else if (first.text == "import") {
            for (Lexeme name = next(); name.kind != Kind::end && !is_mark(name, ";");
                 name = next()) {
                need_file(name.kind == Kind::name && !scanner_.take("=") ? name.text : "");
            }
        } else if (is_one_of(" grammar mode ")) {
            const std::string_view name = next().text;
            rules_.name = rules_.name.empty() ? std::string{name} : rules_.name;
        } else if (is_one_of(" tokens channels catch finally ") && !scanner_.take(":")) {
            skip_to_code();
        } else if (is_one_of(" tokens channels catch finally ")) {
            read_rule(first);
        } else if (!is_one_of(" lexer parser fragment public private protected ")) {
            skip_to_colon(first);
            read_rule(first);
        }
    }

    void skip_to_colon(const Lexeme& name) {
        for (Lexeme lexeme = next(); !is_mark(lexeme, ":"); lexeme = next()) {
            if (lexeme.kind == Kind::end || is_mark(lexeme, ";") || is_mark(lexeme, "|")) {
                scanner_.fail(name.offset, "expected `:` after the rule's name " + describe(name));
                return;
            }
        }
    }

    void read_rule(const Lexeme& name) {
        const bool is_token = name.text[0] >= 'A' && name.text[0] <= 'Z';
        scanner_.set_dialect(is_token ? Dialect::antlr_lexer : Dialect::antlr_parser);
        rule_ = rules_.named(name.text);
        open_ = {{{}}};
        groups_to_the_right_ = {false};
        for (Lexeme lexeme = next(); !is_mark(lexeme, ";") || open_.size() > 1; lexeme = next()) {
            if (lexeme.kind == Kind::end || is_mark(lexeme, ";")) {
                scanner_.fail(name.offset, "the rule " + describe(name) + " lacks its " +
                                               (open_.size() > 1 ? "`)`" : "`;`"));
                return;
            }
            read_element(lexeme, is_token);
        }
        // A grammar's own rule beats one that it imports.
        if (rules_[rule_].alternatives.empty()) {
            rank_alternatives();
            rules_[rule_].kind = is_token ? Symbol::Kind::token : Symbol::Kind::rule;
            rules_[rule_].alternatives = std::move(open_[0]);
        }
    }

    Alternative& items() { return open_.back().back(); }
    void add(SymbolId symbol) { items().push_back({symbol}); }
    void add_unspelled() { add(rules_.part(rule_, Symbol::Kind::token)); }

    void read_element(const Lexeme& lexeme, bool in_token) {
        if (lexeme.kind == Kind::name && lexeme.text == "options") {
            skip_to_code();
            scanner_.take(":");
        } else if (lexeme.kind == Kind::name) {
            const bool is_label = scanner_.take("=") || scanner_.take("+=");
            if (!is_label) {
                add(rules_.named(lexeme.text));
            }
        } else if (lexeme.kind == Kind::single_quoted) {
            add(rules_.word(unescaped(lexeme.text)));
        } else if (lexeme.kind == Kind::brackets && in_token) {
            add_set(lexeme.text);
        } else if (lexeme.kind == Kind::code) {
            rules_[rule_].has_predicate = scanner_.take("?") || rules_[rule_].has_predicate;
        } else if (lexeme.kind == Kind::angles) {
            if (open_.size() == 1 && items().empty() &&
                option_in(lexeme.text, "assoc") == "right") {
                groups_to_the_right_.back() = true;
            }
        } else if (lexeme.kind != Kind::brackets) {
            read_mark(lexeme);
        }
    }

    void add_set(std::string_view written) {
        const std::string set = unescaped(written);
        const bool has_range = set.size() > 2 && set.find('-', 1) < set.size() - 1 &&
                               written.find("\\-") == std::string_view::npos;
        if (has_range || set.size() > max_spelled_set ||
            written.find("\\p") != std::string_view::npos) {
            add_unspelled();
            return;
        }
        std::vector<Alternative> characters;
        for (std::size_t at = 0; at < set.size(); at += detail::character_at(set, at).size) {
            characters.push_back(
                {{rules_.word(set.substr(at, detail::character_at(set, at).size))}});
        }
        add(rules_.part(rule_, Symbol::Kind::rule, std::move(characters)));
    }

    void read_mark(const Lexeme& mark) {
        const std::string_view text = mark.kind == Kind::mark ? mark.text : "";
        if (text == "|") {
            open_.back().emplace_back();
            groups_to_the_right_.resize(open_[0].size());
        } else if (text == "(") {
            open_.push_back({{}});
            scanner_.take(":");
            if (open_.size() > max_depth) {
                scanner_.fail(mark.offset, "this is nested deeper than any grammar");
            }
        } else if (text == ")" && open_.size() > 1) {
            close_group();
        } else if ((text == "?" || text == "*" || text == "+") && !items().empty()) {
            quantify(text[0]);
            scanner_.take("?");
        } else if (text == "." || text == "~" || text == "..") {
            add_unspelled();
        } else if (text == "#") {
            next();
        } else if (text == "->") {
            skip_commands();
        } else if (text == ":") {
            scanner_.fail(mark.offset, "unexpected `:`; end the rule before this one with `;`");
        } else {
            scanner_.fail(mark.offset,
                          "unexpected " + describe(mark) + " in the rule " + rules_.cite(rule_));
        }
    }

    /// Such as `-> skip, channel(HIDDEN)`.
    void skip_commands() {
        do {
            next();
            if (scanner_.take("(")) {
                next();
                scanner_.take(")");
            }
        } while (scanner_.take(","));
    }

    void close_group() {
        std::vector<Alternative> group = std::move(open_.back());
        open_.pop_back();
        add(rules_.part(rule_, Symbol::Kind::rule, std::move(group)));
    }

    void quantify(char quantifier) {
        const Item item = items().back();
        if (quantifier != '+') {
            items().pop_back();
        }
        add(quantifier == '?' ? rules_.part(rule_, Symbol::Kind::rule, {{item}, {}})
                              : rules_.repeat(rule_, item));
    }

    void rank_alternatives() {
        std::vector<Alternative>& alternatives = open_[0];
        const auto starts_with_itself = [&](const Alternative& alternative) {
            return !alternative.empty() && alternative[0].symbol == rule_;
        };
        if (std::ranges::none_of(alternatives, starts_with_itself)) {
            return;
        }
        for (std::size_t i = 0; i < alternatives.size(); ++i) {
            if (alternatives[i].empty()) {
                continue;
            }
            const RankId rank =
                rules_.add({{{static_cast<std::size_t>(rule_), -static_cast<std::int64_t>(i)}},
                            groups_to_the_right_[i] ? Assoc::right : Assoc::left});
            for (Item* end : {&alternatives[i].front(), &alternatives[i].back()}) {
                end->rank = end->symbol == rule_ ? rank : RankId::none;
            }
        }
    }

    Scanner scanner_;
    Rules& rules_;
    std::vector<std::string>& files_;
    SymbolId rule_{};
    std::vector<std::vector<Alternative>> open_;  // the rule, then each open parenthesis
    std::vector<bool> groups_to_the_right_;       // for each alternative of the rule
};

}  // namespace

bool is_antlr(std::string_view text) {
    Scanner scanner{text, Dialect::antlr_parser};
    Lexeme first = scanner.next();
    if (first.text == "lexer" || first.text == "parser") {
        first = scanner.next();
    }
    return first.kind == Kind::name && first.text == "grammar";
}

Fault read_antlr(std::string_view text, const Options& options, Rules& rules, Notes& notes) {
    rules.shifts_by_default = true;
    std::vector<std::string> files;
    if (auto fault = Reader{text, rules, files}.run()) {
        return fault;
    }
    for (std::size_t i = 0; i < files.size(); ++i) {
        const std::string file = files[i];
        if (i == max_files) {
            return Error{Error::Kind::limit,
                         "a grammar may name at most " + detail::counted(max_files, "other file")};
        }
        const Result<std::string> other = options.read_beside
                                              ? options.read_beside(file)
                                              : Error{Error::Kind::io, "it is not at hand"};
        if (!other) {
            notes.left_out("the file " + detail::backquoted(file), other.error().message);
        } else if (const Fault fault = Reader{other.value(), rules, files}.run()) {
            return Error{fault->kind, detail::printable(file) + ": " + fault->message};
        }
    }
    return std::nullopt;
}

}  // namespace siding::importer
