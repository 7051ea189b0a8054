// Guesses at a ring's leading singular vectors. They are found in doubles, and nothing is assumed about them.
#pragma once

#include "methods/temple/ring_transfer.hpp"

namespace kappacert {

/// `count` exact vectors x, and for each a y near the direction of W x.
std::array<std::vector<std::vector<Ball>>, 2> trial_vectors(const RingTransfer& W, long count, long precision,
                                                            Resources& resources);

}  // namespace kappacert
