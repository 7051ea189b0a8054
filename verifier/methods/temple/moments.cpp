#include "methods/temple/moments.hpp"

#include <algorithm>
#include <cmath>

#include "methods/temple/cost.hpp"
#include "methods/temple/trial_vectors.hpp"

namespace kappacert {
namespace {

using Family = std::map<Word, BallMatrix>;

template <class Compute>
Family compute_family(const std::vector<Word>& words, const Resources& resources, Compute compute) {
  Family family;
  for (const Word& word : words) family.try_emplace(word);
  parallel_for(words.size(), resources.threads(),
               [&](std::size_t i, unsigned /*worker*/) { family.at(words[i]) = compute(words[i]); });
  return family;
}

/// X[s] = C(s_0) G(s_0,s_1) … G(s_{k-1},s_k) C(s_k)ᵀ, where each G leads to the next phase across. Any
/// matrices of this shape would be sound.
Family trial_family(const Phase& phase, const Phase& across, const std::vector<Word>& strings, long precision,
                    const Resources& resources) {
  std::vector<BySpin<BallMatrix>> C;
  std::vector<ByPair<BallMatrix>> G;
  for (const Phase* each : &phase == &across ? std::vector{&phase} : std::vector{&phase, &across}) {
    C.push_back(to_balls(each->C, precision));
    G.push_back(to_balls(each->G.empty() ? each->F : each->G, precision));
  }
  return compute_family(strings, resources, [&](const Word& s) {
    BallMatrix product = C[0].at(s.front());
    const BallMatrix& last = C[(s.size() - 1) % C.size()].at(s.back());
    for (std::size_t j = 0; j + 1 < s.size(); ++j) {
      const auto link = G[j % G.size()].find({s[j], s[j + 1]});
      if (link == G[j % G.size()].end()) return BallMatrix(product.rows(), last.rows(), precision);
      product = product * link->second;
    }
    return product * transposed(last);
  });
}

/// The strings t with h(s,t) = ∏ w(s_j,t_j;s_{j+1},t_{j+1}) > 0, and that weight.
std::map<Word, Ball> strip_weights(const Model& ring, const std::map<Face, Ball>& weights, const Word& s) {
  std::map<Word, Ball> strings;
  for (const int t_0 : successors(ring.legal(), s.front())) strings[{t_0}] = Ball(1, 2);
  for (std::size_t j = 0; j + 1 < s.size(); ++j) {
    for (const auto& [t, h] : std::exchange(strings, {})) {
      const auto end = weights.lower_bound({s[j], t[j], s[j + 1] + 1, 0});
      for (auto face = weights.lower_bound({s[j], t[j], s[j + 1], 0}); face != end; ++face) {
        Word longer = t;
        longer.push_back(face->first[3]);
        strings[longer] = h * face->second;
      }
    }
  }
  return strings;
}

/// Adds Σ_t h(s,t) FX[t] F(s_k,t_k)ᵀ to `sum`, with one matrix product for each t_k.
BallMatrix finish_step(BallMatrix sum, int s_k, const std::map<Word, Ball>& h, const Family& FX,
                       const ByPair<BallMatrix>& F) {
  BySpin<BallMatrix> by_last_spin;
  for (const auto& [t, weight] : h) {
    const BallMatrix& matrix = FX.at(t);
    by_last_spin.try_emplace(t.back(), matrix.rows(), matrix.columns(), matrix.precision())
        .first->second.add_block(weight, matrix);
  }
  for (const auto& [t_k, part] : by_last_spin) sum.add_block(Ball(1, 2), part * transposed(F.at({s_k, t_k})));
  return sum;
}

/// ⟨X,X⟩, ⟨X,TY⟩ and ⟨TY,TY⟩, where T has the matrices `left` on one side of the strip and `right` on the
/// other. `done` is told the share of the work.
Moments step_moments(const Model& ring, const Family& X, const Family& Y, const ByPair<BallMatrix>& left,
                     const ByPair<BallMatrix>& right, const Resources& resources,
                     const std::function<void(double)>& done) {
  const long precision = left.begin()->second.precision();
  const std::map<Face, Ball> weights = ring.weights(precision);
  Moments moments;
  for (int s_0 = 0; s_0 < ring.spins(); ++s_0) {
    done(static_cast<double>(s_0) / ring.spins());
    // The strings s that start with s_0 share the products FY[t] = F(s_0,t_0) Y[t].
    std::vector<Word> sources;
    std::vector<Word> targets;
    for (const auto& [string, matrix] : X) {
      if (left.contains({s_0, string.front()})) sources.push_back(string);
      if (string.front() == s_0) targets.push_back(string);
    }
    const Family FY = compute_family(sources, resources, [&](const Word& t) {
      return left.at({s_0, t.front()}) * Y.at(t);
    });
    std::vector<Moments> terms(targets.size());
    parallel_for(targets.size(), resources.threads(), [&](std::size_t i, unsigned /*worker*/) {
      const BallMatrix& x = X.at(targets[i]);
      const BallMatrix TY = finish_step(BallMatrix(x.rows(), x.columns(), precision), targets[i].back(),
                                        strip_weights(ring, weights, targets[i]), FY, right);
      terms[i] = {inner_product(x, x), inner_product(x, TY), inner_product(TY, TY)};
    });
    for (const Moments& term : terms) std::ranges::transform(moments, term, moments.begin(), std::plus());
  }
  return moments;
}

/// ψ of one phase on the states of V's ring, which has 2·`half` spins.
std::vector<Ball> ring_vector(const Model& ring, const RingTransfer& V, long half,
                              const std::array<ByPair<BallMatrix>, 2>& F, const Resources& resources) {
  std::vector<Word> words = paths(ring.legal(), 0);
  Family products;
  for (long steps = 1; steps <= half; ++steps) {
    words = extend_paths(words, ring.legal());
    products = compute_family(words, resources, [&](const Word& word) {
      const BallMatrix& last = F.at((steps - 1) % 2).at({word[steps - 1], word[steps]});
      return steps == 1 ? last : products.at({word.begin(), word.end() - 1}) * last;
    });
  }
  std::vector<Ball> psi(V.size());
  parallel_for(V.size(), resources.threads(), [&](std::size_t state, unsigned /*worker*/) {
    // As F′(a,b) = F(b,a)ᵀ, the second half read backwards gives the transpose of its product.
    const Word path = V.closed_path(state);
    psi[state] = inner_product(products.at({path.begin(), path.begin() + half + 1}),
                               products.at({path.rbegin(), path.rbegin() + half + 1}));
  });
  return psi;
}

using Columns = std::vector<std::vector<Ball>>;

Columns images_of(const RingTransfer& V, const Columns& X, const Resources& resources) {
  Columns images;
  for (const std::vector<Ball>& x : X) images.push_back(V.apply(x, resources.threads()));
  return images;
}

/// The mean of XᵀY over the given pairs (X, Y).
BallMatrix mean_products(const std::vector<std::array<const Columns*, 2>>& terms, long precision) {
  return matrix_of(std::ssize(*terms[0][0]), precision, [&](long a, long b) {
    Ball sum;
    for (const auto& [X, Y] : terms) sum = sum + inner_product(X->at(a), Y->at(b));
    return sum / Ball(std::ssize(terms), 2);
  });
}

}  // namespace

std::vector<Moments> strip_moments(const TempleCertificate& certificate, long k, long precision,
                                   Resources& resources) {
  const Model ring = certificate.model.along(certificate.proof.ring);
  const std::vector<Phase>& phases = certificate.proof.phases;
  std::vector<Family> X;
  X.reserve(phases.size());
  for (const Phase& phase : phases)
    X.push_back(trial_family(phase, phases.at(phase.across), paths(ring.across(), k), precision, resources));
  std::vector<Moments> steps;
  for (std::size_t i = 0; i < phases.size(); ++i) {
    const ByPair<BallMatrix> left = to_balls(phases[i].F, precision);
    const bool is_own = k % 2 == 0 || phases[i].across == i;
    const ByPair<BallMatrix> right =
        is_own ? ByPair<BallMatrix>() : to_balls(phases[phases[i].across].F, precision);
    steps.push_back(step_moments(
        ring, X[i], X.at(phases[i].along), left, is_own ? left : right, resources, [&](double share) {
          resources.report("moments of T" + std::to_string(k),
                           (static_cast<double>(i) + share) / static_cast<double>(phases.size()));
        }));
  }
  return paired_moments(phases, steps);
}

// The step of the next phase along is the transpose. Each vector is scaled by the other's length.
std::vector<Moments> paired_moments(const std::vector<Phase>& phases, const std::vector<Moments>& steps) {
  std::vector<Moments> moments;
  for (std::size_t i = 0; i < phases.size(); ++i) {
    const Moments& own = steps[i];
    const Moments& next = steps[phases[i].along];
    moments.push_back({own[0] * next[0], own[1] * root(own[0] * next[0], 2),
                       (own[2] * own[0] + next[2] * next[0]) / Ball(2, 2)});
  }
  return moments;
}

MomentMatrices short_ring_traces(const TempleCertificate& certificate, long r, long precision,
                                 Resources& resources) {
  const Model ring = certificate.model.along(certificate.proof.ring);
  const std::vector<Phase>& phases = certificate.proof.phases;
  const RingTransfer V(ring, r, precision);
  Columns psi;
  for (const Phase& phase : phases) {
    resources.report("short ring", static_cast<double>(psi.size()) / static_cast<double>(phases.size()));
    psi.push_back(ring_vector(ring, V, r / 2,
                              {to_balls(phase.F, precision), to_balls(phases.at(phase.along).F, precision)},
                              resources));
  }
  const Columns V_psi = images_of(V, psi, resources);
  return {mean_products({{&psi, &psi}}, precision), mean_products({{&psi, &V_psi}}, precision),
          mean_products({{&V_psi, &V_psi}}, precision)};
}

std::vector<Moments> cross_ring_moments(const Model& cross, long p, long count, long precision,
                                        Resources& resources) {
  const RingTransfer W(cross, p, precision);
  const auto [X, Y] = trial_vectors(W, count, precision, resources);
  const Columns WX = images_of(W, X, resources);
  const Columns WY = images_of(W, Y, resources);
  return separate_pairs({mean_products({{&X, &X}, {&Y, &Y}}, precision),
                         mean_products({{&X, &WY}}, precision),
                         mean_products({{&WX, &WX}, {&WY, &WY}}, precision)});
}

Ball torus_weight(const Model& cross, long r, long p, long precision, Resources& resources) {
  if (!torus_is_cheaper_turned(cross, r, p))
    return RingTransfer(cross, p, precision).trace_of_power(r, resources);
  return RingTransfer(cross.along(Ring::column), r, precision).trace_of_power(p, resources);
}

}  // namespace kappacert
