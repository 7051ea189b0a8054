// Whether a symmetric matrix is positive definite.
#pragma once

#include "numbers/ball.hpp"

namespace kappacert {

enum class Answer { yes, no, too_close };

/// By Cholesky's factorisation, from the lower triangle. `yes` and `no` hold for all points of the balls.
Answer is_positive_definite(BallMatrix matrix);

}  // namespace kappacert
