// The best proof by cones that somebody's F supports (docs/importing.md, "Without mirrors").
#pragma once

#include "methods/cones/cone_run.hpp"

namespace kappacert {

struct GivenCones {
  /// It has the best proof, which is not yet verified, and can start a deeper run on the same view.
  std::optional<ConeRun> run;
  /// Why there is none.
  std::string shortfall;
};

/// `F` has a matrix for each legal pair of the view, in any gauge.
GivenCones cones_for_given(const Rule& rule, const View& view, const ByPair<RationalMatrix>& F,
                           const Options& options);

}  // namespace kappacert
