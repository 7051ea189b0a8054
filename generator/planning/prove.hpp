// From a rule to a certificate, by the method that suits it (docs/generator.md).
#pragma once

#include "methods/temple/temple_certificate.hpp"
#include "planning/any_rule.hpp"

namespace kappacert {

constexpr long default_digits = 30, default_cone_digits = 8;

enum class Method { temple, cones, collatz_wielandt };

/// Throws `Invalid` for any other name.
Method method_named(const std::string& name);

/// A number that was not given is 0. Messages call each member by its flag.
struct ProofRequest {
  std::optional<Method> method;
  std::optional<Ring> ring;
  std::optional<Rational> upper;
  long digits = 0, size = 0, precision = 0;
  RingLengths lengths;
  /// Whether the run goes on from a Temple certificate.
  bool has_start = false;
  Options options;
};

/// Throws `Invalid` if the members contradict each other.
void require_consistent(const ProofRequest& request);

/// Also fills in the digits that the method has by default. Throws `Invalid` if the request does not suit it.
Method choose_method(const Rule& rule, ProofRequest& request);

Outcome prove_by_enumeration(const Subject& subject, const ProofRequest& request, const Meta& meta,
                             const Listener& remark);

/// The caller may add a start and listeners.
TempleRequest temple_request_for(const Subject& subject, const ProofRequest& request);

/// `offer_ring` gets a certificate of the upper bound alone, if a finite ring gives a better one than
/// Temple's.
Outcome prove_by_temple(const Subject& subject, const ProofRequest& request, const TempleRequest& temple,
                        const Meta& meta, const std::function<void(const Outcome&)>& offer_ring);

/// All of the above, for a caller that keeps no checkpoint. `start` is empty, or a Temple certificate.
Outcome prove_rule(const Subject& subject, ProofRequest request, std::string_view start, const Meta& meta,
                   const Listener& remark);

/// Empty if the outcome has no shortfall. `fate` is what became of it, such as "written".
std::string shortfall_message(long digits, const Outcome& outcome, const std::string& fate);

}  // namespace kappacert
