// What the Python module asks of the libraries. A job throws `Invalid`, `Rejected` or `Undecided` if it
// fails.
#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace kappacert::binding {

/// Each job reads the members that it needs. Exact numbers are text, and a count that was not given is 0.
struct Call {
  /// A built-in name, or else what messages call the bytes in `model_file`.
  std::optional<std::string> model_name;
  std::optional<std::string> model_file, fugacity, method, ring, lower, upper, citation;
  long digits = 0, size = 0, circumference = 0;
  unsigned threads = 0;
  /// `seconds` ends a curve of a sweep, and `time` limits a run.
  double budget = 4, seconds = 12, time = 0;
  /// The bytes to verify, or to start from.
  std::string certificate;
  /// The parameter of a scan, or the plot of a sweep.
  std::string name;
  /// The values of a scan, or the arguments that name files of matrices.
  std::vector<std::string> words;
  /// For each, its name, its shape and its entries.
  std::vector<std::tuple<std::string, std::vector<long>, std::vector<std::string>>> arrays;
  /// For each, its path, its text and whether that is a certificate.
  std::vector<std::tuple<std::string, std::string, bool>> files;
  std::function<void(std::string_view, double)> progress;
  /// Gets the answer so far as JSON, for a call that may be cut short. It lacks what has not changed.
  std::function<void(const std::string&)> so_far;
};

using Answer = nlohmann::json;

std::string text_of(const Answer& answer);

Answer describe_job(const Call& call);
Answer prove_job(const Call& call);
Answer certify_job(const Call& call);
Answer verify_job(const Call& call);
Answer scan_job(const Call& call);
Answer sweep_job(const Call& call);
Answer save_job(const Call& call);

}  // namespace kappacert::binding
