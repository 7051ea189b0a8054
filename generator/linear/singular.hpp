// Singular vectors of a graded matrix in fixed point.
#pragma once

#include "linear/fixed_matrix.hpp"

namespace kappacert {

struct SingularBases {
  FixedMatrix left, right;
};

/// Orthonormal columns near the singular vectors, heaviest first: at most `size`, and beyond the first only
/// those that weigh 2^-depth. Between them the matrix is diagonal to about the precision of a double.
SingularBases singular_bases(const FixedMatrix& corner, long bits, long size, long depth);

}  // namespace kappacert
