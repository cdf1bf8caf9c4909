// A child process that leaves nothing behind, however it or this process ends.
#pragma once

#include <siding/result.hpp>

#include <sys/types.h>

#include <csignal>
#include <optional>
#include <set>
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

/// One at a time, since it takes over the signals that end this process: those wait until the
/// child and all that it started are gone.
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

    /// Readable when exit() or interrupted() may have changed.
    [[nodiscard]] int wakeups() const { return wakeups_.get(); }
    /// Nothing while it runs.
    [[nodiscard]] std::optional<Exit> exit();
    /// This process has been told to end, and will when the child is destroyed.
    [[nodiscard]] static bool interrupted();

private:
    void take_signals();
    void kill_strays() const;

    pid_t pid_ = 0;
    Descriptor wakeups_;
    Descriptor waker_;
    std::vector<std::pair<int, struct sigaction>> old_actions_;
    /// Children that a shell left to this process, as with `> >(tee log)`. They are not ours.
    std::set<pid_t> inherited_;
};

}  // namespace siding::cli
