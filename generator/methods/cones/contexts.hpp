// Which cones there are: one for each legal word of the last few spins.
#pragma once

#include "linear/dense.hpp"
#include "model/model.hpp"

namespace kappacert {

struct Contexts {
  /// The spins that were read last, and the matrix that takes a cone into another.
  struct Step {
    std::size_t from, to;
    const Dense* letter;
  };
  /// `letters` must outlive this. A context has `memory` + 1 spins.
  Contexts(const ByPair<Dense>& letters, long memory);

  [[nodiscard]] std::size_t size() const { return spins.size(); }
  [[nodiscard]] long dimension(std::size_t context) const {
    return steps[into[context].front()].letter->cols();
  }

  Word spins;
  std::vector<Step> steps;
  /// The numbers of the steps. Those out of a context are in the order of the next spin.
  std::vector<std::vector<std::size_t>> into, out_of;
};

}  // namespace kappacert
