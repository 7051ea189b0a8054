// Temple's method: both bounds in polynomial time (docs/temple.md).
#pragma once

#include "model/claim.hpp"
#include "rings/ring.hpp"
#include "support/resources.hpp"

namespace kappacert {

/// For Lemma 4: a number that is meant to exceed the growth of R Rᵀ under T_0.
struct Ceiling {
  Rational u;
  BySpin<RationalMatrix> R;
};

struct Phase {
  /// The phase one site further along the ring, and the one on the next ring.
  std::size_t along = 0, across = 0;
  ByPair<RationalMatrix> F;
  BySpin<RationalMatrix> C;
  /// Empty where the file leaves G to its default.
  ByPair<RationalMatrix> G;
  /// All phases have one, or none has.
  std::optional<Ceiling> ceiling;
};

struct TempleProof {
  static constexpr std::string_view method = "temple";
  static constexpr bool proves_lower_bounds = true;
  static constexpr long first_version = 1;
  static TempleProof read(const Json& json, const Model& model);

  Ring ring = Ring::column;
  long circumference = 0, short_ring = 0, cross_ring = 0;
  /// The lengths of the rings between the cross ring and the circumference.
  std::vector<long> rungs;
  std::vector<Phase> phases;

  /// The rings alternate in direction, and the last runs along `ring`.
  [[nodiscard]] Ring cross_direction() const { return rungs.size() % 2 == 0 ? other(ring) : ring; }
};

using TempleCertificate = Certified<TempleProof>;

/// Whether a quarter turn keeps every weight of a model with both mirrors. Then W_m is V_m.
inline bool has_quarter_turn(const Model& model) { return same_weights(model, model.along(Ring::column)); }

/// Returns only if every bound of the claim is proved. Throws `Rejected` or `Undecided` otherwise.
void prove(const TempleCertificate& certificate, Resources& resources, Report& report);

}  // namespace kappacert
