// The `scan` subcommand of kappa-generate (docs/scans.md).
#include <memory>

#include "common/safe_file.hpp"
#include "program/commands.hpp"
#include "program/inputs.hpp"
#include "program/outputs.hpp"
#include "program/scan_folder.hpp"
#include "reading/typed_number.hpp"
#include "scan/scan_values.hpp"
#include "support/failure.hpp"

namespace kappacert {
namespace {

constexpr long default_scan_points = 11;

constexpr auto scan_examples = R"(Examples:
  kappa-generate scan --model hard-squares --from 1/10 --to 2 --points 12 -o hard-squares
  kappa-generate scan --model ising-W --vary W --from 1 --to 1.3 --points 7 --linear -o ising
  kappa-generate scan --model potts.json --vary W --at 1.1 5/4 1.5 --digits 20 -o potts

Exit status:
  0 written as asked, 2 invalid, 3 interrupted, or written with wide bars where a point fell short)";

struct ScanRequest {
  std::string model, parameter{fugacity_parameter}, folder;
  std::optional<std::string> from, to;
  std::vector<std::string> listed;
  long points = 0;
  bool linear = false;
  ScanSettings settings;
  Options options;
};

std::vector<Rational> values_to_scan(const ScanRequest& request) {
  if (!request.listed.empty()) {
    if (request.from || request.to || request.points > 0 || request.linear)
      throw Invalid("--at: lists the values, so it takes no --from, --to, --points or --linear");
    if (std::ssize(request.listed) > most_scan_points)
      throw Invalid("--at: takes at most " + std::to_string(most_scan_points) + " values");
    std::vector<Rational> values;
    values.reserve(request.listed.size());
    for (const std::string& text : request.listed) values.push_back(positive_argument("--at", text));
    return values;
  }
  if (!request.from || !request.to) throw Invalid("give --from and --to, or list the values after --at");
  const Rational from = positive_argument("--from", *request.from);
  const Rational to = positive_argument("--to", *request.to);
  if (from >= to) throw Invalid("--to: must be above --from");
  return spaced_values(from, to, request.points > 0 ? request.points : default_scan_points,
                       request.linear ? Spacing::linear : Spacing::logarithmic);
}

void run_scan_command(ScanRequest& request) {
  if (request.folder.empty() || request.folder == "-") throw Invalid("--output: must name a folder");
  request.settings.values = values_to_scan(request);
  const ModelFamily family = load_family(request.model, request.parameter, model_file_if_any);
  std::ranges::for_each(doubts_about(family), warn);
  const ScanFolder folder(request.folder, family, request.options);
  const ScanResult result = run_scan(
      family, request.settings,
      [&](const Rational& value, long digits) { return folder.prove(value, digits); }, tell);
  folder.write(result, request.settings.digits);
  write_file_safely("-", scan_table(result.scan));
  if (result.short_points.empty()) return;
  std::string values;
  for (const Rational& value : result.short_points)
    values += (values.empty() ? " " : ", ") + scan_number(value);
  throw Undecided(std::to_string(request.settings.digits) + " digits were not reached at or beside " +
                  family.parameter() + values + "; the scan is written, and its wider bars there are proved");
}

}  // namespace

void add_scan_command(CLI::App& app) {
  const auto request = std::make_shared<ScanRequest>();
  CLI::App& command =
      *app.add_subcommand("scan", "Prove the free energy and the density over a fugacity or a coupling");
  command.footer(scan_examples);
  command.add_option("--model", request->model, "A built-in model, ising-W, or a model file")
      ->type_name("NAME|FILE")
      ->required();
  command
      .add_option("--vary", request->parameter, "fugacity (the default), or the name of a weight, such as W")
      ->type_name("NAME");
  add_text(command, "--from", request->from, "The first value")->type_name("X");
  add_text(command, "--to", request->to, "The last value")->type_name("X");
  add_count(command, "--points", request->points, 2, most_scan_points,
            "The values in that range, ends included (11 by default)");
  command.add_flag("--linear", request->linear, "Space the values evenly, rather than their logarithms")
      ->disable_flag_override();
  command.add_option("--at", request->listed, "Exact values, in place of a range")->type_name("X");
  add_count(command, "--digits", request->settings.digits, 1, most_scan_digits,
            "Of kappa (10 by default); the density gets about half")
      ->type_name("D");
  command.add_option("-o,--output", request->folder, "Gets the certificates, the table and the plots")
      ->type_name("FOLDER")
      ->required();
  add_resource_choice(command, request->options);
  command.get_option("--budget")->description("The estimated core-hours for each certificate (4 by default)");
  command.callback([request] { run_scan_command(*request); });
}

}  // namespace kappacert
