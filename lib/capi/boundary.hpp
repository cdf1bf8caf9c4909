// What every function of the C interface does at the border: check its arguments, turn a failure
// into a status, and let no exception out.
#pragma once

#include <siding/siding.h>

#include <siding/diagnostic.hpp>
#include <siding/grammar.hpp>
#include <siding/result.hpp>
#include <siding/tree.hpp>

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <new>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace siding::capi {

/// Diagnostics as C reads them.
class Diagnostics {
public:
    Diagnostics() = default;
    explicit Diagnostics(std::span<const Diagnostic> diagnostics);

    [[nodiscard]] std::span<const siding_diagnostic> items() const { return items_; }

private:
    std::unique_ptr<std::string[]> texts_;  // each code and message; a move leaves them in place
    std::vector<siding_diagnostic> items_;
};

/// A handle starts with its tag. Other languages pass handles as untyped pointers, and so can give
/// one of the wrong type.
enum class Tag : std::uint32_t {
    grammar = 0x51D1'0001,
    tree = 0x51D1'0002,
    formula = 0x51D1'0003,
    answer = 0x51D1'0004,
};

/// One condition on an argument, and what is wrong with it otherwise.
struct Need {
    bool holds;
    std::string_view argument;
    std::string_view fault = "is null";
};

Need handle(const void* pointer, Tag tag, std::string_view argument);

inline Need array(const void* items, std::size_t count, std::string_view argument) {
    return {items != nullptr || count == 0, argument};
}

/// An array of pointers, none of which may be null.
template <class Item>
Need pointers(const Item* const* items, std::size_t count, std::string_view argument) {
    std::size_t good = 0;
    while (items != nullptr && good < count && items[good] != nullptr) {
        ++good;
    }
    return {good == count, argument, "is null, or holds a null"};
}

/// Also clears the result, which then stays so after a failure.
template <class Value>
Need output(Value* result, std::string_view argument) {
    if (result != nullptr) {
        *result = {};
    }
    return {result != nullptr, argument};
}

// Each records the thread's last failure, and gives its status.
siding_status fail(const Error& error);
siding_status fail(std::span<const Diagnostic> diagnostics, std::string_view source);
siding_status fail(const Need& need);
/// It allocates nothing.
siding_status fail(siding_status status, const char* literal) noexcept;

/// Runs `body` if every need holds.
template <class Body>
siding_status guarded(std::initializer_list<Need> needs, Body body) noexcept {
    const auto checked = [&]() -> siding_status {
        for (const Need& need : needs) {
            if (!need.holds) {
                return fail(need);
            }
        }
        return body();
    };
#ifdef __cpp_exceptions
    try {
        return checked();
    } catch (const std::bad_alloc&) {
        return fail(SIDING_LIMIT, "out of memory");
    } catch (...) {
        return fail(SIDING_INTERNAL, "an exception from a callback, or from a bug in siding");
    }
#else
    return checked();
#endif
}

/// For siding_text_free() to release.
siding_text copy_of(std::string_view text);

/// Frees nothing but a handle of that type.
template <class Handle>
void release(Handle* pointer, Tag tag) {
    if (handle(pointer, tag, {}).holds) {
        delete pointer;
    }
}

}  // namespace siding::capi

// NOLINTBEGIN(readability-identifier-naming): C's names
struct siding_grammar {
    siding::capi::Tag tag;
    siding::Grammar grammar;
};

struct siding_tree {
    siding::capi::Tag tag;
    siding::capi::Diagnostics diagnostics;
    siding::Tree tree;
};
// NOLINTEND(readability-identifier-naming)
