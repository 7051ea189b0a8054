// Certificates and models as the text of their files (docs/format.md).
#pragma once

#include "kappacert/verify.hpp"
#include "model/claim.hpp"
#include "models/model_file.hpp"
#include "models/views.hpp"
#include "writing/json_text.hpp"

namespace kappacert {

/// What a certificate says about its origin, such as "command".
using Meta = std::map<std::string, std::string>;

/// The face table, as a model file holds it.
std::string model_text(const Model& model);

/// `proof` holds the members of that object, which each method writes for itself.
std::string certificate_text(const Model& model, const Claim& bounds, const Texts& proof, const Meta& meta);

/// One proof for a certificate of version 2.
struct Part {
  /// What it proves, for one site of the rule's lattice.
  Claim claim;
  /// Its object in the file.
  std::string proof;
  /// The method and its sizes, for a message.
  std::string details;
};

/// `members` are those that are the method's own.
std::string proof_text(std::string_view method, const View& view, Texts members);

/// The proof on a ring that the generator wrote in this certificate.
Part part_of(const std::string& text, const std::string& details);

/// Version 2. The upper bound comes from `upper`, and the lower from `lower`, which may be the same part.
std::string certificate_text(const Subject& subject, const Part& lower, const Part& upper, const Meta& meta);

/// Throws `Undecided` unless `kappa-verify` would accept a file with this text.
void require_verified(const std::string& text, const Options& options);

}  // namespace kappacert
