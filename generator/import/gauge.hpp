// Changes of basis, which keep the weight of every ring (docs/importing.md, "Indices and gauge").
#pragma once

#include "linear/precise.hpp"
#include "model/model.hpp"

namespace kappacert {

struct BalancedFamily {
  /// In fixed point.
  ByPair<Precise> F;
  /// Of each spin's directions. They fall from 1.
  BySpin<Vector> weights;
};

/// The gauge in which the rows and the columns that words give have one diagonal Gramian. If any gauge makes
/// F(a,b) the transpose of F(b,a), this one does. Directions lighter than 2^-bits are dropped. Throws
/// `Diverged`.
BalancedFamily balanced_gauge(const ByPair<RationalMatrix>& F, long bits);

/// The largest difference between an entry of M(a,b) and its place in M(b,a)ᵀ, over the largest entry.
double asymmetry_of(const ByPair<RationalMatrix>& family);

/// The mean of each M(a,b) and M(b,a)ᵀ.
ByPair<RationalMatrix> symmetrised(ByPair<RationalMatrix> family);

}  // namespace kappacert
