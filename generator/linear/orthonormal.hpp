// Orthonormal bases in fixed point, by Gram-Schmidt on blocks so that matrix products do the work.
#pragma once

#include "linear/fixed_matrix.hpp"

namespace kappacert {

/// A basis for the columns, taken in order. A column that adds less than 2^-depth to those before it is left
/// out. The basis is never empty: the first column always counts, and a unit vector stands in for zero.
FixedMatrix orthonormal_basis(const FixedMatrix& columns, long bits, long depth);

/// `basis`, followed by what `candidates` add to it by the same rule.
FixedMatrix extended_basis(const FixedMatrix& basis, FixedMatrix candidates, long bits, long depth);

}  // namespace kappacert
