// All is scaled by the corners, so that X = D Z D with Z near the identity, and doubles hold every direction.
#include "methods/temple/ceiling_search.hpp"

#include <cmath>

#include "boundary/boundary.hpp"
#include "linear/precise.hpp"
#include "methods/temple/ceiling.hpp"
#include "methods/temple/moments.hpp"
#include "methods/temple/steps.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

/// Spin a of phase φ is the block φ · `limits::spins` + a.
constexpr int block_of(std::size_t phase, int spin) { return static_cast<int>(phase * limits::spins) + spin; }

constexpr long steps_between_looks = 25, most_looks = 4000, patient_looks = 8;
/// Keeps Z positive definite where T_0's eigenvector is not.
constexpr double least_eigenvalue = 1e-14;
/// The relative room that u is given for rounding errors: at first, and at most.
constexpr double first_margin = 1e-14, last_margin = 1e3;
constexpr long ceiling_digits = 18, ceiling_precision = 160;

Rational to_figures(const Rational& value, const Rational& scale) {
  return rounded_to(value, ceiling_digits + std::max(0L, std::lround(digits_below_one(scale))), Round::up);
}

/// For one phase and the next along.
class CeilingSearch {
 public:
  CeilingSearch(TempleProof& proof, std::size_t phase) : proof_(proof) {
    for (const std::size_t each : {phase, proof.phases[phase].along}) {
      for (const auto& [spin, corner] : proof.phases[each].C) {
        const Vector lengths = Precise(corner, 0).doubles().rowwise().norm();
        scales_[block_of(each, spin)] = (lengths.array() > 1e-100).select(lengths, 1e-100);
        Z_[block_of(each, spin)] = identity(corner.rows);
      }
    }
    for (const auto& [block, scale] : scales_) {
      const Phase& own = proof.phases[block / limits::spins];
      for (const auto& [pair, F] : own.F) {
        if (pair[0] != block % limits::spins) continue;
        const int next = block_of(own.along, pair[1]);
        const Dense scaled =
            scale.cwiseInverse().asDiagonal() * Precise(F, 0).doubles() * scales_.at(next).asDiagonal();
        letters_[{next, block}] = scaled.transpose();
        step_seconds_ +=
            2 * product_seconds(0) * std::pow(static_cast<double>(std::max(F.rows, F.columns) + 8), 3);
      }
    }
  }

  void converge(double seconds, Resources& resources) {
    best_ = Z_;
    const long looks = std::clamp(std::lround(seconds / step_seconds_ / steps_between_looks), 1L, most_looks);
    for (long look = 0, last_gain = 0; look < looks && look < last_gain + patient_looks; ++look) {
      resources.report("ceiling", static_cast<double>(look) / static_cast<double>(looks));
      if (const double u = largest_ratio(); u < u_) {
        if (u < u_ * (1 - first_margin)) last_gain = look;
        u_ = u;
        best_ = Z_;
      }
      for (long step = 0; step < steps_between_looks; ++step) {
        relax_gramians(letters_, Z_, 0.5);
        for (auto& [block, Z] : Z_) Z.diagonal().array() += least_eigenvalue;
      }
    }
  }

  void write(double margin) {
    for (const auto& [block, Z] : best_) {
      const Dense root = cholesky_root(Z).transpose();
      RationalMatrix R{root.rows(), root.cols(), {}};
      for (long i = 0; i < R.rows; ++i) {
        const Rational scale = scales_.at(block)[i];
        for (long j = 0; j < R.columns; ++j) R.entries.push_back(to_figures(scale * root(i, j), scale));
      }
      std::optional<Ceiling>& ceiling = proof_.phases[block / limits::spins].ceiling;
      if (!ceiling) ceiling.emplace();
      ceiling->u = to_figures(u_ * (1 + margin), u_);
      ceiling->R[block % limits::spins] = std::move(R);
    }
  }

  [[nodiscard]] bool found() const { return std::isnormal(u_); }

 private:
  /// The least u for which u Z is above its image.
  [[nodiscard]] double largest_ratio() const {
    double largest = 0;
    try {
      for (const auto& [block, next] : gramian_images(letters_, Z_)) {
        const Dense ratio = sandwich(inverse_of_upper(cholesky_root(Z_.at(block))), next);
        largest = std::max(largest, symmetric_eigenpairs(ratio).values.maxCoeff());
      }
    } catch (const Diverged&) {
      return HUGE_VAL;
    }
    return largest;
  }

  TempleProof& proof_;
  BySpin<Vector> scales_;
  ByPair<Dense> letters_;
  BySpin<Dense> Z_, best_;
  double u_ = HUGE_VAL, step_seconds_ = 0;
};

std::optional<Ball> find_ceiling(TempleProof& proof, std::size_t phase, double seconds,
                                 Resources& resources) {
  CeilingSearch search(proof, phase);
  try {
    search.converge(seconds, resources);
  } catch (const Diverged&) {
    return std::nullopt;
  }
  for (double margin = first_margin; search.found() && margin < last_margin;
       margin *= 10) {  // NOLINT(cert-flp30-c)
    search.write(margin);
    try {
      return growth_under_ceiling(proof, phase, ceiling_precision, resources);
    } catch (const Rejected&) {
      continue;
    } catch (const TooClose&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Rational> add_ceilings(TempleCertificate& draft, double seconds, Resources& resources) {
  TempleProof& proof = draft.proof;
  std::map<std::size_t, Ball> growth;
  for (std::size_t phase = 0; phase < proof.phases.size(); ++phase) {
    if (growth.contains(phase)) continue;
    const std::optional<Ball> found = find_ceiling(proof, phase, seconds, resources);
    if (!found) return std::nullopt;
    growth[phase] = growth[proof.phases[phase].along] = *found;
  }
  const std::optional<Ball> rho_1 =
      rayleigh_quotient(strip_moments(draft, 1, ceiling_precision, resources).front());
  if (!rho_1) return std::nullopt;
  return rational_endpoint(temple_lower_bound(*rho_1, growth.at(0), growth.at(proof.phases[0].across)),
                           Round::down);
}

}  // namespace kappacert
