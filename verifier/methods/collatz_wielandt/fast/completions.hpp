// Counts the states that one envelope settles (docs/fast-engine.md, Lemma 5).
#pragma once

#include <cstdint>

#include "model/model.hpp"

namespace kappacert::fast {

/// The number of legal states of `m` spins whose least rotation starts with `prefix`. The prefix is legal and
/// can start a least rotation, has more than m/2 spins, and its longest Lyndon prefix has `period` spins.
std::uint64_t count_completions(const Model& ring, const Word& prefix, long period, long m);

}  // namespace kappacert::fast
