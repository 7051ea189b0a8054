// A number as a person types or pastes it on the command line.
#pragma once

#include "numbers/rational.hpp"

namespace kappacert {

/// The positive number given to `flag`. Spaces may surround it, and may group the digits of a decimal.
/// Throws `Invalid`, naming the flag.
Rational positive_argument(const std::string& flag, std::string text);

}  // namespace kappacert
