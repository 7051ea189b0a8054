// kappa-audit: the command line.
#include <unistd.h>

#include "process/arguments.hpp"
#include "process/process.hpp"
#include "program/audit_commands.hpp"
#include "program/audit_help.hpp"
#include "shards/receipt.hpp"
#include "support/failure.hpp"
#include "verdict/verify.hpp"

namespace {

using namespace kappacert;
using namespace kappacert::audit;

struct Arguments {
  AuditRequest audit;
  ReportFiles reports;
  PinningRequest pinning;
  DigitsRequest digits;
  AtlasRequest atlas;
  ShardRequest shards;
  /// Known before parsing, so that bad usage is reported in the form asked for.
  bool json = false;
  ProgressDisplay display;
};

/// Declares a command's options, and returns what to do once they are parsed.
using Action = std::function<Outcome()>;
using Declaration = Action (*)(CLI::App&, Arguments&);

std::string refuse_empty(const std::string& text) { return text.empty() ? "must not be empty" : ""; }

CLI::Option* add_path(CLI::App& app, const char* name, std::string& target, const char* help) {
  return app.add_option(name, target, help)->type_name("FILE")->check(refuse_empty);
}

/// An option that takes one value each time that it is given.
CLI::Option* add_repeated(CLI::App& app, const char* name, std::vector<std::string>& target,
                          const char* help) {
  return app.add_option(name, target, help)->allow_extra_args(false)->option_text("PATTERN");
}

void add_work_options(CLI::App& app, Options& options, ProgressDisplay& display) {
  kappacert::add_work_options(app, options);
  options.progress = [&display](std::string_view stage, double fraction) { display.show(stage, fraction); };
}

Action declare_audit(CLI::App& app, Arguments& arguments) {
  app.description("Verifies many certificates, and the manifests and scans among them.")->footer(help::audit);
  AuditRequest& request = arguments.audit;
  app.add_option("PATH", request.paths, "Certificates, manifests, scans and folders")
      ->type_name("")
      ->check(refuse_empty);
  add_repeated(app, "--manifest", request.manifests, "Audit what this manifest pins; fail without it")
      ->option_text("FILE");
  app.add_flag("--quick", request.quick, "Only compare those marked slow with the manifest");
  add_repeated(app, "--exclude", request.excluded, "Set aside files and folders with such a name or path");
  add_json_flag(app);
  add_path(app, "--junit", arguments.reports.junit, "Write a JUnit report");
  add_path(app, "--json-report", arguments.reports.json, "Write the JSON object");
  add_path(app, "--markdown", arguments.reports.markdown, "Write a Markdown summary");
  add_path(app, "--html", arguments.reports.html, "Write a self-contained page");
  add_work_options(app, request.options, arguments.display);
  return [&] {
    if (request.paths.empty() && request.manifests.empty())
      throw Invalid("name a certificate, a folder or a manifest; see kappa-audit --help");
    return audit_command(request, arguments.reports, arguments.json);
  };
}

Action declare_manifest(CLI::App& app, Arguments& arguments) {
  app.description("Pins what the certificates in a folder claim, in its manifest.json. It verifies nothing.")
      ->footer(help::manifest);
  PinningRequest& request = arguments.pinning;
  app.add_option("FOLDER", request.folder, "The folder of certificates")
      ->type_name("")
      ->required()
      ->check(refuse_empty);
  add_repeated(app, "--slow", request.slow, "Mark such files as slow");
  add_repeated(app, "--quick", request.quick, "Mark such files as quick");
  add_repeated(app, "--exclude", request.excluded, "Do not add files and folders with such a name or path");
  app.add_flag("--allow-loss", request.allow_loss, "Let a pin be dropped, weakened or given another model");
  app.add_flag("--check", request.check, "Write nothing, and fail if the manifest would change");
  return [&] { return Outcome{update_manifest(request)}; };
}

Action declare_digits(CLI::App& app, Arguments& arguments) {
  app.description("Verifies a certificate, and prints only the digits that it proves.")->footer(help::digits);
  DigitsRequest& request = arguments.digits;
  add_path(app, "CERTIFICATE", request.certificate, "The certificate, or - for standard input")
      ->type_name("")
      ->required();
  const auto read_quantity = [&](const std::string& name) {
    request.quantity = name == "ln" ? Quantity::ln : name == "log2" ? Quantity::log2 : Quantity::kappa;
  };
  app.add_option_function<std::string>("--of", read_quantity,
                                       "The growth rate (the default), or its logarithm")
      ->check(CLI::IsMember({"kappa", "ln", "log2"}));
  app.add_flag("--b-file", request.as_b_file, "One numbered digit on each line, as the OEIS takes them");
  add_model_demand(app, request.options);
  add_work_options(app, request.options, arguments.display);
  return [&] { return digits_command(request); };
}

Action declare_atlas(CLI::App& app, Arguments& arguments) {
  app.description("Tabulates the constants that a manifest pins. It verifies nothing.")->footer(help::atlas);
  AtlasRequest& request = arguments.atlas;
  add_path(app, "MANIFEST", request.manifest, "The manifest")->type_name("")->required();
  add_path(app, "--html", request.html, "Write a self-contained page");
  add_path(app, "--markdown", request.markdown, "Write a table");
  app.add_option("--note", request.note, "A sentence for the top of the page");
  return [&] { return atlas_command(request); };
}

/// Returns the option --count.
CLI::Option* add_task_options(CLI::App& app, ShardRequest& request, bool one_folder) {
  add_path(app, "CERTIFICATE", request.certificate, "A collatz-wielandt certificate")
      ->type_name("")
      ->required();
  CLI::Option* receipts = app.add_option(
      "RECEIPTS", request.receipts, one_folder ? "The folder of receipts" : "Receipts, or folders of them");
  receipts->type_name("")->required()->check(refuse_empty);
  if (one_folder) receipts->expected(1)->allow_extra_args(false);
  add_text(app, "--upper", request.options.upper, "Check this upper bound, and ignore the file's claim")
      ->type_name("X");
  add_model_demand(app, request.options);
  return add_count(app, "--count", request.share.count, 1, most_shards, "The number of shards");
}

Action declare_shard(CLI::App& app, Arguments& arguments) {
  app.description("Checks one share of the ring states, and writes its receipt.")->footer(help::shard);
  add_task_options(app, arguments.shards, true)->required();
  add_count(app, "--index", arguments.shards.share.index, 0, most_shards - 1, "This shard, from 0 to N - 1")
      ->required()
      ->type_name("I");
  add_work_options(app, arguments.shards.options, arguments.display);
  return [&] { return shard_command(arguments.shards); };
}

Action declare_missing(CLI::App& app, Arguments& arguments) {
  app.description("Lists the shards that have no receipt yet, as sbatch --array takes them.")
      ->footer(help::missing);
  add_task_options(app, arguments.shards, true);
  return [&] { return missing_command(arguments.shards); };
}

Action declare_merge(CLI::App& app, Arguments& arguments) {
  app.description("Gives the verdict on a certificate from the receipts of all its shards.")
      ->footer(help::merge);
  add_task_options(app, arguments.shards, false);
  add_json_flag(app);
  return [&] { return merge_command(arguments.shards, false, arguments.json); };
}

Action declare_resume(CLI::App& app, Arguments& arguments) {
  app.description("Runs the missing shards on this machine, then merges. If it is killed, run it again.")
      ->footer(help::resume);
  add_task_options(app, arguments.shards, true)->description("The number of shards (as so far, or else 100)");
  add_json_flag(app);
  add_work_options(app, arguments.shards.options, arguments.display);
  return [&] { return merge_command(arguments.shards, true, arguments.json); };
}

Outcome failed_outcome(const std::exception_ptr& failure, bool json) {
  Report report;
  describe_failure(failure, report);
  return {json ? to_json(report) : to_text(report), report.verdict};
}

Outcome parse_and_run(CLI::App& app, const Action& action, int argc, char** argv) {
  try {
    parse_arguments(app, argc, argv);
  } catch (const CLI::ParseError& error) {
    // Beside a file, --help or --version must not look like a verdict on it.
    if (error.get_exit_code() == 0 && argc == 2) {
      std::ostringstream text;
      app.exit(error, text);
      return {text.str()};
    }
    const std::string cause = error.get_exit_code() == 0 ? "--help and --version stand alone" : error.what();
    throw Invalid(cause + "; see " + app.get_name() + " --help");
  }
  return action();
}

int run_audit_program(int argc, char** argv) {
  const std::map<std::string, Declaration> commands = {
      {"manifest", declare_manifest}, {"digits", declare_digits},   {"atlas", declare_atlas},
      {"shard", declare_shard},       {"missing", declare_missing}, {"merge", declare_merge},
      {"resume", declare_resume}};
  // Only the first word can be a command, so that a later file may have any name.
  std::string command = argc > 1 && commands.contains(argv[1]) ? argv[1] : "";
  // A script may audit a path with one of these names, and must never get a command that verifies nothing.
  if (std::error_code ignored;
      (command == "digits" || command == "atlas") && std::filesystem::exists(command, ignored))
    command.clear();
  const int skipped = command.empty() ? 0 : 1;
  Arguments arguments;
  arguments.json = asks_for_json(argc, argv);
  const auto last_word = [&](const auto& failure) {
    return failed_outcome(std::make_exception_ptr(failure), arguments.json).output;
  };
  install_last_words(STDOUT_FILENO, last_word(Undecided("interrupted; run it again")),
                     last_word(std::bad_alloc()));

  CLI::App app("", command.empty() ? "kappa-audit" : "kappa-audit " + command);
  app.set_version_flag("--version", "kappa-audit " KAPPACERT_VERSION);
  Outcome outcome;
  try {
    const Action action = (command.empty() ? declare_audit : commands.at(command))(app, arguments);
    outcome = parse_and_run(app, action, argc - skipped, argv + skipped);
  } catch (...) {
    outcome = failed_outcome(std::current_exception(), arguments.json);
  }
  ProgressDisplay::clear();
  // Whoever redirects the digits must not find a message among them.
  if (command == "digits" && outcome.code != Verdict::verified)
    std::fputs(std::exchange(outcome.output, "").c_str(), stderr);
  if (command == "shard") outcome.output = without_verdict_word(outcome.output);
  return static_cast<int>(write_final_output(outcome.output) ? outcome.code : Verdict::undecided);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run_audit_program(argc, argv);
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "undecided: %s\n", fault.what());
    return static_cast<int>(Verdict::undecided);
  }
}
