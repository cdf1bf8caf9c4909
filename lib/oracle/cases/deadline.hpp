// The time by which a whole run must end.
#pragma once

#include <chrono>
#include <limits>

namespace siding::oracle {

/// With no limit it never reads the clock, which a browser's build does not have.
class Deadline {
public:
    /// From now. 0: no limit.
    explicit Deadline(double seconds = 0)
        : seconds_(seconds), start_(seconds > 0 ? Clock::now() : Clock::time_point{}) {}

    /// The same start, and this share of the time.
    [[nodiscard]] Deadline share(double part) const {
        Deadline sooner = *this;
        sooner.seconds_ *= part;
        return sooner;
    }

    [[nodiscard]] double seconds_left() const {
        return seconds_ > 0
                   ? seconds_ - std::chrono::duration<double>(Clock::now() - start_).count()
                   : std::numeric_limits<double>::infinity();
    }
    [[nodiscard]] bool has_passed() const { return seconds_left() <= 0; }

private:
    using Clock = std::chrono::steady_clock;

    double seconds_;
    Clock::time_point start_;
};

}  // namespace siding::oracle
