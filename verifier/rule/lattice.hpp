// The lattices, each as a square lattice of cells that hold one or more sites (docs/models.md, "Lattices").
#pragma once

#include <compare>
#include <string>
#include <vector>

#include "reading/json.hpp"

namespace kappacert {

/// `kind` numbers the sites of one cell. Rows run down, and columns to the right.
struct Site {
  int row = 0, column = 0, kind = 0;

  auto operator<=>(const Site&) const = default;
  [[nodiscard]] Site moved(int rows, int columns) const { return {row + rows, column + columns, kind}; }
};

using Shape = std::vector<Site>;

struct Lattice {
  std::string name;
  /// For each kind, the neighbours of that site of the cell (0,0), clockwise.
  std::vector<Shape> neighbours;

  [[nodiscard]] int sites() const { return static_cast<int>(neighbours.size()); }
};

Lattice square_lattice();
Lattice read_lattice(const Json& json);

/// The pairs of neighbours, one of each class under translation.
std::vector<Shape> bonds(const Lattice& lattice);

/// For spins on edges, where the kinds are the `bonds`: the edges around each site of a cell, clockwise.
std::vector<Shape> edges_around_sites(const Lattice& lattice);

/// The shape under each motion that "mirrors", "rotations" or "all" names, with its sites in their order.
std::vector<Shape> images_of(const Shape& shape, const Json& motions, const Lattice& lattice);

}  // namespace kappacert
