// The options that several commands of kappa-generate have in common, and the files that they name.
#pragma once

#include "models/loading.hpp"
#include "plan/planner.hpp"
#include "process/arguments.hpp"

namespace kappacert {

/// A `ModelLoader`, for which "-" is standard input.
std::optional<std::string> model_file_if_any(const std::string& path);

struct ModelChoice {
  std::string name_or_path;
  std::optional<std::string> fugacity;

  /// The built-in model or the model file, at that fugacity.
  [[nodiscard]] Subject resolve() const;
};

/// Returns the option that names the model.
CLI::Option* add_model_choice(CLI::App& command, const char* names, ModelChoice& choice);
void add_method_choice(CLI::App& command, std::optional<std::string>& method, const char* help);
void add_ring_choice(CLI::App& command, std::optional<Ring>& ring, const char* help);
void add_time_choice(CLI::App& command, double& seconds);
void add_resource_choice(CLI::App& command, Options& options);

}  // namespace kappacert
