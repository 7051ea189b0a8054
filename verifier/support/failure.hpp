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

}  // namespace kappacert
