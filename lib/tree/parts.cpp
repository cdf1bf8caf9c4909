#include "tree/parts.hpp"

#include <algorithm>
#include <cassert>

namespace siding::detail {

std::span<const std::uint32_t> NodeReader::children(std::uint32_t node) {
    find_children(tree_->records, node, children_);
    return children_;
}

// From the right, which needs no list of the children: a chain may have millions.
std::span<const OperatorId> NodeReader::links(std::uint32_t chain, OperatorId first_link) {
    const Records records = tree_->records;
    operators_.clear();
    for (Record child = records[chain - 1]; child.first > records[chain].first;) {
        const Record before = records[child.first - 1];
        gap_ = {before.span.end, child.span.begin};
        words_.clear();
        operators_.push_back(read_link(first_link));
        child = before;
    }
    std::ranges::reverse(operators_);
    return operators_;
}

bool NodeReader::has_trailing_separator(std::uint32_t node) {
    const auto records = tree_->records;
    const Form& form = tree_->tables->forms[records[node].label.op()];
    std::uint32_t last_item = node - 1;
    gap_.end = records[node].span.end;
    for (std::size_t later = form.operands_after_list(); later > 0; --later) {
        gap_.end = records[last_item].span.begin;
        last_item = records[last_item].first - 1;
    }
    gap_.begin = records[last_item].span.end;
    words_.clear();
    return !gap_.empty() && !try_part(form.parts[form.list->hole + 1], 0) &&
           try_separator(*form.list);
}

std::span<const std::string_view> NodeReader::wildcard_words(std::uint32_t node) {
    const Label label = tree_->records[node].label;
    wildcard_words_.clear();
    if (label.has_op() && tree_->tables->forms[label.op()].wildcards > 0) {
        for (const Word& word : words(node)) {
            if (tree_->tables->is_wildcard(word.symbol)) {
                wildcard_words_.push_back(text(word));
            }
        }
    }
    return wildcard_words_;
}

std::span<const std::string_view> NodeReader::significant_words(std::uint32_t node) {
    wildcard_words(node);
    const Tables& tables = *tree_->tables;
    const Label label = tree_->records[node].label;
    if (label.has_op() && tables.forms[label.op()].list) {
        const Form& form = tables.forms[label.op()];
        const std::size_t all =
            form.wildcards + form.significant_separators(count_children(tree_->records, node));
        for (const Word& word : all > form.wildcards ? words(node) : std::span<const Word>{}) {
            if (word.index == Word::separator && wildcard_words_.size() < all) {
                wildcard_words_.emplace_back(tables.symbols[word.symbol].text);
            }
        }
    }
    return wildcard_words_;
}

std::span<const Word> NodeReader::words(std::uint32_t node) {
    const Label label = tree_->records[node].label;
    words_.clear();
    find_children(tree_->records, node, operands_);
    if (label.kind() == Node::Kind::chain) {
        for (std::size_t link = 1; link < operands_.size(); ++link) {
            enter_gap(node, link);
            read_link(label.op());
        }
    } else if (label.has_op()) {
        read_operation(node, tree_->tables->forms[label.op()]);
    }
    return words_;
}

void NodeReader::enter_gap(std::uint32_t node, std::size_t children_before) {
    const auto records = tree_->records;
    gap_ = records[node].span;
    if (children_before > 0) {
        gap_.begin = records[operands_[children_before - 1]].span.end;
    }
    if (children_before < operands_.size()) {
        gap_.end = records[operands_[children_before]].span.begin;
    }
    children_before_ = static_cast<std::uint32_t>(children_before);
}

void NodeReader::read_operation(std::uint32_t node, const Form& form) {
    enter_gap(node, form.left.exists() ? 1 : 0);
    std::size_t index = 0;
    for (std::size_t nth = 0; nth < form.parts.size(); ++nth) {
        const PartId part = form.parts[nth];
        const auto first_word = static_cast<std::uint8_t>(index);
        const List* ended = nth > 0 ? form.list_at(nth - 1) : nullptr;
        if (!try_part(part, first_word)) {
            if (ended != nullptr) {
                try_separator(*ended);  // a trailing one
            }
            read_or_supply(part, first_word);
        }
        index += tree_->tables->parts[part].size();
        const List* list = form.list_at(nth);
        const std::size_t items = list != nullptr ? operands_.size() + 1 - form.operands() : 1;
        for (std::size_t item = 0; item < items && nth + 1 < form.parts.size(); ++item) {
            if (item > 0 && !try_separator(*list)) {
                read_or_supply(list->separators[0], Word::separator);
            }
            enter_gap(node, children_before_ + 1);
        }
    }
}

// The longest link of the chain's level that is there.
OperatorId NodeReader::read_link(OperatorId first_link) {
    const Tables& tables = *tree_->tables;
    const Lexeme first = next_in_gap(gap_lexer(), gap_.begin, Position::after_operand);
    for (const Transition& role : tables.symbols[first.symbol].after_operand) {
        const OperatorId link = tables.operator_of(role);
        if (tables.forms[link].is_link &&
            tables.forms[link].left == tables.forms[first_link].left && try_part(role.part, 0)) {
            return link;
        }
    }
    assert(false);
    return first_link;
}

// It sees no further than the gap, which also undoes a split.
Lexer NodeReader::gap_lexer(std::size_t past_gap) const {
    Lexer lexer{*tree_->tables, {}};
    lexer.reset(
        tree_->source.substr(
            0, std::min<std::size_t>(gap_.end + past_gap, std::max(gap_.end, tree_->extent.end))),
        tree_->given_lexemes());
    return lexer;
}

Lexeme NodeReader::next_in_gap(const Lexer& lexer, std::uint32_t at, Position position) const {
    const Span* aside = std::ranges::lower_bound(tree_->set_aside, at, {}, &Span::begin);
    const auto is_set_aside = [&](std::uint32_t begin) {
        return aside != tree_->set_aside.end() && aside->begin == begin && aside->end <= gap_.end;
    };
    for (;; at = aside++->end) {
        if (!is_set_aside(at)) {
            if (const Lexeme lexeme = lexer.next(at, position); !is_set_aside(lexeme.span.begin)) {
                return lexeme;
            }
        }
    }
}

bool NodeReader::try_separator(const List& list) {
    // Never one that is cut from another, as `=` could be from `=>`.
    const SymbolId word = next_in_gap(gap_lexer(), gap_.begin, Position::after_operand).symbol;
    const auto is_there = [&](PartId part) { return tree_->tables->parts[part][0] == word; };
    const auto whole = std::ranges::find_if(list.separators, is_there);
    return whole != list.separators.end() ? try_part(*whole, Word::separator)
                                          : std::ranges::any_of(list.separators, [&](PartId part) {
                                                return try_part(part, Word::separator);
                                            });
}

bool NodeReader::try_part(PartId part, std::uint8_t index) {
    const Tables& tables = *tree_->tables;
    const std::size_t before = words_.size();
    std::uint32_t at = gap_.begin;
    for (const SymbolId symbol : tables.parts[part]) {
        const bool is_wildcard = tables.is_wildcard(symbol);
        const Position position = is_wildcard ? Position::before_operand : Position::after_operand;
        // In `sum 2.b` of `sum <number> . _`, what follows the gap decides where the number ends.
        constexpr std::size_t longest_word = 256;
        const Lexer lexer = gap_lexer(is_wildcard ? longest_word : 0);
        const Lexeme lexeme = next_in_gap(lexer, at, position);
        std::optional<Lexeme> word;
        if (lexeme.span.begin < gap_.end && is_wildcard) {
            word = lexer.as_wildcard(lexeme, symbol);
        } else if (lexeme.span.begin < gap_.end) {
            word = lexeme.symbol == symbol ? lexeme : lexer.cut(lexeme, symbol);
        }
        if (!word) {
            words_.resize(before);
            return false;
        }
        at = std::min(word->span.end, gap_.end);
        words_.push_back({{word->span.begin, at},
                          symbol,
                          part,
                          children_before_,
                          index,
                          words_.size() == before});
        index = index == Word::separator ? index : static_cast<std::uint8_t>(index + 1);
    }
    gap_.begin = at;
    return true;
}

void NodeReader::read_or_supply(PartId part, std::uint8_t index) {
    if (try_part(part, index)) {
        return;
    }
    const std::size_t before = words_.size();
    for (const SymbolId symbol : tree_->tables->parts[part]) {
        words_.push_back({{gap_.begin, gap_.begin},
                          symbol,
                          part,
                          children_before_,
                          index++,
                          words_.size() == before});
    }
    // A first part has at least its first word, as `a.` has.
    if (words_[before].index == 0) {
        const Span first = next_in_gap(gap_lexer(), gap_.begin, Position::after_operand).span;
        gap_.begin = first.end;
        for (Word& word : std::span{words_}.subspan(before)) {
            word.span = word.begins_part ? first : Span{first.end, first.end};
        }
    }
}

}  // namespace siding::detail
