#include "rings/ring.hpp"

#include <algorithm>

#include "support/limits.hpp"

namespace kappacert {

long read_ring_length(const Json& json) {
  const long length = json.integer(2, limits::ring_length);
  json.require(length % 2 == 0, "must be even");
  return length;
}

Ring read_ring(const Json& proof, const Model& model) {
  proof.require(!model.faces().empty(), "the model has no face, so there is no ring");
  proof.require(model.spins() <= limits::spins,
                limits::exceeded("the count of spins on a ring", limits::spins));
  if (const std::string fault = broken_mirror(model); !fault.empty()) proof.fail(fault);
  return read_direction(proof.at("ring"));
}

std::optional<Pair> asymmetric_pair(const ByPair<RationalMatrix>& F, const ByPair<RationalMatrix>& next) {
  for (const auto& [pair, matrix] : F) {
    const RationalMatrix& reverse = next.at({pair[1], pair[0]});
    for (long i = 0; i < matrix.rows; ++i) {
      for (long j = 0; j < matrix.columns; ++j) {
        if (matrix.at(i, j) != reverse.at(j, i)) return pair;
      }
    }
  }
  return std::nullopt;
}

Ball count_states(const Model& model, long length, long precision) {
  BallMatrix adjacency(model.spins(), model.spins(), precision);
  for (const auto& [a, b] : model.legal()) arb_one(adjacency.at(a, b));
  arb_mat_pow_ui(adjacency.get(), adjacency.get(), length, precision);
  Ball count(precision);
  arb_mat_trace(count.get(), adjacency.get(), precision);
  return count;
}

long orbit_size(const Word& state, bool mirrors) {
  long images = 0;
  long fixed = 0;
  Word image = state;
  for (int side = 0; side < (mirrors ? 2 : 1); ++side) {
    for (std::size_t turn = 0; turn < state.size(); ++turn, ++images) {
      if (image < state) return 0;
      if (image == state) ++fixed;
      std::rotate(image.begin(), image.begin() + 1, image.end());
    }
    std::reverse(image.begin(), image.end());
  }
  return fixed == 0 ? 0 : images / fixed;
}

}  // namespace kappacert
