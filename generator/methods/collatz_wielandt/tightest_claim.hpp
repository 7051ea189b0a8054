// From matrices F to a checked Collatz-Wielandt certificate.
#pragma once

#include "callbacks.hpp"
#include "kappacert/verify.hpp"
#include "methods/collatz_wielandt/text.hpp"

namespace kappacert {

/// The text of a certificate with the model, ring, circumference and F of `draft`, hints for the fast engine,
/// and the tightest claim, rounded up to a few digits beyond those that it shares with `kappa_estimate`.
/// Without an estimate, one is taken from F. If `draft` has an upper bound, that is the claim instead. It has
/// been checked on every state, under the threads, budget and progress of `options`. Throws `Rejected` with
/// the state if some ψ is not positive, and `Undecided` at the budget. If the tightest claim is slow,
/// `advise` is told of a looser one that is quick, on any of the threads.
std::string certify_by_enumeration(const EnumerationCertificate& draft,
                                   const std::optional<Rational>& kappa_estimate, const Meta& meta,
                                   const Options& options, const Listener& advise = {});

}  // namespace kappacert
