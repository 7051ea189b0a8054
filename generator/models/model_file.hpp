// What a run is about: a built-in model or a model file (docs/models.md).
#pragma once

#include "rule/named.hpp"

namespace kappacert {

/// A rule, and how a certificate of version 2 states it.
struct Subject {
  Rule rule;
  /// Those of the model file, but for its name and its fugacity. Empty for a face table.
  std::vector<std::string> members{};
  Rational fugacity = 1;
  /// Warnings for its author.
  std::vector<std::string> doubts{};
};

/// The bytes of a model file in either form, comments allowed. Throws `Invalid` with the place and the cause.
Subject read_model_file(std::string_view bytes);

/// One line for each list that looks like a mistake. `model` is a valid short form.
std::vector<std::string> doubts_about(const Json& model);

std::optional<Subject> built_in_subject(std::string_view name);

Subject at_fugacity(Subject subject, const Rational& fugacity);

}  // namespace kappacert
