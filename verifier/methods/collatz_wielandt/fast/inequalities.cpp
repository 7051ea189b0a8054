#include "methods/collatz_wielandt/fast/inequalities.hpp"

#include <algorithm>
#include <cmath>

namespace kappacert::fast {
namespace {

Sum operator+(Sum left, Sum right) { return {left.value + right.value, left.magnitude + right.magnitude}; }
Sum operator-(Sum left, Sum right) { return {left.value - right.value, left.magnitude + right.magnitude}; }

void set_to_zero(const Rounded& shape, Rounded& matrix) {
  matrix.resize(shape.rows, shape.columns);
  std::fill(matrix.value.begin(), matrix.value.end(), 0.0);
  std::fill(matrix.magnitude.begin(), matrix.magnitude.end(), 0.0);
}

}  // namespace

double error_factor(long m, long side) {
  const auto sides = static_cast<double>(side);
  const double roundings = static_cast<double>(m) * (2 * sides + 4) + sides * sides + 32;
  return roundings < 0x1p40 ? 4 * roundings * unit_roundoff : infinity;
}

double allowed_excess(const Rational& upper, const Rational& c, long m) {
  const Ball exact = power(Ball(upper / c, 512), m) - Ball(1, 2);
  if (arb_is_finite(exact.get()) == 0) throw std::logic_error("the allowed excess is not finite");
  const double delta =
      std::min(arf_get_d(arb_midref(endpoint(exact, Round::down).get()), ARF_RND_FLOOR), 0x1p60);
  return std::abs(delta) < least_magnitude ? -least_magnitude : delta;
}

std::optional<double> Inequalities::prove(const Product& start, const Endings& endings, double delta) {
  set_to_zero(start.F, weights_.F);
  kernels_.add_multiple(-1, start.F, weights_.F);
  const Sum minus_psi = kernels_.greatest(weights_.F, endings.F);
  if (!surely_negative(minus_psi)) return std::nullopt;

  // Vψ/c^m − (1 + δ)ψ = Tr (E_u − δ F_u) F_v + Tr (E_u + F_u) E_v
  set_to_zero(start.F, weights_.F);
  kernels_.add_multiple(1, start.E, weights_.F);
  kernels_.add_multiple(-delta, start.F, weights_.F);
  weights_.E = start.E;
  kernels_.add_multiple(1, start.F, weights_.E);
  const Sum excess = kernels_.greatest(weights_.F, endings.F) + kernels_.greatest(weights_.E, endings.E);
  if (!surely_negative(excess)) {
    copy_border(weights_, border_weights_);
    const Sum interior = excess - kernels_.greatest(border_weights_, endings.border);
    if (!negative_throughout(interior, *endings.tree, 1)) return std::nullopt;
  }
  return excess.value / -minus_psi.value;
}

/// Whether the interior's bound, plus the border's, is negative for each leaf under the node.
bool Inequalities::negative_throughout(Sum interior, const BorderTree& tree, std::size_t node) const {
  if (surely_negative(interior + kernels_.greatest(border_weights_, tree.at(node)))) return true;
  return 2 * node < tree.size() && negative_throughout(interior, tree, 2 * node) &&
         negative_throughout(interior, tree, 2 * node + 1);
}

}  // namespace kappacert::fast
