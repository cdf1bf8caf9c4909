// Questions a subject in batches, remembers its answers, and narrows a failed batch to its cause.
#pragma once

#include "oracle/cases/deadline.hpp"
#include "oracle/subject/wrap.hpp"

#include <siding/oracle.hpp>
#include <siding/result.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

namespace siding::oracle {

/// One start of the subject, on a batch of inputs.
struct Run {
    enum class Ending : std::uint8_t { finished, crashed, hung, garbled, out_of_time };

    std::vector<std::string> answers{};
    /// If it is `finished`, there is one answer for each input.
    Ending ending = Ending::finished;
    /// What else happened, as words that follow "The parser", such as "was killed by signal 11".
    std::string account{};
    std::string standard_error{};  ///< its last lines
    double share_of_timeout = 0;   ///< how long it ran
};

struct Batch {
    std::span<const std::string> inputs;
    // For showing progress: its place among the inputs of one Session::ask().
    std::size_t before = 0;
    std::size_t of = 0;
    /// Once it passes, the run is `out_of_time`.
    Deadline deadline = Deadline{};
    /// It has hung unless all of it is answered in the time that one answer may take.
    bool is_hurried = false;
};

/// Fails only if the subject cannot be started.
using Runner = std::function<Result<Run>(const Batch& batch)>;

[[nodiscard]] Runner runner_of(Subject subject);

struct Reply {
    /// `crash`, `hang` or `bad_answer` if there is no answer.
    std::optional<Finding::Kind> fault{};
    /// The answer without white space around it, or an account of the fault.
    std::string text{};

    [[nodiscard]] bool is_error() const { return !fault && text.starts_with("error"); }
};

class Session {
public:
    /// The deadline is in seconds from now. 0: none.
    explicit Session(Runner runner, std::string_view wrap = {}, double deadline = 0)
        : runner_(std::move(runner)), wrap_(wrap), deadline_(deadline) {}

    /// For the work on the answers. Asking ends earlier, to leave time for that.
    [[nodiscard]] Deadline deadline() const { return deadline_.share(0.9); }
    [[nodiscard]] bool is_out_of_time() const { return asking_deadline().has_passed(); }

    /// Does the work with hurried batches, which is how large inputs are asked. False if the
    /// subject was too slow for one, after which the work got no more answers.
    bool hurry(const std::function<void()>& work);

    /// The subject gets each input within this.
    [[nodiscard]] const Wrap& wrap() const { return wrap_; }

    /// Asks what is not known yet, in order, and stops at the first input that meets a fault.
    void ask(std::span<const std::string> inputs);
    /// Null if it was never asked. Valid while the session lives.
    [[nodiscard]] const Reply* reply(const std::string& input) const;
    /// Once the subject fails to start, nothing more is asked.
    [[nodiscard]] const std::optional<Error>& error() const { return error_; }

    /// The last input that met a fault.
    [[nodiscard]] const std::optional<std::string>& fatal_input() const { return fatal_input_; }

    /// If all answers are errors or the same, words that say so.
    [[nodiscard]] std::optional<std::string> constant_answers() const;
    [[nodiscard]] bool only_echoes() const;

private:
    [[nodiscard]] Deadline asking_deadline() const { return deadline_.share(0.75); }
    /// Keeps the answers only of a run that finished or that the deadline cut: the others' may be
    /// out of step. Nothing if no more is to be asked.
    std::optional<Run> start(std::span<const std::string> inputs);
    /// False if some input met a fault, or the subject did not start.
    bool narrow(std::span<const std::string> inputs, Run failed);

    void record_fault(const std::string& input, Reply fault);

    Runner runner_;
    Wrap wrap_;
    Deadline deadline_;
    enum class Pace : std::uint8_t { patient, hurried, given_up } pace_ = Pace::patient;
    std::span<const std::string> asking_;  ///< during ask(), the inputs that every batch is part of
    std::size_t batch_size_ = 4096;
    std::unordered_map<std::string, Reply> replies_;
    std::optional<std::string> fatal_input_;
    std::optional<Error> error_;
};

}  // namespace siding::oracle
