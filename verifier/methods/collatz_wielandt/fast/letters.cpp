#include "methods/collatz_wielandt/fast/letters.hpp"

#include <algorithm>
#include <cmath>

#include "methods/collatz_wielandt/reference_engine.hpp"
#include "reading/matrix.hpp"
#include "support/failure.hpp"

namespace kappacert::fast {
namespace {

constexpr long set_up_precision = 384;

/// P(a)⁻¹ X(a,b) P(b), which has the traces of X for any invertible P.
ByPair<BallMatrix> in_basis(const ByPair<BallMatrix>& X, const Json& bases) {
  std::map<int, BallMatrix> P;
  std::map<int, BallMatrix> inverse;
  for (const auto& [pair, matrix] : X) {
    if (P.contains(pair[0])) continue;
    const RationalMatrix exact = read_matrix(bases.at(std::to_string(pair[0])));
    bases.require(exact.rows == matrix.rows() && exact.columns == exact.rows, "has the wrong shape");
    const BallMatrix& basis = P[pair[0]] = inverse[pair[0]] = BallMatrix(exact, set_up_precision);
    bases.require(arb_mat_inv(inverse[pair[0]].get(), basis.get(), set_up_precision) != 0,
                  "is not invertible");
  }
  ByPair<BallMatrix> result;
  for (const auto& [pair, matrix] : X) result[pair] = inverse.at(pair[0]) * matrix * P.at(pair[1]);
  return result;
}

/// A power of two that brings the Frobenius norm near 1.
Ball normaliser(const BallMatrix& matrix) {
  Ball norm(set_up_precision);
  arb_mat_frobenius_norm(norm.get(), matrix.get(), 64);
  Ball factor(1, set_up_precision);
  if (arf_is_special(arb_midref(norm.get())) == 0) {
    arb_mul_2exp_si(factor.get(), factor.get(), 1 - arf_abs_bound_lt_2exp_si(arb_midref(norm.get())));
  }
  return factor;
}

}  // namespace

Rounded round_matrix(const BallMatrix& matrix) {
  const auto whole_blocks = [](long size) { return (size + block - 1) / block * block; };
  Rounded result;
  result.resize(whole_blocks(matrix.rows()), whole_blocks(matrix.columns()));
  std::fill(result.magnitude.begin(), result.magnitude.end(), least_magnitude);
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j < matrix.columns(); ++j) {
      // Stretched like this, the ball reaches to |value| and to |exact − value| / unit_roundoff.
      Ball stretched(64);
      arb_abs(stretched.get(), matrix.at(i, j));
      mag_mul_2exp_si(arb_radref(stretched.get()), arb_radref(stretched.get()), 52);
      const double magnitude = arf_get_d(arb_midref(endpoint(stretched, Round::up).get()), ARF_RND_CEIL);
      const long index = i * result.columns + j;
      result.value[index] = arf_get_d(arb_midref(matrix.at(i, j)), ARF_RND_DOWN);
      const bool in_range = arb_is_finite(matrix.at(i, j)) != 0 && magnitude <= greatest_magnitude;
      result.magnitude[index] = in_range ? std::max(magnitude, least_magnitude) : infinity;
    }
  }
  return result;
}

Alphabet make_alphabet(const EnumerationCertificate& certificate) {
  const Model ring = certificate.model.along(certificate.proof.ring);
  ByPair<BallMatrix> F = to_balls(certificate.proof.F, set_up_precision);
  ByPair<BallMatrix> enlarged = enlarge_and_pad(ring, F, set_up_precision);
  Alphabet alphabet{{}, {}, certificate.claim.upper.value_or(1)};
  try {
    if (const std::optional<Json>& hints = certificate.proof.hints) {
      const Rational c = hints->at("growth").rational();
      hints->require(c > 0, "must be positive");
      F = in_basis(F, hints->at("basis"));
      enlarged = in_basis(enlarged, hints->at("enlarged_basis"));
      alphabet.c = c;
      alphabet.hinted = true;
    }
  } catch (const Invalid&) {
    // Whatever was applied so far has left the traces as they were.
  }
  for (const auto& [pair, large] : enlarged) {
    const Ball factor = normaliser(F.at(pair));
    BallMatrix small(F.at(pair).rows(), F.at(pair).columns(), set_up_precision);
    small.add_block(factor, F.at(pair));
    BallMatrix K(large.rows(), large.columns(), set_up_precision);
    K.add_block(factor / Ball(alphabet.c, set_up_precision), large);
    BallMatrix E = K;
    E.add_block(Ball(-1, 2), small);
    alphabet.forward[pair] = {round_matrix(small), round_matrix(K), round_matrix(E)};
    alphabet.backward[{pair[1], pair[0]}] = {round_matrix(transposed(small)), round_matrix(transposed(K)),
                                             round_matrix(transposed(E))};
  }
  return alphabet;
}

const Product& PathProducts::along(const Word& path) {
  const long steps = std::ssize(path) - 1;
  const long shared_spins =
      std::mismatch(path.begin(), path.end(), last_path_.begin(), last_path_.end()).first - path.begin();
  if (std::ssize(products_) < steps) products_.resize(steps);
  for (long i = std::max(0L, shared_spins - 1); i < steps; ++i) {
    const Letter& letter = letters_.at({path[i], path[i + 1]});
    Product& next = products_[i];
    if (i == 0) {
      next = {letter.F, letter.E};
      continue;
    }
    const Product& last = products_[i - 1];
    next.F.resize(last.F.rows, letter.F.columns);
    next.E.resize(last.E.rows, letter.E.columns);
    kernels_.multiply(last.F, letter.F, /*add=*/false, next.F);
    kernels_.multiply(last.E, letter.K, /*add=*/false, next.E);
    kernels_.multiply(last.F, letter.E, /*add=*/true, next.E);
    seconds_ += step_seconds(next.E.columns);
  }
  last_path_ = path;
  return products_[steps - 1];
}

}  // namespace kappacert::fast
