// Matrices that a proof gives for each spin or for each pair of spins.
#pragma once

#include "model/model.hpp"
#include "reading/json.hpp"

namespace kappacert {

/// The size that each spin has been given so far.
using Sizes = BySpin<long>;

int read_spin(const Json& json, int spins);
Ring read_direction(const Json& json);

/// Gives `spin` this size, and fails at `place` if it has another.
void require_size(const Json& place, Sizes& sizes, int spin, long size);

enum class Entries { plain, graded };

/// One matrix for each of `pairs` and for no other. `rows` and `columns` may be one object.
ByPair<RationalMatrix> read_family(const Json& json, int spins, const std::set<Pair>& pairs, Sizes& rows,
                                   Sizes& columns, Entries entries = Entries::plain);

/// The matrix with the blocks w(s,s';t,t') F(t,t'), for each legal pair (s,s'). It is the F_l of
/// docs/collatz-wielandt.md, Lemma 2. The blocks of s are the spins t that can face it, in increasing order.
ByPair<BallMatrix> enlarge(const Model& model, const std::map<Face, Ball>& weights,
                           const ByPair<BallMatrix>& F);

template <class Key>
std::map<Key, BallMatrix> to_balls(const std::map<Key, RationalMatrix>& matrices, long precision) {
  std::map<Key, BallMatrix> result;
  for (const auto& [key, matrix] : matrices) result[key] = BallMatrix(matrix, precision);
  return result;
}

/// The most rows or columns that any of the matrices has, for estimates of work.
template <class Key>
double largest_side(const std::map<Key, RationalMatrix>& matrices) {
  long side = 0;
  for (const auto& [key, matrix] : matrices) side = std::max({side, matrix.rows, matrix.columns});
  return static_cast<double>(side);
}

}  // namespace kappacert
