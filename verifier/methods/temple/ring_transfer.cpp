#include "methods/temple/ring_transfer.hpp"

#include <algorithm>
#include <numeric>

#include "rings/ring.hpp"

namespace kappacert {
namespace {

void add_product(double& sum, double weight, double value) { sum += weight * value; }

void add_product(Ball& sum, const Ball& weight, const Ball& value) {
  if (arb_is_zero(value.get()) == 0) sum.add_product(weight, value);
}

}  // namespace

RingTransfer::RingTransfer(const Model& ring, long length, long precision)
    : length_(length),
      precision_(precision),
      across_(ring.across()),
      links_(ring.legal().size()),
      paths_(ring.spins()) {
  ByPair<int> pair_numbers;
  for (const Pair& pair : ring.legal()) pair_numbers.emplace(pair, pair_numbers.size());
  for (const auto& [face, weight] : ring.weights(precision)) {
    links_[pair_numbers.at({face[2], face[3]})].push_back(
        {pair_numbers.at({face[0], face[1]}), weights_.size()});
    weights_.push_back(weight);
  }
  for (int first = 0; first < ring.spins(); ++first) {
    list_paths(ring, pair_numbers, first);
    list_states(first);
  }
}

void RingTransfer::list_paths(const Model& ring, const ByPair<int>& pair_numbers, int first) {
  auto& levels = paths_[first];
  levels.resize(length_ + 1);
  levels[0].push_back({first, 0});
  for (long level = 0; level < length_; ++level) {
    for (std::size_t index = 0; index < levels[level].size(); ++index) {
      levels[level][index].first_child = levels[level + 1].size();
      const int from = levels[level][index].spin;
      for (const int to : successors(ring.legal(), from))
        levels[level + 1].push_back({to, index, 0, pair_numbers.at({from, to}), pair_numbers.at({to, from})});
    }
  }
}

void RingTransfer::list_states(int first) {
  const auto& levels = paths_[first];
  for (std::size_t index = 0; index < levels[length_].size(); ++index) {
    if (levels[length_][index].spin != first) continue;
    // Climbing from a path's end reads it backwards, so descending along those spins finds its reverse.
    std::size_t backward = 0;
    for (std::size_t level = length_, up = index; level > 0; --level) {
      up = levels[level][up].parent;
      backward = levels[length_ - level][backward].first_child;
      while (levels[length_ - level + 1].at(backward).spin != levels[level - 1][up].spin) ++backward;
    }
    ends_.push_back({first, index, backward});
  }
}

Word RingTransfer::closed_path(std::size_t state) const {
  Word path(length_ + 1);
  std::size_t index = ends_[state].forward;
  for (long level = length_; level >= 0; --level) {
    const Step& step = paths_[ends_[state].first_spin][level][index];
    path[level] = step.spin;
    index = step.parent;
  }
  return path;
}

// After i faces, `partial` has a row for each new path τ_0 … τ_i and a column for each old path
// σ_0, σ_{m-1} … σ_i. The next face adds τ_{i+1} to the one and sums σ_i out of the other.
template <class Number>
std::vector<Number> RingTransfer::apply(const std::vector<Number>& weights, const std::vector<Number>& vector,
                                        unsigned threads) const {
  std::vector<Number> result(size());
  for (const auto& [sigma_0, tau_0] : across_) {
    const auto& old_paths = paths_[sigma_0];
    const auto& new_paths = paths_[tau_0];
    std::vector<Number> partial(old_paths[length_].size());
    for (std::size_t state = 0; state < size(); ++state) {
      if (ends_[state].first_spin == sigma_0) partial[ends_[state].backward] = vector[state];
    }
    for (long i = 0; i < length_; ++i) {
      const std::vector<Step>& columns = old_paths[length_ - i];
      const std::vector<Step>& next_columns = old_paths[length_ - i - 1];
      const std::vector<Step>& next_rows = new_paths[i + 1];
      std::vector<Number> next(next_rows.size() * next_columns.size());
      const std::size_t parts = next.size() > 100'000 ? threads : 1;
      parallel_for(parts, threads, [&](std::size_t part, unsigned /*worker*/) {
        std::vector<const Number*> weight_above(links_.size());
        for (std::size_t row = next_rows.size() * part / parts; row < next_rows.size() * (part + 1) / parts;
             ++row) {
          const Step& tau = next_rows[row];
          for (const Link& link : links_[tau.forward_pair])
            weight_above[link.old_pair] = &weights[link.weight];
          for (std::size_t column = 0; column < columns.size(); ++column) {
            const Step& sigma = columns[column];
            if (const Number* const weight = weight_above[sigma.backward_pair]) {
              add_product(next[row * next_columns.size() + sigma.parent], *weight,
                          partial[tau.parent * columns.size() + column]);
            }
          }
          for (const Link& link : links_[tau.forward_pair]) weight_above[link.old_pair] = nullptr;
        }
      });
      partial = std::move(next);
    }
    for (std::size_t state = 0; state < size(); ++state) {
      if (ends_[state].first_spin == tau_0) result[state] = result[state] + partial[ends_[state].forward];
    }
  }
  return result;
}

std::vector<Ball> RingTransfer::apply(const std::vector<Ball>& vector, unsigned threads) const {
  return apply(weights_, vector, threads);
}

std::vector<double> RingTransfer::apply_roughly(const std::vector<double>& vector, unsigned threads) const {
  const Ball& heaviest = *std::max_element(weights_.begin(), weights_.end(), surely_less);
  std::vector<double> weights;
  for (const Ball& weight : weights_) weights.push_back(estimate(weight / heaviest));
  return apply(weights, vector, threads);
}

// The diagonal entry of V^exponent is |V^(exponent/2) e|², and is the same throughout an orbit.
Ball RingTransfer::trace_of_power(long exponent, Resources& resources) const {
  std::vector<Ball> terms(size());
  std::atomic<long> covered = 0;
  parallel_for(size(), resources.threads(), [&](std::size_t state, unsigned /*worker*/) {
    Word spins = closed_path(state);
    spins.pop_back();
    const long orbit = orbit_size(spins, /*mirrors=*/true);
    if (orbit == 0) return;
    std::vector<Ball> column(size());
    column[state] = Ball(1, precision_);
    for (long step = 0; step < exponent / 2; ++step) column = apply(column, 1);
    terms[state] = Ball(orbit, precision_) * inner_product(column, column);
    resources.report("torus", static_cast<double>(covered += orbit) / static_cast<double>(size()));
  });
  return std::accumulate(terms.begin(), terms.end(), Ball());
}

Ball inner_product(const std::vector<Ball>& left, const std::vector<Ball>& right) {
  Ball sum;
  for (std::size_t i = 0; i < left.size(); ++i) sum.add_product(left[i], right.at(i));
  return sum;
}

}  // namespace kappacert
