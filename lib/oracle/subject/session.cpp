#include "oracle/subject/session.hpp"

#include "oracle/subject/words.hpp"

#include <algorithm>
#include <exception>
#include <set>
#include <sstream>
#include <string_view>
#include <unordered_set>
#include <utility>

namespace siding::oracle {
namespace {

/// A run that hangs costs a whole time-out and one that finishes costs little, so a failed batch
/// is cut in many pieces, not in two.
constexpr std::size_t pieces = 16;
constexpr std::size_t largest_batch = 16'384;
constexpr std::size_t shown_error_lines = 6;
/// For a hurried batch of a callable, which has no time-out.
constexpr double seconds_in_a_hurry = 10;

/// The ends of the pieces. An unbuffered subject stops at the failing input, so that gets its own.
std::set<std::size_t> cuts(std::size_t inputs, std::size_t answered) {
    std::set<std::size_t> ends{std::min(answered, inputs), std::min(answered + 1, inputs)};
    for (std::size_t piece = 1; piece <= pieces; ++piece) {
        ends.insert(inputs * piece / pieces);
    }
    ends.erase(0);
    return ends;
}

Reply fault_of(const Run& run, std::string_view circumstances) {
    Reply reply{Finding::Kind::bad_answer, run.account + std::string{circumstances} + "."};
    if (run.ending != Run::Ending::garbled) {
        reply.fault = run.ending == Run::Ending::hung ? Finding::Kind::hang : Finding::Kind::crash;
    }
    std::istringstream errors{std::string{trimmed(run.standard_error)}};
    std::vector<std::string> lines;
    for (std::string line; std::getline(errors, line);) {
        lines.push_back("\n" + shown(line));
    }
    reply.text += lines.empty() ? "" : " Its standard error ends:";
    for (const std::string& line :
         std::span{lines}.last(std::min(lines.size(), shown_error_lines))) {
        reply.text += line;
    }
    return reply;
}

}  // namespace

Runner runner_of(Subject subject) {
    return [subject = std::move(subject)](const Batch& batch) -> Result<Run> {
        if (!subject) {
            return Error{Error::Kind::usage, "the subject is an empty function"};
        }
        Run run;
        const Deadline hurry{batch.is_hurried ? seconds_in_a_hurry : 0};
        for (const std::string& input : batch.inputs) {
            if (batch.deadline.has_passed() || hurry.has_passed()) {
                run.ending = hurry.has_passed() ? Run::Ending::hung : Run::Ending::out_of_time;
                break;
            }
#ifdef __cpp_exceptions
            try {
                run.answers.push_back(subject(input));
            } catch (const std::exception& exception) {
                run.answers.push_back(std::string{"error: "} + exception.what());
            } catch (...) {
                // What is no C++ exception, as the cancelling of a thread, must go on.
                if (!std::current_exception()) {
                    throw;
                }
                run.ending = Run::Ending::crashed;
                run.account = "crashes: it throws something that is no std::exception";
                break;
            }
#else
            run.answers.push_back(subject(input));
#endif
        }
        return run;
    };
}

void Session::ask(std::span<const std::string> inputs) {
    std::vector<std::string> fresh;
    std::unordered_set<std::string_view> queued;
    for (const std::string& input : inputs) {
        if (!replies_.contains(input) && queued.insert(input).second) {
            fresh.push_back(input);
        }
    }
    asking_ = fresh;
    for (std::span<const std::string> left = fresh; !left.empty();) {
        const auto batch = left.first(std::min(batch_size_, left.size()));
        std::optional<Run> run = start(batch);
        if (!run || (run->ending != Run::Ending::finished && !narrow(batch, *run))) {
            return;
        }
        // Each start costs the subject some time, so a quick one gets more at once.
        const bool is_quick = run->ending == Run::Ending::finished && batch.size() == batch_size_ &&
                              run->share_of_timeout < 0.05;
        batch_size_ = is_quick ? std::min(2 * batch_size_, largest_batch) : batch_size_;
        while (!left.empty() && replies_.contains(left.front())) {
            left = left.subspan(1);
        }
    }
}

bool Session::hurry(const std::function<void()>& work) {
    pace_ = Pace::hurried;
    work();
    return std::exchange(pace_, Pace::patient) == Pace::hurried;
}

const Reply* Session::reply(const std::string& input) const {
    const auto found = replies_.find(input);
    return found == replies_.end() ? nullptr : &found->second;
}

std::optional<Run> Session::start(std::span<const std::string> inputs) {
    if (error_ || pace_ == Pace::given_up || is_out_of_time()) {
        return std::nullopt;
    }
    std::vector<std::string> lines;
    lines.reserve(inputs.size());
    for (const std::string& input : inputs) {
        lines.push_back(wrap_.around(input));
    }
    Result<Run> run = runner_({lines, static_cast<std::size_t>(inputs.data() - asking_.data()),
                               asking_.size(), asking_deadline(), pace_ == Pace::hurried});
    if (!run) {
        error_ = run.error();
        return std::nullopt;
    }
    const Run::Ending ending = run.value().ending;
    const std::vector<std::string>& answers = run.value().answers;
    if (ending == Run::Ending::finished || ending == Run::Ending::out_of_time) {
        for (std::size_t index = 0; index < answers.size(); ++index) {
            replies_[inputs[index]] = {.text = std::string{trimmed(answers[index])}};
        }
    }
    pace_ = pace_ == Pace::hurried && ending == Run::Ending::hung ? Pace::given_up : pace_;
    if (ending == Run::Ending::out_of_time || pace_ == Pace::given_up) {
        return std::nullopt;
    }
    return std::move(run).value();
}

bool Session::narrow(std::span<const std::string> inputs, Run failed) {
    std::span<const std::string> suspects = inputs;
    while (suspects.size() > 1) {
        std::size_t begin = 0;
        double time = 0;
        bool recurred = false;
        for (const std::size_t end : cuts(suspects.size(), failed.answers.size())) {
            const auto piece = suspects.subspan(begin, end - begin);
            std::optional<Run> run = start(piece);
            if (!run) {
                return false;
            }
            if (run->ending != Run::Ending::finished) {
                suspects = piece;
                failed = std::move(*run);
                recurred = true;
                break;
            }
            time += run->share_of_timeout;
            begin = end;
        }
        if (recurred) {
            continue;
        }
        if (failed.ending == Run::Ending::hung && time > 0.5) {
            // It was only slow, and held its answers back. Go on with what is left.
            batch_size_ = std::max<std::size_t>(suspects.size() / pieces, 1);
            return true;
        }
        if (failed.ending == Run::Ending::hung) {
            // A busy machine can stall a run once.
            const std::optional<Run> again = start(suspects);
            if (!again || again->ending == Run::Ending::finished) {
                return again.has_value();
            }
        }
        record_fault(suspects[std::min(failed.answers.size(), suspects.size() - 1)],
                     fault_of(failed, ", in a run of " + counted(suspects.size(), "input") +
                                          " that it does answer in shorter runs"));
        return false;
    }
    record_fault(suspects.front(), fault_of(failed, ""));
    return false;
}

void Session::record_fault(const std::string& input, Reply fault) {
    replies_[input] = std::move(fault);
    fatal_input_ = input;
}

std::optional<std::string> Session::constant_answers() const {
    const auto always = [&](auto holds) {
        return replies_.size() > 1 && std::ranges::all_of(replies_, [&](const auto& entry) {
                   return !entry.second.fault && holds(entry.second);
               });
    };
    if (always([](const Reply& reply) { return reply.is_error(); })) {
        return "answers every input with an error, even a lone operand";
    }
    if (always([&](const Reply& reply) { return reply.text == replies_.begin()->second.text; })) {
        return "gives the same constant answer to every input";
    }
    return std::nullopt;
}

bool Session::only_echoes() const {
    return replies_.size() > 1 && std::ranges::all_of(replies_, [&](const auto& entry) {
               return entry.second.text == trimmed(wrap_.around(entry.first));
           });
}

}  // namespace siding::oracle
