// Errors are values: a function that can fail returns a Result.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

/// On a parameter, or after a member function: the result points into that object. A compiler that
/// knows the attribute warns where the object is a temporary that the result outlives.
#if __has_cpp_attribute(clang::lifetimebound)
#define SIDING_LIFETIMEBOUND [[clang::lifetimebound]]
#elif __has_cpp_attribute(msvc::lifetimebound)
#define SIDING_LIFETIMEBOUND [[msvc::lifetimebound]]
#else
#define SIDING_LIFETIMEBOUND
#endif

namespace siding {

/// A failure that is not a fault in an expression. For those, see Diagnostic.
struct Error {
    enum class Kind : std::uint8_t {
        grammar,  ///< the grammar is malformed, contradicts itself or does not exist
        limit,    ///< the input is larger than a stated limit
        usage,    ///< the caller asked for something that cannot be done
        io,       ///< a file, stream or process failed
    };

    Kind kind = Kind::usage;
    std::string message;  ///< names the place, the fault and, where there is one, the mend
};

namespace detail {
/// For a bug in the caller. Throws std::invalid_argument, or aborts where there are no exceptions.
[[noreturn]] void misuse(const std::string& message);
/// Throws std::logic_error. It is out of line so that the headers compile without exceptions.
[[noreturn]] void wrong_result_access(std::string_view why);
}  // namespace detail

/// A value or the reason why there is none. Asking for the one that it does not hold is a bug in
/// the caller, and throws std::logic_error.
template <class Value, class Failure = Error>
class [[nodiscard]] Result {
public:
    Result(Value value) : held_(std::in_place_index<0>, std::move(value)) {}
    Result(Failure failure) : held_(std::in_place_index<1>, std::move(failure)) {}

    [[nodiscard]] bool ok() const { return held_.index() == 0; }
    explicit operator bool() const { return ok(); }

    [[nodiscard]] const Value& value() const& SIDING_LIFETIMEBOUND { return *expect<0>(held_); }
    [[nodiscard]] Value& value() & SIDING_LIFETIMEBOUND { return *expect<0>(held_); }
    [[nodiscard]] Value value() && { return std::move(*expect<0>(held_)); }

    // The same as value().
    [[nodiscard]] const Value& operator*() const& SIDING_LIFETIMEBOUND { return value(); }
    [[nodiscard]] Value& operator*() & SIDING_LIFETIMEBOUND { return value(); }
    [[nodiscard]] Value operator*() && { return std::move(value()); }
    [[nodiscard]] const Value* operator->() const SIDING_LIFETIMEBOUND { return expect<0>(held_); }
    [[nodiscard]] Value* operator->() SIDING_LIFETIMEBOUND { return expect<0>(held_); }

    [[nodiscard]] const Failure& error() const& SIDING_LIFETIMEBOUND { return *expect<1>(held_); }
    [[nodiscard]] Failure error() && { return std::move(*expect<1>(held_)); }

private:
    template <std::size_t Index, class Held>
    static auto* expect(Held& held) {
        if (auto* wanted = std::get_if<Index>(&held)) {
            return wanted;
        }
        if constexpr (requires(Failure failure) { failure.message; }) {
            if (const auto* failure = std::get_if<1>(&held)) {
                detail::wrong_result_access(failure->message);
            }
        }
        detail::wrong_result_access(Index == 0 ? "it holds an error" : "it holds a value");
    }

    std::variant<Value, Failure> held_;
};

}  // namespace siding
