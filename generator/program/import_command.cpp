// The `import` subcommand of kappa-generate (docs/importing.md).
#include <memory>

#include "common/safe_file.hpp"
#include "import/readings.hpp"
#include "program/commands.hpp"
#include "program/inputs.hpp"
#include "program/outputs.hpp"
#include "program/run.hpp"
#include "reading/typed_number.hpp"
#include "support/input_file.hpp"

namespace kappacert {
namespace {

constexpr auto import_examples = R"(Examples:
  kappa-generate import --model hard-squares tensors.npz -o bounds.json
  kappa-generate import --model hard-hexagons F00.mtx F01.mtx F10.mtx --digits 15 -o bounds.json
  kappa-generate import --model hard-squares --circumference 12 F00.csv F01.csv -o upper.json
  kappa-generate import --model rwim --ring row --circumference 20 --upper "1.449 1" \
      0,0=vacant.txt 0,1=mixed.txt -o upper.json)";

struct ImportRequest : Request {
  ModelChoice model;
  std::vector<std::string> matrices;
  std::optional<std::string> typed_upper, citation;
  std::string output;
};

void run_import(ImportRequest& request) {
  if (request.typed_upper) request.upper = positive_argument("--upper", *request.typed_upper);
  if (!request.method && request.lengths.m > 0) request.method = "collatz-wielandt";
  require_writable(request.output);
  const Subject subject = request.model.resolve();
  Tensors& tensors = request.tensors.emplace(Tensors{index_names(subject.rule)});
  for (const std::string& argument : request.matrices) tensors.add_file(argument, read_file, tell);
  require_not_an_input(request.output, tensors.paths);
  require_not_an_input(request.output, {request.model.name_or_path});
  Meta meta = {{"generator", "kappa-generate import " KAPPACERT_VERSION}};
  if (request.citation) meta["citation"] = *request.citation;
  require_complete(Run(subject, request, request.output).write(meta));
  if (request.digits == 0 && request.seconds == 0 && request.method != "collatz-wielandt")
    tell("to go on from these matrices to more digits, add --digits D or --time SECONDS");
}

}  // namespace

void add_import_command(CLI::App& app) {
  const auto request = std::make_shared<ImportRequest>();
  CLI::App& command = *app.add_subcommand("import", "Prove the best bounds that your own matrices support");
  command.footer(import_examples);
  command
      .add_option(
          "MATRIX", request->matrices,
          "A text, .npy or Matrix Market FILE named like F01, F or C0; NAME=FILE; A,B=FILE; or an .npz")
      ->required();
  add_model_choice(command, "--model", request->model)->required();
  add_method_choice(
      command, request->method,
      "By default, temple with both mirrors and else cones; collatz-wielandt with --circumference");
  add_count(command, "--digits", request->digits, 1, 1000,
            "Go on from the matrices until the bounds are 10^-D apart")
      ->type_name("D");
  add_time_choice(command, request->seconds);
  add_count(command, "--circumference", request->lengths.m, 2, limits::ring_length,
            "Prove only an upper bound, from every state of a ring of this even length")
      ->type_name("M");
  add_ring_choice(command, request->ring,
                  "The direction of F: by default found, or column with --circumference");
  add_text(command, "--upper", request->typed_upper,
           "With --circumference: claim this bound, not the tightest")
      ->type_name("X");
  add_text(command, "--citation", request->citation, "Where the matrices come from, kept in the certificate");
  command.add_option("-o,--output", request->output, "The certificate, or - for standard output")
      ->type_name("FILE")
      ->required();
  add_resource_choice(command, request->options);
  command.callback([request] { run_import(*request); });
}

}  // namespace kappacert
