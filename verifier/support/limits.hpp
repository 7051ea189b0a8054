// The limits on input (docs/limits.md).
#pragma once

#include <string>

namespace kappacert::limits {

constexpr long file_bytes = 1L << 28;
constexpr long values = 1L << 25;
constexpr long value_bytes = 1L << 24;
constexpr long nesting = 64;
constexpr long spins = 32;
constexpr long faces = 1L << 20;
constexpr long matrix_side = 4096;
constexpr long number_characters = 10'000;
constexpr long exponent = 10'000;
constexpr long name_bytes = 1000;
constexpr long phases = 64;
constexpr long rungs = 16;
constexpr long ring_length = 1'000'000'000;
/// Exponents, scales and diagonals let few bytes spell much, so the total is tied to the size of the file.
constexpr long expanded_bits = 1L << 27;
constexpr long expanded_bits_per_byte = 128;
constexpr long binary_exponent = 4096;

// Wildcards and windows let few bytes speak of many faces, so a rule has limits of its own.
constexpr long symbol_bytes = 40;
constexpr long rules = 100'000;
constexpr long pattern_side = 32;
constexpr long pattern_matches = 1L << 22;
constexpr long table_entries = 1L << 21;
constexpr long table_bits = 1L << 27;
constexpr long block_sites = 128;
constexpr long block_spins = 1L << 14;
constexpr long recoding_steps = 1L << 26;
/// The partial rows that a sweep over a strip may hold.
constexpr long strip_states = 1L << 22;

/// The message for a `quantity` that is over its limit.
inline std::string exceeded(const std::string& quantity, long limit) {
  return quantity + " is beyond the limit of " + std::to_string(limit);
}

}  // namespace kappacert::limits
