// What kappa-generate does when it is given no subcommand: a model in, a certificate out.
#pragma once

#include <optional>
#include <string>

#include "planning/prove.hpp"
#include "program/inputs.hpp"

namespace kappacert {

/// The command line.
struct GenerateRequest : ProofRequest {
  ModelChoice model;
  std::string output;
  std::optional<std::string> checkpoint, start_from;
  long checkpoint_seconds = 60;
};

/// Returns only if the certificate asked for is written. If less could be proved, writes that and throws
/// `Undecided` with the reason.
void generate(GenerateRequest request);

/// The `hints` subcommand. The two paths may be the same.
void add_hints_to_file(const std::string& input, const std::string& output);

}  // namespace kappacert
