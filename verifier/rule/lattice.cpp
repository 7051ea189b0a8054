#include "rule/lattice.hpp"

#include <algorithm>
#include <array>

namespace kappacert {
namespace {

/// The bond from the site `kind` of the cell (0,0) to `other`, moved so that its first end is in that cell.
Shape bond_class(int kind, const Site& other) {
  if (Site{0, 0, kind} < other) return {{0, 0, kind}, other};
  return {{0, 0, other.kind}, {-other.row, -other.column, kind}};
}

/// {a, b, c, d} takes (row, column) to (a·row + b·column, c·row + d·column).
using Motion = std::array<int, 4>;

std::vector<Motion> generators_of(const Json& json, const Lattice& lattice) {
  // On the triangular lattice each row stands half a step to the left of the one above.
  const int shear = lattice.name == "triangular" ? 1 : 0;
  const Motion left_right = {1, 0, shear, -1};
  const Motion top_bottom = {-1, 0, -shear, 1};
  const Motion turn = {0, 1, -1, shear};
  if (json.keyword() == "mirrors") return {left_right, top_bottom};
  if (json.keyword() == "rotations") return {turn};
  json.require(json.keyword() == "all", "expected mirrors, rotations or all");
  return {left_right, turn};
}

}  // namespace

Lattice square_lattice() { return {"square", {{{-1, 0}, {0, 1}, {1, 0}, {0, -1}}}}; }

Lattice read_lattice(const Json& json) {
  const std::string name = json.keyword();
  if (name == "square") return square_lattice();
  if (name == "triangular") return {name, {{{-1, 0}, {0, 1}, {1, 1}, {1, 0}, {0, -1}, {-1, -1}}}};
  if (name == "honeycomb")
    return {name, {{{-1, 0, 1}, {0, 0, 1}, {0, -1, 1}}, {{1, 0, 0}, {0, 0, 0}, {0, 1, 0}}}};
  json.require(name == "kagome", "expected square, triangular, honeycomb or kagome");
  return {name,
          {{{0, 0, 1}, {0, 0, 2}, {-1, 0, 1}, {-1, 1, 2}},
           {{0, 0, 2}, {0, 0, 0}, {0, 1, 2}, {1, 0, 0}},
           {{0, 0, 0}, {0, 0, 1}, {1, -1, 0}, {0, -1, 1}}}};
}

std::vector<Shape> bonds(const Lattice& lattice) {
  std::vector<Shape> result;
  for (int kind = 0; kind < lattice.sites(); ++kind) {
    for (const Site& other : lattice.neighbours[kind]) {
      if (Site{0, 0, kind} < other) result.push_back(bond_class(kind, other));
    }
  }
  return result;
}

std::vector<Shape> edges_around_sites(const Lattice& lattice) {
  const std::vector<Shape> classes = bonds(lattice);
  std::vector<Shape> result(lattice.sites());
  for (int kind = 0; kind < lattice.sites(); ++kind) {
    for (const Site& other : lattice.neighbours[kind]) {
      // An edge belongs to the cell of its first end.
      Site& edge = result[kind].emplace_back(std::min(Site{0, 0, kind}, other));
      edge.kind = static_cast<int>(std::ranges::find(classes, bond_class(kind, other)) - classes.begin());
    }
  }
  return result;
}

std::vector<Shape> images_of(const Shape& shape, const Json& motions, const Lattice& lattice) {
  const std::vector<Motion> generators = generators_of(motions, lattice);
  std::vector<Shape> images = {shape};
  for (std::size_t done = 0; done < images.size(); ++done) {
    for (const auto& [a, b, c, d] : generators) {
      Shape image = images[done];
      for (Site& site : image) site = {a * site.row + b * site.column, c * site.row + d * site.column};
      if (std::ranges::count(images, image) == 0) images.push_back(image);
    }
  }
  return images;
}

}  // namespace kappacert
