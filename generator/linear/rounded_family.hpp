// Exact matrices in fixed point, at one scale.
#pragma once

#include <algorithm>
#include <map>
#include <optional>

#include "linear/fixed_matrix.hpp"

namespace kappacert {

/// Each entry stands for its integer over 2^places, and the largest has about `bits` binary digits.
template <class Key>
struct RoundedFamily {
  RoundedFamily(const std::map<Key, RationalMatrix>& family, long bits) {
    std::optional<long> top;
    for (const auto& [key, matrix] : family) {
      for (const Rational& entry : matrix.entries) {
        if (entry != 0) top = std::max(top, {bit_length(entry.get_num()) - bit_length(entry.get_den())});
      }
    }
    places = bits - top.value_or(0);
    for (const auto& [key, matrix] : family) matrices[key] = FixedMatrix(matrix, places);
  }

  long places = 0;
  std::map<Key, FixedMatrix> matrices;
};

}  // namespace kappacert
