#include "print/script.hpp"

#include "grammar/names.hpp"
#include "lex/lexer.hpp"

#include <algorithm>

namespace siding::detail {

using Role = Written::Role;

namespace {

Written written(std::string_view text, Role role) {
    return {.data = text.data(), .size = static_cast<std::uint32_t>(text.size()), .role = role};
}

/// The state that a part leads to.
StateId follow(std::span<const Transition> parts, PartId part, bool ends) {
    const auto found = std::ranges::find(parts, part, &Transition::part);
    if (found == parts.end()) {
        return StateId::none;
    }
    return ends ? found->ends : found->goes_on;
}

}  // namespace

/// Walks the tree in source order. A node's words are read when it is entered, and linked in one
/// gap at a time.
class ScriptWriter {
public:
    ScriptWriter(const TreeData& tree, bool keeps_groups, Script& script)
        : tree_(tree), tables_(*tree.tables), keeps_groups_(keeps_groups), script_(script),
          reader_(tree) {}

    void run() {
        enter(tree_.root(), 0, StateId::none);
        while (!open_.empty()) {
            write_gap();
            Open& open = open_.back();
            if (open.done < open.arity) {
                const std::uint32_t child = children_[children_.size() - open.arity + open.done++];
                const StateId state = open.state;
                enter(child, context_for(child, state, script_.extents_[open.node].context), state);
            } else {
                script_.extents_[open.node].first = script_.words_[open.before].next;
                script_.extents_[open.node].last = last_;
                children_.resize(children_.size() - open.arity);
                open_.pop_back();
            }
        }
    }

private:
    struct Open {
        std::uint32_t node = 0;
        std::uint32_t arity = 0;
        std::uint32_t done = 0;  ///< of its children
        std::uint32_t gaps = 0;  ///< where its own start in `gaps_`
        Place before = 0;
        StateId state = StateId::none;
    };

    /// The words between two children.
    struct Gap {
        Place begin = 0;
        Place end = 0;
    };

    [[nodiscard]] std::uint32_t shown(std::uint32_t node) const {
        return keeps_groups_ ? node : skip_groups(tree_.records, node);
    }

    std::uint32_t context_for(std::uint32_t child, StateId state, std::uint32_t outer) {
        std::vector<Context>& contexts = script_.contexts_;
        if (tables_.states[state].later_parts.empty()) {
            return outer;
        }
        std::uint32_t kept = 0;
        if (!tables_.states[state].right.is_hole()) {
            // Only the nearest short form of each kind counts, which keeps the chain short.
            nearer_.clear();
            for (kept = outer; kept != 0 && contexts[kept].state != state;
                 kept = contexts[kept].outer) {
                nearer_.push_back(contexts[kept]);
            }
            nearer_.resize(kept == 0 ? 0 : nearer_.size());
            kept = kept == 0 ? outer : contexts[kept].outer;
            for (; !nearer_.empty(); nearer_.pop_back()) {
                contexts.push_back({nearer_.back().state, nearer_.back().operand, kept});
                kept = static_cast<std::uint32_t>(contexts.size() - 1);
            }
        }
        contexts.push_back({state, shown(child), kept});
        return static_cast<std::uint32_t>(contexts.size() - 1);
    }

    void enter(std::uint32_t given, std::uint32_t context, StateId after) {
        const std::uint32_t node = shown(given);
        const auto children = reader_.children(node);
        script_.extents_[node] = {.after = after, .context = context};
        gaps_.resize(open_.empty() ? 0 : open_.back().gaps + open_.back().arity + 1);
        open_.push_back({node, static_cast<std::uint32_t>(children.size()), 0,
                         static_cast<std::uint32_t>(gaps_.size()), last_});
        children_.insert(children_.end(), children.begin(), children.end());
        gaps_.resize(gaps_.size() + children.size() + 1);
        const Record record = tree_.records[node];
        if (const auto words = reader_.words(node); !words.empty()) {
            add_words(node, words, context);
        } else {
            Written word = wordless(record);
            word.context = context;
            gaps_[open_.back().gaps + (children.size() / 2)] = {size(), size() + 1};
            script_.words_.push_back(word);
        }
    }

    [[nodiscard]] Place size() const { return static_cast<Place>(script_.words_.size()); }

    [[nodiscard]] Written wordless(const Record& record) const {
        const Label label = record.label;
        if (label.kind() == Node::Kind::atom) {
            Written atom = written(record.span.in(tree_.source), Role::atom);
            atom.symbol = tables_.symbol_of(label.atom_class(), atom.text());
            return atom;
        }
        if (label.kind() == Node::Kind::missing) {
            return label.is_optional() ? written({}, Role::missing)
                                       : written(missing_item, Role::repair);
        }
        Written join = label.has_op() ? written({}, Role::juxtaposition)
                                      : written(juxtaposed_item, Role::repair);
        join.before = join.after = Padding::apart;
        return join;
    }

    [[nodiscard]] SymbolId symbol_of(const Word& word) const {
        if (!tables_.is_wildcard(word.symbol) || tables_.has_pattern_atoms(word.symbol)) {
            return word.symbol;
        }
        const SymbolId fixed = tables_.find_symbol(reader_.text(word));
        return fixed != SymbolId::none
                   ? fixed
                   : tables_.wildcard_of(tables_.symbols[word.symbol].atom_class);
    }

    void add_words(std::uint32_t node, std::span<const Word> words, std::uint32_t context) {
        const Label label = tree_.records[node].label;
        const Form& form = tables_.forms[label.op()];
        const Open& open = open_.back();
        const Place first = size();
        Place token = first;
        for (const Word& word : words) {
            Gap& gap = gaps_[open.gaps + word.children_before];
            Written each = written(reader_.text(word), Role::continuation);
            each.symbol = symbol_of(word);
            each.is_fixed = !tables_.is_wildcard(word.symbol);
            each.begins_part = word.begins_part;
            each.context = context;
            const StateId from = size() == first ? StateId::none : script_.words_[token].to;
            const bool ends = word.children_before == open.arity;
            if (gap.begin == gap.end) {
                token = gap.begin = size();
                each.role = from == StateId::none || label.kind() == Node::Kind::chain
                                ? Role::first_part
                                : Role::later_part;
                each.from = each.role == Role::later_part ? from : StateId::none;
            }
            script_.words_.push_back(each);
            gap.end = size();
            if (word.begins_part) {
                note_state(script_.words_[token], token + 1 == size(), word, form,
                           ends && is_last_part(words, word));
            }
        }
        choose_padding(tables_, label, words, open.arity, std::span{script_.words_}.subspan(first));
        if (form.right.exists() && words.size() == 1) {
            hug_kept_group(node, words[0].span, script_.words_.back());
        }
    }

    /// `sizeof(t)`. And `(t)-1` or `(a) - 1`, whose spaces tell a reader what only the writer knew.
    void hug_kept_group(std::uint32_t node, Span span, Written& word) const {
        const Label label = tree_.records[node].label;
        const auto hug = [&](Padding& side, bool touches) {
            side = touches ? std::max(side, Padding::touch) : side;
        };
        const auto is_space = [&](std::uint32_t at) {
            return at >= tree_.source.size() || static_cast<unsigned char>(tree_.source[at]) <= ' ';
        };
        if (label.is_undecided() && !span.empty()) {
            hug(word.before, !is_space(span.begin - 1));
            hug(word.after, !is_space(span.end));
        } else if (!tables_.forms[label.op()].left.exists()) {
            hug(word.after, tree_.records[node - 1].label.is_significant());
        }
    }

    static bool is_last_part(std::span<const Word> words, const Word& word) {
        return std::none_of(&word + 1, words.data() + words.size(),
                            [](const Word& later) { return later.begins_part; });
    }

    /// Two parts with no operand between them are one token. `to` is then the state after the
    /// second.
    void note_state(Written& token, bool is_own_part, const Word& word, const Form& form,
                    bool ends) const {
        if (!is_own_part) {
            token.to = follow(tables_.states[token.to].immediate_parts, word.part, ends);
        } else if (token.role == Role::later_part) {
            token.to = follow(tables_.states[token.from].later_parts, word.part, ends);
        } else if (form.is_link) {
            token.to = follow(tables_.symbols[word.symbol].after_operand, word.part, false);
        } else {
            token.to = form.first_state;
        }
        token.after_own_part = is_own_part ? token.to : token.after_own_part;
    }

    void write_gap() {
        Open& open = open_.back();
        const Gap gap = gaps_[open.gaps + open.done];
        std::vector<Written>& words = script_.words_;
        if (gap.begin < gap.end) {
            open.state = words[gap.begin].to;
            // The space beside an operand that is left out would stand beside nothing.
            if (open.done > 0 && words[last_].role == Role::missing && is_missing(open.done - 1)) {
                words[gap.begin].before = Padding::neutral;
            }
            if (open.done + 1 == open.arity && gaps_[open.gaps + open.arity].end == 0 &&
                is_missing(open.done)) {
                words[gap.end - 1].after = Padding::neutral;
            }
        }
        for (Place place = gap.begin; place < gap.end; ++place) {
            words[place].previous = last_;
            last_ = words[last_].next = place;
        }
    }

    [[nodiscard]] bool is_missing(std::size_t nth) const {
        return tree_.records[children_[children_.size() - open_.back().arity + nth]]
            .label.is_optional();
    }

    const TreeData& tree_;
    const Tables& tables_;
    bool keeps_groups_;
    Script& script_;
    NodeReader reader_;
    Place last_ = 0;
    std::vector<Open> open_;
    std::vector<std::uint32_t> children_;  // of each open node in turn
    std::vector<Gap> gaps_;                // likewise
    std::vector<Context> nearer_;
};

Script::Script(const TreeData& tree, bool keeps_groups)
    : tables_(*tree.tables), words_{written({}, Role::repair)}, extents_(tree.records.size()) {
    words_.reserve(tree.records.size() + (tree.records.size() / 2) + 8);
    ScriptWriter{tree, keeps_groups, *this}.run();
}

Place Script::next_visible(Place place) const {
    do {
        place = words_[place].next;
    } while (place != nowhere && !words_[place].is_visible());
    return place;
}

Place Script::previous_visible(Place place) const {
    do {
        place = words_[place].previous;
    } while (place != nowhere && !words_[place].is_visible());
    return place;
}

Place Script::insert_after(Place previous, const Written& word) {
    const auto place = static_cast<Place>(words_.size());
    const Place next = words_[previous].next;
    words_.push_back(word);
    words_[place].previous = previous;
    words_[place].next = next;
    words_[previous].next = place;
    if (next != nowhere) {
        words_[next].previous = place;
    }
    return place;
}

Place Script::insert_bracket(Place previous, std::size_t group, std::size_t side,
                             std::uint32_t context) {
    if (tables_.groups.empty()) {
        return insert_after(previous, written(side == 0 ? "(" : ")", Role::repair));
    }
    const Form& form = tables_.forms[tables_.groups[group]];
    Role role = side == 0 ? Role::first_part : Role::later_part;
    for (const SymbolId symbol : tables_.parts[form.parts[side]]) {
        Written word = written(tables_.symbols[symbol].text, role);
        word.symbol = symbol;
        word.from = side == 0 ? StateId::none : form.first_state;
        word.to = word.after_own_part =
            side == 0 ? form.first_state
                      : follow(tables_.states[form.first_state].later_parts, form.parts[1], true);
        word.context = context;
        word.is_fixed = true;
        previous = insert_after(previous, word);
        role = Role::continuation;
    }
    return previous;
}

void Script::add_brackets(std::uint32_t node, std::size_t group) {
    Extent& extent = extents_[node];
    size_before_brackets_ = words_.size();
    insert_bracket(words_[extent.first].previous, group, 0, extent.context);
    extent.first = static_cast<Place>(size_before_brackets_);
    extent.last = insert_bracket(extent.last, group, 1, extent.context);
}

void Script::undo_brackets(std::uint32_t node, const Extent& before) {
    for (; words_.size() > size_before_brackets_; words_.pop_back()) {
        const Written& word = words_.back();
        words_[word.previous].next = word.next;
        if (word.next != nowhere) {
            words_[word.next].previous = word.previous;
        }
    }
    extents_[node] = before;
}

std::string Script::text(Spaces spaces) const {
    std::string out;
    for (Place last = nowhere, place = next_visible(0); place != nowhere;
         last = place, place = next_visible(place)) {
        if (last != nowhere && has_space(*this, last, place, spaces)) {
            out.append(spaces == Spaces::wide ? 3 : 1, ' ');
        }
        out += words_[place].text();
    }
    return out;
}

}  // namespace siding::detail
