// The best bounds that strips of the rule's own cells give in half a minute (docs/generator.md, "Strips").
#pragma once

#include "kappacert/verify.hpp"
#include "writing/certificate_text.hpp"

namespace kappacert {

/// A part for each bound that is found. The claims have `places` decimals, at most 9, and are not yet
/// verified. If the rule `has_faces` within the limits, the parts name a block for it. Wide strips are
/// not tried where they cannot beat the `known` bounds.
std::vector<Part> find_cell_strips(const Rule& rule, bool has_faces, const Claim& known, long places,
                                   const Options& options);

}  // namespace kappacert
