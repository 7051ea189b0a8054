#include "program/inputs.hpp"

#include <filesystem>

#include "program/outputs.hpp"
#include "reading/typed_number.hpp"
#include "support/input_file.hpp"

namespace kappacert {

std::optional<std::string> model_file_if_any(const std::string& path) {
  if (std::error_code ignored; path != "-" && !std::filesystem::exists(path, ignored)) return std::nullopt;
  return read_file(path);
}

Subject ModelChoice::resolve() const {
  Subject subject = load_subject(name_or_path, model_file_if_any);
  std::ranges::for_each(subject.doubts, warn);
  return fugacity ? at_fugacity(std::move(subject), positive_argument("--fugacity", *fugacity)) : subject;
}

CLI::Option* add_model_choice(CLI::App& command, const char* names, ModelChoice& choice) {
  CLI::Option* const model =
      command.add_option(names, choice.name_or_path, "A built-in model or a model file")
          ->type_name("NAME|FILE");
  add_text(command, "--fugacity", choice.fugacity, "A weight for each site that is not vacant")
      ->type_name("Z");
  return model;
}

void add_method_choice(CLI::App& command, std::optional<std::string>& method, const char* help) {
  add_text(command, "--method", method, help)
      ->check(CLI::IsMember(std::vector<std::string>(method_names.begin(), method_names.end())));
}

void add_time_choice(CLI::App& command, double& seconds) {
  add_amount(command, "--time", seconds, 1e9, "End after this wall time, with the best that was proved")
      ->type_name("SECONDS");
}

void add_ring_choice(CLI::App& command, std::optional<Ring>& ring, const char* help) {
  const auto read = [&ring](const std::string& name) { ring = name == "row" ? Ring::row : Ring::column; };
  command.add_option_function<std::string>("--ring", read, help)->check(CLI::IsMember({"column", "row"}));
}

void add_resource_choice(CLI::App& command, Options& options) {
  add_threads_option(command, options);
  add_amount(command, "--budget", options.budget_hours, std::numeric_limits<double>::max(),
             "The estimated core-hours to allow (4 by default)")
      ->type_name("HOURS");
}

}  // namespace kappacert
