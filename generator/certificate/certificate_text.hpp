// Certificates and models as the text of their files (docs/format.md).
#pragma once

#include "certificate/proved.hpp"
#include "models/model_file.hpp"

namespace kappacert {

/// What a certificate says about its origin, such as "command".
using Meta = std::map<std::string, std::string>;

/// The face table, as a model file holds it.
std::string model_text(const Model& model);

/// The lower bound comes from `lower` and the upper from `upper`, which may share their witness. The file is
/// of version 1 if that can hold it.
std::string certificate_text(const Subject& subject, const Proved& lower, const Proved& upper,
                             const Meta& meta);

/// The object of one proof, for a file of this version.
std::string proof_text(const Proved& proved, long version = 2);

}  // namespace kappacert
