#include "methods/collatz_wielandt/fast/endings.hpp"

#include <algorithm>
#include <cmath>

namespace kappacert::fast {
namespace {

using Key = EndingTable::Key;

/// About the most leaves that a border tree gets.
double leaves_for(const Model& ring) { return 4096.0 / (ring.spins() * ring.spins()); }

void include(const Kernels& kernels, const Rounded& matrix, double scale, Envelope& envelope) {
  kernels.widen(matrix.value, matrix.value, matrix.magnitude, scale, envelope);
}

void include(const Kernels& kernels, const Envelope& source, Envelope& target) {
  kernels.widen(source.low, source.high, source.magnitude, 1, target);
}

void include(const Kernels& kernels, const Endings& source, Endings& target) {
  for (const auto part : {&Endings::F, &Endings::E, &Endings::border})
    include(kernels, source.*part, target.*part);
}

/// The longest run of the first spin strictly between the two ends.
long longest_inner_run(const Word& path) {
  long longest = 0;
  for (long i = 1, run = 0; i + 1 < std::ssize(path); ++i) {
    run = path[i] == path[0] ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  return longest;
}

/// One thread's part of the table. Its paths run backwards, from the first spin of the ring.
struct Collector {
  const Model& ring;
  const Kernels& kernels;
  long spins_per_leaf;
  PathProducts products;
  std::map<Key, std::map<long, Endings>> table{};
  std::map<Key, std::map<Word, Envelope>> leaves{};
  Rounded border{};

  /// Takes in `path` and its extensions of up to `steps` steps, and appends those of just that length to
  /// `tips`.
  void collect(Word& path, long steps, std::vector<Word>* tips) {
    if (path.size() > 1) record(path);
    if (std::ssize(path) > steps) {
      if (tips != nullptr) tips->push_back(path);
      return;
    }
    // No spin of a least rotation is below its first. If the last equals the first, then they all do.
    const bool constant = path.size() > 1 && path[1] == path[0];
    for (int spin = path[0]; spin < (constant ? path[0] + 1 : ring.spins()); ++spin) {
      if (!ring.legal().contains({spin, path.back()})) continue;
      path.push_back(spin);
      collect(path, steps, tips);
      path.pop_back();
    }
  }

  void record(const Word& path) {
    const Product& product = products.along(path);
    copy_border(product, border);
    // Any positive scale is sound. This one makes the products alike.
    const double leading = product.F.value[0];
    const double scale = leading >= least_magnitude && leading <= greatest_magnitude ? 1 / leading : 1;
    const long steps = std::ssize(path) - 1;
    const Key key = {path[0], path.back(), steps};
    Endings& endings = table[key][longest_inner_run(path)];
    include(kernels, product.F, scale, endings.F);
    include(kernels, product.E, scale, endings.E);
    include(kernels, border, scale, endings.border);
    Word outer_spins;
    for (long i = 0; i < std::min(spins_per_leaf, steps - 1); ++i) {
      outer_spins.push_back(path[i % 2 == 0 ? 1 + i / 2 : steps - 1 - i / 2]);
    }
    include(kernels, border, scale, leaves[key][outer_spins]);
  }

  void take_over(Collector& other) {
    for (const auto& [key, by_run] : std::exchange(other.table, {})) {
      for (const auto& [run, endings] : by_run) include(kernels, endings, table[key][run]);
    }
    for (const auto& [key, by_spins] : std::exchange(other.leaves, {})) {
      for (const auto& [spins, leaf] : by_spins) include(kernels, leaf, leaves[key][spins]);
    }
  }
};

BorderTree make_tree(const Kernels& kernels, std::map<Word, Envelope>&& leaves) {
  BorderTree tree(leaves.size());
  for (auto& [spins, leaf] : leaves) tree.push_back(std::move(leaf));
  for (std::size_t node = tree.size() - 1; node > 1; --node) include(kernels, tree[node], tree[node / 2]);
  return tree;
}

}  // namespace

void copy_border(const Product& product, Rounded& border) {
  border.resize(1, product.F.rows + product.F.columns + product.E.rows + product.E.columns);
  long count = 0;
  const auto append = [&](double value, double magnitude) {
    border.value[count] = value;
    border.magnitude[count++] = magnitude;
  };
  for (const Rounded* matrix : {&product.F, &product.E}) {
    const long columns = matrix->columns;
    for (long j = 0; j < columns; ++j) append(matrix->value[j], matrix->magnitude[j]);
    append(0, least_magnitude);  // the corner must not count twice
    for (long i = 1; i < matrix->rows; ++i)
      append(matrix->value[i * columns], matrix->magnitude[i * columns]);
  }
}

double growth_of_paths(const Model& ring) { return estimate(root(count_states(ring, 100), 100)); }

EndingTable::EndingTable(const Model& ring, const Alphabet& alphabet, const Kernels& kernels, long longest,
                         Resources& resources) {
  const long spins_per_leaf =
      std::lround(std::log(leaves_for(ring)) / std::log(std::max(1.1, growth_of_paths(ring))));
  std::vector<Collector> collectors(resources.threads(),
                                    {ring, kernels, spins_per_leaf, {alphabet.backward, kernels}});
  Collector& all = collectors[0];
  std::vector<Word> jobs = paths(ring.legal(), 0);
  for (long steps = 1; steps <= longest / 2 && jobs.size() < 1000; ++steps) {
    std::vector<Word> longer;
    for (Word& job : jobs) all.collect(job, steps, &longer);
    jobs = std::move(longer);
  }
  std::atomic<double> done = 0;
  parallel_for(jobs.size(), resources.threads(), [&](std::size_t index, unsigned worker) {
    collectors[worker].collect(jobs[index], longest, nullptr);
    resources.spend(collectors[worker].products.take_seconds());
    resources.report("endings", (done += 1) / static_cast<double>(jobs.size()));
  });
  for (std::size_t worker = 1; worker < collectors.size(); ++worker) all.take_over(collectors[worker]);
  table_ = std::move(all.table);
  for (auto& [key, by_run] : table_) {
    const BorderTree& tree = trees_[key] = make_tree(kernels, std::move(all.leaves.at(key)));
    const Endings* shorter_runs = nullptr;
    for (auto& [run, endings] : by_run) {
      if (shorter_runs != nullptr) include(kernels, *shorter_runs, endings);
      endings.tree = &tree;
      shorter_runs = &endings;
    }
  }
}

const Endings* EndingTable::find(const Word& prefix, long steps) const {
  const auto by_run = table_.find({prefix[0], prefix.back(), steps});
  if (by_run == table_.end()) return nullptr;
  // A least rotation starts with its longest run of the first spin.
  const auto run_end =
      std::find_if(prefix.begin(), prefix.end(), [&](int spin) { return spin != prefix[0]; });
  const auto too_long =
      by_run->second.upper_bound(run_end == prefix.end() ? steps : run_end - prefix.begin());
  return too_long == by_run->second.begin() ? nullptr : &std::prev(too_long)->second;
}

double EndingTable::bytes(const Model& ring, long longest, long side) {
  const auto keys = static_cast<double>(ring.spins() * (ring.spins() + 1) * longest) / 2;
  const double leaves = std::min(leaves_for(ring), std::pow(growth_of_paths(ring), longest));
  return keys * (static_cast<double>(longest * side * side) + 6 * leaves * static_cast<double>(side)) * 3 *
         sizeof(double);
}

}  // namespace kappacert::fast
