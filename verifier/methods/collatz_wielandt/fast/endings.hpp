// Envelopes of all the ways in which a least rotation can end (docs/fast-engine.md, "Endings").
#pragma once

#include "methods/collatz_wielandt/fast/letters.hpp"
#include "support/resources.hpp"

namespace kappacert::fast {

/// The first row and the first column of F and of E, where most of the variation often is, as one row.
void copy_border(const Product& product, Rounded& border);

/// Envelopes of borders. The children of node i are 2i and 2i + 1, node 1 is the root, and the second half of
/// the nodes are the leaves. Each leaf holds the paths that agree near both of their ends.
using BorderTree = std::vector<Envelope>;

/// Holds the transposed products along some paths, each times a positive number of its own.
struct Endings {
  Envelope F, E, border;
  /// Holds the borders of these paths and maybe of others.
  const BorderTree* tree = nullptr;
};

class EndingTable {
 public:
  /// Multiplies out every ending of at most `longest` steps.
  EndingTable(const Model& ring, const Alphabet& alphabet, const Kernels& kernels, long longest,
              Resources& resources);
  EndingTable(const EndingTable&) = delete;
  EndingTable& operator=(const EndingTable&) = delete;

  /// Holds the path of `steps` steps from the last spin of `prefix` back to its first, for every least
  /// rotation that starts with `prefix`. Null if the table does not reach that far, or has no such path.
  [[nodiscard]] const Endings* find(const Word& prefix, long steps) const;

  /// Roughly the memory for each thread that builds a table from matrices with `side` rows.
  static double bytes(const Model& ring, long longest, long side);

  /// The first spin of the ring, the spin where the paths start, and their steps.
  using Key = std::array<long, 3>;

 private:
  /// Under each key, by the longest run of the first spin that a path may have.
  std::map<Key, std::map<long, Endings>> table_;
  std::map<Key, BorderTree> trees_;
};

/// About the factor by which the number of legal paths grows with each step.
double growth_of_paths(const Model& ring);

}  // namespace kappacert::fast
