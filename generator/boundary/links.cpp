// Finds the links for an F that came without them, and leaves F as it is.
#include "boundary/boundary.hpp"

#include <cmath>

#include "threads/team.hpp"

namespace kappacert {
namespace {

/// The share of a step that is taken, which damps what oscillates.
constexpr double link_damping = 0.8;
/// The links have settled when they change by this share of the level, or these steps have not halved the
/// change.
constexpr double settled_link_share = 1e-3;
constexpr long link_patience = 60;

/// Power iteration on A(a) K(a,b) = κ F(a,b) A(b). Returns κ.
Rational settle_links(Boundary& boundary, const Enlarged& K, Hand hand, Resources& resources) {
  ByPair<Precise> fits;
  for (const int b : keys_of(boundary.gramians[hand])) fits.merge(fit_link(boundary, K, hand, b, 1).fits);
  BySpin<Precise>& links = boundary.links[hand];
  const auto first_row = [](const Precise& matrix) -> Vector {
    return matrix.block(0, 0, 1, matrix.columns()).doubles().transpose();
  };
  Rational kappa = 1;
  double least = HUGE_VAL;
  for (long idle = 0; least > settled_link_share * boundary.level && idle < link_patience; ++idle) {
    auto changes = compute_family(keys_of(links), resources.threads(), [&](int b) {
      Precise change = Precise::zero(boundary.size(b), boundary.enlarged_size(b), boundary.bits());
      for (const Pair& pair : K.steps_into(hand, b)) {
        Precise residual = K.after(links.at(pair[0]), hand, pair);
        residual.add(K.letter(hand, pair) * links.at(b), -kappa);
        change.add(fits.at(pair) * residual);
      }
      return change;
    });
    // What lies along the links belongs to κ.
    double along = 0;
    double square = 0;
    for (const auto& [b, change] : changes) {
      along += first_row(change).dot(first_row(links.at(b)));
      square += first_row(links.at(b)).squaredNorm();
    }
    if (!std::isfinite(along / square) || (kappa += along / square) <= 0) throw Diverged();
    double size = 0;
    for (auto& [b, change] : changes) {
      change.add(links.at(b), -along / square);
      links.at(b).add(change, link_damping / kappa.get_d());
      const Vector reach = boundary.gramians[hand].at(b).diagonal().cwiseSqrt();
      size = std::max(size, (reach.asDiagonal() * change.doubles()).cwiseAbs().maxCoeff() / kappa.get_d());
    }
    if (size < least / 2) {
      least = size;
      idle = 0;
    }
    resources.report("finding the links", std::clamp(std::log(least) / std::log(boundary.level), 0.0, 1.0));
  }
  return kappa;
}

}  // namespace

void find_links(Boundary& boundary, const Model& model, Resources& resources) {
  const Enlarged K(model, boundary.F);
  for (const auto& [spin, gramian] : boundary.gramians[rightwards]) {
    std::vector<long> starts = {0};
    for (const int below : successors(model.across(), spin))
      starts.push_back(starts.back() + boundary.gramians[rightwards].at(below).rows());
    Dense start = Dense::Zero(gramian.rows(), starts.back());
    for (std::size_t block = 0; block + 1 < starts.size(); ++block) start(0, starts[block]) = 1;
    for (BySpin<Precise>& links : boundary.links) links[spin] = Precise(start, boundary.bits());
  }
  boundary.kappa =
      (settle_links(boundary, K, rightwards, resources) + settle_links(boundary, K, leftwards, resources)) /
      2;
  for (auto& [spin, partner] : boundary.links[leftwards])
    partner = dual_rows(boundary.links[rightwards].at(spin), partner);
}

}  // namespace kappacert
