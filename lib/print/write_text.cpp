// An outline as text in its own language: spaced as people write, and so that it lexes as it was.

#include "grammar/names.hpp"
#include "print/outline.hpp"
#include "text/unicode.hpp"
#include "text/utf8.hpp"

namespace siding::detail {
namespace {

using Word = Outline::Word;

bool starts_like_name(std::string_view text) {
    return is_identifier_continue(character_at(text, 0).point);
}

bool ends_like_name(std::string_view text) {
    return is_identifier_continue(character_at(text, character_before(text, text.size())).point);
}

bool is_one_of(std::string_view text, std::string_view characters) {
    return text.size() == 1 && characters.find(text[0]) != std::string_view::npos;
}

class Writer {
public:
    Writer(const Outline& outline, const std::vector<bool>& bracketed)
        : outline_(outline), tables_(outline.tables()), bracketed_(bracketed) {}

    std::string run() && {
        schedule({Task::Kind::item, static_cast<std::uint32_t>(outline_.items().size() - 1)});
        while (!tasks_.empty()) {
            const Task task = tasks_.back();
            tasks_.pop_back();
            if (task.kind == Task::Kind::item) {
                expand(task.item);
            } else if (task.kind == Task::Kind::part) {
                write_part(task.item, task.nth);
            } else {
                write_bracket(1);
            }
        }
        return std::move(out_);
    }

private:
    struct Task {
        enum class Kind : std::uint8_t { item, part, close };
        Kind kind = Kind::item;
        std::uint32_t item = 0;
        std::uint32_t nth = 0;
    };

    void schedule(Task task) { tasks_.push_back(task); }

    /// Schedules the item's operands and parts, last first.
    void expand(std::uint32_t item) {
        const auto items = outline_.items();
        if (items[item].label.kind() == Node::Kind::missing) {
            write({missing_item});
            return;
        }
        if (bracketed_[item]) {
            write_bracket(0);
            schedule({Task::Kind::close});
        }
        auto parts = static_cast<std::uint32_t>(outline_.part_count(item));
        if (!edges_of(tables_, items[item].label).right.exists()) {
            schedule({Task::Kind::part, item, --parts});
        }
        for (std::uint32_t end = item; end > items[item].first; end = items[end - 1].first) {
            schedule({Task::Kind::item, end - 1});
            if (parts > 0) {
                schedule({Task::Kind::part, item, --parts});
            }
        }
    }

    void write_bracket(std::size_t side) {
        if (!tables_.printed_group) {
            write({side == 0 ? "(" : ")", SymbolId::any_word});  // any symbol: it is no atom
            return;
        }
        for (const SymbolId symbol :
             tables_.parts[tables_.shapes[*tables_.printed_group].parts[side]]) {
            write_word({tables_.symbols[symbol].text, symbol});
        }
    }

    void write_part(std::uint32_t item, std::size_t nth) {
        const Label label = outline_.items()[item].label;
        const std::span<const Word> words = outline_.part(item, nth);
        if (label.kind() == Node::Kind::atom) {
            write(words[0]);
            return;
        }
        if (words.empty()) {
            wants_space_ = true;
            if (label.kind() == Node::Kind::juxtaposed) {
                write({juxtaposed_item});
                wants_space_ = true;
            }
            return;
        }
        // A part stands apart between two operands, unless it is a bracket that hugs them.
        const Edges edges = edges_of(tables_, label);
        const bool is_last = nth + 1 == outline_.part_count(item);
        const bool apart = (nth > 0 || edges.left.exists()) && (!is_last || edges.right.exists()) &&
                           (nth > 0 || edges.right.exists());
        wants_space_ = wants_space_ || (apart && !is_one_of(words.front().text, ",;)]}"));
        for (const Word& word : words) {
            write_word(word);
        }
        const bool ends_long_prefix =
            is_last && edges.right.exists() && tables_.shapes[label.op()].parts.size() > 1;
        wants_space_ =
            wants_space_ || ((apart || ends_long_prefix) && !is_one_of(words.back().text, "([{"));
    }

    /// A word operator stands apart from all but the brackets around it.
    void write_word(Word word) {
        const bool fixed = word.symbol != SymbolId::any_identifier;
        if (fixed && starts_like_name(word.text) && !is_one_of(last_.text, "([{.")) {
            wants_space_ = true;
        }
        write(word);
        after_word_operator_ = fixed && ends_like_name(word.text);
    }

    void write(Word word) {
        if (!out_.empty() && (wants_space_ || would_merge(word.text) ||
                              (after_word_operator_ && !is_one_of(word.text, ",;)]}")))) {
            out_ += ' ';
        }
        out_ += word.text;
        last_ = word;
        wants_space_ = false;
        after_word_operator_ = false;
    }

    /// Whether the lexer could run on from the last word into `next`. It errs towards yes.
    [[nodiscard]] bool would_merge(std::string_view next) const {
        const std::string_view last = last_.text;
        const auto first = static_cast<unsigned char>(next.front());
        const bool continues_name = starts_like_name(next) || tables_.identifier_continue[first];
        if ((ends_like_name(last) || last_.symbol == SymbolId::any_identifier ||
             tables_.identifier_continue[static_cast<unsigned char>(last.back())]) &&
            continues_name) {
            return true;
        }
        if (last_.symbol == SymbolId::none && (continues_name || continues_atom(next.front()))) {
            return true;
        }
        if (last.ends_with('.') && is_digit(next.front())) {
            return true;
        }
        const auto runs_on = [&](const Spellings& spellings) {
            return spellings.has_prefix(last) && spellings.has_prefix(std::string{last}.append(
                                                     next, 0, character_at(next, 0).size));
        };
        return runs_on(tables_.spellings) || runs_on(tables_.atom_prefixes) ||
               continues_atom_class(next.front());
    }

    /// After a number or a string.
    [[nodiscard]] bool continues_atom(char next) const {
        const char last = last_.text.back();
        const bool in_number = is_digit(last_.text.front()) || last_.text.front() == '.';
        if (!in_number) {
            return last == next && !is_one_of(last_.text, "()");  // a doubled quote
        }
        return next == '.' || tables_.spec.numbers.separator.starts_with(next) ||
               (last == '.' && tables_.spellings.has_prefix(std::string{last, next}));
    }

    [[nodiscard]] bool continues_atom_class(char next) const {
        return std::ranges::any_of(tables_.atoms, [&](const AtomSyntax& atom) {
            return atom.characters[static_cast<unsigned char>(next)] &&
                   (last_.symbol == SymbolId::none || tables_.atom_prefixes.has_prefix(last_.text));
        });
    }

    const Outline& outline_;
    const Tables& tables_;
    const std::vector<bool>& bracketed_;
    std::vector<Task> tasks_;
    std::string out_;
    Word last_;
    bool wants_space_ = false;
    bool after_word_operator_ = false;
};

}  // namespace

std::string write_text(const Outline& outline, const std::vector<bool>& bracketed) {
    return Writer{outline, bracketed}.run();
}

}  // namespace siding::detail
