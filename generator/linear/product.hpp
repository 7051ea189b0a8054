// Products of fixed-point matrices (docs/products.md, "In the generator").
#pragma once

#include "linear/fixed_matrix.hpp"

namespace kappacert {

/// The exact product over 2^bits, rounded as `weighted_sum` does.
FixedMatrix product(const FixedMatrix& left, const FixedMatrix& right, long bits);
/// The same, but only the entries on and below the diagonal can be relied on.
FixedMatrix lower_product(const FixedMatrix& left, const FixedMatrix& right, long bits);
/// The sum of the products of corresponding integers.
Integer inner_product(const FixedMatrix& left, const FixedMatrix& right);

}  // namespace kappacert
