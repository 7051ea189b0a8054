// Estimates of the work of Temple's method. They can stop a run, and cannot make a claim pass.
#pragma once

#include "methods/temple/proof.hpp"

namespace kappacert {

/// The most rows or columns of any F or C.
double largest_side(const TempleProof& proof);

/// The work of `strip_moments`, up to T_2 if `upper` and else up to T_1. That covers the ceilings.
Work moments_cost(const Model& ring, const TempleProof& proof, bool upper, long precision);
Work short_ring_cost(const Model& ring, const TempleProof& proof, long r, long precision);
Work cross_ring_cost(const Model& cross, long p, long count, long precision);
Work torus_cost(const Model& cross, long r, long p, long precision);

/// Whether the torus is cheaper as Tr V_r^p than as Tr W_p^r.
bool torus_is_cheaper_turned(const Model& cross, long r, long p);

/// The multiply-adds that one application of a `RingTransfer` takes, roughly.
double transfer_operations(const Model& ring, long length);

/// Throws `Undecided` if one of the four, or the ladder, would exceed the budget, for the certificate's own
/// claim and rings.
void require_affordable(const TempleCertificate& certificate, long precision, long gap_precision,
                        const Resources& resources);

}  // namespace kappacert
