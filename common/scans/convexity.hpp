// From enclosures of κ at several values of a parameter to bounds on ln κ and its slope (docs/scans.md).
#pragma once

#include "model/claim.hpp"

namespace kappacert {

struct Bracket {
  Rational lower, upper;

  [[nodiscard]] Rational width() const { return upper - lower; }
};

/// The density is d ln κ / d ln(value). Its bracket holds both one-sided derivatives.
struct ScanPoint {
  Rational value;
  Bracket ln_kappa, density;
};

/// What is proved about κ, by the value of the parameter.
class Enclosures {
 public:
  /// Keeps the tighter of each bound.
  void add(const Rational& value, const Claim& claim);
  /// Empty where nothing is known.
  [[nodiscard]] Claim at(const Rational& value) const;

  /// Lemmas 2 and 3 at each of the `values`, which need no enclosure of their own. The family must meet (H),
  /// and have its density within `limits`. Throws `Undecided` unless there is a lower and an upper bound
  /// somewhere, and `Rejected` if no convex function fits.
  [[nodiscard]] std::vector<ScanPoint> consequences(const std::vector<Rational>& values,
                                                    const Bracket& limits) const;

 private:
  std::map<Rational, Claim> claims_;
};

}  // namespace kappacert
