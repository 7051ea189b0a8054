// Temple's method: both bounds in polynomial time (docs/temple.md).
#pragma once

#include "model/claim.hpp"
#include "rings/ring.hpp"
#include "support/resources.hpp"

namespace kappacert {

struct TempleProof : RingMatrices {
  static constexpr std::string_view method = "temple";
  static constexpr bool proves_lower_bounds = true;
  static constexpr long first_version = 1;
  static TempleProof read(const Json& json, const Model& model);

  long short_ring = 0, cross_ring = 0;
  BySpin<RationalMatrix> C;
  /// Empty where the file leaves G to its default.
  ByPair<RationalMatrix> G;
};

using TempleCertificate = Certified<TempleProof>;

/// Returns only if every bound of the claim is proved. Throws `Rejected` or `Undecided` otherwise.
void prove(const TempleCertificate& certificate, Resources& resources, Report& report);

}  // namespace kappacert
