// Proves both inequalities for one start of a ring and many endings at once (docs/fast-engine.md, Lemma 4).
#pragma once

#include "methods/collatz_wielandt/fast/endings.hpp"

namespace kappacert::fast {

/// γ, for rings of `m` spins and matrices of at most `side` rows and columns (docs/fast-engine.md, Lemma 3).
double error_factor(long m, long side);

/// At most (U/c)^m − 1, and of a size that neither overflows nor underflows in a product.
double allowed_excess(const Rational& upper, const Rational& c, long m);

/// Holds one thread's working space.
class Inequalities {
 public:
  Inequalities(const Kernels& kernels, double gamma) : kernels_(kernels), gamma_(gamma) {}

  /// Empty unless ψ > 0 and Vψ ≤ c^m (1 + delta) ψ are proved for `start` with each of the endings. The
  /// number is for ranking single states: about Vψ / (c^m ψ) − 1 − delta.
  std::optional<double> prove(const Product& start, const Endings& endings, double delta);

 private:
  [[nodiscard]] bool surely_negative(Sum sum) const { return sum.value < -gamma_ * sum.magnitude; }
  [[nodiscard]] bool negative_throughout(Sum interior, const BorderTree& tree, std::size_t node) const;

  const Kernels& kernels_;
  double gamma_;
  Product weights_;
  Rounded border_weights_;
};

}  // namespace kappacert::fast
