// What a run has proved, and how that is put into words.
#pragma once

#include "method/method.hpp"

namespace kappacert {

struct Result {
  /// A certificate that has passed `verify`, or null.
  std::shared_ptr<const std::string> text;
  Claim claim;
  /// The methods and their sizes.
  std::string details;
  /// Not proved.
  std::optional<Rational> estimate;
  /// Whether it is all that was asked for, and whether both bounds are by Temple's method.
  bool is_complete = false, is_by_temple = false;
  /// What stands in the way of more: as a word for programs, and as what the model seems to be and what would
  /// help.
  Cause cause = Cause::slow;
  std::string cause_name, explanation;
  /// Such as "8 digits were not reached within 10 s".
  std::string miss;

  /// Empty if it is complete. `fate` is what became of it, such as "written".
  [[nodiscard]] std::string shortfall(const std::string& fate) const;
  /// The bounds and the estimate in one line, to the digits that matter.
  [[nodiscard]] std::string summary() const;
  /// When a caller should give up the step that is running, in seconds beyond the time limit.
  [[nodiscard]] double grace_seconds() const { return claim.lower && claim.upper ? 0.2 : 1.5; }
};

/// Fills in the cause, the explanation and the miss.
void explain(const Request& request, const Obstacle& obstacle, Result& result);

}  // namespace kappacert
