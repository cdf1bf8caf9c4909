// The text of expressions, from an argument, a file or standard input.
#pragma once

#include "text/decoder.hpp"

#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace siding::cli {

/// With neither, standard input.
struct InputChoice {
    std::optional<std::string> expression;
    std::optional<std::string> file;
    std::size_t max_bytes = max_expression_size;
};

/// Decodes as it reads, and holds no more than its caller has not taken yet. Of an expression
/// that is too long it gives only a start that is too long as well, for the parser to refuse.
class Input {
public:
    explicit Input(const InputChoice& choice);
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    Input(Input&&) = delete;
    Input& operator=(Input&&) = delete;
    ~Input();

    /// All of it, without the last line's end.
    std::optional<std::string_view> read_all();

    /// The next line that has been read, without its end. It is valid until read_more().
    std::optional<std::string_view> take_line();
    /// Waits for more input. False at the end, and after a failure.
    bool read_more();

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::optional<Error>& failure() const { return failure_; }

private:
    void refuse_as_too_large();
    void note_read_error();

    std::string name_;
    std::size_t max_bytes_;
    int descriptor_ = -1;
    bool at_end_ = false;
    bool skips_line_ = false;  // its start has been taken
    detail::Decoder decoder_;
    std::string text_;
    std::size_t taken_ = 0;
    std::size_t searched_ = 0;  // no line ends between taken_ and here
    std::optional<Error> failure_;
};

}  // namespace siding::cli
