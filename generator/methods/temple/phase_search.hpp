// Finds the phases of an ordered model, by starting from boundaries that favour each (docs/generator.md,
// "Phases").
#pragma once

#include "ctm/phases.hpp"
#include "ctm/refinement.hpp"
#include "methods/temple/listed_rings.hpp"

namespace kappacert {

struct Boundaries {
  std::vector<Neighbours> phases;
  /// The spin that each phase favours.
  std::vector<Word> favourites{};
};

class PhaseSearch {
 public:
  /// `seconds` is the modelled time for each kind of order.
  PhaseSearch(const Model& model, double seconds, ListedRings& rings, Resources& resources);

  [[nodiscard]] bool is_finished() const { return kind_ == kinds_.size(); }
  /// Tries one more boundary, and says whether that was the last for its kind of order. The kinds are:
  /// uniform, a chessboard, stripes, and four sublattices.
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
  /// `is_heaviest` marks the first boundary of its kind.
  void try_boundary(const PhaseLayout& layout, const Word& favourites, bool is_heaviest);

  const Model& model_;
  double seconds_;
  ListedRings& rings_;
  Resources& resources_;
  std::vector<Boundaries> kinds_;
  std::size_t kind_ = 0, boundary_ = 0;
  double spent_on_kind_ = 0;
  /// By falling rate.
  std::vector<Orbit> orbits_;
  std::optional<Orbit> leader_;
};

}  // namespace kappacert
