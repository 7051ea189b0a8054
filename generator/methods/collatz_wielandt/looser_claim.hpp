// Offers a looser claim while the walk for the tightest one is slow (docs/fast-engine.md, "When a run is
// slow").
#pragma once

#include "methods/collatz_wielandt/proof.hpp"
#include "methods/collatz_wielandt/ring_walk.hpp"
#include "text/callbacks.hpp"

namespace kappacert {

/// It counts steps and reads no clock. Its search has an engine and a budget of its own, so the walk that it
/// watches ends as it would alone.
class LooserClaimAdvisor {
 public:
  /// `tightest` gives the least claim that the walk has not yet refuted. `advise` gets at most one line.
  LooserClaimAdvisor(const EnumerationCertificate& certificate, Rational kappa,
                     std::function<Rational()> tightest, Options options, Listener advise);

  /// The same judge, with its steps counted. One of those steps may take as long as the search.
  [[nodiscard]] std::unique_ptr<Judge> watching(std::unique_ptr<Judge> judge);
  /// `fraction` of the walk is done.
  void note_progress(double fraction) { done_ = fraction; }
  /// For a walk that has used up its budget: searches now, unless it has already.
  void note_exhaustion() { search(HUGE_VAL); }

 private:
  void count_step();
  /// Only a claim that takes far fewer than `tightest_steps` is offered.
  void search(double tightest_steps);

  const EnumerationCertificate& certificate_;
  Rational kappa_;
  std::function<Rational()> tightest_;
  Options options_;
  Listener advise_;
  /// About what a walk takes if its claim leaves room, and what counts as slow.
  double quick_steps_, slow_steps_;
  std::atomic<double> steps_ = 0, done_ = 0;
  std::atomic<bool> searched_ = false;
};

}  // namespace kappacert
