#include "common/certificates/claims.hpp"

#include <cmath>

namespace kappacert {

bool implies(const Claim& claim, const Claim& wanted) {
  return (!wanted.lower || (claim.lower && *claim.lower >= *wanted.lower)) &&
         (!wanted.upper || (claim.upper && *claim.upper <= *wanted.upper));
}

bool is_within(const Claim& claim, const Rational& width) {
  return claim.lower && claim.upper && *claim.upper - *claim.lower <= width;
}

double width_of(const Claim& claim) {
  return claim.lower && claim.upper ? Rational(*claim.upper - *claim.lower).get_d() : HUGE_VAL;
}

void tighten(Claim& claim, const Claim& other) {
  if (!implies(claim, {other.lower, {}})) claim.lower = other.lower;
  if (!implies(claim, {{}, other.upper})) claim.upper = other.upper;
}

}  // namespace kappacert
