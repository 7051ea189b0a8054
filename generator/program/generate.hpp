// What kappa-generate does when it is given no subcommand: a model in, a certificate out.
#pragma once

#include "program/inputs.hpp"

namespace kappacert {

/// The command line.
struct GenerateRequest : Request {
  ModelChoice model;
  std::string output;
  std::optional<std::string> checkpoint, start_from;
  long checkpoint_seconds = 60;
};

/// Returns only if the certificate asked for is written. If less could be proved, writes that and throws
/// `Undecided` with the reason.
void generate(GenerateRequest request);

}  // namespace kappacert
