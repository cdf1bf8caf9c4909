#include "text/decoder.hpp"

#include "text/utf8.hpp"

#include <array>
#include <utility>

namespace siding::detail {
namespace {

constexpr char never_utf8 = '\xFF';

constexpr bool is_high_surrogate(char32_t unit) {
    return unit >= 0xD800 && unit < 0xDC00;
}

constexpr bool is_low_surrogate(char32_t unit) {
    return unit >= 0xDC00 && unit < 0xE000;
}

}  // namespace

void Decoder::feed(std::string_view bytes, std::string& out) {
    if (encoding_ == Encoding::utf8) {
        normalise_line_ends(bytes, out);
        return;
    }
    held_ += bytes;
    if (encoding_ == Encoding::unknown && !detect_encoding()) {
        return;
    }
    std::string text;
    if (encoding_ == Encoding::utf8) {
        text.swap(held_);
    } else {
        transcode_utf16(text);
    }
    normalise_line_ends(text, out);
}

void Decoder::finish(std::string& out) {
    if (after_return_) {
        settle_return(false, out);
    }
    if (!held_.empty()) {
        out += encoding_ == Encoding::unknown ? held_ : std::string{never_utf8};
        held_.clear();
    }
}

bool Decoder::detect_encoding() {
    static constexpr std::array<std::pair<std::string_view, Encoding>, 3> marks{{
        {byte_order_mark, Encoding::utf8},
        {"\xFF\xFE", Encoding::utf16_little},
        {"\xFE\xFF", Encoding::utf16_big},
    }};
    for (const auto& [mark, encoding] : marks) {
        if (held_.starts_with(mark)) {
            held_.erase(0, mark.size());
            encoding_ = encoding;
            return true;
        }
        if (mark.starts_with(held_)) {
            return false;
        }
    }
    encoding_ = Encoding::utf8;
    return true;
}

void Decoder::transcode_utf16(std::string& out) {
    const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
    const auto unit_at = [&](std::size_t at) {
        return (char32_t{static_cast<unsigned char>(held_[at + high])} << 8U) |
               static_cast<unsigned char>(held_[at + 1 - high]);
    };
    std::size_t at = 0;
    for (; at + 2 <= held_.size(); at += 2) {
        const char32_t unit = unit_at(at);
        if (is_high_surrogate(unit) && at + 4 > held_.size()) {
            break;
        }
        if (is_high_surrogate(unit) && is_low_surrogate(unit_at(at + 2))) {
            at += 2;
            append_utf8(out, 0x10000 + ((unit - 0xD800) << 10U) + (unit_at(at) - 0xDC00));
        } else if (is_high_surrogate(unit) || is_low_surrogate(unit)) {
            out += never_utf8;
        } else {
            append_utf8(out, unit);
        }
    }
    held_.erase(0, at);
}

void Decoder::normalise_line_ends(std::string_view text, std::string& out) {
    while (!text.empty()) {
        if (after_return_) {
            settle_return(text.front() == '\n', out);
        }
        const std::string_view plain = text.substr(0, text.find('\r'));
        if (line_ends_ == LineEnds::unknown && plain.find('\n') != std::string_view::npos) {
            line_ends_ = LineEnds::newline;
        }
        out += plain;
        after_return_ = plain.size() < text.size();
        text.remove_prefix(plain.size() + (after_return_ ? 1 : 0));
    }
}

void Decoder::settle_return(bool before_newline, std::string& out) {
    after_return_ = false;
    if (before_newline) {
        return;
    }
    if (line_ends_ == LineEnds::unknown) {
        line_ends_ = LineEnds::lone_return;
    }
    out += line_ends_ == LineEnds::lone_return ? '\n' : '\r';
}

std::string decode(std::string_view bytes) {
    Decoder decoder;
    std::string text;
    decoder.feed(bytes, text);
    decoder.finish(text);
    return text;
}

}  // namespace siding::detail
