// Gathers the matrices F(a,b) from their files (docs/importing.md).
#pragma once

#include "callbacks.hpp"
#include "model/model.hpp"

namespace kappacert {

/// A face table, with the names that its file gave to the spins.
struct NamedModel {
  Model model;
  std::vector<std::string> symbols;
};

struct ImportedFamily {
  ByPair<RationalMatrix> F;
  /// The files that were read.
  std::vector<std::string> paths;
};

/// One matrix for each legal pair, with shapes that fit. An argument is A,B=FILE, or a FILE whose name ends
/// in its two spins. A missing F(b,a) is the transpose of F(a,b). What was read and assumed goes to `note`.
ImportedFamily import_family(const NamedModel& named, Ring ring, const std::vector<std::string>& arguments,
                             const Loader& load, const Listener& note);

}  // namespace kappacert
