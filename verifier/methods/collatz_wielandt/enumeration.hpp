// The upper bound by enumeration (docs/collatz-wielandt.md).
#pragma once

#include "methods/collatz_wielandt/proof.hpp"
#include "methods/collatz_wielandt/ring_walk.hpp"

namespace kappacert {

class FastEngine;

/// An engine set up for one certificate, ready to check any upper bound on any share of the states.
class Enumeration {
 public:
  /// `shares` is the number of separate runs that divide the work. Throws `Undecided` beyond the budget.
  Enumeration(const EnumerationCertificate& certificate, Resources& resources, long shares = 1);

  [[nodiscard]] Tally check(const Rational& upper, Share share = {}) const;
  /// The two halves of `check`, for a search that raises its bound as it goes.
  [[nodiscard]] std::unique_ptr<Judge> make_judge(const Rational& upper) const;
  [[nodiscard]] Tally walk(const JudgeMaker& maker, Share share = {}) const;
  [[nodiscard]] std::string_view engine_name() const { return fast_ ? "fast" : "reference"; }

 private:
  const EnumerationCertificate& certificate_;
  Model ring_;
  Resources& resources_;
  std::shared_ptr<const FastEngine> fast_;
};

/// Tr A^m, exactly.
Integer count_legal_states(const EnumerationCertificate& certificate);

/// Throws `Rejected` with the reason if the tally has a state that failed.
void require_no_failure(const Tally& tally);

/// Throws `Undecided` unless the orbits decided add up to all legal states (docs/collatz-wielandt.md, Lemma
/// 3).
void require_coverage(const EnumerationCertificate& certificate, const Integer& orbit_sum);

}  // namespace kappacert
