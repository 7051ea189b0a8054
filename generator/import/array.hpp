// Arrays of exact numbers with any number of axes, as files and callers hand them over.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "numbers/rational.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {

struct Array {
  std::vector<long> shape;
  /// The last index runs fastest.
  std::vector<Rational> entries;
};

struct NamedArray {
  /// Empty unless the file names its arrays.
  std::string name;
  Array array;
};

/// Compression and sparse storage let few bytes spell many numbers, so their total is tied to the file's
/// size.
class EntryAllowance {
 public:
  explicit EntryAllowance(std::size_t bytes)
      : entries_(std::min(limits::values,
                          limits::expanded_bits / limits::expanded_bits_per_byte + static_cast<long>(bytes))),
        bits_(limits::expanded_bits + limits::expanded_bits_per_byte * static_cast<long>(bytes)) {}

  /// Returns the number of entries. Call it before making room for them.
  long admit(const std::vector<long>& shape) {
    long count = 1;
    for (const long side : shape) {
      if (side == 0) throw Invalid("the array is empty");
      if (side > limits::matrix_side)
        throw Invalid(limits::exceeded("a side of the array", limits::matrix_side));
      if ((count *= side) > entries_) refuse();
    }
    entries_ -= count;
    return count;
  }

  void spend_on(const Rational& entry) {
    if ((bits_ -= bit_size(entry)) < 0) refuse();
  }

 private:
  [[noreturn]] static void refuse() {
    throw Invalid("the numbers expand beyond the limit for a file of this size");
  }

  long entries_, bits_;
};

}  // namespace kappacert
