// What must hold for any input, and how the targets read theirs.
#pragma once

#include <siding/siding.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace siding::fuzz {

/// Unless it holds, prints the claim and the evidence and aborts, so that libFuzzer keeps the
/// input.
void require(bool holds, std::string_view claim, std::string_view evidence = {});

/// It ends where libFuzzer's buffer does, so that ASan sees any read past the end.
inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

/// Takes the first byte off the input as the choice of a grammar: a built-in one by its initial
/// (`k` for `calculator`), or with `x` one that uses every feature.
const Grammar& take_grammar(std::string_view& input);

void require_json(std::string_view text);
void require_sound(std::span<const Diagnostic> diagnostics, std::string_view source);

/// Parses the text in each way, and prints and reads back the tree in each form.
void check_expression(const Grammar& grammar, std::string_view text);

}  // namespace siding::fuzz
