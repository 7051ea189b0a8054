#include "program/scan_folder.hpp"

#include <sstream>

#include "common/safe_file.hpp"
#include "program/cutoff.hpp"
#include "program/generate.hpp"
#include "program/outputs.hpp"
#include "scan/scan_plots.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

bool is_plain_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

/// The first line of the note on a run that fell short: what it was asked, and what it left. Only another
/// request or other files make it worth running again.
std::string attempt_line(long digits, const Options& options, const std::vector<ProvedFile>& files) {
  std::ostringstream line;
  line << "--digits " << digits << " --budget " << options.budget_hours << " gave";
  for (const auto& [file, claim] : files) {
    line << " [" << (claim.lower ? scan_number(*claim.lower) : "") << ", "
         << (claim.upper ? scan_number(*claim.upper) : "") << ']';
  }
  line << (files.empty() ? " nothing\n" : "\n");
  return line.str();
}

}  // namespace

ScanFolder::ScanFolder(std::filesystem::path folder, const ModelFamily& family, Options options)
    : folder_(std::move(folder)), family_(family), options_(std::move(options)) {
  if (const std::string path = folder_ / "scan.json"; is_plain_file(path)) {
    try {
      const Scan earlier = read_scan(read_file(path));
      if (earlier.model != family.model() || earlier.parameter != family.parameter())
        throw Invalid("it is a scan of another model or parameter");
    } catch (const Invalid& fault) {
      throw Invalid("--output: will not overwrite " + path + ": " + fault.what() + "; name another folder");
    }
  }
  std::error_code error;
  std::filesystem::create_directories(folder_ / "certificates", error);
  if (error) throw Invalid("cannot make the folder " + folder_.string() + ": " + error.message());
  require_writable(folder_ / "scan.json");
}

std::vector<ProvedFile> ScanFolder::prove(const Rational& value, long digits) const {
  const std::string stem = stem_for(family_.parameter(), value);
  const std::string note = folder_ / (stem + ".short");
  std::vector<ProvedFile> files = checked_files(stem, value);
  if (reach_digits(files, digits)) {
    tell("  reusing its certificate");
    return files;
  }
  if (is_plain_file(note) && read_file(note).starts_with(attempt_line(digits, options_, files))) {
    tell("  reusing a run that fell short; remove " + note + " to try again");
    return files;
  }
  const std::string shortfall = generate_at(stem, value, digits);
  files = checked_files(stem, value);
  if (shortfall.empty()) {
    std::error_code ignored;
    std::filesystem::remove(note, ignored);
  } else {
    tell("  " + shortfall);
    write_file_safely(note, attempt_line(digits, options_, files) + printable(shortfall) + '\n');
  }
  return files;
}

std::vector<ProvedFile> ScanFolder::checked_files(const std::string& stem, const Rational& value) const {
  // The budget limits the search. What a larger one has found should still be checked and used.
  Options checking = options_;
  checking.budget_hours = std::max(options_.budget_hours, Options().budget_hours);
  std::vector<ProvedFile> files;
  for (const std::string& file : {stem + ".json", stem + ".upper.json"}) {
    const std::string path = folder_ / file;
    if (!is_plain_file(path)) continue;
    try {
      files.push_back({file, proved_claim(read_file(path), family_, value, checking)});
    } catch (const std::runtime_error& fault) {
      tell("  not using " + path + ": " + fault.what());
    }
  }
  return files;
}

std::string ScanFolder::generate_at(const std::string& stem, const Rational& value, long digits) const {
  const auto [model, fugacity] = family_.member(value);
  GenerateRequest request;
  request.model.name_or_path = model.built_in;
  if (!model.text.empty()) {
    request.model.name_or_path = folder_ / (stem + ".model.json");
    write_file_safely(request.model.name_or_path, model.text + '\n');
  }
  if (fugacity) request.model.fugacity = fugacity->get_str();
  request.output = folder_ / (stem + ".json");
  // A checkpoint serves only the digits that it was made for.
  request.checkpoint = folder_ / (stem + '.' + std::to_string(digits) + "-digits.checkpoint");
  request.digits = digits;
  request.options = options_;
  try {
    generate(request);
    return "";
  } catch (const Undecided& reason) {
    return reason.what();
  }
}

void ScanFolder::write(const ScanResult& result, long digits) const {
  const auto until_the_files_agree = hold_cutoff();
  write_file_safely(folder_ / "scan.json", scan_text(result.scan));
  write_file_safely(folder_ / "scan.csv", scan_table(result.scan));
  for (const auto& [name, plot] : scan_plots(family_, result, digits))
    write_file_safely(folder_ / (name + ".svg"), plot_as_svg(plot));
  tell("wrote scan.json, scan.csv, free-energy.svg, density.svg and widths.svg in " + folder_.string());
}

}  // namespace kappacert
