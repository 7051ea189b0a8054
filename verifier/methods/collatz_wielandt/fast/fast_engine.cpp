#include "methods/collatz_wielandt/fast/fast_engine.hpp"

#include <algorithm>
#include <cmath>

#include "methods/collatz_wielandt/cost.hpp"
#include "methods/collatz_wielandt/fast/completions.hpp"
#include "methods/collatz_wielandt/fast/inequalities.hpp"
#include "methods/collatz_wielandt/reference_engine.hpp"
#include "support/failure.hpp"

namespace kappacert {
namespace {

struct Plan {
  long longest_ending = 1;
  double products = fast::infinity;
};

/// Balances the table against the walk, supposing that the walk stops as soon as it reaches the table.
Plan plan_work(const Model& ring, long m, long shares) {
  Plan best;
  const double growth = fast::growth_of_paths(ring);
  // The limit on the endings also keeps the count of a block within 64 bits.
  for (long steps = 1; steps <= m / 2 && ring.spins() * std::pow(growth, steps) < 0x1p40; ++steps) {
    const auto known = static_cast<double>(m + 1 - steps);
    const double walk = 8 * std::pow(growth, known) / known / static_cast<double>(shares);
    const double products = 2 * std::pow(growth, steps) + walk;
    if (products <= best.products) best = {steps, products};
  }
  return best;
}

}  // namespace

class FastEngine::FastJudge : public Judge {
 public:
  FastJudge(const FastEngine& engine, const Rational& upper)
      : engine_(engine),
        m_(engine.certificate_.proof.circumference),
        delta_(fast::allowed_excess(upper, engine.alphabet_.c, m_)),
        products_(engine.alphabet_.forward, engine.kernels_),
        inequalities_(engine.kernels_, engine.gamma_),
        reference_(engine.certificate_, upper, engine.resources_) {}

  Finding examine(const Word& state) override {
    const std::optional<double> excess = prove_all_endings(state, delta_);
    return excess ? Finding{Finding::holds, *excess / (1 + delta_)} : reference_.examine(state);
  }

  std::optional<std::uint64_t> settle(const Word& prefix, long period) override {
    // The states closest to the claim are left to `examine`, so that the worst of them can be named.
    const double stricter = delta_ - std::abs(delta_) / 256;
    if (2 * std::ssize(prefix) <= m_ || !prove_all_endings(prefix, stricter)) return std::nullopt;
    return fast::count_completions(engine_.ring_, prefix, period, m_);
  }

 private:
  std::optional<double> prove_all_endings(const Word& prefix, double delta) {
    const fast::Endings* const endings = engine_.endings_->find(prefix, m_ + 1 - std::ssize(prefix));
    if (endings == nullptr) return std::nullopt;
    const fast::Product& start = products_.along(prefix);
    engine_.resources_.spend(products_.take_seconds());
    return inequalities_.prove(start, *endings, delta);
  }

  const FastEngine& engine_;
  long m_;
  double delta_;
  fast::PathProducts products_;
  fast::Inequalities inequalities_;
  ReferenceJudge reference_;
};

FastEngine::FastEngine(const EnumerationCertificate& certificate, long shares, double seconds_in_arb,
                       Resources& resources)
    : certificate_(certificate),
      ring_(certificate.model.along(certificate.proof.ring)),
      resources_(resources),
      kernels_(fast::chosen_kernels()),
      alphabet_(fast::make_alphabet(certificate)) {
  const long m = certificate.proof.circumference;
  const std::string job = enumeration_job(m);
  if (!alphabet_.hinted) {
    resources.require({job + " without the hints that `kappa-generate hints` adds", seconds_in_arb, 0});
  }
  long side = 0;
  for (const auto& [pair, letter] : alphabet_.forward) side = std::max(side, letter.K.rows);
  gamma_ = fast::error_factor(m, side);
  const Plan plan = plan_work(ring_, m, shares);
  resources.require({job, plan.products * fast::step_seconds(side),
                     fast::EndingTable::bytes(ring_, plan.longest_ending, side) * resources.threads()});
  endings_.emplace(ring_, alphabet_, kernels_, plan.longest_ending, resources);
}

std::unique_ptr<Judge> FastEngine::make_judge(const Rational& upper) const {
  return std::make_unique<FastJudge>(*this, upper);
}

}  // namespace kappacert
