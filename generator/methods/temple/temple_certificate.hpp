// From a model to a verified Temple certificate (docs/generator.md).
#pragma once

#include "callbacks.hpp"
#include "ctm/refinement.hpp"
#include "methods/temple/candidate.hpp"

namespace kappacert {

/// A number that is 0 is chosen.
struct TempleRequest {
  /// The claim should be at most 10^-digits wide. May be 0 only beside a `size`.
  long digits = 0;
  long size = 0, precision = 0;
  std::optional<Ring> ring{};
  RingLengths lengths{};
  /// How a certificate of version 2 states the model. By default, as its face table.
  const Subject* subject = nullptr;
  /// Where the main refinement starts, if it holds the phases that the pilot runs find.
  std::optional<Refinement> start{};
  /// Called after each step of the main refinement, and whenever it pauses. Either may throw.
  std::function<void(const Refinement&)> after_step{}, after_refining{};
  Listener remark{};
};

/// Uses the threads, budget and progress of `options`.
TempleResult generate_temple(const Model& model, const TempleRequest& request, const Meta& meta,
                             const Options& options);

/// A start from the file of a Temple certificate. Throws `Invalid` if it is another, or about another model.
Refinement start_from_certificate(const Model& model, std::string_view bytes);

}  // namespace kappacert
