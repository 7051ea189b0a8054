// The cone method: both bounds, with no symmetry and no enumeration (docs/cones.md).
#pragma once

#include "model/claim.hpp"
#include "model/families.hpp"
#include "support/resources.hpp"

namespace kappacert {

/// The rows y·basis, for y in the Lorentz cone. A right cone holds their transposes.
struct Cone {
  struct Step {
    long cone;
    Rational multiplier;
  };
  int spin = 0;
  RationalMatrix basis;
  /// For each spin that can come next: to the right of a left cone, and to the left of a right cone.
  BySpin<Step> next;
};

/// One case of condition 3: a left cone and a right cone whose spins form a legal pair.
struct Meeting {
  long left, right;
  /// For the half with L, and for the half with U.
  std::array<Rational, 2> multipliers;
};

struct ConeProof {
  static constexpr std::string_view method = "cones";
  static constexpr bool proves_lower_bounds = true;
  static constexpr long first_version = 2;
  /// The model is trimmed. This checks all that the theorem asks of the data but its inequalities.
  static ConeProof read(const Json& json, const Model& model);

  Rational L, U;
  ByPair<RationalMatrix> F;
  /// The coordinates of the right cones. The link A is its first rows.
  BySpin<RationalMatrix> H;
  std::vector<Cone> left, right;
  std::vector<Meeting> meetings;
};

using ConeCertificate = Certified<ConeProof>;

/// Every meeting of these cones, in the order of the file and with multipliers of 0.
std::vector<Meeting> list_meetings(const Model& model, const std::vector<Cone>& left,
                                   const std::vector<Cone>& right);

/// Returns only if every bound of the claim is proved. Throws `Rejected` or `Undecided` otherwise.
void prove(const ConeCertificate& certificate, Resources& resources, Report& report);

}  // namespace kappacert
