#include "shards/receipt.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "collection/fields.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace kappacert::audit {
namespace {

const std::map<Finding::Kind, std::string> outcome_names = {
    {Finding::holds, "holds"},
    {Finding::psi_not_positive, "psi-not-positive"},
    {Finding::ratio_above_claim, "ratio-above-claim"}};

/// Covers all that a verdict depends on. It shows damage and careless edits; it is no signature.
std::string receipt_checksum(const Receipt& receipt) {
  std::string text = receipt.certificate_sha256 + ' ' + receipt.upper.get_str();
  for (const long number : {receipt.cut, receipt.share.index, receipt.share.count})
    text += ' ' + std::to_string(number);
  text += ' ' + outcome_names.at(receipt.tally.finding.kind) + ' ' + receipt.tally.orbit_sum.get_str();
  for (const int spin : receipt.tally.state) text += ' ' + std::to_string(spin);
  return sha256(text);
}

/// Rounds to nearest, where GMP would truncate, so that a double comes back as it was written.
double read_double(const Json& json) {
  const Rational value = json.rational();
  json.require(abs(value) <= std::numeric_limits<double>::max(), "too large");
  const double inner = value.get_d();
  const double outer = std::nextafter(inner, value < 0 ? -INFINITY : INFINITY);
  return std::isfinite(outer) && abs(value - outer) < abs(value - inner) ? outer : inner;
}

double read_seconds(const Json& json) {
  const double seconds = read_double(json);
  json.require(seconds >= 0 && seconds <= 1e12, "expected a time from 0 to 1e12 seconds");
  return seconds;
}

Tally read_tally(const Json& json) {
  Tally tally;
  const Json outcome = json.at("outcome");
  const auto kind = std::find_if(outcome_names.begin(), outcome_names.end(),
                                 [&](const auto& entry) { return entry.second == outcome.text(); });
  if (kind == outcome_names.end()) outcome.fail("expected holds, psi-not-positive or ratio-above-claim");
  tally.finding.kind = kind->first;
  const Rational sum = json.at("orbit_sum").rational();
  json.at("orbit_sum").require(sum >= 0 && sum.get_den() == 1, "expected a whole number of states");
  tally.orbit_sum = sum.get_num();
  for (const Json& spin : json.at("state").items(kind->first == Finding::holds ? 0 : 2, limits::values))
    tally.state.push_back(static_cast<int>(spin.integer(0, limits::spins - 1)));
  if (const std::optional<Json> excess = json.find("excess")) tally.finding.excess = read_double(*excess);
  return tally;
}

}  // namespace

Receipt read_receipt(std::string_view bytes) {
  const Json json = Json::parse(bytes);
  require_format(json, "kappa-receipt");
  json.allow_only({"format", "version", "certificate_sha256", "upper", "cut", "index", "count", "outcome",
                   "orbit_sum", "state", "excess", "engine", "setup_seconds", "check_seconds", "program",
                   "checksum"});
  Receipt receipt;
  receipt.certificate_sha256 = read_hash(json.at("certificate_sha256"));
  receipt.upper = read_positive(json.at("upper"));
  receipt.cut = json.at("cut").integer(1, std::numeric_limits<int>::max());
  receipt.share.count = json.at("count").integer(1, most_shards);
  receipt.share.index = json.at("index").integer(0, receipt.share.count - 1);
  receipt.tally = read_tally(json);
  receipt.engine = json.at("engine").text();
  json.at("engine").require(receipt.engine == "fast" || receipt.engine == "reference",
                            "expected fast or reference");
  receipt.setup_seconds = read_seconds(json.at("setup_seconds"));
  receipt.check_seconds = read_seconds(json.at("check_seconds"));
  json.at("checksum")
      .require(read_hash(json.at("checksum")) == receipt_checksum(receipt),
               "does not match; the receipt was damaged or edited");
  return receipt;
}

std::string receipt_text(const Receipt& receipt) {
  const Tally& tally = receipt.tally;
  nlohmann::ordered_json json = {{"format", "kappa-receipt"},
                                 {"version", 1},
                                 {"certificate_sha256", receipt.certificate_sha256},
                                 {"upper", exact_text(receipt.upper)},
                                 {"cut", receipt.cut},
                                 {"index", receipt.share.index},
                                 {"count", receipt.share.count},
                                 {"outcome", outcome_names.at(tally.finding.kind)},
                                 {"orbit_sum", tally.orbit_sum.get_str()},
                                 {"state", tally.state}};
  if (std::isfinite(tally.finding.excess)) json["excess"] = tally.finding.excess;
  json["engine"] = receipt.engine;
  json["setup_seconds"] = std::round(receipt.setup_seconds * 1000) / 1000;
  json["check_seconds"] = std::round(receipt.check_seconds * 1000) / 1000;
  json["program"] = "kappa-audit " KAPPACERT_VERSION;
  json["checksum"] = receipt_checksum(receipt);
  return json.dump() + '\n';
}

std::string receipt_name(Share share) {
  const std::string count = std::to_string(share.count);
  std::string index = std::to_string(share.index);
  index.insert(0, count.size() - index.size(), '0');
  return "shard-" + index + "-of-" + count + ".json";
}

}  // namespace kappacert::audit
