// The steps of `verify` that a run in shards needs as well.
#pragma once

#include <exception>

#include "kappacert/verify.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {

/// The bounds in the options, or else the file's. Throws `Rejected` if the options demand another model.
Claim claim_to_check(const Certificate& certificate, const Options& options);

/// Fills in the model and the method.
void describe_certificate(const Certificate& certificate, Report& report);

/// Fills in the bounds, the capacities and the shared digits.
void describe_bounds(const Claim& claim, Report& report);

/// Sets the verdict and the message that an exception stands for. The verdict is never `verified`.
void describe_failure(const std::exception_ptr& failure, Report& report);

}  // namespace kappacert
