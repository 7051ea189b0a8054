#include "collection/survey.hpp"

#include <array>
#include <fstream>

#include "shards/receipt.hpp"
#include "support/failure.hpp"
#include "support/input_file.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"
#include "verdict/verify.hpp"

namespace kappacert::audit {
namespace {

using namespace std::string_view_literals;

/// A damaged file of ours still names its format, as a rule.
bool mentions_checked_format(std::string bytes) {
  std::erase(bytes, '\0');
  return bytes.find("kappa-certificate") != std::string::npos ||
         bytes.find("kappa-manifest") != std::string::npos || bytes.find("kappa-scan") != std::string::npos;
}

/// The top-level keys with the text of those that are strings. Empty if the bytes are no JSON object.
std::map<std::string, std::string> top_level_of(std::string_view bytes) {
  std::map<std::string, std::string> members;
  try {
    for (const auto& [key, value] : Json::parse(bytes, Json::Comments::allowed).members())
      members[key] = value.kind() == Json::Kind::string ? value.text() : "";
  } catch (const Invalid&) {
    return {};
  }
  return members;
}

/// Recognises the other files that the tools read and write. Anything with a part of a certificate is none.
void recognise_companion(std::string_view bytes, Surveyed& file) {
  const std::map<std::string, std::string> top = top_level_of(bytes);
  if (top.contains("proof") || top.contains("claim")) return;
  const std::string format = top.contains("format") ? top.at("format") : "";
  if (format == "kappa-manifest") {
    file.manifest = read_manifest(bytes);
  } else if (format == "kappa-scan") {
    file.scan = read_scan(bytes);
  } else if (format == "kappa-receipt") {
    read_receipt(bytes);
    file.excuse = "a receipt";
  } else if (format == "kappa-checkpoint") {
    file.excuse = "a checkpoint";
  } else if (format == "kappa-audit-report" || (format.empty() && top.contains("verdict"))) {
    file.excuse = "a report";
  } else if (format.empty() && (top.contains("faces") || top.contains("symbols") || top.contains("forbid"))) {
    file.excuse = "a model";
  }
}

void recognise(const Listed& listed, const std::string& bytes, Surveyed& file) {
  try {
    // The verifier's own reader goes first, so nothing that it would take is ever set aside.
    file.statement.emplace(read_certificate(bytes));
  } catch (const Invalid&) {
    recognise_companion(bytes, file);
    if (listed.named && !file.excuse.empty())
      throw Invalid(std::exchange(file.excuse, "") + ", not a certificate");
    if (!file.is_faulty()) return;
    if (listed.named || has_json_name(listed.path) || mentions_checked_format(bytes)) throw;
    file.excuse = "not a certificate";
  }
}

}  // namespace

bool may_be_json(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) return true;
  std::array<char, 4096> buffer{};
  file.read(buffer.data(), buffer.size());
  const std::string_view start(buffer.data(), file.gcount());
  const std::size_t first = start.find_first_not_of(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF"sv);
  if (first == std::string_view::npos) return file.bad() || start.size() == buffer.size();
  return start[first] == '{';
}

Surveyed survey(const Listed& listed) {
  Surveyed file;
  file.path = listed.path;
  file.excuse = listed.excuse;
  if (!file.excuse.empty()) return file;
  try {
    if (!listed.fault.empty()) throw Invalid(listed.fault);
    if (!listed.named && !has_json_name(listed.path) && !may_be_json(listed.path)) {
      file.excuse = "not JSON";
      return file;
    }
    std::string bytes = read_file(listed.path);
    file.report.sha256 = sha256(bytes);
    recognise(listed, bytes, file);
    if (listed.path == "-" || !why_not_regular(listed.path).empty()) file.bytes = std::move(bytes);
  } catch (...) {
    describe_failure(std::current_exception(), file.report);
  }
  return file;
}

std::vector<Surveyed> survey(const std::vector<Listed>& files, unsigned threads) {
  std::vector<Surveyed> result(files.size());
  parallel_for(files.size(), threads, [&](std::size_t i, unsigned) { result[i] = survey(files[i]); });
  return result;
}

}  // namespace kappacert::audit
