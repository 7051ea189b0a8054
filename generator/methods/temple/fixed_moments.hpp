// The moments of Step 1 in fixed point, several times quicker than the verifier's balls.
#pragma once

#include "methods/temple/lemma.hpp"
#include "methods/temple/proof.hpp"

namespace kappacert {

/// What `strip_moments` gives, once the matrices and the trial vectors are rounded to a little over half the
/// precision. A bound feels that rounding only in second order, so it comes out at the full precision. The
/// balls do not enclose the verifier's numbers.
std::vector<Moments> approximate_moments(const TempleCertificate& certificate, long k, long precision,
                                         Resources& resources);

}  // namespace kappacert
