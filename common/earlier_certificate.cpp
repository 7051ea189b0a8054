#include "common/earlier_certificate.hpp"

#include <filesystem>

#include "common/certificates/claims.hpp"
#include "common/safe_file.hpp"
#include "support/input_file.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

namespace fs = std::filesystem;

/// Empty if nothing would be lost.
std::string why_to_keep(std::string bytes, const Rule& rule, const Claim& claim) {
  try {
    const Certificate earlier = read_certificate(bytes);
    if (!same_rule(earlier.rule, rule, earlier.block)) return "is about another model";
    return implies(claim, earlier.claim) ? "" : "claims a bound that the new file does not reach";
  } catch (const Invalid&) {
    std::erase(bytes, '\0');  // for UTF-16 and UTF-32
    return bytes.find("kappa-certificate") == std::string::npos ? "" : "cannot be read by this release";
  }
}

std::optional<std::string> bytes_at(const std::string& path) {
  try {
    if (std::error_code ignored; fs::is_regular_file(path, ignored)) return read_file(path);
  } catch (const Invalid&) {
    // What cannot be read cannot be copied.
  }
  return std::nullopt;
}

}  // namespace

std::string keep_earlier_certificate(const std::string& path, const Rule& rule, const Claim& claim) {
  const std::optional<std::string> bytes = bytes_at(path);
  const std::string reason = bytes ? why_to_keep(*bytes, rule, claim) : "";
  if (reason.empty()) return "";
  const std::string stem = path.ends_with(".json") ? path.substr(0, path.rfind('.')) : path;
  std::string aside = stem + ".old.json";
  std::error_code ignored;
  for (int number = 2; fs::exists(fs::symlink_status(aside, ignored)) && bytes_at(aside) != bytes; ++number)
    aside = stem + ".old-" + std::to_string(number) + ".json";
  write_file_safely(aside, *bytes);
  return "the earlier " + path + ' ' + reason + ", so it is kept as " + aside;
}

bool holds_as_much(const std::string& path, const Rule& rule, const Claim& claim) {
  try {
    const Certificate earlier = read_certificate(bytes_at(path).value_or(""));
    return implies(earlier.claim, claim) && same_rule(earlier.rule, rule, earlier.block);
  } catch (const Invalid&) {
    return false;
  }
}

}  // namespace kappacert
