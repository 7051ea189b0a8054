// The digits of a growth rate that bounds settle, marked by where they come from.
#pragma once

#include "verdict/certificate.hpp"

namespace kappacert::audit {

/// The tightest bounds on one model: those in the literature, and those verified in this audit.
struct KnownBounds {
  Claim published, proved;
};

/// The leading digits that the two bounds share. Empty if one is missing or they cross.
std::string settled_digits(const Claim& claim);

enum class Quantity { kappa, ln, log2 };

/// The same for κ or for one of its logarithms.
std::string settled_digits(const Claim& claim, Quantity quantity);

/// One line for each digit, numbered as the OEIS numbers a decimal expansion. Leading zeros are left out.
std::string b_file(const std::string& digits);

long count_decimals(const std::string& number);

/// HTML for a decimal number, in groups of five. A digit has the class "published" while the number follows
/// the digits that the published bounds settle, and after those "proved" while it follows the proved digits.
std::string marked_digits(const std::string& number, const KnownBounds& known);

}  // namespace kappacert::audit
