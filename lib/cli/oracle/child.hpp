// A child process that leaves nothing behind, however it or this process ends.
#pragma once

#include <siding/result.hpp>

#include <sys/types.h>

#include <csignal>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace siding::cli {

class Descriptor {
public:
    explicit Descriptor(int fd = -1) : fd_(fd) {}
    Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(fd_, other.fd_);
        return *this;
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(); }

    /// Negative once closed, which poll() skips.
    [[nodiscard]] int get() const { return fd_; }
    void close();

private:
    int fd_;
};

struct Exit {
    bool by_signal = false;
    int code = 0;  ///< the status or the signal
};

/// The child is started by a guardian: a process of ours that kills it, and all that it started, as
/// soon as a pipe from this process closes. That happens even if SIGKILL ends this process.
/// One at a time, since the signals that can be caught are made to wait for the guardian.
class Child {
public:
    Child() = default;
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Looks the program up on PATH, and uses no shell.
    std::optional<Error> start(std::vector<std::string> command);

    /// Our ends of its standard streams. They do not block.
    Descriptor input;
    Descriptor output;
    Descriptor errors;

    /// Readable once it has exited.
    [[nodiscard]] int news() const { return news_.get(); }
    /// Nothing while it runs.
    [[nodiscard]] std::optional<Exit> exit();

private:
    void take_signals();

    pid_t guardian_ = 0;
    Descriptor lifeline_;
    Descriptor news_;
    std::optional<Exit> exit_;
    std::vector<std::pair<int, struct sigaction>> old_actions_;
};

}  // namespace siding::cli
