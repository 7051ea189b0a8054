// The tightest L and U that two families of cones allow (docs/cones.md, condition 3).
#pragma once

#include "methods/cones/cone_search.hpp"
#include "methods/cones/proof.hpp"

namespace kappacert {

class Ratios {
 public:
  /// `residuals` are A K / κ − F A. All arguments must outlive this.
  Ratios(const ByPair<Dense>& F, const ByPair<Dense>& residuals, const Word& left_spins,
         const FoundCones& left, const Word& right_spins, const FoundCones& right, const Model& model);

  /// About the least s, and at least `least`, with which that half holds for L = κ(1 − s) or U = κ(1 + s).
  /// Empty if there is none that leaves L positive, or U within a few times κ.
  [[nodiscard]] std::optional<double> least_stray(int half, double least, unsigned threads) const;
  /// For each meeting in the order of the file. Empty if one of them fails.
  [[nodiscard]] std::optional<std::vector<Rational>> multipliers(int half, double stray,
                                                                 unsigned threads) const;

 private:
  /// F A and ± the residual, between the two cones.
  [[nodiscard]] std::array<Dense, 2> between(const Meeting& meeting, int half) const;

  const Word& left_spins_;
  const FoundCones& left_;
  std::vector<Meeting> meetings_;
  /// By the left spin and the right cone.
  std::map<std::pair<int, long>, std::array<Dense, 2>> shared_;
};

}  // namespace kappacert
