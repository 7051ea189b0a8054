// The best elementary bounds that a few seconds give (docs/generator.md, "Strips").
#pragma once

#include "kappacert/verify.hpp"
#include "writing/certificate_text.hpp"

namespace kappacert {

/// A part for the upper bound, and one for the lower bound if a periodic configuration is found. The claims
/// have `places` decimals. They are not yet verified.
std::vector<Part> find_strips(const Rule& rule, long places, const Options& options);

}  // namespace kappacert
