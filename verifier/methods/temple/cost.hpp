// Estimates of the work of Temple's method. They can stop a run, and cannot make a claim pass.
#pragma once

#include "methods/temple/proof.hpp"

namespace kappacert {

/// The work of `strip_moments`, up to T_2 if `upper` and else up to T_1.
Work moments_cost(const TempleCertificate& certificate, bool upper, long precision);
Work short_ring_cost(const TempleCertificate& certificate, long r, long precision);
Work cross_ring_cost(const TempleCertificate& certificate, long p, long precision);
Work torus_cost(const TempleCertificate& certificate, long r, long p, long precision);

/// Whether the torus is cheaper as Tr V_r^p than as Tr W_p^r.
bool torus_is_cheaper_along_ring(const TempleCertificate& certificate, long r, long p);

/// The multiply-adds that one application of a `RingTransfer` takes, roughly.
double transfer_operations(const Model& ring, long length);

/// Throws `Undecided` if one of the four would exceed the budget, for the certificate's own r and p.
void require_affordable(const TempleCertificate& certificate, bool upper, long precision, long gap_precision,
                        const Resources& resources);

}  // namespace kappacert
