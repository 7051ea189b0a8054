// One run of each method, from a checked request to the files that it writes.
#pragma once

#include "program/generate.hpp"

namespace kappacert {

constexpr long default_digits = 30, default_cone_digits = 8;

// Each returns only if the certificate asked for is written. `model` is a face table with both mirrors.
void generate_by_enumeration(const Subject& subject, const Model& exact, const GenerateRequest& request);
void generate_by_temple(const Subject& subject, const Model& model, const GenerateRequest& request);
void generate_by_cones(const Subject& subject, const GenerateRequest& request);

}  // namespace kappacert
