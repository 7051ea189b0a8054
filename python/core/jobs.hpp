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
struct Request {
  /// A built-in name, or else what messages call the bytes in `model_file`.
  std::optional<std::string> model_name;
  std::optional<std::string> model_file, fugacity, method, ring, lower, upper, citation;
  long digits = 0, size = 0, circumference = 0;
  unsigned threads = 0;
  double budget = 4, seconds = 12;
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
};

using Answer = nlohmann::json;

Answer describe_job(const Request& request);
Answer prove_job(const Request& request);
Answer certify_job(const Request& request);
Answer verify_job(const Request& request);
Answer scan_job(const Request& request);
Answer sweep_job(const Request& request);
Answer save_job(const Request& request);

}  // namespace kappacert::binding
