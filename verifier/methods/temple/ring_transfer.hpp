// The transfer matrix of a short ring, applied face by face and never stored (docs/temple.md, "Short rings").
#pragma once

#include "model/model.hpp"
#include "support/resources.hpp"

namespace kappacert {

class RingTransfer {
 public:
  RingTransfer(const Model& ring, long length, long precision);

  /// The number of legal states. Vectors have one entry for each.
  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  /// The spins of a state, with the first repeated at the end.
  [[nodiscard]] Word closed_path(std::size_t state) const;

  [[nodiscard]] std::vector<Ball> apply(const std::vector<Ball>& vector, unsigned threads) const;
  /// The same in doubles, and with the heaviest face scaled to 1. It is only for guesses.
  [[nodiscard]] std::vector<double> apply_roughly(const std::vector<double>& vector, unsigned threads) const;
  /// The trace of an even power.
  [[nodiscard]] Ball trace_of_power(long exponent, Resources& resources) const;

 private:
  /// The last step of a legal path. The paths that extend one path are consecutive in their level.
  struct Step {
    int spin;
    std::size_t parent, first_child = 0;
    /// The numbers of the legal pairs (parent's spin, spin) and (spin, parent's spin).
    int forward_pair = 0, backward_pair = 0;
  };
  /// A face of positive weight, filed under its pair on the new ring.
  struct Link {
    int old_pair;
    std::size_t weight;
  };
  struct End {
    int first_spin;
    std::size_t forward, backward;  // the state's path in the last level, read in each direction
  };

  template <class Number>
  std::vector<Number> apply(const std::vector<Number>& weights, const std::vector<Number>& vector,
                            unsigned threads) const;
  void list_paths(const Model& ring, const ByPair<int>& pair_numbers, int first);
  void list_states(int first);

  long length_, precision_;

  std::set<Pair> across_;
  std::vector<Ball> weights_;                          // one for each face
  std::vector<std::vector<Link>> links_;               // by the number of the pair
  std::vector<std::vector<std::vector<Step>>> paths_;  // by first spin and number of steps
  std::vector<End> ends_;
};

Ball inner_product(const std::vector<Ball>& left, const std::vector<Ball>& right);

}  // namespace kappacert
