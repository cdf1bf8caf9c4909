#include "oracle/cases/layouts.hpp"

#include "text/quote.hpp"

#include <siding/parse.hpp>

#include <set>
#include <utility>

namespace siding::oracle {
namespace {

using detail::Spaces;

/// A parser that lacks the comment cannot take it for an expression, and so rejects it.
constexpr std::string_view remark = " z ) z ";
constexpr std::string_view remark_past_ascii = " z ) \xC3\xA9\xF0\x9D\x84\x9E ";

/// The openers and closers. A regex shows neither, so the customary ones are tried too.
std::set<std::pair<std::string, std::string>> comments_of(const Grammar& grammar) {
    std::set<std::pair<std::string, std::string>> found{
        {"//", ""}, {"--", ""}, {"#", ""}, {"/*", "*/"}};
    for (const CommentSpec& comment : grammar.spec().comments) {
        const auto untagged = [&](std::string text) {
            const std::size_t tag = comment.tag.empty() ? std::string::npos : text.find("{}");
            return tag == std::string::npos ? text : text.erase(tag, 2);
        };
        found.emplace(untagged(comment.open), untagged(comment.close));
    }
    std::erase_if(found, [&](const auto& comment) {
        const Tree tree = parse(grammar, comment.first + std::string{remark} + comment.second);
        return tree.size() > 1 || tree.root().kind() != Node::Kind::missing ||
               !tree.set_aside().empty();
    });
    return found;
}

}  // namespace

std::vector<Layout> layouts_of(const Grammar& grammar, bool may_break_lines, bool is_wrapped) {
    std::vector<Layout> layouts{{"single spaces", Spaces::separate},
                                {"no spaces", Spaces::fewest},
                                {"several spaces", Spaces::wide},
                                {.name = "tabs", .gap = "\t"}};
    // With the space, a language of indented statements cannot read two of them.
    if (may_break_lines) {
        layouts.push_back({.name = "line breaks", .gap = "\n "});
        layouts.push_back({.name = "carriage returns", .gap = "\r\n "});
    }
    for (const auto& [open, close] : comments_of(grammar)) {
        const std::string name = detail::backquoted(open) + " comments";
        for (const bool is_ascii : {true, false}) {
            std::string comment = " " + open;
            comment.append(is_ascii ? remark : remark_past_ascii).append(close);
            const std::string full_name = is_ascii ? name : name + " past ASCII";
            if (!close.empty() || may_break_lines) {
                layouts.push_back(
                    {.name = full_name, .gap = comment + (close.empty() ? "\n " : " ")});
            } else if (!is_wrapped) {
                layouts.push_back(
                    {full_name, Spaces::separate, "", comment.substr(0, comment.size() - 1)});
            }
        }
    }
    return layouts;
}

}  // namespace siding::oracle
