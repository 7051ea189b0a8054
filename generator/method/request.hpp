// What a caller asks of the generator, and how it hears of the progress.
#pragma once

#include "certificate/certificate_text.hpp"
#include "import/tensors.hpp"
#include "kappacert/verify.hpp"

namespace kappacert {

/// The circumference, the short ring and the cross ring.
struct RingLengths {
  long m = 0, r = 0, p = 0;
};

/// A number that was not given is 0. Messages call each member by its flag.
struct Request {
  /// One of `method_names`.
  std::optional<std::string> method{};
  std::optional<Ring> ring{};
  std::optional<Rational> upper{};
  long digits = 0, size = 0, precision = 0;
  RingLengths lengths{};
  /// The wall time. Without it no clock is read, and the result is repeatable.
  double seconds = 0;
  /// The bytes of a Temple certificate to go on from.
  std::optional<std::string> start{};
  /// The user's own matrices, which are tried first.
  std::optional<Tensors> tensors{};
  Options options{};
};

/// Why a run fell short.
enum class Cause {
  empty,
  options,
  matrices,
  critical,
  narrow_gap,
  dead_ends,
  too_wide,
  unsettled,
  irregular,
  too_large,
  failed,
  slow
};

struct Obstacle {
  Cause cause = Cause::slow;
  /// What was measured, as a clause.
  std::string evidence{};
};

/// The state of a search, which becomes the text of a checkpoint when it is given the job.
using Snapshot = std::function<std::string(const std::string& job)>;

struct Listeners {
  /// `note` is told what was assumed, changed or found, and `doubt` what looks like a mistake.
  Listener note = [](const std::string&) {}, doubt = note;
  /// Called after each step of a long iteration, with a way to copy its state.
  std::function<void(const std::function<Snapshot()>&)> milestone = [](const std::function<Snapshot()>&) {};
};

}  // namespace kappacert
