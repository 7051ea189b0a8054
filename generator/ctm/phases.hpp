// Taking the phases of a corner state apart, putting them together, and telling them apart.
#pragma once

#include "ctm/corner_state.hpp"

namespace kappacert {

/// How often each pair of spins occurs in one phase: down a column, and then along a row.
using Fingerprint = std::vector<double>;

/// One for each phase.
std::vector<Fingerprint> fingerprints(const CornerState& state);

bool is_same_phase(const Fingerprint& first, const Fingerprint& second);

/// Whether the two lists hold the same phases, each once, in any order.
bool are_same_phases(const std::vector<Fingerprint>& first, const std::vector<Fingerprint>& second);

/// The phases of all the states, in order. The model has `spins` spins.
CornerState united(const std::vector<CornerState>& states, int spins);

}  // namespace kappacert
