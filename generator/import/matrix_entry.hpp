// One entry of a matrix, as other programs spell it.
#pragma once

#include <string_view>

#include "numbers/rational.hpp"

namespace kappacert {

/// The length of the entry that `text` starts with, which may hold blanks and brackets: 2.0 E-6, 1 + 0i,
/// [1.5 +/- 1e-9]. It is 0 at punctuation.
std::size_t entry_length(std::string_view text);

/// Whether `name` is a type of number, which changes no value when it is applied to one.
bool is_number_type(std::string_view name);
bool is_integer_type(std::string_view name);

/// The exact value, which for a ball is its midpoint. Throws `Invalid` with the cause.
Rational parse_entry(std::string_view text);

}  // namespace kappacert
