// Standard output that remembers why a write failed, which std::cout alone does not.
#pragma once

#include <siding/result.hpp>

#include <array>
#include <optional>
#include <streambuf>
#include <string_view>

namespace siding::cli {

/// While it lives, std::cout writes through it, and a closed pipe is an error and not a signal.
class CheckedOutput : private std::streambuf {
public:
    CheckedOutput();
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
    std::streambuf* original_;
    std::optional<Error> failure_;
};

}  // namespace siding::cli
