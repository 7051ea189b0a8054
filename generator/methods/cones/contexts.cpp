#include "methods/cones/contexts.hpp"

#include <algorithm>

namespace kappacert {

Contexts::Contexts(const ByPair<Dense>& letters, long memory) {
  std::set<Pair> pairs;
  for (const auto& [pair, letter] : letters) pairs.insert(pair);
  const std::vector<Word> words = paths(pairs, memory);
  into.resize(words.size());
  out_of.resize(words.size());
  for (std::size_t from = 0; from < words.size(); ++from) {
    spins.push_back(words[from].back());
    for (const int spin : successors(pairs, spins.back())) {
      Word next(words[from].begin() + 1, words[from].end());
      next.push_back(spin);
      const std::size_t to = std::ranges::lower_bound(words, next) - words.begin();
      into[to].push_back(steps.size());
      out_of[from].push_back(steps.size());
      steps.push_back({from, to, &letters.at({spins.back(), spin})});
    }
  }
}

}  // namespace kappacert
