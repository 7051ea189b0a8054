// The matrices F, K and E of each legal pair, made in Arb and rounded to doubles (docs/fast-engine.md, Lemma
// 1).
#pragma once

#include "methods/collatz_wielandt/fast/kernels.hpp"
#include "methods/collatz_wielandt/proof.hpp"

namespace kappacert::fast {

/// Around any ring, the trace of the K is Vψ / c^m and that of the F is ψ, times one positive factor.
struct Letter {
  Rounded F, K;
  /// K − (F ⊕ 0).
  Rounded E;
};

struct Alphabet {
  /// `backward` at (b,a) holds the transposes of `forward` at (a,b).
  ByPair<Letter> forward, backward;
  Rational c;
  /// Whether the hints were of use.
  bool hinted = false;
};

/// Hints that are malformed, or whose bases Arb cannot invert, are passed over.
Alphabet make_alphabet(const EnumerationCertificate& certificate);

/// Every point of the ball is within `unit_roundoff` times the magnitude of the value. Pads with zeros.
Rounded round_matrix(const BallMatrix& matrix);

/// The products of F and of E along a path, where E stands for the product of K less that of F ⊕ 0.
struct Product {
  Rounded F, E;
};

/// A model of the cost of one step of a product, and of its use, for matrices with `side` rows.
inline double step_seconds(long side) { return 2e-6 + 6e-11 * static_cast<double>(side * side * side); }

/// Keeps the products along the last path, for the next to share (docs/fast-engine.md, Lemma 2).
class PathProducts {
 public:
  PathProducts(const ByPair<Letter>& letters, const Kernels& kernels)
      : letters_(letters), kernels_(kernels) {}
  /// `path` has at least two spins.
  const Product& along(const Word& path);
  /// The modelled cost of the work since the last call.
  double take_seconds() { return std::exchange(seconds_, 0); }

 private:
  const ByPair<Letter>& letters_;
  const Kernels& kernels_;
  Word last_path_;
  std::vector<Product> products_;  // products_[i] runs from spin 0 to spin i + 1
  double seconds_ = 0;
};

}  // namespace kappacert::fast
