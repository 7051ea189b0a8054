// The exceptions that end a run with a verdict other than `verified`.
#pragma once

#include <stdexcept>

namespace kappacert {

/// Bad usage or a bad file. The message names the place and the cause.
struct Invalid : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The certificate is shown not to prove the claim.
struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Something ran out. The message says what to try.
struct Undecided : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A comparison that a higher precision may settle.
struct TooClose : Undecided {
  using Undecided::Undecided;
};

/// Calls `attempt` with 0, 1, … as the times to double its precision, until it is no longer too close.
template <class Attempt>
void with_rising_precision(Attempt attempt) {
  for (int doublings = 0;; ++doublings) {
    try {
      return attempt(doublings);
    } catch (const TooClose&) {
      if (doublings == 4) throw;
    }
  }
}

}  // namespace kappacert
