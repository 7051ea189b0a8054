#include "collection/manifest.hpp"

#include <filesystem>
#include <nlohmann/json.hpp>

#include "collection/fields.hpp"
#include "common/blocks/blocks.hpp"
#include "model/built_in.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert::audit {
namespace {

constexpr long most_manifest_entries = 100'000;
/// A short name can stand for a million faces, so the weights that one manifest may call up are limited.
constexpr long most_tabulated_bits = 8'000'000;

/// Hashes each built-in model once.
class BuiltInHashes {
 public:
  const std::string& of(const Json& name) {
    std::string& hash = hashes_[name.text()];
    if (!hash.empty()) return hash;
    const std::optional<Rule> rule = built_in_rule(name.text());
    if (!rule) name.fail("not a built-in model, so weights_sha256 must say which model is meant");
    const Shape block = lean_block(*rule);
    Model model;
    try {
      model = rule->table ? *rule->table : recode(*rule, block).model;
    } catch (const Invalid& fault) {
      name.fail(fault.what());
    }
    for (const auto& [face, weight] : model.faces()) bits_ += bit_size(weight) * std::ssize(block);
    name.require(bits_ <= most_tabulated_bits, "too many large built-in models for one manifest");
    return hash = rule->table ? hash_of_weights(model) : hash_of_rule(*rule, block);
  }

 private:
  std::map<std::string, std::string> hashes_;
  long bits_ = 0;
};

CitedBounds read_cited_bounds(const Json& json, BuiltInHashes& built_in) {
  CitedBounds bounds;
  const Json name = json.at("model");
  bounds.model.name = name.text();
  name.require(bounds.model.name.size() <= limits::name_bytes, "too long for the name of a model");
  if (const std::optional<Json> hash = json.find("weights_sha256")) {
    bounds.weights_sha256 = bounds.model.weights_sha256 = read_hash(*hash);
    hash->require(!is_reserved_name(name.text()) || built_in.of(name) == bounds.weights_sha256,
                  "not the hash of the built-in model of that name");
  } else {
    bounds.weights_sha256 = built_in.of(name);
  }
  Claim& claim = bounds.claim;
  if (const std::optional<Json> lower = json.find("lower")) claim.lower = read_positive(*lower);
  if (const std::optional<Json> upper = json.find("upper")) claim.upper = read_positive(*upper);
  json.require(claim.lower || claim.upper, "needs an upper or a lower bound");
  json.require(!claim.lower || !claim.upper || *claim.lower <= *claim.upper,
               "the lower bound is above the upper bound");
  if (const std::optional<Json> citation = json.find("citation")) bounds.citation = citation->text();
  return bounds;
}

std::string read_pinned_path(const Json& json) {
  const std::filesystem::path path = json.text();
  const bool climbs = std::find(path.begin(), path.end(), "..") != path.end();
  json.require(path.is_relative() && path.has_filename() && path.filename() != "." && !climbs &&
                   json.text().find('\0') == std::string::npos,
               "expected the path of a file inside the manifest's folder, without ..");
  return path.lexically_normal();
}

Pin read_pin(const Json& json, BuiltInHashes& built_in) {
  json.allow_only({"file", "sha256", "model", "weights_sha256", "lower", "upper", "citation", "speed"});
  Pin pin{read_pinned_path(json.at("file")), read_hash(json.at("sha256")), read_cited_bounds(json, built_in)};
  if (const std::optional<Json> speed = json.find("speed")) {
    pin.slow = speed->text() == "slow";
    speed->require(pin.slow || speed->text() == "quick", "expected quick or slow");
  }
  return pin;
}

void add_cited_bounds(nlohmann::ordered_json& json, const CitedBounds& bounds) {
  json["model"] = bounds.model.name;
  if (!bounds.model.weights_sha256.empty()) json["weights_sha256"] = bounds.model.weights_sha256;
  if (bounds.claim.lower) json["lower"] = exact_text(*bounds.claim.lower);
  if (bounds.claim.upper) json["upper"] = exact_text(*bounds.claim.upper);
  if (!bounds.citation.empty()) json["citation"] = bounds.citation;
}

}  // namespace

Manifest read_manifest(std::string_view bytes) {
  const Json json = Json::parse(bytes);
  require_format(json, "kappa-manifest");
  json.allow_only({"format", "version", "published", "certificates"});
  Manifest manifest;
  BuiltInHashes built_in;
  if (const std::optional<Json> published = json.find("published")) {
    for (const Json& entry : published->items(0, most_manifest_entries)) {
      entry.allow_only({"model", "weights_sha256", "lower", "upper", "citation"});
      entry.at("citation").require(!entry.at("citation").text().empty(), "must not be empty");
      manifest.published.push_back(read_cited_bounds(entry, built_in));
    }
  }
  std::set<std::string> files;
  for (const Json& entry : json.at("certificates").items(0, most_manifest_entries)) {
    manifest.pins.push_back(read_pin(entry, built_in));
    entry.at("file").require(files.insert(manifest.pins.back().file).second, "the file is repeated");
  }
  return manifest;
}

std::string manifest_text(const Manifest& manifest) {
  using Written = nlohmann::ordered_json;
  Written json = {{"format", "kappa-manifest"},
                  {"version", 1},
                  {"published", Written::array()},
                  {"certificates", Written::array()}};
  for (const CitedBounds& bounds : manifest.published)
    add_cited_bounds(json["published"].emplace_back(), bounds);
  for (const Pin& pin : manifest.pins) {
    Written entry = {{"file", pin.file}, {"sha256", pin.sha256}};
    add_cited_bounds(entry, pin.bounds);
    entry["speed"] = pin.slow ? "slow" : "quick";
    try {
      (void)entry["file"].dump();
    } catch (const Written::type_error&) {
      throw Invalid(pin.file + ": a manifest can only hold file names in UTF-8; rename the file");
    }
    json["certificates"].push_back(std::move(entry));
  }
  return json.dump(1) + '\n';
}

std::string shortfall(const Statement& statement, const CitedBounds& pinned) {
  if (statement.weights_sha256 != pinned.weights_sha256) {
    return "the manifest pins the model \"" + pinned.model.name + "\", and the file has other weights";
  }
  if (pinned.claim.lower && !implies(statement.claim, {pinned.claim.lower, {}})) {
    return "weakened: the manifest pins the lower bound " + exact_text(*pinned.claim.lower);
  }
  if (pinned.claim.upper && !implies(statement.claim, {{}, pinned.claim.upper})) {
    return "weakened: the manifest pins the upper bound " + exact_text(*pinned.claim.upper);
  }
  return "";
}

}  // namespace kappacert::audit
