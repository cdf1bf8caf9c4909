#include "cli/oracle/child.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <system_error>

extern char** environ;  // NOLINT(readability-redundant-declaration): POSIX has it in no header

namespace siding::cli {
namespace {

volatile std::sig_atomic_t waker_fd = -1;
volatile std::sig_atomic_t ending_signal = 0;

void on_signal(int number) {
    const int saved = errno;
    if (number != SIGCHLD) {
        ending_signal = number;
    }
    // A full pipe wakes its reader just as well.
    [[maybe_unused]] const ssize_t written = write(waker_fd, "", 1);
    errno = saved;
}

/// Both ends close on exec, and lie above the standard streams even if one of those is closed.
bool open_pipe(Descriptor& reading, Descriptor& writing) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        return false;
    }
    const Descriptor first{ends[0]};
    const Descriptor second{ends[1]};
    reading = Descriptor{fcntl(first.get(), F_DUPFD_CLOEXEC, 3)};
    writing = Descriptor{fcntl(second.get(), F_DUPFD_CLOEXEC, 3)};
    return reading.get() >= 0 && writing.get() >= 0;
}

/// In a process group of its own, with SIGPIPE as a program expects it. Returns an errno.
int spawn(pid_t& pid, std::vector<std::string>& command, const std::array<Descriptor, 3>& streams) {
    std::vector<char*> arguments;
    arguments.reserve(command.size() + 1);
    for (std::string& word : command) {
        arguments.push_back(word.data());
    }
    arguments.push_back(nullptr);

    posix_spawn_file_actions_t actions{};
    posix_spawn_file_actions_init(&actions);
    int target = 0;
    for (const Descriptor& stream : streams) {
        posix_spawn_file_actions_adddup2(&actions, stream.get(), target++);
    }
    sigset_t defaults{};
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    posix_spawnattr_t attributes{};
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &defaults);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

    const int error =
        posix_spawnp(&pid, arguments.front(), &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/// Our own children, as far as /proc tells.
std::set<pid_t> children() {
    std::set<pid_t> found;
    siginfo_t info{};
    if (waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) != 0) {
        return found;
    }
    std::error_code error;
    for (std::filesystem::directory_iterator entry{"/proc", error}, end; !error && entry != end;
         entry.increment(error)) {
        // The format is `PID (NAME) STATE PARENT`, and a name may hold anything.
        std::string stat;
        std::getline(std::ifstream{entry->path() / "stat"}, stat, '\0');
        pid_t pid = 0;
        pid_t parent = 0;
        char state = 0;
        std::istringstream{entry->path().filename().string()} >> pid;
        std::istringstream{stat.substr(stat.rfind(')') + 1)} >> state >> parent;
        if (pid > 0 && parent == getpid()) {
            found.insert(pid);
        }
    }
    return found;
}

void kill_and_reap(pid_t pid) {
    kill(pid, SIGKILL);
    while (waitpid(pid, nullptr, 0) < 0 && errno == EINTR) {
    }
}

}  // namespace

void Descriptor::close() {
    if (fd_ >= 0) {
        ::close(std::exchange(fd_, -1));
    }
}

std::optional<Error> Child::start(std::vector<std::string> command) {
    const auto failure = [&](int error) {
        return Error{Error::Kind::io, "cannot start '" + command.front() +
                                          "': " + std::generic_category().message(error)};
    };
    std::array<Descriptor, 3> theirs;
    if (!open_pipe(theirs[0], input) || !open_pipe(output, theirs[1]) ||
        !open_pipe(errors, theirs[2]) || !open_pipe(wakeups_, waker_)) {
        return failure(errno);
    }
    for (const Descriptor* ours : {&input, &output, &errors, &wakeups_, &waker_}) {
        fcntl(ours->get(), F_SETFL, O_NONBLOCK);
    }
    take_signals();
    inherited_ = children();
#ifdef __linux__
    // Descendants that leave the process group, as under `timeout` or `setsid`, then fall to us.
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
    if (const int error = spawn(pid_, command, theirs); error != 0) {
        pid_ = 0;
        return failure(error);
    }
    return std::nullopt;
}

void Child::take_signals() {
    waker_fd = waker_.get();
    struct sigaction action{};
    action.sa_handler = on_signal;
    sigemptyset(&action.sa_mask);
    for (const int number : {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
        struct sigaction old{};
        sigaction(number, nullptr, &old);
        // What the caller ignores, as `nohup` does, stays ignored.
        if (number == SIGCHLD || old.sa_handler != SIG_IGN) {
            sigaction(number, &action, nullptr);
            old_actions_.emplace_back(number, old);
        }
    }
}

std::optional<Exit> Child::exit() {
    for (char byte = 0; read(wakeups_.get(), &byte, 1) > 0;) {
    }
    // It stays a zombie for now, so that no other process can take the id of its group.
    siginfo_t info{};
    if (waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
        info.si_pid == 0) {
        return std::nullopt;
    }
    return Exit{info.si_code != CLD_EXITED, info.si_status};
}

bool Child::interrupted() {
    return ending_signal != 0;
}

void Child::kill_strays() const {
    // Each that dies hands us its own children.
    for (bool found = true; found;) {
        found = false;
        for (const pid_t stray : children()) {
            if (!inherited_.contains(stray)) {
                kill_and_reap(stray);
                found = true;
            }
        }
    }
}

Child::~Child() {
    if (pid_ > 0) {
        kill(-pid_, SIGKILL);
        kill_and_reap(pid_);
        kill_strays();
    }
    for (const auto& [number, action] : old_actions_) {
        sigaction(number, &action, nullptr);
    }
    if (interrupted()) {
        (void)std::raise(ending_signal);
    }
}

}  // namespace siding::cli
