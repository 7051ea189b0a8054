#include "methods/cones/lorentz.hpp"

namespace kappacert {

Answer maps_inside(const BallMatrix& M, const Rational& multiplier) {
  Ball corner(M.precision());
  arb_set(corner.get(), M.at(0, 0));
  if (!surely_positive(corner)) return surely_at_most(corner, Ball()) ? Answer::no : Answer::too_close;
  BallMatrix JMt = transposed(M);
  for (long i = 1; i < JMt.rows(); ++i) {
    for (long j = 0; j < JMt.columns(); ++j) arb_neg(JMt.at(i, j), JMt.at(i, j));
  }
  BallMatrix form = M * JMt;
  const Ball lambda = Ball(multiplier, M.precision()) * corner * corner;
  for (long i = 0; i < form.rows(); ++i)
    (i == 0 ? arb_sub : arb_add)(form.at(i, i), form.at(i, i), lambda.get(), M.precision());
  return is_positive_definite(std::move(form));
}

}  // namespace kappacert
