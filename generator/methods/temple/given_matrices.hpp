// The best Temple certificate that somebody's F supports (docs/importing.md, "With mirrors").
#pragma once

#include "callbacks.hpp"
#include "methods/temple/candidate.hpp"

namespace kappacert {

struct GivenPhase {
  /// C and G may be empty. Their shapes fit, but no symmetry need be exact.
  Phase phase;
  Ring ring = Ring::row;
  /// A length that is 0 is chosen.
  RingLengths lengths;
  /// Long rings are dear, and cannot help matrices that fit the model badly.
  bool deserves_long_rings = false;
};

/// `subject` has both mirrors. What is changed or found goes to `note`. The result is not yet verified.
TempleResult temple_for_given(const Subject& subject, GivenPhase given, const Meta& meta,
                              const Options& options, const Listener& note);

}  // namespace kappacert
