// Elementary bounds from narrow strips, for any model (docs/strips.md).
#pragma once

#include "methods/strips/cells.hpp"
#include "model/claim.hpp"
#include "reading/json.hpp"
#include "support/resources.hpp"

namespace kappacert {

/// For the upper bound. The lengths count faces.
struct Strip {
  long width = 0, lead = 0, rows = 0;
};

/// For the lower bound: the spins on the top and bottom of a rectangle, and those on its two sides.
struct Tile {
  Word top, side;
};

struct StripProof {
  static constexpr std::string_view method = "strips";
  static constexpr bool proves_lower_bounds = true;
  static constexpr long first_version = 2;
  static StripProof read(const Json& json, const Model& model);
  /// A proof that needs no faces.
  static StripProof read_cells(const Json& json, const Rule& rule);

  std::optional<Strip> strip;
  std::optional<Tile> tile;
  std::optional<CellStrip> cells = {};
};

using StripCertificate = Certified<StripProof>;

/// Returns only if every bound of the claim is proved. Throws `Rejected` or `Undecided` otherwise.
void prove(const StripCertificate& certificate, Resources& resources, Report& report);

}  // namespace kappacert
