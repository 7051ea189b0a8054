#include "methods/collatz_wielandt/looser_claim.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "methods/collatz_wielandt/enumeration.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

/// The claims to try lie these many times as far from κ as the tightest. The last shows what room can gain.
constexpr std::array loosenings = {1.1, 1.25, 1.5, 2.0, 3.0, 5.0, 10.0, 30.0, 100.0, 1000.0};
constexpr Share walk_sample = {0, 32};
/// A walk that is estimated to take less is not worth a second thought, unless the budget is that small.
constexpr double slow_walk_seconds = 10;
constexpr double least_speedup = 3;
/// The walk has about a thousand jobs, so before the first one ends it may be this far.
constexpr double least_progress = 1e-3;

/// Calls `count` for each block or state that the judge is asked about. Each costs about one matrix step.
class CountedJudge : public Judge {
 public:
  CountedJudge(std::unique_ptr<Judge> judge, std::function<void()> count)
      : judge_(std::move(judge)), count_(std::move(count)) {}

  Finding examine(const Word& state) override {
    count_();
    return judge_->examine(state);
  }
  std::optional<std::uint64_t> settle(const Word& prefix, long period) override {
    count_();
    return judge_->settle(prefix, period);
  }

 private:
  std::unique_ptr<Judge> judge_;
  std::function<void()> count_;
};

/// The steps that it takes to prove `upper` on the share. Empty if a state fails, or beyond `most`.
std::optional<double> steps_to_prove(const Enumeration& enumeration, const Rational& upper, Share share,
                                     double most) {
  struct TooManySteps : std::exception {};
  std::atomic<double> steps = 0;
  const auto count = [&] {
    if ((steps += 1) > most) throw TooManySteps();
  };
  try {
    const Tally tally = enumeration.walk(
        [&] { return std::make_unique<CountedJudge>(enumeration.make_judge(upper), count); }, share);
    if (tally.finding.kind == Finding::holds) return steps;
  } catch (const TooManySteps&) {
    // The claim is too tight to be quick.
  }
  return std::nullopt;
}

struct QuickClaim {
  Rational upper;
  double loosening, steps;
};

/// The tightest claim whose sample costs at most twice that of the loosest, and which holds on every state.
std::optional<QuickClaim> find_offer(const Enumeration& enumeration, const Rational& tightest,
                                     const Rational& kappa, double most_steps) {
  const Rational distance = std::max<Rational>(abs(tightest - kappa), tightest * power_of_ten(-50));
  const auto loosened = [&](double factor) {
    const Rational room = distance * (factor - 1);
    const long places = std::max(0L, std::lround(std::ceil(digits_below_one(room))) + 1);
    return rounded_to(tightest + room, places, Round::up);
  };
  const std::optional<double> least =
      steps_to_prove(enumeration, loosened(loosenings.back()), walk_sample, most_steps);
  if (!least) return std::nullopt;
  for (const double factor : loosenings) {
    const Rational upper = loosened(factor);
    if (!steps_to_prove(enumeration, upper, walk_sample, 2 * *least)) continue;
    if (const std::optional<double> steps = steps_to_prove(enumeration, upper, {}, most_steps))
      return QuickClaim{upper, factor, *steps};
  }
  return std::nullopt;
}

/// As the fast engine charges it, for enlarged matrices of twice the size.
double seconds_for_a_step(const EnumerationCertificate& certificate) {
  return 2e-6 + 6e-11 * std::pow(2 * largest_side(certificate.proof.F), 3);
}

}  // namespace

LooserClaimAdvisor::LooserClaimAdvisor(const EnumerationCertificate& certificate, Rational kappa,
                                       std::function<Rational()> tightest, Options options, Listener advise)
    : certificate_(certificate),
      kappa_(std::move(kappa)),
      tightest_(std::move(tightest)),
      options_(std::move(options)),
      advise_(std::move(advise)),
      quick_steps_(std::sqrt(count_legal_states(certificate).get_d())),
      slow_steps_(std::max(8 * quick_steps_, std::min(slow_walk_seconds, 3600 * options_.budget_hours) /
                                                 seconds_for_a_step(certificate))) {
  options_.progress = nullptr;
}

std::unique_ptr<Judge> LooserClaimAdvisor::watching(std::unique_ptr<Judge> judge) {
  return std::make_unique<CountedJudge>(std::move(judge), [this] { count_step(); });
}

void LooserClaimAdvisor::count_step() {
  const double steps = steps_ += 1;
  const double done = std::max<double>(done_, least_progress);
  // Jobs differ greatly in cost, so the first few say little. Past the middle, starting again gains little.
  if (steps >= slow_steps_ / 8 && steps / done >= slow_steps_ && done < 0.5) search(steps / done);
}

void LooserClaimAdvisor::search(double tightest_steps) {
  if (searched_.exchange(true)) return;
  const double steps = steps_;
  const double done = std::max<double>(done_, least_progress);
  std::optional<QuickClaim> offer;
  try {
    Resources resources(options_);
    offer = find_offer(Enumeration(certificate_, resources), tightest_(), kappa_,
                       std::min(tightest_steps / least_speedup, 8 * quick_steps_));
  } catch (const std::exception&) {
    // A search that runs out of budget or memory has nothing to offer, and the walk goes on.
  }
  if (!offer) return;
  std::ostringstream line;
  line << "the tightest claim " << (std::isfinite(tightest_steps) ? "looks slow" : "is beyond the budget")
       << ": " << std::lround(steps) << " steps covered about " << std::lround(std::ceil(100 * done))
       << "% of its walk. --upper " << in_full(offer->upper) << " holds on every state after "
       << std::lround(offer->steps) << " steps in all, and is about " << offer->loosening
       << " times as far from kappa";
  advise_(line.str());
}

}  // namespace kappacert
