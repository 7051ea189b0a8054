#include "methods/temple/fixed_moments.hpp"

#include <algorithm>

#include "linear/product.hpp"
#include "linear/rounded_family.hpp"
#include "methods/temple/moments.hpp"
#include "models/tables.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// For trial vectors that are far shorter than their factors.
constexpr long trial_guard_bits = 16;

using FixedFamily = std::map<Word, FixedMatrix>;

/// C G … G Cᵀ for each string. The two halves of a string are shared with others.
FixedFamily trial_matrices(const Phase& phase, const Phase& across, const std::vector<Word>& strings,
                           long bits, unsigned threads) {
  std::vector<BySpin<FixedMatrix>> C;
  std::vector<ByPair<FixedMatrix>> G;
  const std::size_t k = strings.at(0).size() - 1;
  for (const Phase* each : &phase == &across ? std::vector{&phase} : std::vector{&phase, &across}) {
    C.push_back(RoundedFamily(each->C, bits).matrices);
    if (k > 0) G.push_back(RoundedFamily(each->G.empty() ? each->F : each->G, bits).matrices);
  }
  std::set<Pair> starts;
  std::set<Pair> ends;
  for (const Word& s : strings) {
    if (k > 0 && G.front().contains({s[0], s[1]})) starts.insert({s[0], s[1]});
    if (k > 1 && G.back().contains({s[1], s[2]})) ends.insert({s[1], s[2]});
  }
  const auto CG = compute_family(starts, threads,
                                 [&](Pair pair) { return product(C[0].at(pair[0]), G[0].at(pair), bits); });
  const auto GC = compute_family(ends, threads, [&](Pair pair) {
    return transposed(product(C[0].at(pair[1]), transposed(G.back().at(pair)), bits));
  });
  return compute_family(strings, threads, [&](const Word& s) {
    const FixedMatrix& first = C[0].at(s[0]);
    const FixedMatrix& last = C[k % C.size()].at(s[k]);
    if (k == 0) return product(first, transposed(last), bits);
    if (!CG.contains({s[0], s[1]}) || (k == 2 && !GC.contains({s[1], s[2]})))
      return FixedMatrix(first.rows(), last.rows());
    const FixedMatrix& half = CG.at({s[0], s[1]});
    return k == 1 ? transposed(product(last, transposed(half), bits))
                  : product(half, GC.at({s[1], s[2]}), bits);
  });
}

/// T_k of one phase, applied one face at a time.
class FixedStrip {
 public:
  FixedStrip(const Model& ring, const Phase& left, const Phase& right, long bits, unsigned threads)
      : left_(left.F, bits), bits_(bits), threads_(threads) {
    if (&right != &left) other_.emplace(right.F, bits);
    const std::map<Face, Ball> weights = ring.weights(2 * bits + 16);
    Ball heaviest;
    for (const auto& [face, weight] : weights) heaviest = std::max(heaviest, weight, surely_less);
    weight_unit_ = rational_endpoint(heaviest, Round::up);
    const Ball scale(Rational(Integer(1) << 2 * bits) / weight_unit_, 2 * bits + 16);
    for (const auto& [face, weight] : weights)
      faces_[{face[0], face[1], face[3]}].emplace_back(
          face[2], rational_endpoint(weight * scale + Ball(Rational(1, 2), 2), Round::up));
  }

  /// ⟨X,X⟩, ⟨X,TY⟩ and ⟨TY,TY⟩.
  Moments moments(const FixedFamily& X, const FixedFamily& Y, long precision,
                  const std::function<void(int)>& starting) const {
    const long k = std::ssize(X.begin()->first) - 1;
    std::array<Integer, 3> sums;
    for (auto group = X.begin(); group != X.end(); group = X.lower_bound({group->first[0] + 1})) {
      const int s_0 = group->first[0];
      starting(s_0);
      std::vector<Word> keys;
      for (const auto& [t, matrix] : Y) {
        if (left_.matrices.contains({s_0, t[0]})) keys.emplace_back(t).insert(keys.back().begin(), s_0);
      }
      FixedFamily partial = compute_family(keys, threads_, [&](const Word& key) {
        return product(left_.matrices.at({s_0, key[1]}), Y.at({key.begin() + 1, key.end()}), 0);
      });
      for (long j = 0; j < k; ++j) partial = with_face(partial, j);
      std::vector<Word> targets;
      for (auto s = group; s != X.end() && s->first[0] == s_0; ++s) targets.push_back(s->first);
      const auto terms = compute_family(targets, threads_, [&](const Word& s) {
        const FixedMatrix& x = X.at(s);
        const FixedMatrix image = finished(partial, s, FixedMatrix(x.rows(), x.columns()));
        return std::array{inner_product(x, x), inner_product(x, image), inner_product(image, image)};
      });
      for (const auto& [s, term] : terms) std::ranges::transform(sums, term, sums.begin(), std::plus());
    }
    Rational unit = power(weight_unit_, k);
    const long places = left_.places + right().places - bits_;
    places < 0 ? unit <<= -places : unit >>= places;
    return {Ball(sums[0], precision), Ball(sums[1] * unit, precision),
            Ball(sums[2] * unit * unit, precision)};
  }

 private:
  [[nodiscard]] const RoundedFamily<Pair>& right() const { return other_ ? *other_ : left_; }

  /// A key is s_0 … s_j t_j … t_k. The face puts s_{j+1} in the place of t_j.
  [[nodiscard]] FixedFamily with_face(const FixedFamily& partial, long j) const {
    std::map<Word, std::vector<Summand>> summands;
    for (const auto& [key, matrix] : partial) {
      const auto found = faces_.find({key[j], key[j + 1], key[j + 2]});
      if (found == faces_.end()) continue;
      for (Word next = key; const auto& [spin, weight] : found->second) {
        next[j + 1] = spin;
        summands[next].push_back({weight, &matrix});
      }
    }
    return compute_family(keys_of(summands), threads_,
                          [&](const Word& key) { return weighted_sum(summands.at(key), 2 * bits_); });
  }

  [[nodiscard]] FixedMatrix finished(const FixedFamily& partial, const Word& s, FixedMatrix sum) const {
    for (auto part = partial.lower_bound(s);
         part != partial.end() && std::equal(s.begin(), s.end(), part->first.begin()); ++part)
      sum.add(product(part->second, transposed(right().matrices.at({s.back(), part->first.back()})), bits_));
    return sum;
  }

  RoundedFamily<Pair> left_;
  std::optional<RoundedFamily<Pair>> other_;
  long bits_;
  unsigned threads_;
  Rational weight_unit_;
  /// By (s_j, t_j, t_{j+1}): each s_{j+1}, and the weight of that face.
  std::map<std::array<int, 3>, std::vector<std::pair<int, Integer>>> faces_;
};

}  // namespace

std::vector<Moments> approximate_moments(const TempleCertificate& certificate, long k, long precision,
                                         Resources& resources) {
  const Model ring = certificate.model.along(certificate.proof.ring);
  const std::vector<Phase>& phases = certificate.proof.phases;
  const long bits = precision / 2 + trial_guard_bits + std::min(1000L, 2 * weight_range(certificate.model));
  std::vector<FixedFamily> X;
  X.reserve(phases.size());
  for (const Phase& phase : phases)
    X.push_back(
        trial_matrices(phase, phases.at(phase.across), paths(ring.across(), k), bits, resources.threads()));
  std::vector<Moments> steps;
  for (const Phase& phase : phases) {
    const FixedStrip T(ring, phase, k % 2 == 0 ? phase : phases.at(phase.across), bits, resources.threads());
    steps.push_back(T.moments(X[steps.size()], X.at(phase.along), precision, [&](int spin) {
      resources.report("measuring T" + std::to_string(k),
                       (static_cast<double>(steps.size()) + 1.0 * spin / ring.spins()) /
                           static_cast<double>(phases.size()));
    }));
  }
  return paired_moments(phases, steps);
}

}  // namespace kappacert
