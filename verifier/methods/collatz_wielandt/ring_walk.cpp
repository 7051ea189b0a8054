#include "methods/collatz_wielandt/ring_walk.hpp"

#include <algorithm>
#include <random>

namespace kappacert {
namespace {

/// A word that can start the least rotation of a state, and the length of its longest Lyndon prefix.
struct Prefix {
  Word word;
  long period;
};

/// Calls `visit` on each legal extension by one spin, by the rule of Fredricksen, Kessler and Maiorana.
template <class Visit>
void for_each_extension(const Model& ring, Word& word, long period, Visit visit) {
  const int repeat = word[word.size() - period];
  for (int spin = repeat; spin < ring.spins(); ++spin) {
    if (!ring.legal().contains({word.back(), spin})) continue;
    word.push_back(spin);
    visit(spin == repeat ? period : std::ssize(word));
    word.pop_back();
  }
}

/// Cuts the walk into many jobs. Receipts of shards depend on this numbering.
std::vector<Prefix> starting_prefixes(const Model& ring, long circumference, Share share) {
  std::vector<Prefix> prefixes;
  for (const Word& word : paths(ring.legal(), 0)) prefixes.push_back({word, 1});
  for (long length = 1; length < circumference / 2 || (length < circumference && share.count > 1); ++length) {
    if (std::ssize(prefixes) >= 1024 + 64 * share.count) break;
    std::vector<Prefix> longer;
    for (Prefix& prefix : prefixes) {
      for_each_extension(ring, prefix.word, prefix.period, [&](long period) {
        longer.push_back({prefix.word, period});
      });
    }
    prefixes = std::move(longer);
  }
  std::vector<Prefix> ours;
  for (long i = share.index; i < std::ssize(prefixes); i += share.count) ours.push_back(prefixes[i]);
  // Neighbours cost about the same, so a mixed order makes the progress even.
  std::shuffle(ours.begin(), ours.end(), std::minstd_rand());
  return ours;
}

void keep_worse(Tally& tally, const Word& state, const Finding& finding) {
  if (tally.finding.kind != Finding::holds || state.empty()) return;
  const bool worse = std::tie(finding.excess, tally.state) > std::tie(tally.finding.excess, state);
  if (finding.kind != Finding::holds || worse || tally.state.empty()) {
    tally.state = state;
    tally.finding = finding;
  }
}

struct Walker {
  const Model& ring;
  long circumference;
  bool mirrors;
  std::atomic<bool>& stop;
  std::unique_ptr<Judge> judge;
  Tally tally;

  void visit(Word& word, long period) {
    if (stop) return;
    if (std::ssize(word) == circumference) {
      if (circumference % period == 0 && ring.legal().contains({word.back(), word.front()})) examine(word);
    } else if (const std::optional<std::uint64_t> settled = judge->settle(word, period)) {
      tally.orbit_sum += *settled;
    } else {
      for_each_extension(ring, word, period, [&](long next_period) { visit(word, next_period); });
    }
  }

  void examine(const Word& state) {
    const long orbit = orbit_size(state, mirrors);
    if (orbit == 0) return;
    const Finding finding = judge->examine(state);
    keep_worse(tally, state, finding);
    if (finding.kind == Finding::holds) {
      tally.orbit_sum += orbit;
    } else {
      stop = true;
    }
  }
};

}  // namespace

Tally walk_states(const Model& ring, long circumference, bool mirrors, Share share,
                  const JudgeMaker& make_judge, Resources& resources) {
  std::vector<Prefix> prefixes = starting_prefixes(ring, circumference, share);
  std::atomic<bool> stop = false;
  std::atomic<double> done = 0;
  std::vector<Walker> walkers;
  for (unsigned i = 0; i < resources.threads(); ++i)
    walkers.push_back({ring, circumference, mirrors, stop, {}, {}});
  parallel_for(prefixes.size(), resources.threads(), [&](std::size_t index, unsigned worker) {
    if (stop) return;
    if (!walkers[worker].judge) walkers[worker].judge = make_judge();
    walkers[worker].visit(prefixes[index].word, prefixes[index].period);
    resources.report("ring states", (done += 1) / static_cast<double>(prefixes.size()));
  });
  Tally total;
  for (const Walker& walker : walkers) {
    total.orbit_sum += walker.tally.orbit_sum;
    keep_worse(total, walker.tally.state, walker.tally.finding);
  }
  return total;
}

}  // namespace kappacert
