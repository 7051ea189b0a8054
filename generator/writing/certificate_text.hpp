// Certificates and models as the text of their files (docs/format.md).
#pragma once

#include "model/claim.hpp"
#include "rings/ring.hpp"
#include "writing/json_text.hpp"

namespace kappacert {

/// What a certificate says about its origin, such as "command".
using Meta = std::map<std::string, std::string>;

/// The face table, as a model file holds it.
std::string model_text(const Model& model);

/// The first members of a proof on a ring.
Texts ring_members(std::string_view method, const RingMatrices& proof);

/// `proof` holds the members of that object, which each method writes for itself.
std::string certificate_text(const Model& model, const Claim& bounds, const Texts& proof, const Meta& meta);

}  // namespace kappacert
