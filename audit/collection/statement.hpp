// What a certificate says, without its proof.
#pragma once

#include "common/claims.hpp"
#include "verdict/certificate.hpp"

namespace kappacert::audit {

/// A model as a manifest names it.
struct ModelName {
  std::string name;
  /// Empty where `name` is a built-in name and means that model. Otherwise the name is only a label.
  std::string weights_sha256;
};

struct ProofSize {
  long circumference;
  /// The largest side of an F matrix.
  long side;
};

struct Statement {
  explicit Statement(const Certificate& certificate);

  [[nodiscard]] ModelName model_name() const { return {model.name(), built_in ? "" : weights_sha256}; }

  Model model;
  bool built_in;
  std::string weights_sha256;
  Claim claim;
  std::string method;
  ProofSize size;
};

/// Equal for two models exactly when `same_weights` holds. Manifests store it, so it must never change.
std::string hash_of_weights(const Model& model);

}  // namespace kappacert::audit
