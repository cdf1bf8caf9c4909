#include "cli/input.hpp"

#include "cli/io.hpp"
#include "text/quote.hpp"
#include "tree/diagnostics.hpp"

#include <siding/parse.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>

namespace siding::cli {
namespace {

constexpr std::size_t block_size = std::size_t{1} << 16U;

}  // namespace

Input::Input(const InputChoice& choice)
    : max_bytes_(std::min(choice.max_bytes, max_expression_size)) {
    if (choice.expression) {
        name_ = "<argument>";
        text_ = detail::decode(*choice.expression);
        at_end_ = true;
    } else if (!choice.file || *choice.file == "-") {
        name_ = "<stdin>";
        descriptor_ = STDIN_FILENO;
    } else {
        name_ = choice.file->empty() ? "a file with no name" : detail::printable(*choice.file);
        descriptor_ = open(choice.file->c_str(), O_RDONLY | O_CLOEXEC);
        if (descriptor_ < 0) {
            note_read_error();
        }
    }
}

Input::~Input() {
    if (descriptor_ > STDERR_FILENO) {
        close(descriptor_);
    }
}

std::optional<std::string_view> Input::read_all() {
    // The limit is on the file too, give or take its mark and last line end, to refuse it unread.
    constexpr std::size_t slack = 8;
    struct stat status{};
    if (descriptor_ >= 0 && fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
        const auto size = static_cast<std::size_t>(status.st_size);
        if (max_bytes_ == max_expression_size && size > max_expression_size + slack) {
            refuse_as_too_large();
        } else {
            text_.reserve(std::min(size, max_bytes_ + block_size));
        }
    }
    // One byte more may be the last line's end.
    while (text_.size() <= max_bytes_ + 1 && read_more()) {
    }
    if (text_.ends_with('\n')) {
        text_.pop_back();
    }
    if (text_.size() > max_expression_size) {
        refuse_as_too_large();
    }
    return failure_ ? std::nullopt : std::optional<std::string_view>{text_};
}

std::optional<std::string_view> Input::take_line() {
    const std::string_view text = text_;
    if (skips_line_) {
        const std::size_t end = text.find('\n', taken_);
        skips_line_ = end == std::string_view::npos;
        taken_ = searched_ = skips_line_ ? text.size() : end + 1;
    }
    const std::size_t end = std::min(text.find('\n', searched_), text.size());
    searched_ = end;
    if (end == text.size() && end - taken_ > max_bytes_) {
        skips_line_ = true;
    } else if (failure_ || (end == text.size() && (!at_end_ || taken_ == end))) {
        return std::nullopt;
    }
    const std::string_view line = text.substr(taken_, end - taken_);
    taken_ = searched_ = std::min(end + 1, text.size());
    return line;
}

bool Input::read_more() {
    if (at_end_ || failure_) {
        return false;
    }
    text_.erase(0, taken_);
    searched_ -= taken_;
    taken_ = 0;
    static std::array<char, block_size> block;
    const ssize_t size = read(descriptor_, block.data(), block.size());
    if (size > 0) {
        decoder_.feed({block.data(), static_cast<std::size_t>(size)}, text_);
    } else if (size == 0) {
        decoder_.finish(text_);
        at_end_ = true;
    } else if (!wait_to_retry(descriptor_, POLLIN)) {
        note_read_error();
    }
    return !failure_;
}

void Input::refuse_as_too_large() {
    failure_ = Error{Error::Kind::limit, name_ + ": " + detail::too_large().message};
}

void Input::note_read_error() {
    const std::string cause = last_system_error();
    failure_ = Error{Error::Kind::io, "cannot read " + name_ + ": " + cause};
}

}  // namespace siding::cli
