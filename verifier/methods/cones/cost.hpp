// An estimate of the work of the cone method. It can stop a run, and cannot make a claim pass.
#pragma once

#include "methods/cones/proof.hpp"

namespace kappacert {

/// `fine` is the precision of K in its frames, and `coarse` that of the tests.
Work cone_cost(const ConeProof& proof, long fine, long coarse);

}  // namespace kappacert
