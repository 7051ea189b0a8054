// What kappa-generate does when it is given no subcommand: a model in, a certificate out.
#pragma once

#include <optional>
#include <string>

#include "methods/temple/ladder.hpp"
#include "program/inputs.hpp"

namespace kappacert {

enum class Method { temple, cones, collatz_wielandt };

/// The command line. A number that was not given is 0.
struct GenerateRequest {
  ModelChoice model;
  std::string output;
  std::optional<std::string> checkpoint, start_from;
  std::optional<Method> method;
  std::optional<Ring> ring;
  std::optional<Rational> upper;
  long digits = 0, size = 0, precision = 0;
  RingLengths lengths;
  long checkpoint_seconds = 60;
  Options options;
};

/// Returns only if the certificate asked for is written. If less could be proved, writes that and throws
/// `Undecided` with the reason.
void generate(GenerateRequest request);

/// The `hints` subcommand. The two paths may be the same.
void add_hints_to_file(const std::string& input, const std::string& output);

}  // namespace kappacert
