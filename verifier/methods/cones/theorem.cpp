// The three conditions of the cone theorem (docs/cones.md).
#include <algorithm>

#include "methods/cones/cost.hpp"
#include "methods/cones/lorentz.hpp"
#include "support/failure.hpp"

namespace kappacert {
namespace {

void require_inside(const BallMatrix& M, const Rational& multiplier, const std::string& condition) {
  const Answer answer = maps_inside(M, multiplier);
  if (answer == Answer::yes) return;
  if (answer == Answer::no) throw Rejected("the test of " + condition + " fails");
  throw TooClose("the test of " + condition + " is too close to call; leave a margin in the cones");
}

/// Arb proves that a matrix is invertible, or reports that it could not.
BallMatrix proved_inverse(const BallMatrix& matrix, const std::string& name) {
  BallMatrix inverse(matrix.rows(), matrix.rows(), matrix.precision());
  if (arb_mat_inv(inverse.get(), matrix.get(), matrix.precision()) == 0)
    throw TooClose(name + " cannot be shown to be invertible");
  return inverse;
}

BallMatrix triangular_inverse(const BallMatrix& basis, const std::string& name) {
  BallMatrix inverse(basis.rows(), basis.rows(), basis.precision());
  for (long i = 0; i < basis.rows(); ++i) {
    if (arb_contains_zero(basis.at(i, i)) != 0) throw Rejected("the basis of " + name + " is singular");
  }
  arb_mat_one(inverse.get());
  arb_mat_solve_triu(inverse.get(), basis.get(), inverse.get(), /*unit=*/0, basis.precision());
  return inverse;
}

/// Runs `job` on each index below `count`, and reports progress.
template <class Job>
void for_each_index(std::size_t count, const std::string& stage, Resources& resources, const Job& job) {
  parallel_for(count, resources.threads(), [&](std::size_t i, unsigned /*worker*/) {
    resources.report(stage, static_cast<double>(i) / static_cast<double>(count));
    job(i);
  });
}

/// The matrices of the theorem. Right cones hold rows here, so what acts on them is transposed.
struct Letters {
  ByPair<BallMatrix> F;
  /// By (b,a): the transpose of H(a) K(a,b) H(b)⁻¹.
  ByPair<BallMatrix> K_transposed;
  /// A K − L·F A and U·F A − A K, each times H(b)⁻¹.
  ByPair<std::array<BallMatrix, 2>> margins;
};

/// The margins are tiny differences, so this step alone needs the `fine` precision.
Letters letters_of(const ConeCertificate& certificate, long fine, long coarse, Resources& resources) {
  const ConeProof& proof = certificate.proof;
  const ByPair<BallMatrix> F = to_balls(proof.F, fine);
  const ByPair<BallMatrix> K = enlarge(certificate.model, certificate.model.weights(fine), F);
  const BySpin<BallMatrix> H = to_balls(proof.H, fine);
  BySpin<BallMatrix> inverses = H;
  for_each_index(certificate.model.spins(), "frames", resources, [&](int spin) {
    if (H.contains(spin)) inverses.at(spin) = proved_inverse(H.at(spin), "H of spin " + std::to_string(spin));
  });
  const std::vector<Pair> pairs(certificate.model.legal().begin(), certificate.model.legal().end());
  Letters letters{to_balls(proof.F, coarse), {}, {}};
  for (const auto& [a, b] : pairs) {
    letters.K_transposed.try_emplace({b, a});
    letters.margins.try_emplace({a, b});
  }
  for_each_index(pairs.size(), "matrices", resources, [&](std::size_t i) {
    const auto [a, b] = pairs[i];
    const BallMatrix framed = H.at(a) * K.at({a, b}) * inverses.at(b);
    letters.K_transposed.at({b, a}) = transposed(rounded_rows(framed, framed.rows(), coarse));
    const long n = F.at({a, b}).rows();
    for (const int half : {0, 1}) {
      BallMatrix margin(n, framed.columns(), fine);
      margin.add_block(Ball(half == 0 ? 1 : -1, fine), rounded_rows(framed, n, fine));
      margin.add_block(Ball(half == 0 ? -proof.L : proof.U, fine), F.at({a, b}));
      letters.margins.at({a, b}).at(half) = rounded_rows(margin, n, coarse);
    }
  });
  return letters;
}

/// Condition 1 or 2. Returns the bases, which it has proved invertible.
std::vector<BallMatrix> require_invariant(const std::vector<Cone>& cones, const ByPair<BallMatrix>& matrices,
                                          const std::string& side, Resources& resources) {
  const long precision = matrices.begin()->second.precision();
  const auto name = [&](std::size_t i) { return side + " cone " + std::to_string(i); };
  std::vector<BallMatrix> bases(cones.size());
  std::vector<BallMatrix> inverses(cones.size());
  for_each_index(cones.size(), side + " bases", resources, [&](std::size_t i) {
    bases[i] = BallMatrix(cones[i].basis, precision);
    inverses[i] = triangular_inverse(bases[i], name(i));
  });
  for_each_index(cones.size(), side + " cones", resources, [&](std::size_t i) {
    for (const auto& [spin, step] : cones[i].next) {
      require_inside(bases[i] * matrices.at({cones[i].spin, spin}) * inverses.at(step.cone), step.multiplier,
                     "the step from " + name(i) + " to " + name(step.cone));
    }
  });
  return bases;
}

/// Condition 3, both halves. The Lorentz cone is its own dual, so the same test serves.
void require_ratio(const ConeProof& proof, const Letters& letters, const std::vector<BallMatrix>& left,
                   const std::vector<BallMatrix>& right, Resources& resources) {
  // The meetings of one right cone with the left cones of one spin share a product.
  std::map<std::pair<int, long>, std::vector<const Meeting*>> shared;
  for (const Meeting& meeting : proof.meetings)
    shared[{proof.left[meeting.left].spin, meeting.right}].push_back(&meeting);
  const std::vector groups(shared.begin(), shared.end());
  for_each_index(groups.size(), "ratios", resources, [&](std::size_t i) {
    const auto [a, v] = groups[i].first;
    for (const int half : {0, 1}) {
      const BallMatrix margin = letters.margins.at({a, proof.right[v].spin}).at(half) * transposed(right[v]);
      for (const Meeting* meeting : groups[i].second) {
        require_inside(left[meeting->left] * margin, meeting->multipliers.at(half),
                       std::string(half == 0 ? "L" : "U") + " between left cone " +
                           std::to_string(meeting->left) + " and right cone " + std::to_string(v));
      }
    }
  });
}

}  // namespace

void prove(const ConeCertificate& certificate, Resources& resources, Report& /*report*/) {
  const Claim& claim = certificate.claim;
  const ConeProof& proof = certificate.proof;
  if (claim.lower && !(*claim.lower <= proof.L))
    throw Rejected("the cones' lower bound L falls short of the claim");
  if (claim.upper && !(*claim.upper >= proof.U))
    throw Rejected("the cones' upper bound U falls short of the claim");
  const long cancelled = bit_size(Integer(proof.U / (proof.U - proof.L)));
  with_rising_precision([&](int doublings) {
    const long coarse = 64L << doublings;
    const long fine = (64 + cancelled) << doublings;
    resources.require(cone_cost(proof, fine, coarse));
    const Letters letters = letters_of(certificate, fine, coarse, resources);
    const std::vector<BallMatrix> left = require_invariant(proof.left, letters.F, "left", resources);
    const std::vector<BallMatrix> right =
        require_invariant(proof.right, letters.K_transposed, "right", resources);
    require_ratio(proof, letters, left, right, resources);
  });
}

}  // namespace kappacert
