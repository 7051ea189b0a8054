#include "methods/temple/moments.hpp"

#include <algorithm>
#include <cmath>

#include "methods/temple/cost.hpp"
#include "methods/temple/ring_transfer.hpp"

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

/// X[s] = C(s_0) G(s_0,s_1) … G(s_{k-1},s_k) C(s_k)ᵀ. Any matrices of this shape would be sound.
Family trial_family(const TempleCertificate& certificate, const std::vector<Word>& strings, long precision,
                    const Resources& resources) {
  const auto C = to_balls(certificate.proof.C, precision);
  const auto G = to_balls(certificate.proof.G.empty() ? certificate.proof.F : certificate.proof.G, precision);
  return compute_family(strings, resources, [&](const Word& s) {
    BallMatrix product = C.at(s.front());
    for (std::size_t j = 0; j + 1 < s.size(); ++j) {
      if (!G.contains({s[j], s[j + 1]})) return BallMatrix(product.rows(), C.at(s.back()).rows(), precision);
      product = product * G.at({s[j], s[j + 1]});
    }
    return product * transposed(C.at(s.back()));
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

Moments moments_of(const std::vector<Ball>& x, const std::vector<Ball>& image) {
  return {inner_product(x, x), inner_product(x, image), inner_product(image, image)};
}

}  // namespace

Moments strip_moments(const TempleCertificate& certificate, long k, long precision, Resources& resources) {
  const Model ring = certificate.model.along(certificate.proof.ring);
  const std::map<Face, Ball> weights = ring.weights(precision);
  const ByPair<BallMatrix> F = to_balls(certificate.proof.F, precision);
  const std::vector<Word> strings = paths(ring.across(), k);
  const Family X = trial_family(certificate, strings, precision, resources);
  Moments moments;
  for (int s_0 = 0; s_0 < ring.spins(); ++s_0) {
    resources.report("moments of T" + std::to_string(k), static_cast<double>(s_0) / ring.spins());
    // The strings s that start with s_0 share the products FX[t] = F(s_0,t_0) X[t].
    std::vector<Word> sources = strings;
    std::vector<Word> targets = strings;
    std::erase_if(sources, [&](const Word& t) { return !F.contains({s_0, t.front()}); });
    std::erase_if(targets, [&](const Word& s) { return s.front() != s_0; });
    const Family FX = compute_family(sources, resources, [&](const Word& t) {
      return F.at({s_0, t.front()}) * X.at(t);
    });
    const Family TX = compute_family(targets, resources, [&](const Word& s) {
      return finish_step(BallMatrix(X.at(s).rows(), X.at(s).columns(), precision), s.back(),
                         strip_weights(ring, weights, s), FX, F);
    });
    for (const auto& [s, image] : TX) {
      moments[0] = moments[0] + inner_product(X.at(s), X.at(s));
      moments[1] = moments[1] + inner_product(X.at(s), image);
      moments[2] = moments[2] + inner_product(image, image);
    }
  }
  return moments;
}

Moments short_ring_traces(const TempleCertificate& certificate, long r, long precision,
                          Resources& resources) {
  const Model ring = certificate.model.along(certificate.proof.ring);
  const ByPair<BallMatrix> F = to_balls(certificate.proof.F, precision);
  std::vector<Word> words = paths(ring.legal(), 0);
  Family products;
  for (long steps = 1; steps <= r / 2; ++steps) {
    resources.report("short ring", static_cast<double>(steps - 1) / static_cast<double>(r));
    words = extend_paths(words, ring.legal());
    products = compute_family(words, resources, [&](const Word& word) {
      const BallMatrix& last = F.at({word[steps - 1], word[steps]});
      return steps == 1 ? last : products.at({word.begin(), word.end() - 1}) * last;
    });
  }
  const RingTransfer V(ring, r, precision);
  std::vector<Ball> psi(V.size());
  parallel_for(V.size(), resources.threads(), [&](std::size_t state, unsigned /*worker*/) {
    // As F(a,b) = F(b,a)ᵀ, the second half read backwards gives the transpose of its product.
    const Word path = V.closed_path(state);
    psi[state] = inner_product(products.at({path.begin(), path.begin() + r / 2 + 1}),
                               products.at({path.rbegin(), path.rbegin() + r / 2 + 1}));
  });
  return moments_of(psi, V.apply(psi, resources.threads()));
}

Moments cross_ring_moments(const TempleCertificate& certificate, long p, long precision,
                           Resources& resources) {
  resources.report("cross ring", 0);
  const RingTransfer W(certificate.model.along(other(certificate.proof.ring)), p, precision);
  const std::vector<Ball> x = W.trial_vector(resources.threads());
  return moments_of(x, W.apply(x, resources.threads()));
}

Ball torus_weight(const TempleCertificate& certificate, long r, long p, long precision,
                  Resources& resources) {
  resources.report("torus", 0);
  const bool along = torus_is_cheaper_along_ring(certificate, r, p);
  const Model ring = certificate.model.along(along ? certificate.proof.ring : other(certificate.proof.ring));
  return RingTransfer(ring, along ? r : p, precision).trace_of_power(along ? p : r, resources.threads());
}

}  // namespace kappacert
