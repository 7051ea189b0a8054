#include "methods/collatz_wielandt/converged_matrices.hpp"

#include <algorithm>

#include "ctm/diagonalise.hpp"
#include "ctm/refinement.hpp"
#include "ctm/rounding.hpp"
#include "methods/temple/moments.hpp"

namespace kappacert {
namespace {

/// The quotient of the leading eigenvalues of T_1 and T_0.
std::optional<Rational> variational_estimate(const TempleCertificate& draft, long precision,
                                             Resources& resources) {
  const std::optional<Ball> rho_0 = rayleigh_quotient(strip_moments(draft, 0, precision, resources).front());
  const std::optional<Ball> rho_1 = rayleigh_quotient(strip_moments(draft, 1, precision, resources).front());
  if (!rho_0 || !rho_1) return std::nullopt;
  return rational_endpoint(*rho_1 / *rho_0, Round::down);
}

}  // namespace

ConvergedMatrices converge_at_size(const Model& model, Ring ring, long size, const Options& options,
                                   long precision) {
  Resources resources(options);
  Refinement run{boundary_state(model)};
  const RefinementGoal goal{.size = size, .precision = precision, .seconds = 3600 * options.budget_hours};
  const RefinementEnd end = refine(model, run, goal, resources.threads(), [&](const Refinement& now) {
    const double grown =
        std::min(1.0, static_cast<double>(now.state.largest_size()) / static_cast<double>(size));
    const double polished = static_cast<double>(now.accuracy) / static_cast<double>(now.state.bits);
    resources.report(now.sized ? "converging the corners" : "growing the corners",
                     now.sized ? polished : grown);
  });
  const long bits = run.state.bits;
  const CornerState state = diagonalised(run.state, size, bits / 2 + 5, resources.threads());
  TempleCertificate draft = rounded_draft(model, ring, state, std::max(bits / 2, bits - 16), Rounding::flat);
  const std::optional<Rational> kappa = variational_estimate(draft, 2 * bits, resources);
  return {{model, {}, {{ring, 0, std::move(draft.proof.phases.front().F)}, {}}},
          kappa,
          end == RefinementEnd::reached};
}

Ring ring_with_fewer_states(const Model& model, long circumference) {
  return surely_less(count_states(model.along(Ring::row), circumference),
                     count_states(model.along(Ring::column), circumference))
             ? Ring::row
             : Ring::column;
}

}  // namespace kappacert
