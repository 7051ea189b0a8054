#include "boundary/boundary.hpp"

#include <cmath>

#include "threads/team.hpp"

namespace kappacert {
namespace {

/// Keeps a Gramian invertible when two of its directions have all but merged.
constexpr double gramian_floor = 1e-12;
/// A direction is dropped when it weighs less than this share of the level.
constexpr double pruned_share = 1e-2;

/// What one step finds for one spin and one hand.
struct LinkUpdate {
  Precise change;
  Dense gramian;
  /// A K B − κ F, for the pairs that end in the spin.
  ByPair<Precise> defects;
};

/// Fits A(b) by least squares to A(a) K = κ F A(b). Only the residual needs the full precision. The part of
/// the change that B sees would merely move the gauge, and feeding that back makes the iteration unstable.
LinkUpdate update_link(const Boundary& boundary, const Enlarged& K, Hand hand, int b) {
  const BySpin<Precise>& links = boundary.links[hand];
  const Precise partner = transposed(boundary.links[1 - hand].at(b));
  auto [fits, gramian] = fit_link(boundary, K, hand, b, boundary.kappa.get_d());
  LinkUpdate update{Precise::zero(boundary.size(b), boundary.enlarged_size(b), boundary.bits()),
                    gramian / gramian(0, 0),
                    {}};
  for (const auto& [pair, fit] : fits) {
    Precise scaled = Precise::zero(fit.columns(), fit.rows(), boundary.bits());
    scaled.add(K.letter(hand, pair), boundary.kappa);
    Precise residual = K.after(links.at(pair[0]), hand, pair);
    residual.add(scaled * links.at(b), -1);
    update.change.add(fit * residual);
    if (hand == rightwards) update.defects[pair] = residual * partner;
  }
  update.change.add(update.change * partner * links.at(b), -1);
  return update;
}

}  // namespace

LinkFit fit_link(const Boundary& boundary, const Enlarged& K, Hand hand, int b, double divisor) {
  LinkFit result{{}, 0 * boundary.gramians[hand].at(b)};
  ByPair<Dense> shares;
  for (const Pair& pair : K.steps_into(hand, b)) {
    const Dense letter = K.letter(hand, pair).doubles();
    if (!(letter(0, 0) > 0)) throw Diverged();
    shares[pair] =
        times(letter.transpose(), boundary.gramians[hand].at(pair[0])) / (letter(0, 0) * letter(0, 0));
    result.gramian += times(shares[pair], letter);
  }
  const Dense solver = inverse_of_definite(result.gramian, gramian_floor) / divisor;
  for (const auto& [pair, share] : shares) result.fits[pair] = Precise(times(solver, share), boundary.bits());
  return result;
}

void cap_by_enlarged_sizes(Sizes& sizes, const Model& model) {
  for (Sizes before; std::exchange(before, sizes) != sizes;) {
    Sizes enlarged;
    for (const auto& [spin, below] : model.across()) enlarged[spin] += sizes.at(below);
    for (auto& [spin, size] : sizes) size = std::min(size, enlarged.at(spin));
  }
}

long Boundary::largest_size() const {
  long largest = 0;
  for (const auto& [spin, link] : links[0]) largest = std::max(largest, link.rows());
  return largest;
}

double Boundary::cubes(bool enlarged) const {
  double sum = 0;
  for (const auto& [pair, matrix] : F) sum += std::pow(enlarged ? enlarged_size(pair[0]) : size(pair[0]), 3);
  return sum;
}

Rational Enlarged::weight_unit(const Model& model) {
  long exponent = std::numeric_limits<long>::min();
  for (const auto& [face, weight] : model.weights(32))
    exponent = std::max(exponent, std::lround(estimate(log2(weight))));
  return exponent < 0 ? Rational(Rational(1) >> -exponent) : Rational(Rational(1) << exponent);
}

Enlarged::Enlarged(const Model& model, const ByPair<Precise>& F) {
  renew(F);
  for (const auto& [spin, below] : model.across()) {
    offsets_[{spin, below}] = sizes_[spin];
    sizes_[spin] += F.lower_bound({below, 0})->second.rows();
  }
  const Rational unit = weight_unit(model);
  for (const auto& [face, ball] : model.weights(F.begin()->second.bits() + 64)) {
    const auto [a, b, c, d] = face;
    const Rational weight = rational_endpoint(ball, Round::up) / unit;
    blocks_[rightwards][{a, b}].push_back({{c, d}, weight});
    blocks_[leftwards][{b, a}].push_back({{d, c}, weight});
    steps_into_[rightwards][b].insert({a, b});
    steps_into_[leftwards][a].insert({b, a});
  }
}

void Enlarged::renew(const ByPair<Precise>& F) {
  letters_[rightwards] = F;
  for (const auto& [pair, matrix] : F) letters_[leftwards][{pair[1], pair[0]}] = transposed(matrix);
}

Precise Enlarged::after(const Precise& rows, Hand hand, const Pair& pair) const {
  Precise result = Precise::zero(rows.rows(), sizes_.at(pair[1]), rows.bits());
  for (const auto& [below, weight] : blocks_[hand].at(pair)) {
    const Precise& matrix = letter(hand, below);
    result.add(rows.block(0, offsets_.at({pair[0], below[0]}), rows.rows(), matrix.rows()) * matrix, weight,
               0, offsets_.at({pair[1], below[1]}));
  }
  return result;
}

Boundary flat_boundary(const Model& model) {
  Boundary boundary;
  for (const auto& [a, b] : model.legal()) {
    boundary.F[{a, b}] = Precise(identity(1), 0);
    const auto below = std::ssize(successors(model.across(), a));
    for (const Hand hand : {rightwards, leftwards}) {
      boundary.links[hand][a] = Precise(Dense::Constant(1, below, 1 / std::sqrt(below)), 0);
      boundary.gramians[hand][a] = identity(1);
    }
  }
  const Enlarged K(model, boundary.F);
  double sum = 0;
  for (const Pair& pair : model.legal())
    sum +=
        (K.after(boundary.links[0].at(pair[0]), rightwards, pair) * transposed(boundary.links[1].at(pair[1])))
            .doubles()(0, 0);
  boundary.kappa = sum / static_cast<double>(model.legal().size());
  return boundary;
}

double improve(Boundary& boundary, Enlarged& K, double damping, unsigned threads) {
  std::vector<std::pair<Hand, int>> jobs;
  for (const int spin : keys_of(boundary.links[0]))
    jobs.insert(jobs.end(), {{rightwards, spin}, {leftwards, spin}});
  const auto updates = compute_family(
      jobs, threads, [&](const auto& job) { return update_link(boundary, K, job.first, job.second); });
  ByPair<Precise> defects;
  for (const auto& [job, update] : updates) {
    boundary.links[job.first].at(job.second).add(update.change, damping);
    boundary.gramians[job.first].at(job.second) = update.gramian;
    defects.insert(update.defects.begin(), update.defects.end());
  }
  boundary.links[leftwards] = compute_family(keys_of(boundary.links[0]), threads, [&](int spin) {
    return dual_rows(boundary.links[rightwards].at(spin), boundary.links[leftwards].at(spin), 1);
  });

  // What all pairs gain alike belongs to κ.
  const auto corner = [](const Precise& matrix) { return matrix.block(0, 0, 1, 1).doubles()(0, 0); };
  double gain = 0;
  for (const auto& [pair, defect] : defects)
    gain += corner(defect) / corner(boundary.F.at(pair)) / static_cast<double>(defects.size());
  const double kappa = boundary.kappa.get_d() + gain;
  if (!std::isnormal(kappa) || kappa < 0) throw Diverged();
  const long places = 2 * boundary.bits();
  boundary.kappa = places == 0
                       ? Rational(kappa)
                       : Rational(Integer((boundary.kappa + gain) << places)) / (Integer(1) << places);
  // F feels the links' errors only through their product, and where nothing is left out that is all there is.
  double change = 0;
  for (const int spin : keys_of(boundary.links[0])) {
    const auto first_row = [&](Hand hand) {
      return updates.at({hand, spin}).change.block(0, 0, 1, boundary.enlarged_size(spin)).doubles().norm();
    };
    change = std::max(change, first_row(rightwards) * first_row(leftwards));
  }
  for (auto& [pair, defect] : defects) {
    Precise& F = boundary.F.at(pair);
    defect.add(F, -gain);
    const Dense weighted = boundary.gramians[rightwards].at(pair[0]).diagonal().cwiseSqrt().asDiagonal() *
                           defect.doubles() *
                           boundary.gramians[leftwards].at(pair[1]).diagonal().cwiseSqrt().asDiagonal();
    change = std::max(change, weighted.cwiseAbs().maxCoeff() / (kappa * corner(F)));
    F.add(defect, damping / kappa);
  }
  K.renew(boundary.F);
  return change;
}

BySpin<Dense> gramian_images(const ByPair<Dense>& letters, const BySpin<Dense>& gramians, unsigned threads) {
  return compute_family(keys_of(gramians), threads, [&](int b) {
    Dense sum = 0 * gramians.at(b);
    for (const auto& [a, gramian] : gramians) {
      if (const auto letter = letters.find({a, b}); letter != letters.end())
        sum += sandwich(letter->second, gramian);
    }
    return sum;
  });
}

void relax_gramians(const ByPair<Dense>& letters, BySpin<Dense>& gramians, double damping) {
  const BySpin<Dense> images = gramian_images(letters, gramians);
  std::array<double, 2> traces{};
  for (const auto& [spin, image] : images)
    traces = {traces[0] + gramians.at(spin).trace(), traces[1] + image.trace()};
  if (!std::isnormal(traces[1])) throw Diverged();
  for (auto& [spin, gramian] : gramians)
    gramian += damping * (images.at(spin) * (traces[0] / traces[1]) - gramian);
}

BySpin<Dense> swept_gramians(ByPair<Dense> letters, BySpin<Dense> gramians, int sweeps, unsigned threads) {
  for (auto& entry : letters) entry.second /= static_cast<double>(entry.second(0, 0));
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    gramians = gramian_images(letters, gramians, threads);
    for (auto& [spin, gramian] : gramians) gramian /= static_cast<double>(gramian(0, 0));
  }
  return gramians;
}

ByPair<Dense> reversed(const ByPair<Dense>& letters) {
  ByPair<Dense> result;
  for (const auto& [pair, letter] : letters) result[{pair[1], pair[0]}] = letter.transpose();
  return result;
}

Precise through_blocks(const Precise& rows, const Model& model, int spin, const BySpin<Precise>& blocks) {
  long columns = 0;
  for (const int below : successors(model.across(), spin)) columns += blocks.at(below).rows();
  Precise result = Precise::zero(rows.rows(), columns, rows.bits());
  long from = 0;
  long to = 0;
  for (const int below : successors(model.across(), spin)) {
    const Precise& block = blocks.at(below);
    result.add(rows.block(0, from, rows.rows(), block.columns()) * transposed(block), 1, 0, to);
    from += block.columns();
    to += block.rows();
  }
  return result;
}

void rebalance(Boundary& boundary, const Model& model, unsigned threads) {
  const long bits = boundary.bits();
  const std::vector<int> spins = keys_of(boundary.links[0]);
  const auto balancings = compute_family(spins, threads, [&](int spin) {
    return balance(boundary.gramians[rightwards].at(spin), boundary.gramians[leftwards].at(spin),
                   gramian_floor);
  });
  Sizes sizes;
  for (const auto& [spin, found] : balancings)
    sizes[spin] = (found.values.array() > pruned_share * boundary.level * found.values[0]).count();
  cap_by_enlarged_sizes(sizes, model);
  ByHand<BySpin<Precise>> bases;
  for (const auto& [spin, found] : balancings) {
    bases[0][spin] = Precise(found.basis.topRows(sizes[spin]), bits);
    bases[1][spin] = dual_rows(bases[0][spin], Precise(found.dual.topRows(sizes[spin]), bits));
    for (BySpin<Dense>& gramians : boundary.gramians)
      gramians[spin] = (found.values.head(sizes[spin]) / found.values[0]).asDiagonal();
  }
  boundary.F = compute_family(keys_of(boundary.F), threads, [&](const Pair& pair) {
    return bases[0].at(pair[0]) * boundary.F.at(pair) * transposed(bases[1].at(pair[1]));
  });
  for (const Hand hand : {rightwards, leftwards}) {
    boundary.links[hand] = compute_family(spins, threads, [&](int spin) {
      const Precise link =
          through_blocks(bases[hand].at(spin) * boundary.links[hand].at(spin), model, spin, bases[1 - hand]);
      return hand == rightwards ? link : dual_rows(boundary.links[rightwards].at(spin), link);
    });
  }
}

}  // namespace kappacert
