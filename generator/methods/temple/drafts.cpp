#include "methods/temple/drafts.hpp"

#include <algorithm>

#include "ctm/diagonalise.hpp"
#include "ctm/rounding.hpp"

namespace kappacert {

TempleCertificate draft_of(const Model& model, const Refinement& run, Ring ring, long digits, long size,
                           unsigned threads) {
  if (size == 0) size = run.state.largest_size();
  const long depth =
      run.sized ? run.depth + 4 : std::min(run.depth, depth_for_digits(digits) + run.added_depth);
  const CornerState state =
      diagonalised(run.state, size, run.sized ? run.state.bits / 2 : depth + 1, threads);
  const long bits = 2 * std::max(depth, 4L) + bit_length(state.total_size()) + 2;
  return rounded_draft(model, ring, state, bits, Rounding::graded);
}

}  // namespace kappacert
