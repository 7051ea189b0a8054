#include "program/outputs.hpp"

#include <filesystem>
#include <iostream>

#include "common/earlier_certificate.hpp"
#include "common/safe_file.hpp"
#include "process/process.hpp"
#include "program/cutoff.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"
#include "text/decimals.hpp"

namespace kappacert {

bool has_a_folder(const std::string& output) {
  std::error_code ignored;
  return output != "-" && !output.starts_with("/dev/std") && !output.starts_with("/dev/fd/") &&
         !std::filesystem::is_other(output, ignored);
}

void require_not_an_input(const std::string& output, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(output, ignored) &&
        std::filesystem::equivalent(output, input, ignored)) {
      throw Invalid("--output: this would overwrite the input " + input);
    }
  }
}

void replace_output(const std::string& path, const std::string& text, const Rule& rule, const Claim& claim) {
  const auto until_renamed = hold_cutoff();
  if (const std::string remark = has_a_folder(path) ? keep_earlier_certificate(path, rule, claim) : "";
      !remark.empty())
    tell(remark);
  write_file_safely(path, text);
}

void write_result(const std::string& path, const Rule& rule, const Result& result) {
  const Claim& claim = result.claim;
  replace_output(path, *result.text, rule, claim);
  tell("wrote " + (path == "-" ? "the certificate" : path) + " (" + result.details + ')');
  if (claim.lower) tell("  kappa >= " + in_full(*claim.lower, Round::down));
  if (claim.upper) tell("  kappa <= " + in_full(*claim.upper, Round::up));
}

void tell(const std::string& line) {
  ProgressDisplay::clear();
  std::cerr << printable(line) + '\n';
}

}  // namespace kappacert
