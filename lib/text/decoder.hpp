// Files as people save them, turned into UTF-8 with `\n` line ends and no byte-order mark.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace siding::detail {

/// Works piece by piece, and holds back only bytes whose meaning depends on the next ones.
/// What cannot be decoded comes out as bytes that are not UTF-8, for the reader to report in place.
class Decoder {
public:
    void feed(std::string_view bytes, std::string& out);
    void finish(std::string& out);

private:
    enum class Encoding : std::uint8_t { unknown, utf8, utf16_little, utf16_big };
    enum class LineEnds : std::uint8_t { unknown, newline, lone_return };

    bool detect_encoding();
    void transcode_utf16(std::string& out);
    void normalise_line_ends(std::string_view text, std::string& out);
    void settle_return(bool before_newline, std::string& out);

    Encoding encoding_ = Encoding::unknown;
    // A lone `\r` ends lines only in a file whose first line ends so. Elsewhere it is white space.
    LineEnds line_ends_ = LineEnds::unknown;
    bool after_return_ = false;
    std::string held_;
};

std::string decode(std::string_view bytes);

}  // namespace siding::detail
