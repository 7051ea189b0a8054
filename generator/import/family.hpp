// From the matrices that were given to one for each legal pair.
#pragma once

#include "import/tensors.hpp"

namespace kappacert {

/// One matrix for each of the `pairs`, with shapes that fit. A missing (b,a) is the transpose of (a,b). What
/// was left out or assumed goes to `note`. Throws `Invalid`, and calls the family `letter`.
ByPair<RationalMatrix> complete_family(char letter, const ByPair<GivenMatrix>& given,
                                       const std::set<Pair>& pairs, const IndexNames& names,
                                       const Listener& note);

/// F as it was given, or else made from A. `symbols` has the index of A for each spin.
ByPair<GivenMatrix> given_half_rows(const Tensors& tensors, const std::set<Pair>& legal, const Word& symbols);

/// The binary digits that the entries were given with: at least those of a double.
long given_bits(const ByPair<RationalMatrix>& family);

}  // namespace kappacert
