#include "methods/collatz_wielandt/tightest_claim.hpp"

#include <algorithm>

#include "methods/collatz_wielandt/enumeration.hpp"
#include "methods/collatz_wielandt/hints.hpp"
#include "methods/collatz_wielandt/looser_claim.hpp"
#include "methods/collatz_wielandt/reference_engine.hpp"
#include "support/failure.hpp"

namespace kappacert {
namespace {

constexpr long growth_precision = 320;

/// (Vψ/ψ)^(1/m) at single states.
class StateGrowth {
 public:
  StateGrowth(const EnumerationCertificate& certificate, Resources& resources)
      : ring_(certificate.model.along(certificate.proof.ring)),
        F_(to_balls(certificate.proof.F, growth_precision)),
        psi_(F_),
        v_psi_(enlarge(ring_, ring_.weights(growth_precision), F_)),
        resources_(resources) {}

  /// Empty where ψ or Vψ is not clearly positive.
  std::optional<Rational> at(const Word& state) {
    const Ball psi = psi_.trace(state, resources_);
    const Ball v_psi = v_psi_.trace(state, resources_);
    if (!surely_positive(psi) || !surely_positive(v_psi)) return std::nullopt;
    return rational_endpoint(root(v_psi / psi, std::ssize(state)), Round::up);
  }

  /// The most among the states of period 1 or 2, where the worst state often is.
  std::optional<Rational> at_simple_states(long m) {
    std::optional<Rational> most;
    for (const auto& [a, b] : ring_.legal()) {
      if (a > b || a > ring_.legal().begin()->front()) continue;
      Word state(m, a);
      for (long i = 1; i < m; i += 2) state[i] = b;
      most = std::max(most, at(state));
    }
    return most;
  }

 private:
  Model ring_;
  ByPair<BallMatrix> F_;
  RingTraces psi_, v_psi_;
  Resources& resources_;
};

/// The power of ten in which the distance from `bound` to `kappa` has `digits` digits.
Rational unit_for(const Rational& bound, const Rational& kappa, long digits) {
  const Rational distance = std::clamp<Rational>(abs(bound - kappa), bound * power_of_ten(-50), bound);
  Rational unit = 1;
  while (unit < distance) unit *= 10;
  while (unit > distance) unit /= 10;
  return unit * power_of_ten(1 - digits);
}

/// The least multiple of `unit` that is above `value`.
Rational next_multiple(const Rational& value, const Rational& unit) {
  const Rational count = value / unit;
  return (count.get_num() / count.get_den() + 1) * unit;
}

/// The bound that the threads raise together. It stays on a fixed grid, so the order of the states does not
/// matter.
class RisingBound {
 public:
  RisingBound(const Rational& start, const Rational& unit)
      : unit_(unit), value_(next_multiple(start, unit)) {}

  Rational value() {
    const std::scoped_lock lock(mutex_);
    return value_;
  }
  void raise_above(const Rational& growth) {
    const std::scoped_lock lock(mutex_);
    value_ = std::max(value_, next_multiple(growth, unit_));
    ++revision_;
  }
  [[nodiscard]] long revision() const { return revision_; }

 private:
  Rational unit_, value_;
  std::atomic<long> revision_ = 0;
  std::mutex mutex_;
};

/// The verifier's judge, but a state above the bound raises the bound. What held before holds all the more.
class RisingJudge : public Judge {
 public:
  RisingJudge(const Enumeration& enumeration, RisingBound& bound, StateGrowth growth)
      : enumeration_(enumeration), bound_(bound), growth_(std::move(growth)) {}

  Finding examine(const Word& state) override {
    Finding finding = current().examine(state);
    while (finding.kind == Finding::ratio_above_claim) {
      bound_.raise_above(std::max(upper_, growth_.at(state).value_or(2 * upper_)));
      finding = current().examine(state);
    }
    return finding;
  }

  std::optional<std::uint64_t> settle(const Word& prefix, long period) override {
    return current().settle(prefix, period);
  }

 private:
  Judge& current() {
    if (const long revision = bound_.revision(); std::exchange(revision_, revision) != revision) {
      upper_ = bound_.value();
      judge_ = enumeration_.make_judge(upper_);
    }
    return *judge_;
  }

  const Enumeration& enumeration_;
  RisingBound& bound_;
  StateGrowth growth_;
  long revision_ = -1;
  Rational upper_;
  std::unique_ptr<Judge> judge_;
};

}  // namespace

Rational tightest_claim(EnumerationCertificate certificate, const std::string& hints,
                        const std::optional<Rational>& kappa_estimate, const Options& options,
                        const Listener& advise) {
  if (!hints.empty()) certificate.proof.hints = Json::parse(hints);
  std::optional<LooserClaimAdvisor> advisor;
  Options watched = options;
  watched.progress = [&](std::string_view stage, double fraction) {
    if (advisor) advisor->note_progress(fraction);
    if (options.progress) options.progress(stage, fraction);
  };
  Resources resources(watched);
  const Enumeration enumeration(certificate, resources);
  const Rational kappa = kappa_estimate ? *kappa_estimate : typical_growth(certificate);
  StateGrowth growth(certificate, resources);
  const Rational start = growth.at_simple_states(certificate.proof.circumference).value_or(kappa / 1024);
  const Rational fine_unit = unit_for(start, kappa, 7);
  RisingBound bound(start, fine_unit);
  // The reference engine takes as long for any claim.
  if (advise && enumeration.engine_name() == "fast")
    advisor.emplace(
        certificate, kappa, [&] { return bound.value(); }, options, advise);
  try {
    require_no_failure(enumeration.walk([&] {
      std::unique_ptr<Judge> judge = std::make_unique<RisingJudge>(enumeration, bound, growth);
      return advisor ? advisor->watching(std::move(judge)) : std::move(judge);
    }));
  } catch (const Undecided&) {
    if (advisor) advisor->note_exhaustion();
    throw;
  }
  const Rational unit = unit_for(bound.value(), kappa, 4);
  return next_multiple(bound.value() + unit / 100, unit);
}

}  // namespace kappacert
