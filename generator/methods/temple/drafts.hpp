// From a refinement to the matrices of a certificate.
#pragma once

#include "ctm/refinement.hpp"

namespace kappacert {

/// Leaves out the directions and the decimals that `digits` do not need, and keeps at most `size` rows if
/// that is positive.
TempleCertificate draft_of(const Model& model, const Refinement& run, Ring ring, long digits, long size,
                           unsigned threads);

}  // namespace kappacert
