// C is iterated in place of C Cᵀ, and G through the Q with F(a,b) C(b) = C(a) Q(a,b). So nothing is inverted.
#include "methods/temple/corners.hpp"

#include <cmath>

#include "ctm/renormalise.hpp"
#include "linear/orthonormal.hpp"
#include "linear/precise.hpp"
#include "linear/product.hpp"
#include "linear/rounded_family.hpp"

namespace kappacert {
namespace {

/// An iteration has stalled when this many steps have not gained one bit.
constexpr long corner_patience = 150;

class CornerSearch {
 public:
  CornerSearch(const TempleCertificate& draft, long accuracy, double seconds, Resources& resources)
      : ring_(draft.model.along(draft.proof.ring)),
        accuracy_(accuracy),
        bits_(2 * accuracy + 48),
        F_(RoundedFamily(draft.proof.phases.at(0).F, bits_).matrices),
        weights_(fixed_weights(draft.model, draft.proof.ring, bits_)),
        resources_(resources) {
    double step_seconds = 0;
    for (const auto& [pair, F] : F_)
      step_seconds += 6 * std::pow(std::max(F.rows(), F.columns()) + 20, 3) * product_seconds(bits_);
    most_steps_ = std::lround(std::clamp(seconds / step_seconds, 1.0, 1e6));
  }

  BySpin<FixedMatrix> corners() {
    BySpin<FixedMatrix> C;
    for (const auto& [pair, F] : F_)
      C[pair[0]] = FixedMatrix(F.rows(), F.rows(), identity(F.rows()).data(), bits_);
    return fixed_point(std::move(C), "finding the corners",
                       [&](const auto& old) { return next_corners(old); });
  }

  /// After `corners`.
  ByPair<FixedMatrix> half_columns() {
    ByPair<FixedMatrix> G = compute_mirrored_family(ring_.across(), 1, [&](Pair pair) {
      FixedMatrix start =
          seeded_matrix(size_of(pair[0]), size_of(pair[1]), bits_ - 8, 64 * pair[0] + pair[1]);
      // The first column of a corner leans towards its heaviest direction.
      start.set(0, 0, Integer(1) << bits_);
      return start;
    });
    return fixed_point(std::move(G), "finding G", [&](const auto& old) { return next_half_columns(old); });
  }

  [[nodiscard]] long bits() const { return bits_; }

 private:
  [[nodiscard]] long size_of(int spin) const { return F_.lower_bound({spin, 0})->second.rows(); }

  template <class Key, class Step>
  std::map<Key, FixedMatrix> fixed_point(std::map<Key, FixedMatrix> family, const char* stage, Step step) {
    long best = 0;
    for (long count = 0, last_gain = 0;
         best < accuracy_ && count < std::min(most_steps_, last_gain + corner_patience); ++count) {
      std::map<Key, FixedMatrix> next = step(family);
      Integer square = 1;
      for (const auto& [key, matrix] : next) square += inner_product(matrix, matrix);
      const Integer scale = (Integer(1) << 2 * bits_) / sqrt(square);
      long agreed = bits_;
      for (auto& [key, matrix] : next) {
        matrix = weighted_sum({{scale, &matrix}}, bits_);
        agreed = std::min(agreed, bits_ - weighted_sum({{1, &matrix}, {-1, &family.at(key)}}, 0).magnitude());
      }
      family = std::move(next);
      if (agreed > std::exchange(best, std::max(best, agreed))) last_gain = count;
      resources_.report(stage, std::min(1.0, 1.0 * best / accuracy_));
    }
    return family;
  }

  /// A small multiple of the identity joins the columns, so that no direction is ever dropped.
  BySpin<FixedMatrix> next_corners(const BySpin<FixedMatrix>& C) {
    const auto factors = compute_family(keys_of(C), resources_.threads(), [&](int a) {
      std::vector<FixedMatrix> blocks;
      for (const int b : successors(ring_.legal(), a))
        blocks.push_back(transposed(product(F_.at({a, b}), C.at(b), bits_)));
      blocks.emplace_back(size_of(a), size_of(a), identity(size_of(a)).data(), bits_ - accuracy_ - 4);
      return orthonormal_factors(stacked(blocks), bits_, accuracy_ + 12);
    });
    BySpin<FixedMatrix> next;
    for (const auto& [a, found] : factors) {
      next[a] = transposed(found.coordinates);
      long top = 0;
      for (const int b : successors(ring_.legal(), a)) {
        Q_[{a, b}] = transposed(found.basis.row_range(top, size_of(b)));
        top += size_of(b);
      }
    }
    return next;
  }

  /// T_1, with Q in the place of F.
  [[nodiscard]] ByPair<FixedMatrix> next_half_columns(const ByPair<FixedMatrix>& G) const {
    std::set<Word> needed;
    for (const auto& [face, weight] : weights_) {
      if (face[0] >= face[2]) needed.insert({face[0], face[1], face[3]});
    }
    const auto QG = compute_family(needed, resources_.threads(), [&](const Word& spins) {
      return product(Q_.at({spins[0], spins[1]}), G.at({spins[1], spins[2]}), bits_);
    });
    return compute_mirrored_family(ring_.across(), resources_.threads(), [&](Pair pair) {
      BySpin<std::vector<Summand>> by_last_spin;
      for (auto face = weights_.lower_bound({pair[0], 0, 0, 0});
           face != weights_.lower_bound({pair[0] + 1, 0, 0, 0}); ++face) {
        const auto [s_0, t_0, s_1, t_1] = face->first;
        if (s_1 == pair[1]) by_last_spin[t_1].push_back({face->second, &QG.at({s_0, t_0, t_1})});
      }
      FixedMatrix sum;
      for (const auto& [t_1, summands] : by_last_spin)
        sum.add(product(weighted_sum(summands, bits_), transposed(Q_.at({pair[1], t_1})), bits_));
      return sum;
    });
  }

  Model ring_;
  long accuracy_, bits_, most_steps_ = 0;
  ByPair<FixedMatrix> F_, Q_;
  std::map<Face, Integer> weights_;
  Resources& resources_;
};

}  // namespace

void add_corners(TempleCertificate& draft, long accuracy, double seconds, Resources& resources) {
  CornerSearch search(draft, accuracy, seconds / 2, resources);
  Phase& phase = draft.proof.phases.at(0);
  for (auto& [spin, C] : search.corners())
    phase.C[spin] = Precise(std::move(C), search.bits()).decimals(accuracy);
  for (auto& [pair, G] : search.half_columns())
    phase.G[pair] = Precise(std::move(G), search.bits()).decimals(accuracy);
}

}  // namespace kappacert
