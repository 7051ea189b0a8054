// Visits the legal ring states, one for each orbit (docs/collatz-wielandt.md, "Coverage").
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>

#include "rings/ring.hpp"
#include "support/resources.hpp"

namespace kappacert {

struct Finding {
  enum Kind { psi_not_positive, ratio_above_claim, holds } kind = psi_not_positive;
  /// Roughly Vψ / (U^m ψ) − 1. It only ranks the states.
  double excess = -std::numeric_limits<double>::infinity();
};

/// Decides states for one thread of the walk.
class Judge {
 public:
  virtual ~Judge() = default;
  virtual Finding examine(const Word& state) = 0;
  /// The orbit sum of the states that start with `prefix`, if it can prove at once that they all hold.
  /// `period` is the length of the longest Lyndon prefix.
  virtual std::optional<std::uint64_t> settle(const Word& /*prefix*/, long /*period*/) {
    return std::nullopt;
  }
};

using JudgeMaker = std::function<std::unique_ptr<Judge>()>;

/// The part of the walk whose starting prefixes are numbered `index` modulo `count`.
struct Share {
  long index = 0, count = 1;
};

struct Tally {
  /// The sizes of the orbits that were shown to hold.
  Integer orbit_sum;
  /// The state that failed, or if none did, the worst of those examined.
  Word state;
  Finding finding{Finding::holds};
};

Tally walk_states(const Model& ring, long circumference, bool mirrors, Share share,
                  const JudgeMaker& make_judge, Resources& resources);

}  // namespace kappacert
