#include "cli/output.hpp"

#include "cli/io.hpp"

#include <poll.h>
#include <unistd.h>

#include <csignal>

namespace siding::cli {

CheckedOutput::CheckedOutput(std::ostream& stream, int descriptor)
    : stream_(stream), original_(stream.rdbuf(this)), descriptor_(descriptor) {
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    setp(buffer_.data(), buffer_.data() + buffer_.size());
}

CheckedOutput::~CheckedOutput() {
    stream_.rdbuf(original_);
}

std::optional<Error> CheckedOutput::finish() {
    sync();
    return failure_;
}

int CheckedOutput::sync() {
    for (const char* next = pbase(); next < pptr() && !failure_;) {
        const ssize_t written = write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
        if (written >= 0) {
            next += written;
        } else if (!wait_to_retry(descriptor_, POLLOUT)) {
            failure_ = Error{Error::Kind::io, "cannot write the output: " + last_system_error()};
        }
    }
    setp(pbase(), epptr());
    return failure_ ? -1 : 0;
}

CheckedOutput::int_type CheckedOutput::overflow(int_type next) {
    if (sync() != 0) {
        return traits_type::eof();
    }
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
}

}  // namespace siding::cli
