#include "verdict/certificate.hpp"

#include "model/face_table.hpp"

namespace kappacert {
namespace {

/// Tries the methods of `Proof` from `index` on. `others` lists those that did not fit.
template <std::size_t index = 0>
Proof read_proof(const Json& json, const Model& model, long version, const std::string& others = "") {
  using Method = std::variant_alternative_t<index, Proof>;
  if (json.at("method").text() == Method::method) {
    json.at("method").require(version >= Method::first_version,
                              "this method needs a later version of the format");
    return Method::read(json, model);
  }
  if constexpr (index + 1 < std::variant_size_v<Proof>) {
    return read_proof<index + 1>(json, model, version,
                                 others + (index == 0 ? "" : ", ") + std::string(Method::method));
  } else {
    json.at("method").fail("expected " + others + " or " + std::string(Method::method));
  }
}

/// The verifier makes the faces itself. The file only chooses the block and the turns.
Argument read_argument(const Json& json, const Rule& rule, bool may_relax) {
  if (json.find("cells") && json.at("method").text() == StripProof::method) {
    // This proof reads no faces. Its block serves only to compare the rule with others.
    json.allow_only({"method", "cells", "block"});
    return {json.find("block") ? read_block(json.at("block"), rule) : single_cell(rule),
            Model(rule.name, {}, {}), StripProof::read_cells(json.at("cells"), rule)};
  }
  const Json recoding = json.at("recoding");
  recoding.allow_only({"block", "turns", "unfit"});
  const std::optional<Json> unfit = recoding.find("unfit");
  if (unfit)
    unfit->require(unfit->text() == "dropped" && may_relax,
                   "may only be \"dropped\", and only in an upper_proof");
  const Shape block = read_block(recoding.at("block"), rule);
  Model model;
  try {
    model = recode(unfit ? relaxed_to(rule, block) : rule, block).model;
  } catch (const Invalid& fault) {
    recoding.fail(fault.what());
  }
  for (long turns = recoding.at("turns").integer(0, 3); turns > 0; --turns) model = model.turned();
  return {block, model, read_proof(json.apart_from("recoding"), model, 2)};
}

Claim read_claim(const Json& json) {
  json.allow_only({"upper", "lower"});
  Claim claim;
  if (json.find("upper")) claim.upper = json.at("upper").rational();
  if (json.find("lower")) claim.lower = json.at("lower").rational();
  return claim;
}

Certificate read_version_1(const Json& json) {
  json.allow_only({"format", "version", "model", "claim", "proof", "meta"});
  const Model model = read_face_table(json.at("model"));
  if (const std::string fault = broken_mirror(model); !fault.empty())
    json.at("model").at("faces").fail(fault);
  const Claim claim = read_claim(json.at("claim"));
  Proof proof = read_proof(json.at("proof"), model, 1);
  // A method may have gained keys since.
  json.at("proof").allow_only(
      {"method", "ring", "circumference", "F", "hints", "short_ring", "cross_ring", "C", "G"});
  return {{{Site()}, model, std::move(proof)}, 1, rule_of(model), claim, {}};
}

Certificate read_version_2(const Json& json) {
  json.allow_only({"format", "version", "model", "claim", "proof", "upper_proof", "meta"});
  const Rule rule = read_rule(json.at("model"));
  const Claim claim = read_claim(json.at("claim"));
  Certificate certificate{read_argument(json.at("proof"), rule, /*may_relax=*/false), 2, rule, claim, {}};
  if (const std::optional<Json> upper = json.find("upper_proof"))
    certificate.for_upper = read_argument(*upper, rule, /*may_relax=*/true);
  return certificate;
}

Certificate read_fields(const Json& json) {
  json.at("format").require(json.at("format").text() == "kappa-certificate", "expected kappa-certificate");
  const bool is_first = json.at("version").rational() == 1;
  json.at("version").require(is_first || json.at("version").rational() == 2,
                             "this verifier reads versions 1 and 2 only");
  Certificate certificate = is_first ? read_version_1(json) : read_version_2(json);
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
    throw Invalid("claim.lower: the method " + method_of(proof) + " proves no lower bound");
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
