// Decides whole blocks of ring states in hardware doubles, with a proved error bound (docs/fast-engine.md).
#pragma once

#include <memory>

#include "methods/collatz_wielandt/fast/endings.hpp"
#include "methods/collatz_wielandt/ring_walk.hpp"

namespace kappacert {

class FastEngine {
 public:
  /// `shares` is the number of separate runs that divide the work. Throws `Undecided` beyond the budget.
  /// `seconds_in_arb` is what the reference engine would take, as this one may without hints.
  FastEngine(const EnumerationCertificate& certificate, long shares, double seconds_in_arb,
             Resources& resources);

  /// It never finds a failure itself: what it cannot prove goes to the reference engine.
  [[nodiscard]] std::unique_ptr<Judge> make_judge(const Rational& upper) const;

 private:
  class FastJudge;

  const EnumerationCertificate& certificate_;
  Model ring_;
  Resources& resources_;
  fast::Kernels kernels_;
  fast::Alphabet alphabet_;
  /// The error of a computed sum, relative to its computed magnitude, is at most this.
  double gamma_ = 0;
  std::optional<fast::EndingTable> endings_;
};

}  // namespace kappacert
