// What a certificate says, without its proof.
#pragma once

#include "common/certificates/claims.hpp"
#include "verdict/certificate.hpp"

namespace kappacert::audit {

/// A model as a manifest names it.
struct ModelName {
  std::string name;
  /// Empty where `name` is a built-in name and means that model. Otherwise the name is only a label.
  std::string weights_sha256;
};

struct ProofSize {
  /// 0 for a method without a ring.
  long circumference;
  /// The largest side of an F matrix, or 0 if there is none.
  long side;
};

struct Statement {
  explicit Statement(const Certificate& certificate);

  [[nodiscard]] ModelName model_name() const { return {rule.name, built_in ? "" : weights_sha256}; }

  Rule rule;
  /// The face table of a certificate of version 1.
  std::optional<Model> table;
  bool built_in;
  std::string weights_sha256;
  Claim claim;
  std::string method, upper_method;
  ProofSize size;
};

/// Equal for two models exactly when `same_weights` holds. Manifests store it, so it must never change.
std::string hash_of_weights(const Model& model);

/// That of the rule's faces through this block, and so of a face table with the same weights.
std::string hash_of_rule(const Rule& rule, const Shape& block);

}  // namespace kappacert::audit
