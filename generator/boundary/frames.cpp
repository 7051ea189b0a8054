#include "boundary/frames.hpp"

#include "threads/team.hpp"

namespace kappacert {
namespace {

/// The new directions are fed by the old ones, so their Gramians settle in few steps.
constexpr int frame_sweeps = 8;
/// A Gramian is raised by these shares of the level and of its own trace, so that it can be balanced.
constexpr double level_floor = 1e-4, trace_floor = 1e-11;
/// A direction can be large on one side and unseen by the other. Doubles then hide the small ones, so the
/// frame is balanced again for as long as a trace is this many times the level or the tail.
constexpr double lopsided = 1e3;
constexpr int most_frame_passes = 5;

struct Complement {
  ByHand<Precise> bases;
  Vector weights;
  double trace = 0;
};

Complement balanced_complement(const ByHand<Precise>& bases, const ByHand<Dense>& gramians, double level) {
  const long size = bases[0].rows();
  if (size == 0) return {bases, {}};
  const auto raised = [&](const Dense& gramian) -> Dense {
    return gramian + (level_floor * level + trace_floor * gramian.trace()) * identity(size);
  };
  const Balancing found = balance(raised(gramians[0]), raised(gramians[1]), 0);
  const Precise basis(found.basis, bases[0].bits());
  const Precise dual = dual_rows(basis, Precise(found.dual, basis.bits()));
  // Without the floors, so that they never pass for directions.
  const Vector products = sandwich(found.dual.transpose(), gramians[0])
                              .diagonal()
                              .cwiseProduct(sandwich(found.basis.transpose(), gramians[1]).diagonal());
  return {{basis * bases[0], dual * bases[1]},
          products.cwiseAbs().cwiseSqrt(),
          std::max(gramians[0].trace(), gramians[1].trace())};
}

Complement first_complement(const Boundary& boundary, int spin) {
  const Precise rough(orthogonal_complement(boundary.links[leftwards].at(spin).doubles()), boundary.bits());
  Complement complement{{rough, rough}, {}};
  for (const Hand hand : {rightwards, leftwards})
    complement.bases[hand].add(
        rough * transposed(boundary.links[1 - hand].at(spin)) * boundary.links[hand].at(spin), -1);
  complement.bases[leftwards] = dual_rows(complement.bases[rightwards], complement.bases[leftwards]);
  return complement;
}

Frames frames_with(const Boundary& boundary, const BySpin<Complement>& complements) {
  Frames frames;
  for (const auto& [spin, complement] : complements) {
    for (const Hand hand : {rightwards, leftwards})
      frames.bases[hand][spin] = stacked(boundary.links[hand].at(spin), complement.bases[hand]);
    frames.weights[spin] = complement.weights;
  }
  return frames;
}

ByHand<BySpin<Dense>> enlarged_gramians(const Boundary& boundary, const ByPair<Precise>& framed,
                                        unsigned threads) {
  ByPair<Dense> letters;
  for (const auto& [pair, matrix] : framed) letters[pair] = matrix.doubles();
  ByHand<BySpin<Dense>> gramians;
  for (const Hand hand : {rightwards, leftwards}) {
    for (const auto& [spin, gramian] : boundary.gramians[hand]) {
      gramians[hand][spin] = 0 * identity(boundary.enlarged_size(spin));
      gramians[hand][spin].topLeftCorner(gramian.rows(), gramian.rows()) = gramian;
    }
    gramians[hand] = swept_gramians(hand == rightwards ? letters : reversed(letters), gramians[hand],
                                    frame_sweeps, threads);
  }
  return gramians;
}

}  // namespace

double Frames::tail() const {
  double heaviest = 0;
  for (const auto& [spin, values] : weights) {
    for (const double value : values) heaviest = std::max(heaviest, value);
  }
  return heaviest;
}

ByPair<Precise> in_frames(const Enlarged& K, const ByHand<BySpin<Precise>>& bases, const Model& model,
                          unsigned threads) {
  return compute_family(model.legal(), threads, [&](const Pair& pair) {
    return K.after(bases[rightwards].at(pair[0]), rightwards, pair) *
           transposed(bases[leftwards].at(pair[1]));
  });
}

Frames find_frames(const Boundary& boundary, const Model& model, unsigned threads) {
  const Enlarged K(model, boundary.F);
  const std::vector<int> spins = keys_of(boundary.links[0]);
  auto complements =
      compute_family(spins, threads, [&](int spin) { return first_complement(boundary, spin); });
  Frames frames = frames_with(boundary, complements);
  for (int pass = 0; pass < most_frame_passes; ++pass) {
    const auto gramians = enlarged_gramians(boundary, in_frames(K, frames.bases, model, threads), threads);
    complements = compute_family(spins, threads, [&](int spin) {
      const long size = complements.at(spin).bases[0].rows();
      return balanced_complement(complements.at(spin).bases,
                                 {gramians[0].at(spin).bottomRightCorner(size, size),
                                  gramians[1].at(spin).bottomRightCorner(size, size)},
                                 boundary.level);
    });
    frames = frames_with(boundary, complements);
    const double usual = lopsided * std::max(boundary.level, frames.tail());
    if (std::ranges::all_of(complements, [&](const auto& entry) { return entry.second.trace <= usual; }))
      break;
  }
  return frames;
}

void expand(Boundary& boundary, const Frames& frames, const Model& model, double level, long bits,
            unsigned threads) {
  ByHand<BySpin<Precise>> kept;
  BySpin<Precise> paddings;
  for (const auto& [spin, weights] : frames.weights) {
    const long old_size = boundary.size(spin);
    long added = 0;
    while (added < weights.size() && weights[added] > level) ++added;
    paddings[spin] = Precise(Dense::Identity(old_size + added, old_size), bits);
    Vector diagonal(old_size + added);
    diagonal << boundary.gramians[0].at(spin).diagonal(), weights.head(added);
    for (const Hand hand : {rightwards, leftwards}) {
      kept[hand][spin] = frames.bases[hand]
                             .at(spin)
                             .block(0, 0, old_size + added, boundary.enlarged_size(spin))
                             .with_bits(bits);
      boundary.gramians[hand][spin] = diagonal.asDiagonal();
    }
    kept[leftwards][spin] = dual_rows(kept[rightwards][spin], kept[leftwards][spin]);
  }
  for (auto& [pair, matrix] : boundary.F) matrix = matrix.with_bits(bits);
  for (const auto& [pair, matrix] : in_frames(Enlarged(model, boundary.F), kept, model, threads))
    (boundary.F[pair] = Precise::zero(matrix.rows(), matrix.columns(), bits)).add(matrix, 1 / boundary.kappa);
  for (const Hand hand : {rightwards, leftwards}) {
    for (const auto& [spin, rows] : kept[hand])
      boundary.links[hand][spin] = through_blocks(rows, model, spin, paddings);
  }
  boundary.level = level;
}

}  // namespace kappacert
