// Gathers a user's matrices by their names (docs/importing.md, "Names").
#pragma once

#include "import/array.hpp"
#include "model/model.hpp"
#include "text/callbacks.hpp"

namespace kappacert {

/// What the indices of the matrices are called. The two differ where a spin is a cell of several places.
struct IndexNames {
  std::vector<std::string> spins, symbols;
};

struct GivenMatrix {
  RationalMatrix matrix;
  /// For messages.
  std::string name, source;
};

/// As they were given: some may be missing, or be for pairs that are not legal.
struct Tensors {
  IndexNames names;
  ByPair<GivenMatrix> F{}, G{};
  /// A is by symbol, and stands for F(a,b) = A(a).
  BySpin<GivenMatrix> A{}, C{};
  /// The files that were read.
  std::vector<std::string> paths{};

  /// `name` is like F01, C0 or, for all of a family at once, F. Throws `Invalid` for any other.
  void add(const std::string& name, Array array, const std::string& source, const Listener& note);
  /// An argument is NAME=FILE, A,B=FILE, a FILE that is named after its content, or an archive.
  void add_file(const std::string& argument, const Loader& load, const Listener& note);
};

/// Such as "3 x 2".
std::string shape_text(const std::vector<long>& shape);

}  // namespace kappacert
