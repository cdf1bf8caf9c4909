// What an editor asks: lexemes, the cursor's path, completions, fixes and the values of literals.

#include "capi/boundary.hpp"

#include <siding/edit.hpp>

#include <cstring>
#include <memory>
#include <utility>

using namespace siding;
using namespace siding::capi;

namespace {

static_assert(static_cast<int>(Lexeme::Kind::atom) == SIDING_LEXEME_ATOM &&
              static_cast<int>(Lexeme::Kind::word) == SIDING_LEXEME_WORD &&
              static_cast<int>(Lexeme::Kind::comment) == SIDING_LEXEME_COMMENT &&
              static_cast<int>(Lexeme::Kind::stray) == SIDING_LEXEME_STRAY &&
              PathStep::no_operand == SIDING_NONE);

/// One allocation for a list and all that it points to, for siding_list_free(). The list comes
/// first, then any other arrays, and then the strings, which need no alignment.
class Block {
public:
    Block(std::size_t array_bytes, std::size_t text_bytes)
        : next_array_(static_cast<char*>(::operator new(array_bytes + text_bytes))),
          next_text_(next_array_ + array_bytes) {}

    template <class Item>
    Item* array(std::size_t count) {
        void* const place = next_array_;
        auto* const items = static_cast<Item*>(place);
        std::uninitialized_value_construct_n(items, count);
        next_array_ += count * sizeof(Item);
        return items;
    }

    const char* text(const std::string& text) {
        std::memcpy(next_text_, text.c_str(), text.size() + 1);
        return std::exchange(next_text_, next_text_ + text.size() + 1);
    }

private:
    char* next_array_;
    char* next_text_;
};

template <class Out, class Items, class Convert>
siding_status give(const Items& items, Out** list, std::size_t* count, Convert convert) {
    *list = Block{items.size() * sizeof(Out), 0}.array<Out>(items.size());
    *count = items.size();
    for (std::size_t nth = 0; nth < items.size(); ++nth) {
        (*list)[nth] = convert(items[nth]);
    }
    return SIDING_OK;
}

siding_status give(const std::vector<Fix>& found, siding_fix** fixes, std::size_t* count) {
    std::size_t edits = 0;
    std::size_t bytes = 0;
    for (const Fix& fix : found) {
        edits += fix.edits.size();
        bytes += fix.title.size() + 1;
        for (const Edit& edit : fix.edits) {
            bytes += edit.text.size() + 1;
        }
    }
    Block block{(found.size() * sizeof(siding_fix)) + (edits * sizeof(siding_edit)), bytes};
    *fixes = block.array<siding_fix>(found.size());
    for (const Fix& fix : found) {
        auto* edit = block.array<siding_edit>(fix.edits.size());
        (*fixes)[(*count)++] = {block.text(fix.title), edit, fix.edits.size()};
        for (const Edit& each : fix.edits) {
            *edit++ = {each.span.begin, each.span.end, block.text(each.text)};
        }
    }
    return SIDING_OK;
}

siding_status give(const Expected& found, siding_offer** offers, std::size_t* count) {
    std::size_t bytes = 0;
    for (const auto* texts : {&found.words, &found.atom_classes}) {
        for (const std::string& text : *texts) {
            bytes += text.size() + 1;
        }
    }
    const std::size_t size = found.words.size() + found.atom_classes.size();
    Block block{size * sizeof(siding_offer), bytes};
    *offers = block.array<siding_offer>(size);
    for (const auto* texts : {&found.words, &found.atom_classes}) {
        for (const std::string& text : *texts) {
            (*offers)[(*count)++] = {block.text(text), texts == &found.atom_classes ? 1 : 0};
        }
    }
    return SIDING_OK;
}

constexpr Need past_last_node{false, "index", "is past the last node"};

}  // namespace

void siding_list_free(void* list) {
    ::operator delete(list);
}

siding_status siding_tree_lexemes(const siding_tree* tree, siding_lexeme** lexemes, size_t* count) {
    return guarded(
        {handle(tree, Tag::tree, "tree"), output(lexemes, "lexemes"), output(count, "count")}, [&] {
            return give(lexemes_of(tree->tree), lexemes, count, [](const Lexeme& each) {
                // A class is a whole string of the grammar's.
                return siding_lexeme{static_cast<siding_lexeme_kind>(each.kind),
                                     each.atom_class.empty() ? "" : each.atom_class.data(),
                                     each.span.begin,
                                     each.span.end,
                                     each.node.index(),
                                     each.partner.value_or(SIDING_NONE)};
            });
        });
}

siding_status siding_tree_path(const siding_tree* tree, size_t offset, siding_step** steps,
                               size_t* count) {
    return guarded(
        {handle(tree, Tag::tree, "tree"), output(steps, "steps"), output(count, "count")}, [&] {
            return give(path_to(tree->tree, offset), steps, count, [](const PathStep& each) {
                return siding_step{each.node.index(), each.operand};
            });
        });
}

siding_status siding_expected_at(const siding_grammar* grammar, const char* text, size_t size,
                                 size_t offset, siding_offer** offers, size_t* count) {
    return guarded(
        {handle(grammar, Tag::grammar, "grammar"), array(text, size, "text"),
         output(offers, "offers"), output(count, "count")},
        [&] { return give(expected_at(grammar->grammar, {text, size}, offset), offers, count); });
}

siding_status siding_tree_fixes(const siding_tree* tree, size_t diagnostic, siding_fix** fixes,
                                size_t* count) {
    return guarded(
        {handle(tree, Tag::tree, "tree"), output(fixes, "fixes"), output(count, "count")}, [&] {
            const auto all = tree->tree.diagnostics();
            return diagnostic < all.size()
                       ? give(fixes_for(tree->tree, all[diagnostic]), fixes, count)
                       : fail(Need{false, "diagnostic", "is past the last one"});
        });
}

siding_status siding_tree_string(const siding_tree* tree, size_t index, siding_text* text) {
    return guarded({handle(tree, Tag::tree, "tree"), output(text, "text")}, [&] {
        if (index >= tree->tree.size()) {
            return fail(past_last_node);
        }
        const auto value = string_of(tree->tree[index]);
        if (!value) {
            return fail(Need{false, "index", "is no string with a known value"});
        }
        *text = copy_of(*value);
        return SIDING_OK;
    });
}

siding_status siding_tree_integer(const siding_tree* tree, size_t index, int64_t* value) {
    return guarded({handle(tree, Tag::tree, "tree"), output(value, "value")}, [&] {
        if (index >= tree->tree.size()) {
            return fail(past_last_node);
        }
        const auto found = integer_of(tree->tree[index]);
        *value = found.value_or(0);
        return found ? SIDING_OK : fail(Need{false, "index", "is no integer that fits"});
    });
}
