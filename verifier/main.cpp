// kappa-verify: the command line around `verify_file`.
#include <unistd.h>

#include "kappacert/verify.hpp"
#include "process/arguments.hpp"
#include "process/process.hpp"

namespace {

using namespace kappacert;

constexpr auto examples = R"(Examples:
  kappa-verify hard-squares.json
  kappa-verify rwim.json --model rwim --upper "1.448 957 372 102"

Exit status:
  0 verified, 1 rejected, 2 invalid, 3 undecided)";

Report failure(Verdict verdict, const std::string& message) {
  Report report;
  report.verdict = verdict;
  report.message = message;
  return report;
}

int run(int argc, char** argv) {
  const auto format = asks_for_json(argc, argv) ? to_json : to_text;
  install_last_words(
      STDOUT_FILENO, format(failure(Verdict::undecided, "interrupted; run it again")),
      format(failure(Verdict::undecided, "memory ran out; try fewer threads or a larger machine")));

  std::string path;
  Options options;
  CLI::App app("Checks a certificate for bounds on the growth rate of a lattice model.", "kappa-verify");
  app.footer(examples);
  app.set_version_flag("--version", "kappa-verify " KAPPACERT_VERSION);
  app.add_option("FILE", path, "The certificate, or - for standard input")->required();
  add_json_flag(app);
  add_text(app, "--upper", options.upper, "Check this upper bound, and ignore the file's claim")
      ->type_name("X");
  add_text(app, "--lower", options.lower, "Check this lower bound, and ignore the file's claim")
      ->type_name("X");
  add_model_demand(app, options);
  add_work_options(app, options);

  Report report;
  try {
    parse_arguments(app, argc, argv);
    ProgressDisplay display;
    options.progress = [&](std::string_view stage, double fraction) { display.show(stage, fraction); };
    report = verify_file(path, options);
    ProgressDisplay::clear();
  } catch (const CLI::ParseError& error) {
    // Beside a file, --help or --version must not look like a verdict on it.
    if (error.get_exit_code() == 0 && argc == 2) return app.exit(error);
    const std::string cause = error.get_exit_code() == 0 ? "--help and --version stand alone" : error.what();
    report = failure(Verdict::invalid, cause + "; see kappa-verify --help");
  }
  return static_cast<int>(write_final_output(format(report)) ? report.verdict : Verdict::undecided);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "undecided: %s\n", fault.what());
    return static_cast<int>(Verdict::undecided);
  }
}
