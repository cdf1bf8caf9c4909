#include "cli/oracle/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <set>
#include <sstream>
#include <system_error>

extern char** environ;  // NOLINT(readability-redundant-declaration): POSIX has it in no header

namespace siding::cli {
namespace {

constexpr std::array<int, 8> ending_signals{SIGINT,  SIGTERM, SIGHUP,  SIGQUIT,
                                            SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};

volatile std::sig_atomic_t lifeline_fd = -1;
volatile std::sig_atomic_t guardian_pid = 0;
volatile std::sig_atomic_t waker_fd = -1;

void reap(pid_t pid) {
    while (waitpid(pid, nullptr, 0) < 0 && errno == EINTR) {
    }
}

void handle(int number, void (*handler)(int), struct sigaction* old = nullptr) {
    struct sigaction action{};
    action.sa_handler = handler;
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, old);
}

/// So that whoever sees this process end can count on the child's end too.
void end_after_guardian(int number) {
    close(lifeline_fd);
    reap(guardian_pid);
    handle(number, SIG_DFL);
    (void)raise(number);
}

void wake_guardian(int number) {
    const int saved = errno;
    const auto byte = static_cast<char>(number);
    [[maybe_unused]] const ssize_t written = write(waker_fd, &byte, 1);
    errno = saved;
}

/// What the caller ignores, as `nohup` does, stays ignored.
bool is_ignored(int number) {
    struct sigaction old{};
    sigaction(number, nullptr, &old);
    return old.sa_handler == SIG_IGN;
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

/// Each that dies hands us its own children.
void kill_descendants(pid_t child) {
    kill(-child, SIGKILL);
    for (std::set<pid_t> found{child}; !found.empty(); found = children()) {
        for (const pid_t pid : found) {
            kill(pid, SIGKILL);
            reap(pid);
        }
    }
}

template <class Value>
void send(const Descriptor& to, const Value& value) {
    [[maybe_unused]] const ssize_t written = write(to.get(), &value, sizeof value);
}

/// The guardian's whole life. Its news are an errno for the start, and then an Exit.
[[noreturn]] void guard(std::vector<std::string>& command, std::array<Descriptor, 3>& streams,
                        const Descriptor& lifeline, const Descriptor& news) {
    // A signal to our parent's process group must leave us alive.
    setpgid(0, 0);
#ifdef __linux__
    // Descendants that leave the child's group, as under `timeout` or `setsid`, then fall to us.
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
    Descriptor wakeups;
    Descriptor waker;
    int error = open_pipe(wakeups, waker) ? 0 : errno;
    fcntl(waker.get(), F_SETFL, O_NONBLOCK);
    waker_fd = waker.get();
    handle(SIGPIPE, SIG_IGN);
    handle(SIGCHLD, wake_guardian);
    for (const int number : ending_signals) {
        handle(number, is_ignored(number) ? SIG_IGN : wake_guardian);
    }
    // Whoever started us may have blocked SIGCHLD, which would look like a hang. The child, too,
    // starts with none blocked.
    sigset_t none{};
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    pid_t child = 0;
    error = error == 0 ? spawn(child, command, streams) : error;
    std::ranges::for_each(streams, &Descriptor::close);
    send(news, error);
    for (bool has_exited = false; error == 0;) {
        std::array<pollfd, 2> watched{{{lifeline.get(), POLLIN, 0}, {wakeups.get(), POLLIN, 0}}};
        poll(watched.data(), watched.size(), -1);
        char number = SIGCHLD;
        if (watched[0].revents != 0 ||
            (watched[1].revents != 0 && read(wakeups.get(), &number, 1) == 1 &&
             number != SIGCHLD)) {
            kill_descendants(child);
            break;
        }
        // It stays a zombie for now, so that no other process can take the id of its group.
        siginfo_t info{};
        waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT);
        if (info.si_pid != 0 && !std::exchange(has_exited, true)) {
            send(news, Exit{info.si_code != CLD_EXITED, info.si_status});
        }
    }
    _exit(0);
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
    std::array<Descriptor, 3> streams;
    Descriptor lifeline;
    Descriptor news;
    if (!open_pipe(streams[0], input) || !open_pipe(output, streams[1]) ||
        !open_pipe(errors, streams[2]) || !open_pipe(lifeline, lifeline_) ||
        !open_pipe(news_, news)) {
        return failure(errno);
    }
    guardian_ = fork();
    if (guardian_ < 0) {
        return failure(errno);
    }
    if (guardian_ == 0) {
        for (Descriptor* ours : {&input, &output, &errors, &lifeline_, &news_}) {
            ours->close();
        }
        guard(command, streams, lifeline, news);
    }
    news.close();
    take_signals();
    int error = ECHILD;
    while (read(news_.get(), &error, sizeof error) < 0 && errno == EINTR) {
    }
    for (const Descriptor* ours : {&input, &output, &errors, &news_}) {
        fcntl(ours->get(), F_SETFL, O_NONBLOCK);
    }
    return error == 0 ? std::nullopt : std::optional{failure(error)};
}

void Child::take_signals() {
    lifeline_fd = lifeline_.get();
    guardian_pid = guardian_;
    for (const int number : ending_signals) {
        if (struct sigaction old{}; !is_ignored(number)) {
            handle(number, end_after_guardian, &old);
            old_actions_.emplace_back(number, old);
        }
    }
}

std::optional<Exit> Child::exit() {
    // With no news at all, the guardian was told to end, and has killed the child.
    if (Exit exit{true, SIGKILL}; !exit_ && read(news_.get(), &exit, sizeof exit) >= 0) {
        exit_ = exit;
    }
    return exit_;
}

Child::~Child() {
    lifeline_.close();
    if (guardian_ > 0) {
        reap(guardian_);
    }
    for (const auto& [number, action] : old_actions_) {
        sigaction(number, &action, nullptr);
    }
}

}  // namespace siding::cli
