// The search for one family of invariant cones (docs/generator.md, "Cones").
#pragma once

#include "certificate/graded.hpp"
#include "methods/cones/contexts.hpp"
#include "support/resources.hpp"

namespace kappacert {

/// Rounded cones that pass every test of invariance in doubles.
struct FoundCones {
  std::vector<GradedMatrix> rounded;
  std::vector<Dense> bases;
  /// One for each step.
  std::vector<Rational> multipliers;
};

struct ConeSearchResult {
  std::optional<FoundCones> cones;
  long sweeps = 0;
};

/// The letters are balanced, and directions lighter than `level` hardly matter.
ConeSearchResult search_cones(const Contexts& contexts, double level, const std::string& stage,
                              Resources& resources);

/// The modelled time of a sweep over `steps` steps, whose sizes have this mean cube.
double sweep_seconds(double steps, double mean_cube);

}  // namespace kappacert
