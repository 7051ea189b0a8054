// The first rung of a ladder, which depends on the model alone. Each costly number is kept.
#pragma once

#include "methods/temple/moments.hpp"

namespace kappacert {

/// The precision at which the verifier first tries the gaps.
constexpr long trial_gap_precision = 64;

class ListedRings {
 public:
  ListedRings(Model model, Resources& resources)
      : model_(std::move(model)), has_quarter_turn_(has_quarter_turn(model_)), resources_(resources) {}

  /// Whether the two directions are alike.
  [[nodiscard]] bool are_alike() const { return has_quarter_turn_; }
  /// The usual CPU time for the moments of W_p, and that for the torus.
  [[nodiscard]] double ring_seconds(Ring direction, long p, long count) const;
  [[nodiscard]] double torus_seconds(Ring direction, long r, long p) const;

  /// As if the other eigenvalues of W_p were 0, which spares the torus.
  std::optional<Spectrum> ideal_spectrum(Ring direction, long r, long p, long count);
  /// The torus is weighed in doubles, which is many times faster than in the verifier's balls.
  std::optional<Spectrum> spectrum(Ring direction, long r, long p, long count);

  /// The modelled time of all that was measured on these rings, by trials too.
  double spent = 0;

 private:
  const std::vector<Moments>& moments(Ring direction, long p, long count);

  Model model_;
  bool has_quarter_turn_;
  Resources& resources_;
  std::map<std::tuple<Ring, long, long>, std::vector<Moments>> moments_;
  std::map<std::tuple<Ring, long, long>, Ball> tori_;
};

}  // namespace kappacert
