// The time that a search may take. It is modelled and reads no clock, so a run always ends in the same place.
#pragma once

namespace kappacert {

struct Effort {
  double allowed = 0, spent = 0;

  [[nodiscard]] bool allows(double seconds) const { return spent + seconds <= allowed; }
};

}  // namespace kappacert
