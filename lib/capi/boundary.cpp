#include "capi/boundary.hpp"

#include <algorithm>
#include <cstring>

namespace siding::capi {
namespace {

struct Failure {
    const char* literal = "";  // null if the message is the string
    std::string message{};
    Diagnostics diagnostics{};
};

Failure& last_failure() {
    thread_local Failure failure;
    return failure;
}

}  // namespace

Diagnostics::Diagnostics(std::span<const Diagnostic> diagnostics)
    : texts_(std::make_unique<std::string[]>(diagnostics.size() * 2)) {
    items_.reserve(diagnostics.size());
    for (const Diagnostic& diagnostic : diagnostics) {
        std::string* const texts = &texts_[items_.size() * 2];
        texts[0] = name(diagnostic.code);
        texts[1] = diagnostic.message;
        items_.push_back(
            {texts[0].c_str(), texts[1].c_str(), diagnostic.span.begin, diagnostic.span.end});
    }
}

Need handle(const void* pointer, Tag tag, std::string_view argument) {
    if (pointer == nullptr) {
        return {false, argument};
    }
    return {std::memcmp(pointer, &tag, sizeof tag) == 0, argument, "is no handle of that type"};
}

siding_status fail(const Error& error) {
    last_failure() = {nullptr, error.message};
    switch (error.kind) {
    case Error::Kind::grammar:
        return SIDING_BAD_GRAMMAR;
    case Error::Kind::limit:
        return SIDING_LIMIT;
    case Error::Kind::io:
        return SIDING_IO;
    case Error::Kind::usage:
        break;
    }
    return SIDING_BAD_ARGUMENT;
}

siding_status fail(std::span<const Diagnostic> diagnostics, std::string_view source) {
    last_failure() = {nullptr, render(diagnostics, source), Diagnostics{diagnostics}};
    return SIDING_BAD_EXPRESSION;
}

siding_status fail(const Need& need) {
    return fail(Error{Error::Kind::usage, "the argument `" + std::string{need.argument} + "` " +
                                              std::string{need.fault}});
}

siding_status fail(siding_status status, const char* literal) noexcept {
    last_failure() = {literal};
    return status;
}

siding_text copy_of(std::string_view text) {
    auto copy = std::make_unique<char[]>(text.size() + 1);
    std::ranges::copy(text, copy.get());
    return {copy.release(), text.size()};
}

}  // namespace siding::capi

using namespace siding::capi;

const char* siding_last_error() {
    const Failure& failure = last_failure();
    return failure.literal != nullptr ? failure.literal : failure.message.c_str();
}

siding_status siding_last_diagnostics(const siding_diagnostic** items, size_t* count) {
    return guarded({output(items, "items"), output(count, "count")}, [&] {
        *items = last_failure().diagnostics.items().data();
        *count = last_failure().diagnostics.items().size();
        return SIDING_OK;
    });
}

void siding_text_free(siding_text* text) {
    if (text != nullptr) {
        delete[] text->data;
        *text = {};
    }
}
