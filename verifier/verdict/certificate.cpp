#include "verdict/certificate.hpp"

#include "model/face_table.hpp"

namespace kappacert {
namespace {

/// Tries the methods of `Proof` from `index` on. `others` lists those that did not fit.
template <std::size_t index = 0>
Proof read_proof(const Json& json, const Model& model, const std::string& others = "") {
  using Method = std::variant_alternative_t<index, Proof>;
  if (json.at("method").text() == Method::method) return Method::read(json, model);
  if constexpr (index + 1 < std::variant_size_v<Proof>) {
    return read_proof<index + 1>(json, model,
                                 others + (index == 0 ? "" : ", ") + std::string(Method::method));
  } else {
    json.at("method").fail("expected " + others + " or " + std::string(Method::method));
  }
}

Claim read_claim(const Json& json) {
  json.allow_only({"upper", "lower"});
  Claim claim;
  if (json.find("upper")) claim.upper = json.at("upper").rational();
  if (json.find("lower")) claim.lower = json.at("lower").rational();
  return claim;
}

Certificate read_fields(const Json& json) {
  json.at("format").require(json.at("format").text() == "kappa-certificate", "expected kappa-certificate");
  json.at("version").require(json.at("version").rational() == 1, "this verifier reads version 1 only");
  json.allow_only({"format", "version", "model", "claim", "proof", "meta"});
  const Model model = read_face_table(json.at("model"));
  Certificate certificate{model, read_claim(json.at("claim")), read_proof(json.at("proof"), model)};
  require_valid(certificate.claim, certificate.proof);
  return certificate;
}

/// Only for a better message, so a large file is not read a second time.
bool is_model_file(std::string_view bytes) {
  try {
    const Json json = Json::parse(bytes.substr(0, 1 << 20), Json::Comments::allowed);
    return !json.find("format") && !json.find("proof") && (json.find("faces") || json.find("symbols"));
  } catch (const Invalid&) {
    return false;
  }
}

}  // namespace

std::string method_of(const Proof& proof) {
  return std::visit([](const auto& data) { return std::string(data.method); }, proof);
}

void require_valid(const Claim& claim, const Proof& proof) {
  if (!claim.upper && !claim.lower) throw Invalid("claim: needs an upper or a lower bound");
  if (claim.upper && *claim.upper <= 0) throw Invalid("claim.upper: must be positive");
  if (claim.lower && *claim.lower <= 0) throw Invalid("claim.lower: must be positive");
  if (claim.lower && !std::visit([](const auto& data) { return data.proves_lower_bounds; }, proof))
    throw Invalid("claim.lower: only Temple's method proves a lower bound");
  if (claim.lower && claim.upper && *claim.lower > *claim.upper)
    throw Invalid("claim.lower: above the upper bound");
}

Certificate read_certificate(std::string_view bytes) {
  try {
    return read_fields(Json::parse(bytes));
  } catch (const Invalid&) {
    if (!is_model_file(bytes)) throw;
    throw Invalid("this is a model file, not a certificate; `kappa-generate --model FILE` makes one from it");
  }
}

}  // namespace kappacert
