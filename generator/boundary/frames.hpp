// Coordinates for K that start with those of F, and go on with the directions that the cut leaves out.
#pragma once

#include "boundary/boundary.hpp"

namespace kappacert {

struct Frames {
  /// H, whose first rows are A, and the transpose of its inverse, whose first rows are those of Bᵀ.
  ByHand<BySpin<Precise>> bases;
  /// What each direction beyond those of F weighs. They fall, or nearly so.
  BySpin<Vector> weights;

  /// The weight of the heaviest direction that is left out.
  [[nodiscard]] double tail() const;
};

/// The boundary is balanced.
Frames find_frames(const Boundary& boundary, const Model& model, unsigned threads);

/// H(a) K(a,b) H(b)⁻¹ for each legal pair.
ByPair<Precise> in_frames(const Enlarged& K, const ByHand<BySpin<Precise>>& bases, const Model& model,
                          unsigned threads);

/// Takes in the directions that weigh more than `level`, and goes on at this precision.
void expand(Boundary& boundary, const Frames& frames, const Model& model, double level, long bits,
            unsigned threads);

}  // namespace kappacert
