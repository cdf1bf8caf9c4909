// The standard streams, which alone would give up on a descriptor that does not block, and would
// not remember why a write failed.
#pragma once

#include <siding/result.hpp>

#include <array>
#include <optional>
#include <ostream>
#include <streambuf>

namespace siding::cli {

/// While it lives, the stream writes through it, and a closed pipe is an error and not a signal.
class CheckedOutput : private std::streambuf {
public:
    CheckedOutput(std::ostream& stream, int descriptor);
    CheckedOutput(const CheckedOutput&) = delete;
    CheckedOutput& operator=(const CheckedOutput&) = delete;
    CheckedOutput(CheckedOutput&&) = delete;
    CheckedOutput& operator=(CheckedOutput&&) = delete;
    ~CheckedOutput() override;

    /// Writes what is left, and gives the first failure.
    std::optional<Error> finish();

private:
    int sync() override;
    int_type overflow(int_type next) override;

    std::array<char, std::size_t{1} << 16U> buffer_{};
    std::ostream& stream_;
    std::streambuf* original_;
    int descriptor_;
    std::optional<Error> failure_;
};

}  // namespace siding::cli
