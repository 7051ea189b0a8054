// Estimates of the work of an enumeration. They can stop a run, and cannot make a claim pass.
#pragma once

#include "methods/collatz_wielandt/proof.hpp"

namespace kappacert {

struct EnumerationCost {
  /// All of the reference engine's work, and the fast engine's set-up in Arb.
  Work reference, fast_set_up;
};

/// `shares` is the number of separate runs that divide the work.
EnumerationCost enumeration_cost(const EnumerationCertificate& certificate, long shares, unsigned threads);

/// Such as "enumerating a ring of 50 spins".
std::string enumeration_job(long circumference);

}  // namespace kappacert
