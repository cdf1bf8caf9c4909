// The value of a tree, on doubles: once, or compiled to run many times. docs/eval.md lists the
// meanings, functions and constants.
#pragma once

#include <siding/diagnostic.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <cstddef>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace siding {

namespace detail {
struct HostFunction;
struct Instruction;
struct Program;
class Translator;
using Handler = double (*)(const Instruction* self, const double* row, double* slots,
                           double previous);
inline constexpr std::size_t slots_on_stack = 32;
}  // namespace detail

/// A variable hides the constant of the same name.
using Variables = std::map<std::string, double, std::less<>>;

/// The host's functions, each of which hides the built-in one of its name. A function is called
/// each time that evaluation reaches it, and at no other, so it may have state. Copies of this
/// object, and the formulas compiled with it, share each function and keep it alive.
class Functions {
public:
    using Variadic = std::function<double(std::span<const double> arguments)>;
    static constexpr std::size_t any = std::numeric_limits<std::size_t>::max();

    /// `function` takes up to 16 doubles, or any number of them as one `std::span<const double>`.
    /// It replaces an earlier one of that name.
    template <class Function>
    Functions& define(std::string name, Function function) {
        return define_from(std::move(name), std::make_shared<Function>(std::move(function)),
                           std::index_sequence<>{});
    }

    /// A call must have from `least` to `most` arguments.
    Functions& define(std::string name, std::size_t least, std::size_t most, Variadic function);

private:
    friend class detail::Translator;

    template <std::size_t>
    using Argument = double;

    /// Tries one more argument at a time.
    template <class Function, std::size_t... Nth>
    Functions& define_from(std::string name, const std::shared_ptr<Function>& function,
                           std::index_sequence<Nth...> /*arguments*/) {
        constexpr std::size_t count = sizeof...(Nth);
        if constexpr (std::is_invocable_r_v<double, Function&, Argument<Nth>...>) {
            return define(std::move(name), count, count,
                          [function]([[maybe_unused]] std::span<const double> given) {
                              return static_cast<double>((*function)(double{given[Nth]}...));
                          });
        } else if constexpr (count < 16) {
            return define_from(std::move(name), function, std::make_index_sequence<count + 1>{});
        } else {
            static_assert(std::is_invocable_r_v<double, Function&, std::span<const double>>,
                          "a function takes doubles or a span of them, and returns a double");
            return define(std::move(name), 0, any, [function](std::span<const double> given) {
                return static_cast<double>((*function)(given));
            });
        }
    }

    std::map<std::string, std::shared_ptr<const detail::HostFunction>, std::less<>> by_name_;
};

/// Arithmetic is IEEE 754, so 1 / 0 is infinity. A tree that is not ok() fails with its own
/// diagnostics; any other fails with every name or operator that has no value or meaning, and
/// then no function has been called.
Result<double, std::vector<Diagnostic>> evaluate(const Tree& tree, const Variables& variables = {});
Result<double, std::vector<Diagnostic>> evaluate(const Tree& tree, const Variables& variables,
                                                 const Functions& functions);

/// A tree, compiled to run many times. It gives the same bits as evaluate(). It is immutable,
/// cheap to copy and needs the tree no longer. Threads may share it if they may share the host's
/// functions that it calls. One that was moved from may only be assigned to or destroyed.
///
/// A span of the wrong size is a bug in the caller, and throws std::invalid_argument.
class Formula {
public:
    /// Fails as evaluate() does, and also if `variables` holds a name twice.
    static Result<Formula, std::vector<Diagnostic>>
    compile(const Tree& tree, std::vector<std::string> variables, const Functions& functions = {});

    /// As given to compile().
    [[nodiscard]] std::span<const std::string> variables() const;

    /// `row` has a value for each of variables(), in their order.
    double operator()(std::span<const double> row) const {
        // This is inline since one more call would cost a short formula a quarter of its time.
        if (row.size() != width_) {
            refuse_width(row.size(), "value");
        }
        double slots[detail::slots_on_stack];
        return run_(code_, row.data(), slots, 0);
    }

    /// The same for many rows. There is a column for each of variables(), as long as `results`.
    /// `results` may be one of the columns, and must not otherwise overlap them.
    void evaluate(std::span<const std::span<const double>> columns,
                  std::span<double> results) const;

private:
    explicit Formula(std::shared_ptr<const detail::Program> program);
    [[noreturn]] void refuse_width(std::size_t given, const char* noun) const;

    std::shared_ptr<const detail::Program> program_;
    const detail::Instruction* code_;
    detail::Handler run_;
    std::size_t width_;
};

/// The names that need a value, each once, in source order. The names of called functions, `pi`,
/// `e`, keywords and atoms of the class `string` are not among them.
[[nodiscard]] std::vector<std::string> variables_of(const Tree& tree);

/// The double nearest to an atom of the class `number`. None for any other node, and for a number
/// with a suffix.
[[nodiscard]] std::optional<double> number_of(Node node);

}  // namespace siding
