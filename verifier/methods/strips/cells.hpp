// A strip of the rule's own cells as a weighted automaton (docs/strips.md, "Strips of cells").
#pragma once

#include <functional>

#include "rule/recoding.hpp"

namespace kappacert {

/// Told the size of the table of partial rows, and the rows read and the products made since the last call.
/// It may throw.
using Meter = std::function<void(long states, long products)>;

struct CellStrip {
  Factors factors;
  long kinds = 1, width = 1;
  /// The symbols that each place of whole rows may hold, by row, column and kind. None is empty.
  std::vector<std::set<int>> mask;
  /// Which bound it is for. For `up`, the mask allows every symbol.
  Round side = Round::up;
  /// The a and b of Theorems 3 and 4.
  long lead = 0, periods = 1;
};

/// Reads the places of the mask one by one, and then starts again. Every state can be reached.
struct Automaton {
  struct Edge {
    char32_t from, to, weight;
  };
  struct Step {
    std::size_t states = 0;
    std::vector<Edge> edges;
  };
  std::vector<Step> steps;
  /// All are positive.
  std::vector<Ball> weights;
};

/// The same factors with rows and columns exchanged, which keeps κ.
Factors transposed(Factors factors);

/// The automaton of Lemma 1 in docs/strips.md.
Automaton automaton_of(const CellStrip& strip, long precision, const Meter& meter);

/// A number for each state at the start of a period.
using Column = std::vector<Ball>;

/// T to the power `periods`, applied to `y`.
Column advance(const Automaton& automaton, Column y, long periods, const Meter& meter);

}  // namespace kappacert
