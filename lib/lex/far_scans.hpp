// What scans have found far ahead in a text that a host parses one expression at a time.
//
// The lexeme after each expression may be a comment or a balanced atom that runs to the text's end.
// The lexer must find that out, but not each time.
#pragma once

#include "regex/matcher.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string_view>
#include <tuple>
#include <utility>

namespace siding::detail {

/// A `kind` is the address of a string's or a comment's syntax, or null for a balanced atom.
class FarScans {
public:
    /// Before each expression. Nothing is carried over, or noted, unless it lies further on in the
    /// same text, and a scan has gone far past it.
    void turn_to(std::string_view text, std::size_t offset) {
        constexpr std::size_t long_way = 1024;
        is_needed_ = text.data() == text_.data() && text.size() == text_.size() &&
                     offset > offset_ && std::max(reach_, matcher_.scanned()) > offset + long_way;
        if (!is_needed_) {
            matcher_.reset();
            stretches_.clear();
            closers_.clear();
            reach_ = 0;
        }
        text_ = text;
        offset_ = offset;
    }

    [[nodiscard]] Matcher& matcher() { return matcher_; }
    [[nodiscard]] bool is_needed() const { return is_needed_; }
    void reach(std::size_t end) { reach_ = std::max(reach_, end); }

    /// The plain text of such a string or comment goes on from `at` at least to the result.
    [[nodiscard]] std::size_t skip_text(const void* kind, std::string_view tag,
                                        std::size_t at) const {
        const auto known = stretches_.find({kind, tag});
        return known != stretches_.end() && known->second.first <= at
                   ? std::max(at, known->second.second)
                   : at;
    }
    void note_text(const void* kind, std::string_view tag, std::size_t from, std::size_t to) {
        auto& known = stretches_[{kind, tag}];
        known = to > known.second ? std::pair{from, to} : known;
    }

    /// Where the closer stands for a bracket or a nested comment whose inside begins there. The
    /// text's end if it has none.
    [[nodiscard]] std::optional<std::size_t> closer_of(const void* kind, char bracket,
                                                       std::size_t begin) const {
        const auto known = closers_.find({begin, kind, bracket});
        return known == closers_.end() ? std::nullopt : std::optional{known->second};
    }
    void note_closer(const void* kind, char bracket, std::size_t begin, std::size_t closer) {
        closers_[{begin, kind, bracket}] = closer;
    }

private:
    std::string_view text_;
    std::size_t offset_ = 0;
    std::size_t reach_ = 0;
    bool is_needed_ = false;
    Matcher matcher_;
    std::map<std::pair<const void*, std::string_view>, std::pair<std::size_t, std::size_t>>
        stretches_;
    std::map<std::tuple<std::size_t, const void*, char>, std::size_t> closers_;
};

}  // namespace siding::detail
