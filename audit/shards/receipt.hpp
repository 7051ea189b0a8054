// The record of one finished shard (docs/clusters.md, "Receipts").
#pragma once

#include "methods/collatz_wielandt/ring_walk.hpp"

namespace kappacert::audit {

constexpr long most_shards = 100'000;

/// Names the way in which the verifier cuts the states into shares. Shards of different cuts do not fit
/// together, so this must change whenever the cut does; tests/audit/test_shards.py notices when it has to.
constexpr long current_cut = 1;

struct Receipt {
  std::string certificate_sha256;
  Rational upper;
  long cut = current_cut;
  Share share;
  Tally tally;
  std::string engine;
  /// Processor time, for the reader's information.
  double setup_seconds = 0, check_seconds = 0;
};

/// Throws `Invalid` with the place and the cause.
Receipt read_receipt(std::string_view bytes);

std::string receipt_text(const Receipt& receipt);

/// Such as "shard-007-of-300.json".
std::string receipt_name(Share share);

}  // namespace kappacert::audit
