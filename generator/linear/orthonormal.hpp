// Orthonormal bases in fixed point, from the Cholesky factor of the exact Gram matrix.
#pragma once

#include "linear/fixed_matrix.hpp"

namespace kappacert {

struct BasisAndCoordinates {
  /// Orthonormal columns, and the columns that were given in terms of them.
  FixedMatrix basis, coordinates;
};

/// A basis for the columns, taken in order. A column that adds less than 2^-depth to those before it is left
/// out. The basis is never empty: the first column always counts, and a unit vector stands in for zero.
BasisAndCoordinates orthonormal_factors(const FixedMatrix& columns, long bits, long depth);

/// `basis`, followed by what `candidates` add to it by the same rule.
FixedMatrix extended_basis(const FixedMatrix& basis, FixedMatrix candidates, long bits, long depth);

}  // namespace kappacert
