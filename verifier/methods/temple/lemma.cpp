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
  return power(u, m) + power(beta, m);
}

std::optional<Ball> rayleigh_quotient(const Moments& moments) {
  if (surely_positive(moments[0]) && surely_positive(moments[1])) return moments[1] / moments[0];
  return std::nullopt;
}

Ball spectral_gap(const Ball& trace, const Ball& rho, long r) {
  // The radicand is not negative, but its ball may reach below 0, where Arb has no root.
  const auto root_of_end = [&](Round direction) {
    const Ball end = endpoint(trace - power(rho, r), direction);
    return surely_at_most(end, Ball()) ? Ball() : root(end, r);
  };
  Ball beta(rho.precision());
  arb_union(beta.get(), root_of_end(Round::down).get(), root_of_end(Round::up).get(), beta.precision());
  return beta;
}

std::optional<Spectrum> temple_lemma(const Moments& moments, const Ball& trace, long r) {
  require_even(r, 2);
  const std::optional<Ball> rho = rayleigh_quotient(moments);
  if (!rho) return std::nullopt;
  const Ball beta = spectral_gap(trace, *rho, r);
  if (!surely_less(beta, *rho)) return std::nullopt;
  return Spectrum{*rho, *rho + (moments[2] / moments[0] - *rho * *rho) / (*rho - beta), beta, r};
}

}  // namespace kappacert
