#include "methods/temple/lemma.hpp"

#include <stdexcept>

namespace kappacert {
namespace {

void require_even(long exponent, long least) {
  if (exponent % 2 != 0 || exponent < least) throw std::logic_error("an exponent is odd or too small");
}

}  // namespace

Ball Spectrum::trace_at_most(long m) const {
  require_even(m, r);
  Ball sum = power(beta, m);
  for (const Ball& each : u) sum = sum + power(each, m);
  return sum;
}

std::optional<Ball> rayleigh_quotient(const Moments& moments) {
  if (surely_positive(moments[0]) && surely_positive(moments[1])) return moments[1] / moments[0];
  return std::nullopt;
}

Ball spectral_gap(Ball trace, const std::vector<Ball>& rho, long r) {
  for (const Ball& each : rho) trace = trace - power(each, r);
  // The radicand is not negative, but its ball may reach below 0, where Arb has no root.
  const auto root_of_end = [&](Round direction) {
    const Ball end = endpoint(trace, direction);
    return surely_at_most(end, Ball()) ? Ball() : root(end, r);
  };
  Ball beta(trace.precision());
  arb_union(beta.get(), root_of_end(Round::down).get(), root_of_end(Round::up).get(), beta.precision());
  return beta;
}

std::optional<Spectrum> temple_lemma(const std::vector<Moments>& pairs, const Ball& trace, long r) {
  require_even(r, 2);
  Spectrum spectrum{{}, {}, Ball(), r};
  for (const Moments& moments : pairs) {
    const std::optional<Ball> rho = rayleigh_quotient(moments);
    if (!rho) return std::nullopt;
    spectrum.rho.push_back(*rho);
  }
  const Ball& beta = spectrum.beta = spectral_gap(trace, spectrum.rho, r);
  for (std::size_t a = 0; a < pairs.size(); ++a) {
    const Ball& rho = spectrum.rho[a];
    if (!surely_less(beta, rho)) return std::nullopt;
    spectrum.u.push_back(rho + (pairs[a][2] / pairs[a][0] - rho * rho) / (rho - beta));
  }
  return spectrum;
}

std::vector<Moments> separate_pairs(const MomentMatrices& M) {
  std::vector<Moments> pairs(M[0].rows());
  for (long a = 0; a < std::ssize(pairs); ++a) {
    for (std::size_t j = 0; j < M.size(); ++j) {
      Ball off;
      for (long b = 0; b < std::ssize(pairs); ++b) {
        if (b != a) off = off + (abs(M[j].entry(a, b)) + abs(M[j].entry(b, a))) / Ball(2, 2);
      }
      pairs[a][j] = j == 1 ? M[j].entry(a, a) - off : M[j].entry(a, a) + off;
    }
  }
  return pairs;
}

}  // namespace kappacert
