// Finds the phases of an ordered model, by starting from boundaries that favour each (docs/generator.md,
// "Phases").
#pragma once

#include "ctm/phases.hpp"
#include "ctm/refinement.hpp"
#include "methods/temple/listed_rings.hpp"

namespace kappacert {

class PhaseSearch {
 public:
  /// `seconds` is the modelled time for each kind of order.
  PhaseSearch(const Model& model, double seconds, ListedRings& rings, Resources& resources)
      : model_(model), seconds_(seconds), rings_(rings), resources_(resources) {}

  /// Looks for the next kind of order: uniform, a chessboard, stripes, and four sublattices. False if none
  /// is left.
  bool search_further();
  /// The sets of phases that are worth a try: those that tie for the largest κ, and then also the close
  /// runners-up.
  [[nodiscard]] std::vector<Refinement> candidates() const;
  /// The run with the largest κ, whether or not it showed a gap.
  [[nodiscard]] std::optional<Refinement> leader() const;

 private:
  /// A phase and its translates.
  struct Orbit {
    Refinement run;
    std::vector<Fingerprint> prints;
    /// The logarithm of its lower bound on κ.
    double rate = 0;
  };

  Orbit ranked(const Refinement& run);
  /// Returns the modelled time that it took. `is_heaviest` marks the first boundary of its kind.
  double try_boundary(const PhaseLayout& layout, const Word& favourites, bool is_heaviest);

  const Model& model_;
  double seconds_;
  ListedRings& rings_;
  Resources& resources_;
  std::size_t kinds_searched_ = 0;
  /// By falling rate.
  std::vector<Orbit> orbits_;
  std::optional<Orbit> leader_;
};

}  // namespace kappacert
