// The method of Collatz and Wielandt: an upper bound from every state of a ring (docs/collatz-wielandt.md).
#pragma once

#include "model/claim.hpp"
#include "rings/ring.hpp"
#include "support/resources.hpp"

namespace kappacert {

struct EnumerationProof : RingMatrices {
  static constexpr std::string_view method = "collatz-wielandt";
  static constexpr bool proves_lower_bounds = false;
  static constexpr long first_version = 1;
  static EnumerationProof read(const Json& json, const Model& model);

  /// For the fast engine, which assumes nothing about them.
  std::optional<Json> hints;
};

using EnumerationCertificate = Certified<EnumerationProof>;

/// Returns only if the claim is proved. Throws `Rejected` or `Undecided` otherwise.
void prove(const EnumerationCertificate& certificate, Resources& resources, Report& report);

}  // namespace kappacert
