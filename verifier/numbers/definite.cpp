#include "numbers/definite.hpp"

#include <stdexcept>

namespace kappacert {

Answer is_positive_definite(BallMatrix matrix) {
  if (matrix.rows() != matrix.columns()) throw std::logic_error("the matrix is not square");
  const long precision = matrix.precision();
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j <= i; ++j) {
      arb_ptr entry = matrix.at(i, j);
      arb_dot(entry, entry, /*subtract=*/1, matrix.at(i, 0), 1, matrix.at(j, 0), 1, j, precision);
      if (j < i) arb_div(entry, entry, matrix.at(j, j), precision);
    }
    arb_ptr pivot = matrix.at(i, i);
    if (arb_is_positive(pivot) == 0) return arb_is_nonpositive(pivot) != 0 ? Answer::no : Answer::too_close;
    arb_sqrt(pivot, pivot, precision);
  }
  return Answer::yes;
}

}  // namespace kappacert
