#include "program/commands.hpp"

#include <filesystem>
#include <memory>

#include "common/safe_file.hpp"
#include "methods/collatz_wielandt/hints.hpp"
#include "models/description.hpp"
#include "models/tables.hpp"
#include "program/inputs.hpp"
#include "program/outputs.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "support/limits.hpp"
#include "sweep/sweep.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

void add_show_command(CLI::App& app) {
  struct Request {
    ModelChoice model;
    bool all = false;
  };
  const auto request = std::make_shared<Request>();
  CLI::App& command = *app.add_subcommand("show", "Draw a rule, name its method and count its small grids");
  command.footer("Examples:\n  kappa-generate show rwim\n  kappa-generate show my-model.json --all");
  add_model_choice(command, "MODEL,--model", request->model)->required();
  command.add_flag("--all", request->all, "Draw every face, not only the first 100");
  command.callback([request] {
    write_file_safely("-", describe_model(request->model.resolve(), request->all ? limits::faces : 100));
  });
}

void add_expand_command(CLI::App& app) {
  struct Request {
    ModelChoice model;
    std::string output = "-";
  };
  const auto request = std::make_shared<Request>();
  CLI::App& command = *app.add_subcommand("expand", "Write the face table of a rule on 2x2 cells");
  command.footer(
      "Examples:\n  kappa-generate expand my-model.json -o my-faces.json\n"
      "  kappa-generate expand hard-squares --fugacity 2");
  add_model_choice(command, "MODEL,--model", request->model)->required();
  command.add_option("-o,--output", request->output, "By default, standard output")->type_name("FILE");
  command.callback([request] {
    require_not_an_input(request->output, {request->model.name_or_path});
    const Rule rule = request->model.resolve().rule;
    replace_output(request->output, model_text(face_table_of(rule)), rule, {});
  });
}

struct SweepRequest {
  ModelChoice model;
  SweepSettings settings;
  std::vector<std::string> plots;
  std::string folder;
};

void run_sweep(const SweepRequest& request) {
  if (request.settings.largest_circumference % 2 != 0) throw Invalid("--circumference: must be even");
  Sweep sweep(mirrored_table_of(request.model.resolve().rule), request.settings, tell);
  std::error_code error;
  std::filesystem::create_directories(request.folder, error);
  if (error) throw Invalid("cannot make the folder " + request.folder + ": " + error.message());
  for (const auto& [name, make] : plot_makers()) {
    if (!request.plots.empty() && std::ranges::count(request.plots, name) == 0) continue;
    const std::string stem = std::filesystem::path(request.folder) / name;
    require_writable(stem + ".csv");
    require_writable(stem + ".svg");
    const Plot plot = (sweep.*make)();
    if (plot.table.size() == 1) throw Undecided(name + ": no run gave a bound to plot");
    write_file_safely(stem + ".csv", plot_as_csv(plot));
    write_file_safely(stem + ".svg", plot_as_svg(plot));
    tell("wrote " + stem + ".csv and .svg");
  }
}

}  // namespace

void add_model_commands(CLI::App& app) {
  app.add_subcommand("models", "List the built-in models")
      ->footer("Example:\n  kappa-generate models")
      ->callback([] { write_file_safely("-", list_of_built_in_models()); });
  add_show_command(app);
  add_expand_command(app);
}

void add_hints_command(CLI::App& app) {
  const auto paths = std::make_shared<std::array<std::string, 2>>();
  CLI::App& command =
      *app.add_subcommand("hints", "Add hints for the fast engine to a Collatz-Wielandt certificate");
  command.footer("Example:\n  kappa-generate hints theirs.json -o hinted.json");
  command.add_option("FILE", paths->front(), "The certificate, or - for standard input")->required();
  command.add_option("-o,--output", paths->back(), "The same with hints, or - for standard output")
      ->type_name("FILE")
      ->required();
  command.callback([paths] {
    require_writable(paths->back());
    const std::string text = with_hints(read_file(paths->front()));
    const Certificate hinted = read_certificate(text);
    replace_output(paths->back(), text, hinted.rule, hinted.claim);
  });
}

void add_sweep_command(CLI::App& app) {
  const auto request = std::make_shared<SweepRequest>();
  SweepSettings& settings = request->settings;
  CLI::App& command =
      *app.add_subcommand("sweep", "Plot how the bounds improve with size, circumference and time");
  command.footer(
      "Examples:\n  kappa-generate sweep --model hard-squares -o plots\n"
      "  kappa-generate sweep --model nak --plot digits-against-seconds --seconds 5 -o plots");
  add_model_choice(command, "--model", request->model)->required();
  command.add_option("-o,--output", request->folder, "Gets a CSV and an SVG file for each plot")
      ->type_name("FOLDER")
      ->required();
  command.add_option("--plot", request->plots, "By default, all four")->check(CLI::IsMember(plot_makers()));
  add_count(command, "--size", settings.largest_size, 1, 1024, "The largest n (20 by default)")
      ->type_name("N");
  add_count(command, "--circumference", settings.largest_circumference, 4, 200,
            "The largest m (24 by default, or less if it has many states)")
      ->type_name("M");
  add_ring_choice(command, settings.ring, "The direction of the ring; by default, the one with fewer states");
  add_amount(command, "--seconds", settings.seconds, std::numeric_limits<double>::max(),
             "End each timed curve after a run this long (12 by default)")
      ->type_name("S");
  add_resource_choice(command, settings.options);
  command.callback([request] { run_sweep(*request); });
}

}  // namespace kappacert
