#include "oracle/subject/answers.hpp"

#include "grammar/names.hpp"
#include "oracle/subject/words.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace siding::oracle {
namespace {

bool is_space(char c) {
    return white_space.find(c) != std::string_view::npos;
}

bool ends_a_word(std::string_view text, std::size_t at) {
    return at >= text.size() || is_space(text[at]) || text[at] == '(' || text[at] == ')';
}

class Reader {
public:
    Reader(std::string_view text, const Vocabulary& vocabulary,
           const std::vector<std::string>& operands)
        : rest_(text), vocabulary_(&vocabulary), operands_(&operands),
          reading_{Term{vocabulary}, {}} {}

    Result<Reading, Unreadable> read() {
        std::size_t roots = 0;
        for (rest_ = trimmed(rest_); !rest_.empty(); rest_ = trimmed(rest_)) {
            if (rest_.front() == '(' && atom_size() == 0) {
                rest_ = trimmed(rest_.substr(1));
                open_.push_back({take_head()});
                continue;
            }
            if (rest_.front() != ')') {
                add_atom(take(atom_size()));
            } else if (std::optional<Unreadable> fault = close()) {
                return *fault;
            }
            if (open_.empty()) {
                ++roots;
            } else {
                count_operand(open_.back());
            }
        }
        if (roots != 1 || !open_.empty()) {
            return Unreadable{"is not one whole S-expression"};
        }
        return std::move(reading_);
    }

private:
    struct List {
        std::string head;
        std::size_t operands = 0;
        std::vector<const Operator*> links{};  ///< if it is a chain
    };

    std::string_view take(std::size_t size) {
        const std::string_view taken = rest_.substr(0, size);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::size_t word_end(std::size_t from) const {
        while (!ends_a_word(rest_, from)) {
            ++from;
        }
        return from;
    }

    /// A head with brackets, such as `_(_,*)`, may be bare or in double quotes.
    std::string take_head() {
        if (!rest_.starts_with('"')) {
            return std::string{take(head_size())};
        }
        std::string head;
        std::size_t at = 1;
        for (; at < rest_.size() && rest_[at] != '"'; ++at) {
            at += rest_[at] == '\\' ? 1U : 0U;
            head += rest_.substr(at, 1);
        }
        take(at + 1);
        return head;
    }

    std::size_t head_size() const {
        std::size_t size = word_end(0);
        for (const Operator& op : vocabulary_->grammar().operators()) {
            if (rest_.starts_with(op.name)) {
                size = std::max(size, word_end(op.name.size()));
            }
        }
        return size;
    }

    void add_atom(std::string_view text) {
        const Operator* sign = is_signed_number(text)
                                   ? vocabulary_->grammar().find(std::string{text.front()} + " _")
                                   : nullptr;
        if (text == detail::missing_item) {
            reading_.term.add_missing();
            return;
        }
        reading_.atoms.emplace_back(text.substr(sign == nullptr ? 0 : 1));
        reading_.term.add_operand(reading_.atoms.back());
        if (sign != nullptr) {
            reading_.term.add_operator(*sign, 1);
        }
    }

    /// An operand that is a string may hold anything.
    std::size_t atom_size() const {
        std::size_t size = word_end(0);
        for (const std::string& operand : *operands_) {
            if (rest_.starts_with(operand)) {
                size = std::max(size, word_end(operand.size()));
            }
        }
        return size;
    }

    bool spells(std::string_view text, std::string_view word) const {
        const GrammarSpec& spec = vocabulary_->grammar().spec();
        if (const auto alias = spec.aliases.find(std::string{text}); alias != spec.aliases.end()) {
            text = alias->second;
        }
        return !word.empty() &&
               (spec.ignore_case ? lower_case(text) == lower_case(word) : text == word);
    }

    /// The links of a head such as `_<_<=_`. Empty if it has fewer than two.
    std::vector<const Operator*> links_of(std::string_view head) const {
        std::vector<const Operator*> links;
        while (head.size() > 1) {
            const Operator* next = nullptr;
            std::size_t size = 0;
            for (const Operator& op : vocabulary_->grammar().operators()) {
                const std::string link =
                    vocabulary_->is_chainable(op) ? detail::default_name(op.pattern) : "";
                if (link.size() > size && head.starts_with(link)) {
                    next = &op;
                    size = link.size();
                }
            }
            if (next == nullptr) {
                return {};
            }
            links.push_back(next);
            head.remove_prefix(size - 1);
        }
        return links.size() < 2 ? std::vector<const Operator*>{} : links;
    }

    /// A link follows its right operand.
    void count_operand(List& list) {
        if (++list.operands == 1 && vocabulary_->grammar().find(list.head) == nullptr) {
            list.links = links_of(list.head);
        }
        if (list.operands >= 2 && list.operands - 2 < list.links.size()) {
            reading_.term.add_operator(*list.links[list.operands - 2], 2, {}, list.operands > 2);
        }
    }

    std::optional<Unreadable> close() {
        rest_.remove_prefix(1);
        if (open_.empty()) {
            return Unreadable{"is not one whole S-expression"};
        }
        const List list = std::move(open_.back());
        open_.pop_back();
        if (!list.links.empty() && list.links.size() + 1 == list.operands) {
            return std::nullopt;
        }
        std::vector<const Operator*> matches;
        for (const Operator& op : vocabulary_->grammar().operators()) {
            if (list.links.empty() && takes(op, list.operands) && words_in(list.head, op)) {
                matches.push_back(&op);
            }
        }
        if (matches.empty()) {
            return Unreadable{"is not in sexpr form: no operator " + backquoted(list.head) +
                              " takes " + counted(list.operands, "operand")};
        }
        if (matches.size() > 1) {
            return Unreadable{"has the head " + backquoted(list.head) + ", which could be " +
                              backquoted(matches[0]->name) + " or " + backquoted(matches[1]->name) +
                              ": use those names"};
        }
        reading_.term.add_operator(*matches.front(), list.operands,
                                   *words_in(list.head, *matches.front()));
        return std::nullopt;
    }

    bool takes(const Operator& op, std::size_t operands) const {
        const detail::Form& form = vocabulary_->form(op);
        return (!op.is_group || !vocabulary_->tables().spec.significant.empty()) &&
               (form.list ? operands + 1 >= form.operands() : operands == form.operands());
    }

    /// The words for its wildcards, if this is a head of the operator.
    std::optional<std::vector<std::string>> words_in(std::string_view head,
                                                     const Operator& op) const {
        std::vector<std::string> words;
        if (spells(head, vocabulary_->token(op))) {
            return words;
        }
        if (!head.starts_with(op.name)) {
            return std::nullopt;
        }
        for (head.remove_prefix(op.name.size()); head.starts_with(':');) {
            head.remove_prefix(1);
            std::optional<std::string> word = detail::take_item_word(head);
            if (!word) {
                return std::nullopt;
            }
            words.push_back(std::move(*word));
        }
        return head.empty() && words.size() == vocabulary_->form(op).wildcards
                   ? std::optional{words}
                   : std::nullopt;
    }

    std::string_view rest_;
    const Vocabulary* vocabulary_;
    const std::vector<std::string>* operands_;
    std::vector<List> open_;
    Reading reading_;
};

}  // namespace

Result<Reading, Unreadable> read_sexpr(std::string_view answer, const Vocabulary& vocabulary,
                                       const std::vector<std::string>& operands) {
    return Reader{answer, vocabulary, operands}.read();
}

}  // namespace siding::oracle
