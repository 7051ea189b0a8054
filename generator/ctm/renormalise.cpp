// The face that a step adds has the spins  a e   where a is the new corner's spin and b the old one's,
//                                          d b   (a,e) lies along the ring, and (a,d) goes across.
// The enlarged corner A(a) has the blocks  Σ_b w(a,e;d,b) F(d,b) C(b) G(b,e),  and is never formed.
#include "ctm/renormalise.hpp"

#include <algorithm>
#include <cmath>

#include "linear/orthonormal.hpp"
#include "linear/product.hpp"

namespace kappacert {
namespace {

using SpinTriple = std::array<int, 3>;

/// The half of a step that renews F. The turned state gives the half that renews G.
class HalfStep {
 public:
  HalfStep(const Model& model, Ring ring, const CornerState& state, const Growth& growth, unsigned threads)
      : state_(state), bits_(state.bits), threads_(threads), weights_(fixed_weights(model, ring, bits_)) {
    const ByPair<FixedMatrix>& G = state.half_columns();
    CG_ = compute_family(keys_of(G), threads,
                         [&](Pair pair) { return product(state.C.at(pair[0]), G.at(pair), bits_); });
    normalise_family(CG_, bits_, state.layout);
    const BySpin<FixedMatrix> extra = candidates(growth);
    auto bases = compute_family(keys_of(state.C), threads, [&](int a) {
      // Near the fixed point, these columns span the leading singular vectors of A(a).
      BasisAndCoordinates factors = orthonormal_factors(stack(CG_, a), bits_, growth.depth + 5);
      if (!extra.contains(a)) return factors;
      auto& [basis, R] = factors;
      basis = extended_basis(basis, extra.at(a), bits_, growth.depth);
      R = stacked({R, FixedMatrix(basis.columns() - R.rows(), R.columns())});
      return factors;
    });
    for (auto& [a, factors] : bases) {
      unstack(factors.basis, a);
      R_[a] = std::move(factors.coordinates);
    }
  }

  /// Keeps no more directions than the other half. A corner that is not square would never settle.
  void match(const HalfStep& other) {
    for (auto& [a, R] : R_) R = R.block(0, 0, std::min(R.rows(), other.R_.at(a).rows()), R.columns());
    for (auto& [pair, P] : P_) P = P.column_range(0, R_.at(pair[1]).rows());
  }

  /// P(a)ᵀ F_l(a,e) P(e).
  [[nodiscard]] ByPair<FixedMatrix> half_rows() const {
    std::set<SpinTriple> needed;
    for (const auto& [face, weight] : weights_) {
      if (face[0] >= face[1]) needed.insert({face[2], face[3], face[1]});
    }
    const auto FP = compute_family(needed, threads_, [&](SpinTriple spins) {
      const auto [d, b, e] = spins;
      return product(state_.F.at({d, b}), P_.at({b, e}), bits_);
    });
    return compute_mirrored_family(keys_of(state_.F), threads_, [&](Pair pair) {
      const auto [a, e] = pair;
      BySpin<std::vector<Summand>> rows;
      for (auto face = weights_.lower_bound({a, e, 0, 0}); face != weights_.lower_bound({a, e + 1, 0, 0});
           ++face) {
        rows[face->first[2]].push_back({face->second, &FP.at({face->first[2], face->first[3], e})});
      }
      FixedMatrix sum;
      for (const auto& [d, row] : rows)
        sum.add(
            (a == e ? lower_product : product)(transposed(P_.at({d, a})), weighted_sum(row, bits_), bits_));
      return sum;
    });
  }

  /// P(a)ᵀ A(a) Q(a). As C(b) G(b,e) = P(b,e) R(e), the new F already holds most of it.
  [[nodiscard]] BySpin<FixedMatrix> corners(const ByPair<FixedMatrix>& new_F, const HalfStep& other) const {
    const auto terms = compute_family(keys_of(new_F), threads_, [&](Pair pair) {
      const auto [a, e] = pair;
      return (state_.isotropic() ? lower_product : product)(
          new_F.at(pair), product(R_.at(e), other.P_.at({e, a}), bits_), bits_);
    });
    return compute_family(keys_of(state_.C), threads_, [&](int a) {
      std::vector<Summand> summands;
      for (auto term = terms.lower_bound({a, 0}); term != terms.lower_bound({a + 1, 0}); ++term)
        summands.push_back({1, &term->second});
      const FixedMatrix sum = weighted_sum(summands, 0);
      return state_.isotropic() ? mirrored(sum) : sum;
    });
  }

 private:
  /// The blocks (d,a) of a family, one below the other.
  static FixedMatrix stack(const ByPair<FixedMatrix>& family, int a) {
    std::vector<FixedMatrix> blocks;
    for (const auto& [pair, block] : family) {
      if (pair[1] == a) blocks.push_back(block);
    }
    return stacked(blocks);
  }

  void unstack(const FixedMatrix& basis, int a) {
    long top = 0;
    for (const auto& [pair, block] : CG_) {
      if (pair[1] != a) continue;
      P_[pair] = basis.block(top, 0, block.rows(), basis.columns());
      top += block.rows();
    }
  }

  /// A(a) times seeded vectors: they lean towards the heaviest directions that are not yet kept.
  [[nodiscard]] BySpin<FixedMatrix> candidates(const Growth& growth) const {
    long count = 0;
    for (const auto& [a, wanted] : growth.candidates) count = std::max(count, wanted);
    if (count == 0) return {};
    const auto CGX = compute_family(keys_of(CG_), threads_, [&](Pair pair) {
      const FixedMatrix& block = CG_.at(pair);
      return product(block, seeded_matrix(block.columns(), count, seeded_bits, 64 * growth.seed + pair[1]),
                     seeded_bits);
    });
    ByPair<FixedMatrix> blocks = compute_family(keys_of(CG_), threads_, [&](Pair pair) {
      const auto [d, a] = pair;
      BySpin<std::vector<Summand>> by_old_spin;
      for (auto face = weights_.lower_bound({a, 0, 0, 0}); face != weights_.lower_bound({a + 1, 0, 0, 0});
           ++face) {
        const auto [ignored, e, across, b] = face->first;
        if (across == d) by_old_spin[b].push_back({face->second, &CGX.at({b, e})});
      }
      FixedMatrix sum;
      for (const auto& [b, part] : by_old_spin)
        sum.add(product(state_.F.at({d, b}), weighted_sum(part, bits_), bits_));
      return sum;
    });
    normalise_family(blocks, bits_, state_.layout);
    BySpin<FixedMatrix> result;
    for (const auto& [a, wanted] : growth.candidates) result[a] = stack(blocks, a).column_range(0, wanted);
    return result;
  }

  const CornerState& state_;
  long bits_;
  unsigned threads_;
  std::map<Face, Integer> weights_;
  /// By (d,a): C(d) G(d,a), and the block d of the projector P(a).
  ByPair<FixedMatrix> CG_, P_;
  BySpin<FixedMatrix> R_;
};

/// Compares C Cᵀ and its image on two seeded vectors, which costs only O(n²).
long eigenvector_bits(const CornerState& state, unsigned threads) {
  const long bits = state.bits;
  BySpin<FixedMatrix> probes;
  for (const auto& [a, corner] : state.C) probes[a] = seeded_matrix(corner.rows(), 2, bits, a);
  const auto half_plane = [&](int a, const FixedMatrix& vectors) {
    return product(state.C.at(a), transposed(product(transposed(vectors), state.C.at(a), bits)), bits);
  };
  const auto terms = compute_family(keys_of(state.F), threads, [&](Pair pair) {
    const auto [a, b] = pair;
    return product(state.F.at(pair), half_plane(b, product(state.F.at({b, a}), probes.at(a), bits)), bits);
  });
  BySpin<FixedMatrix> images;
  for (const auto& [pair, term] : terms) images[pair[0]].add(term);
  std::vector<std::array<Integer, 3>> sums(state.layout.count());
  for (const auto& [a, y] : images) {
    auto& [xx, xy, yy] = sums.at(state.layout.phase_of(a));
    const FixedMatrix x = half_plane(a, probes.at(a));
    xx += inner_product(x, x);
    xy += inner_product(x, y);
    yy += inner_product(y, y);
  }
  // The sine of the angle between the two, in the worst phase.
  long least = bits;
  for (const auto& [xx, xy, yy] : sums)
    least = std::min(least, (bit_length(xx * yy) - bit_length(xx * yy - xy * xy)) / 2);
  return least;
}

}  // namespace

std::map<Face, Integer> fixed_weights(const Model& model, Ring ring, long bits) {
  const std::map<Face, Ball> weights = model.along(ring).weights(bits + 16);
  Ball largest;
  for (const auto& [face, weight] : weights) {
    if (surely_less(largest, weight)) largest = weight;
  }
  const Ball scale = Ball(Integer(1) << bits, bits + 16) / largest;
  std::map<Face, Integer> result;
  for (const auto& [face, weight] : weights) result[face] = rational_endpoint(weight * scale, Round::up);
  return result;
}

CornerState renormalised(const Model& model, const CornerState& state, const Growth& growth,
                         unsigned threads) {
  threads = state.useful_threads(threads);
  HalfStep rows(model, Ring::column, state, growth, threads);
  CornerState next{state.bits, {}, {}, {}, state.layout};
  if (state.isotropic()) {
    next.F = rows.half_rows();
    next.C = rows.corners(next.F, rows);
  } else {
    const CornerState other = turned(state);
    HalfStep columns(model, Ring::row, other, growth, threads);
    rows.match(columns);
    columns.match(rows);
    next.F = rows.half_rows();
    next.G = columns.half_rows();
    next.C = rows.corners(next.F, columns);
  }
  next.normalise();
  return next;
}

long converged_bits(const CornerState& state, unsigned threads) {
  threads = state.useful_threads(threads);
  const long bits = eigenvector_bits(state, threads);
  return state.isotropic() ? bits : std::min(bits, eigenvector_bits(turned(state), threads));
}

double step_seconds(const Model& model, const CornerState& state) {
  const auto spins = static_cast<double>(state.C.size());
  const double n = static_cast<double>(state.total_size()) / spins;
  const auto pairs = static_cast<double>(state.F.size() + state.G.size());
  const double products = pairs * (pairs / spins + 6);
  const auto faces = static_cast<double>(model.faces().size());
  return (products * (std::min(n, 40 + n / 30) + 60) * n * n / 2 + faces * (3 * n * n + 300) + 1e4) *
         arb_seconds(state.bits);
}

}  // namespace kappacert
