// Decides one ring state at a time, in Arb alone and from F alone (docs/collatz-wielandt.md).
#pragma once

#include <deque>

#include "methods/collatz_wielandt/proof.hpp"
#include "methods/collatz_wielandt/ring_walk.hpp"

namespace kappacert {

/// F_l, with zeros added where it has fewer rows or columns than F. They change no trace.
ByPair<BallMatrix> enlarge_and_pad(const Model& ring, const ByPair<BallMatrix>& F, long precision);

/// Traces of products around a ring. It keeps the products along the last state, for the next to share.
class RingTraces {
 public:
  explicit RingTraces(ByPair<BallMatrix> matrices) : matrices_(std::move(matrices)) {}
  Ball trace(const Word& state, Resources& resources);

 private:
  ByPair<BallMatrix> matrices_;
  Word last_state_;
  std::vector<BallMatrix> products_;  // products_[i] runs from spin 0 to spin i + 1
};

class ReferenceJudge : public Judge {
 public:
  ReferenceJudge(const EnumerationCertificate& certificate, Rational upper, Resources& resources);
  Finding examine(const Word& state) override;

 private:
  struct Level {
    RingTraces psi, v_psi;
    Ball upper_to_the_m;
  };
  [[nodiscard]] Level make_level(long precision) const;

  const EnumerationCertificate& certificate_;
  Rational upper_;
  Resources& resources_;
  std::deque<Level> levels_;  // by rising precision
};

}  // namespace kappacert
