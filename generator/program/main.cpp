// kappa-generate: the command line, and the one place where a failure becomes an exit code.
#include <unistd.h>

#include "process/arguments.hpp"
#include "process/process.hpp"
#include "program/commands.hpp"
#include "program/cutoff.hpp"
#include "program/generate.hpp"
#include "reading/typed_number.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

constexpr auto generator_examples = R"(Examples:
  kappa-generate --model my-model.json --time 10 -o bounds.json
  kappa-generate --model hard-squares --digits 40 -o hard-squares.json
  kappa-generate --model hard-hexagons --digits 12 -o hard-hexagons.json
  kappa-generate --model hard-squares --fugacity 2 -o fugacity-2.json
  kappa-generate --model my-model.json --digits 60 --start-from my-30.json -o my-60.json
  kappa-generate --model rwim --method collatz-wielandt --size 10 --circumference 20 -o rwim.json

Exit status:
  0 written as asked, 1 rejected, 2 invalid, 3 interrupted or short of what was asked)";

void add_method_options(CLI::App& app, GenerateRequest& request) {
  add_method_choice(app, request.method,
                    "By default, all that apply, each for as long as it narrows the bounds most");
  add_time_choice(app, request.seconds);
  add_count(app, "--digits", request.digits, 1, 1000,
            "Make the bounds at most 10^-D apart (without --time: 30 by default, or 8 for cones)")
      ->type_name("D");
  add_count(app, "--size", request.size, 1, 1024, "The rows of each matrix F")->type_name("N");
  add_count(app, "--precision", request.precision, 32, 16384, "The working precision of the iteration")
      ->type_name("BITS");
  add_ring_choice(app, request.ring, "The direction of the ring; by default, the cheaper");
  const auto read_upper = [&](const std::string& text) {
    request.upper = positive_argument("--upper", text);
  };
  app.add_option_function<std::string>("--upper", read_upper,
                                       "For collatz-wielandt: claim this bound rather than the tightest")
      ->type_name("X");
  const long longest = limits::ring_length;
  add_count(app, "--circumference", request.lengths.m, 2, longest, "The even number of spins on the ring")
      ->type_name("M");
  add_count(app, "--short-ring", request.lengths.r, 2, longest,
            "The even length that bounds the gaps of T0, T1 and T2")
      ->type_name("R");
  add_count(app, "--cross-ring", request.lengths.p, 2, longest,
            "The even length that bounds the gap of the ring")
      ->type_name("P");
}

void add_generate_options(CLI::App& app, GenerateRequest& request) {
  add_model_choice(app, "--model", request.model);
  app.add_option("-o,--output", request.output, "The certificate, or - for standard output")
      ->type_name("FILE");
  add_method_options(app, request);
  add_text(app, "--start-from", request.start_from, "Go on from the matrices of a Temple certificate")
      ->type_name("FILE");
  add_text(app, "--checkpoint", request.checkpoint, "Save and resume here; by default, OUTPUT.checkpoint")
      ->type_name("FILE");
  add_count(app, "--checkpoint-every", request.checkpoint_seconds, 0, 1'000'000,
            "The time between checkpoints (60 by default)")
      ->type_name("SECONDS");
  add_resource_choice(app, request.options);
}

/// An option before a subcommand would be taken for the subcommand's, and ignored.
void require_no_stray_option(const CLI::App& app) {
  for (const CLI::Option* option : app.get_options()) {
    if (option->count() > 0)
      throw Invalid(option->get_name() + ": a subcommand must come before its options");
  }
}

int run_generator(int argc, char** argv) {
  CLI::App app("Writes a certificate for bounds on the growth rate of a lattice model.", "kappa-generate");
  app.set_version_flag("--version", "kappa-generate " KAPPACERT_VERSION);
  app.require_subcommand(0, 1);
  GenerateRequest request;
  add_generate_options(app, request);
  add_model_commands(app);
  add_import_command(app);
  add_scan_command(app);
  add_sweep_command(app);
  add_hints_command(app);
  app.footer(generator_examples);
  app.parse_complete_callback([&] {
    if (!app.get_subcommands().empty()) require_no_stray_option(app);
  });
  try {
    parse_arguments(app, argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    throw Invalid(std::string(error.what()) + "; see kappa-generate --help");
  }
  if (app.get_subcommands().empty()) generate(request);
  return 0;
}

}  // namespace
}  // namespace kappacert

int main(int argc, char** argv) {
  using namespace kappacert;
  try {
    install_last_words(STDERR_FILENO, "undecided: interrupted\n",
                       "undecided: memory ran out; ask for fewer digits, or try a larger machine\n");
    start_cutoff();
    return run_generator(argc, argv);
  } catch (...) {
    return report_failure();
  }
}
