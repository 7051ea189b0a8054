// From the name of an array or a file to the matrix that it stands for.
#pragma once

#include <optional>

#include "import/tensors.hpp"

namespace kappacert {

struct TensorSlot {
  /// F, G, A or C.
  char letter = 'F';
  /// Empty for the whole family in one array.
  Word indices{};

  [[nodiscard]] std::size_t arity() const { return letter == 'F' || letter == 'G' ? 2 : 1; }
  [[nodiscard]] const std::vector<std::string>& spellings(const IndexNames& names) const {
    return letter == 'A' ? names.symbols : names.spins;
  }
  /// Such as F(0,1).
  [[nodiscard]] std::string name(const IndexNames& names) const;
};

/// For a name such as F01, F_0_1, F(0,1), 0,1 or F. Symbols are tried before numbers.
std::optional<TensorSlot> slot_named(const IndexNames& names, const std::string& name);

/// For a name that ends in such a one, as in matrix_0_1 or run7_C0.
std::optional<TensorSlot> slot_ending(const IndexNames& names, const std::string& stem);

}  // namespace kappacert
