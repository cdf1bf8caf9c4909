#include "cli/oracle/exchange.hpp"

#include "cli/oracle/child.hpp"
#include "oracle/subject/words.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <cmath>
#include <cstring>
#include <sstream>
#include <string_view>

namespace siding::cli {
namespace {

using oracle::counted;
using Ending = oracle::Run::Ending;
using Clock = std::chrono::steady_clock;

constexpr std::size_t longest_answer = std::size_t{16} << 20U;
constexpr std::size_t kept_error_bytes = 2048;
/// A shell reports a child that a signal killed with a status above this.
constexpr int highest_own_status = 128;

/// It writes and reads as either becomes possible, so neither side's buffering can block it.
class Exchange {
public:
    Exchange(Child& child, const Protocol& protocol, const oracle::Batch& batch)
        : child_(&child), batch_(&batch), wanted_(batch.inputs.size()), timeout_(protocol.timeout),
          separator_(protocol.separator) {
        for (const std::string& input : batch.inputs) {
            text_ += input + separator_;
        }
    }

    oracle::Run run(const std::function<void(std::size_t)>& progress) {
        std::optional<Exit> exit;
        while (!overflowed()) {
            exit = child_->exit();
            // After the exit, a process that it left behind may hold the pipes open for ever.
            const bool over = exit && (child_->output.get() < 0 || run_.answers.size() == wanted_);
            const double left = std::min(timeout_ - (batch_->is_hurried ? waited_ : silence_),
                                         batch_->deadline.seconds_left());
            if (over || left <= 0) {
                break;
            }
            progress(run_.answers.size());
            transfer(std::min(left, 1.0), exit.has_value());
        }
        if (exit) {
            receive_answers();
            receive_errors();
            end_line(separator_ == '\n' ? !partial_.empty() : !oracle::trimmed(partial_).empty());
        }
        run_.share_of_timeout = waited_ / timeout_;
        conclude(exit);
        return std::move(run_);
    }

private:
    bool overflowed() const { return too_long_ || run_.answers.size() > wanted_; }

    void transfer(double patience, bool exited) {
        std::array<pollfd, 4> watched{{{child_->input.get(), POLLOUT, 0},
                                       {child_->output.get(), POLLIN, 0},
                                       {child_->errors.get(), POLLIN, 0},
                                       {exited ? -1 : child_->news(), POLLIN, 0}}};
        const double milliseconds = std::ceil(patience * 1000);
        if (poll(watched.data(), watched.size(), static_cast<int>(milliseconds)) == 0 && exited) {
            child_->output.close();
        }
        // Time beyond what was asked for is time that we were suspended, as by Ctrl-Z.
        const Clock::time_point before = std::exchange(last_tick_, Clock::now());
        const double passed =
            std::min(std::chrono::duration<double>(last_tick_ - before).count(), patience);
        waited_ += passed;
        silence_ += passed;
        send();
        receive_answers();
        receive_errors();
    }

    void send() {
        const ssize_t count =
            write(child_->input.get(), text_.data() + sent_, text_.size() - sent_);
        sent_ += count > 0 ? static_cast<std::size_t>(count) : 0;
        if (sent_ == text_.size() || (count < 0 && errno != EAGAIN && errno != EINTR)) {
            child_->input.close();
        }
    }

    /// At most a pipe's worth, so that a flood cannot keep us from the clock.
    std::string_view receive(Descriptor& from) {
        const ssize_t count = read(from.get(), buffer_.data(), buffer_.size());
        if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) {
            from.close();
        }
        return {buffer_.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
    }

    void receive_answers() {
        for (std::string_view bytes = receive(child_->output); !bytes.empty() && !overflowed();) {
            const std::size_t end = std::min(bytes.find(separator_), bytes.size());
            partial_ += bytes.substr(0, end);
            too_long_ = partial_.size() > longest_answer;
            end_line(end < bytes.size());
            bytes.remove_prefix(std::min(end + 1, bytes.size()));
        }
    }

    void end_line(bool ended) {
        if (ended) {
            run_.answers.push_back(std::exchange(partial_, {}));
            silence_ = 0;
        }
    }

    void receive_errors() {
        std::string& kept = run_.standard_error;
        kept += receive(child_->errors);
        kept.erase(0, kept.size() - std::min(kept.size(), kept_error_bytes));
    }

    void end(Ending ending, std::string account) {
        run_.ending = ending;
        run_.account = std::move(account);
    }

    void conclude(const std::optional<Exit>& exit) {
        const std::size_t got = run_.answers.size();
        const std::string too_few =
            (separator_ == '\n' ? "wrote too few lines: " + counted(got, "line")
                                : "ended too few answers with NUL: " + std::to_string(got)) +
            " for " + counted(wanted_, "input");
        if (too_long_) {
            end(Ending::garbled, "wrote a line of more than " + counted(longest_answer, "byte"));
        } else if (got > wanted_) {
            end(Ending::garbled,
                "wrote too many lines: more than one for each input, starting with " +
                    detail::backquoted(run_.answers.front()));
        } else if (!exit && batch_->deadline.has_passed()) {
            end(Ending::out_of_time, "");
        } else if (!exit) {
            std::ostringstream limit;
            limit << timeout_;
            end(Ending::hung, (got == wanted_ ? "hangs: it answered, but did not exit within "
                                              : "hangs: it gave no answer within ") +
                                  limit.str() + " s");
        } else if (exit->by_signal) {
            end(Ending::crashed, "crashes: it was killed by signal " + std::to_string(exit->code) +
                                     " (" + strsignal(exit->code) + ")");
        } else if (exit->code > highest_own_status || (exit->code != 0 && got < wanted_)) {
            end(Ending::crashed, "crashes: it exited with status " + std::to_string(exit->code) +
                                     (got < wanted_ ? " and " + too_few : ""));
        } else if (got < wanted_) {
            end(Ending::garbled, too_few);
        }
    }

    Child* child_;
    const oracle::Batch* batch_;
    std::size_t wanted_;
    double timeout_;
    char separator_;
    // In seconds.
    double waited_ = 0;
    double silence_ = 0;  ///< since the last answer
    Clock::time_point last_tick_ = Clock::now();

    std::string text_;
    std::size_t sent_ = 0;
    std::vector<char> buffer_ = std::vector<char>(std::size_t{1} << 20U);
    std::string partial_;
    bool too_long_ = false;
    oracle::Run run_;
};

}  // namespace

Result<oracle::Run> exchange(const Protocol& protocol, const oracle::Batch& batch,
                             const std::function<void(std::size_t)>& progress) {
    Child child;
    if (std::optional<Error> error = child.start(protocol.command)) {
        return *error;
    }
    return Exchange{child, protocol, batch}.run(progress);
}

}  // namespace siding::cli
