#include "methods/collatz_wielandt/enumeration.hpp"

#include "methods/collatz_wielandt/cost.hpp"
#include "methods/collatz_wielandt/reference_engine.hpp"
#include "support/failure.hpp"
#ifdef KAPPACERT_FAST_ENGINE
#include "methods/collatz_wielandt/fast/fast_engine.hpp"
#endif

namespace kappacert {
namespace {

constexpr long longest_ring = 2000;  // the walk recurses once for each spin

}  // namespace

Enumeration::Enumeration(const EnumerationCertificate& certificate, Resources& resources, long shares)
    : certificate_(certificate),
      ring_(certificate.model.along(certificate.proof.ring)),
      resources_(resources) {
  const long m = certificate.proof.circumference;
  const Engine engine = resources.engine();
  const EnumerationCost cost = enumeration_cost(certificate, shares, resources.threads());
#ifdef KAPPACERT_FAST_ENGINE
  // For a moment's work the reference engine is as good, and needs less trust.
  const bool is_slow = cost.reference.seconds > 0.2;
  if (m <= longest_ring && (engine == Engine::fast || (engine == Engine::automatic && is_slow))) {
    resources.require(cost.fast_set_up);
    fast_ = std::make_shared<FastEngine>(certificate, shares, cost.reference.seconds, resources);
  }
#else
  if (engine == Engine::fast) throw Invalid("--engine fast: this verifier was built without the fast engine");
#endif
  if (!fast_) resources.require(cost.reference);
  if (m > longest_ring)
    throw Undecided(enumeration_job(m) + " is beyond the limit of " + std::to_string(longest_ring));
}

std::unique_ptr<Judge> Enumeration::make_judge(const Rational& upper) const {
#ifdef KAPPACERT_FAST_ENGINE
  if (fast_) return fast_->make_judge(upper);
#endif
  return std::make_unique<ReferenceJudge>(certificate_, upper, resources_);
}

Tally Enumeration::walk(const JudgeMaker& maker, Share share) const {
  // The fast engine counts its blocks by rotations alone, and it may be the one to check another share.
  const bool mirrors =
      !fast_ && share.count == 1 && !asymmetric_pair(certificate_.proof.F, certificate_.proof.F);
  return walk_states(ring_, certificate_.proof.circumference, mirrors, share, maker, resources_);
}

Tally Enumeration::check(const Rational& upper, Share share) const {
  return walk([&] { return make_judge(upper); }, share);
}

Integer count_legal_states(const EnumerationCertificate& certificate) {
  const long m = certificate.proof.circumference;
  const Ball count =
      count_states(certificate.model.along(certificate.proof.ring), m, 64 + m * certificate.model.spins());
  if (arb_is_int(count.get()) == 0) throw std::logic_error("the count of states is not exact");
  return rational_endpoint(count, Round::up).get_num();
}

void require_no_failure(const Tally& tally) {
  if (tally.finding.kind == Finding::holds) return;
  throw Rejected((tally.finding.kind == Finding::psi_not_positive
                      ? "psi is not positive at the state "
                      : "the trace ratio exceeds the claim at the state ") +
                 spell(tally.state));
}

void require_coverage(const EnumerationCertificate& certificate, const Integer& orbit_sum) {
  const Integer states = count_legal_states(certificate);
  if (orbit_sum != states) {
    throw Undecided("the orbits checked hold " + orbit_sum.get_str() + " states, but " + states.get_str() +
                    " are legal");
  }
}

}  // namespace kappacert
