// Finds where lexemes start and end in 64 bytes at once, as masks with a bit for each byte.
// A loop over a name's bytes would mispredict at nearly every name's end.
#pragma once

#include <cstddef>
#include <cstdint>

#if defined(__SSE2__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define SIDING_WINDOW_SSE2
#include <emmintrin.h>
#elif defined(__AARCH64EL__) && defined(__ARM_NEON)
#define SIDING_WINDOW_NEON
#include <arm_neon.h>
#endif

namespace siding::detail {

inline constexpr std::uint32_t window_size = 64;

struct ByteMasks {
    std::uint64_t letters = 0;  ///< ASCII ones, and `_`
    std::uint64_t digits = 0;
    std::uint64_t dots = 0;
    std::uint64_t spaces = 0;  ///< ASCII ones

    friend bool operator==(const ByteMasks&, const ByteMasks&) = default;
};

inline ByteMasks classify_portably(const char* bytes) {
    ByteMasks masks;
    for (std::uint32_t at = 0; at < window_size; ++at) {
        const char c = bytes[at];
        const auto bit = [at](bool is) { return std::uint64_t{is ? 1U : 0U} << at; };
        masks.letters |= bit(((c | ' ') >= 'a' && (c | ' ') <= 'z') || c == '_');
        masks.digits |= bit(c >= '0' && c <= '9');
        masks.dots |= bit(c == '.');
        masks.spaces |= bit(c == ' ' || (c >= '\t' && c <= '\r'));
    }
    return masks;
}

// For classify(), the bytes from `size` on must be spaces. It need not look at them.

#if defined(SIDING_WINDOW_SSE2)
// Every x86-64 processor has SSE2.
inline ByteMasks classify(const char* bytes, std::size_t size = window_size) {
    const auto is = [](__m128i block, char c) { return _mm_cmpeq_epi8(block, _mm_set1_epi8(c)); };
    // Shifts the range down to the least signed bytes, so that one comparison tests both its ends.
    const auto is_in = [](__m128i block, char first, char last) {
        const __m128i shifted = _mm_add_epi8(block, _mm_set1_epi8(static_cast<char>(128 - first)));
        return _mm_cmplt_epi8(shifted, _mm_set1_epi8(static_cast<char>(last - first - 127)));
    };
    ByteMasks masks;
#pragma GCC unroll 4
    for (std::uint32_t at = 0; at < window_size; at += 16) {
        if (at > 0 && at < 48 && size <= at) {
            masks.spaces |= ~std::uint64_t{0} << at;
            break;
        }
        const __m128i block = _mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes + at));
        const __m128i lower = _mm_or_si128(block, _mm_set1_epi8(' '));
        const auto bits = [at](__m128i matches) {
            return std::uint64_t{static_cast<std::uint32_t>(_mm_movemask_epi8(matches))} << at;
        };
        masks.letters |= bits(_mm_or_si128(is_in(lower, 'a', 'z'), is(block, '_')));
        masks.digits |= bits(is_in(block, '0', '9'));
        masks.dots |= bits(is(block, '.'));
        masks.spaces |= bits(_mm_or_si128(is(block, ' '), is_in(block, '\t', '\r')));
    }
    return masks;
}
#elif defined(SIDING_WINDOW_NEON)
inline ByteMasks classify(const char* bytes, std::size_t /*size*/ = window_size) {
    const auto all = [](char c) { return vdupq_n_u8(static_cast<std::uint8_t>(c)); };
    const auto is = [&](uint8x16_t block, char c) { return vceqq_u8(block, all(c)); };
    // Bytes below the range wrap around to above it.
    const auto is_in = [&](uint8x16_t block, char first, char last) {
        return vcleq_u8(vsubq_u8(block, all(first)), all(static_cast<char>(last - first)));
    };
    const auto* start = reinterpret_cast<const std::uint8_t*>(bytes);
    // NEON has no instruction that gathers a bit from each byte. So each byte keeps the bit of its
    // place among eight, and three rounds of adding neighbours bring the eight together.
    const uint8x16_t places = vreinterpretq_u8_u64(vdupq_n_u64(0x8040'2010'0804'0201));
    const auto bits = [&](auto matches) {
        const auto placed = [&](int at) { return vandq_u8(matches(vld1q_u8(start + at)), places); };
        const uint8x16_t fours =
            vpaddq_u8(vpaddq_u8(placed(0), placed(16)), vpaddq_u8(placed(32), placed(48)));
        return std::uint64_t{vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0)};
    };
    return {.letters = bits([&](uint8x16_t block) {
                return vorrq_u8(is_in(vorrq_u8(block, all(' ')), 'a', 'z'), is(block, '_'));
            }),
            .digits = bits([&](uint8x16_t block) { return is_in(block, '0', '9'); }),
            .dots = bits([&](uint8x16_t block) { return is(block, '.'); }),
            .spaces = bits([&](uint8x16_t block) {
                return vorrq_u8(is(block, ' '), is_in(block, '\t', '\r'));
            })};
}
#else
inline ByteMasks classify(const char* bytes, std::size_t /*size*/ = window_size) {
    return classify_portably(bytes);
}
#endif

struct Boundaries {
    /// The first byte of each name and number, and each other byte that is no white space.
    std::uint64_t starts = 0;
    /// The byte after each name, and after the `12` or `12.5` that begins a number.
    std::uint64_t atom_ends = 0;
};

inline Boundaries find_boundaries(ByteMasks masks, bool has_fractions) {
    const std::uint64_t words = masks.letters | masks.digits;
    // Adding a run's first bit to the run carries into the bit after it.
    const auto after_digits = [&](std::uint64_t firsts) {
        return (masks.digits + firsts) & ~masks.digits;
    };
    const std::uint64_t after_integers = after_digits(masks.digits & ~(words << 1U));
    const std::uint64_t points =
        has_fractions ? after_integers & masks.dots & (masks.digits >> 1U) : 0;
    const std::uint64_t atoms = words | points;
    return {.starts = ~masks.spaces & ~(atoms & (atoms << 1U)),
            .atom_ends = ~atoms | (after_integers & ~points) | after_digits(points << 1U)};
}

}  // namespace siding::detail
