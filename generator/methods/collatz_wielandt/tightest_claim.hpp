// From matrices F to the best Collatz-Wielandt bound that they give.
#pragma once

#include "method/method.hpp"
#include "methods/collatz_wielandt/proof.hpp"

namespace kappacert {

/// The least upper bound that holds on every state of the ring of `certificate`, rounded up to a few digits
/// beyond those that it shares with `kappa_estimate`. Without an estimate, one is taken from F. It uses the
/// threads, budget and progress of `options`. Throws `Rejected` with the state if some ψ is not positive, and
/// `Undecided` at the budget. If that claim is slow, `advise` is told of a looser one that is quick, on any
/// of the threads.
Rational tightest_claim(EnumerationCertificate certificate, const std::string& hints,
                        const std::optional<Rational>& kappa_estimate, const Options& options,
                        const Listener& advise = {});

}  // namespace kappacert
