// One run of each method, from a checked request to the files that it writes.
#pragma once

#include "program/generate.hpp"

namespace kappacert {

// Each returns only if the certificate asked for is written.
void generate_by_enumeration(const Subject& subject, const GenerateRequest& request);
void generate_by_temple(const Subject& subject, const GenerateRequest& request);
void generate_by_cones(const Subject& subject, const GenerateRequest& request);

}  // namespace kappacert
