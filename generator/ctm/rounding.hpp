// From a fixed-point state to the exact decimals of a certificate.
#pragma once

#include "ctm/refinement.hpp"

namespace kappacert {

enum class Rounding {
  /// Every entry gets the same decimals, as a bound on every ring state needs.
  flat,
  /// An entry between light directions gets fewer. Temple's moments hardly depend on it.
  graded
};

/// A Temple certificate without a claim or ring lengths, whose matrices are within about 2^-bits of a
/// diagonalised `state`.
TempleCertificate rounded_draft(const Model& model, Ring ring, const CornerState& state, long bits,
                                Rounding rounding);

/// Leaves out the directions and the decimals that `digits` do not need, and keeps at most `size` rows if
/// that is positive.
TempleCertificate draft_of(const Model& model, const Refinement& run, Ring ring, long digits, long size,
                           unsigned threads);

}  // namespace kappacert
