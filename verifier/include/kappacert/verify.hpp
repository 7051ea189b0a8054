// The verifier's public interface (docs/library.md). It names no type of a dependency.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kappacert {

/// The values are the exit codes of the programs.
enum class Verdict { verified = 0, rejected = 1, invalid = 2, undecided = 3 };

enum class Engine { automatic, reference, fast };

struct Options {
  /// Bounds to check in place of the file's whole claim. Spaces may group the digits of a decimal.
  std::optional<std::string> upper, lower;
  /// A built-in name, or the path of a model file, that the certificate must be about.
  std::optional<std::string> model;
  Engine engine = Engine::automatic;
  /// 0 means one thread for each core.
  unsigned threads = 0;
  /// Estimated core-hours beyond which the verdict is `undecided`.
  double budget_hours = 4;
  /// Told the name of a stage and the fraction of it that is done, by one thread at a time.
  std::function<void(std::string_view stage, double fraction)> progress;
  /// Beside `model`: a factor on the site weight of each of its spins but 0.
  std::optional<std::string> fugacity{};
};

/// A field that does not apply is empty. Text that came from a file is raw: escape it for its medium.
struct Report {
  Verdict verdict = Verdict::undecided;
  std::string message, sha256, model, method, engine;
  /// Whether `model` names a built-in model and the definition is that model's. Otherwise it is a label.
  bool model_is_built_in = false;
  /// Decimals, rounded outward, and set only with `verified`. A capacity is log2 of a bound.
  std::string upper, lower, capacity_upper, capacity_lower;
  /// The leading digits on which `lower` and `upper` agree.
  std::string shared_digits;
  /// The number of legal ring states that a verified Collatz-Wielandt run covered.
  std::string states;
  /// The state closest to failing among those checked one by one, and the state that failed.
  std::vector<int> worst_state, witness;
  /// The natural logarithms of the bounds, like the capacities.
  std::string ln_upper{}, ln_lower{};
  /// The method of the upper bound, where that has a proof of its own.
  std::string upper_method{};
  /// From version 2 of the format on: the rule as the verifier understood it, drawn line by line.
  std::vector<std::string> rule{};
  /// Whether that is why the verdict is `undecided`.
  bool ran_out_of_memory = false;
};

/// Checks a certificate given as the bytes of its file. Every fault becomes a verdict: it does not throw.
Report verify(std::string_view bytes, const Options& options = {});

/// The same for the file at `path`, where "-" is standard input.
Report verify_file(const std::string& path, const Options& options = {});

std::string_view name_of(Verdict verdict);
std::string to_json(const Report& report);
std::string to_text(const Report& report);

}  // namespace kappacert
