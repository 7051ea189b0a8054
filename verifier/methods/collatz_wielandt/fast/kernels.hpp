// The loops over doubles, once for each set of vector instructions (docs/fast-engine.md, "Rounding").
#pragma once

#include <limits>
#include <new>
#include <string_view>
#include <vector>

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__) || \
    defined(__RECIPROCAL_MATH__)
#error \
    "The fast engine's error bound does not hold with fast-math. Drop that flag, or set KAPPACERT_FAST_ENGINE=OFF."
#endif

namespace kappacert::fast {

static_assert(std::numeric_limits<double>::is_iec559);
constexpr double infinity = std::numeric_limits<double>::infinity();
/// A bound on the relative error of one operation, in any rounding mode.
constexpr double unit_roundoff = 0x1p-52;
/// A magnitude lies between these two, or is infinite. So underflow is negligible, and overflow cannot hide.
constexpr double least_magnitude = 0x1p-300, greatest_magnitude = 0x1p300;
/// Both sides of every matrix are multiples of this.
constexpr long block = 8;

template <class T>
struct CacheAligned {
  using value_type = T;
  static constexpr std::align_val_t alignment{64};
  static T* allocate(std::size_t count) {
    return static_cast<T*>(operator new(count * sizeof(T), alignment));
  }
  static void deallocate(T* memory, std::size_t /*count*/) { operator delete(memory, alignment); }
  bool operator==(const CacheAligned&) const = default;
};
using Doubles = std::vector<double, CacheAligned<double>>;

/// Stands for an exact matrix: each entry differs from `value` by at most a small multiple of `magnitude`.
struct Rounded {
  long rows = 0, columns = 0;
  Doubles value, magnitude;  // row by row

  void resize(long new_rows, long new_columns) {
    rows = new_rows;
    columns = new_columns;
    value.resize(rows * columns);
    magnitude.resize(rows * columns);
  }
};

/// The entrywise extremes of a set of `Rounded` matrices of one shape.
struct Envelope {
  Doubles low, high, magnitude;
};

/// A sum of products as computed, and the same sum over the magnitudes, which bounds its error.
struct Sum {
  double value, magnitude;
};

struct Kernels {
  std::string_view name;
  /// Sets the top rows of `result` to `left` times the top rows of `right`, or adds that to them.
  void (*multiply)(const Rounded& left, const Rounded& right, bool add, Rounded& result);
  /// Adds `factor` times `source` to `target`, in the top-left block that they have in common.
  void (*add_multiple)(double factor, const Rounded& source, Rounded& target);
  /// Widens the envelope to hold `scale` times a matrix, or an envelope, of its size.
  void (*widen)(const Doubles& low, const Doubles& high, const Doubles& magnitude, double scale,
                Envelope& envelope);
  /// The greatest sum of the entries' products with `weights`, for any matrix in the envelope.
  Sum (*greatest)(const Rounded& weights, const Envelope& envelope);
};

/// The sets that this processor can run, from "scalar" up to the widest.
std::vector<Kernels> available_kernels();

/// The widest set, or the one that the environment variable KAPPACERT_VECTORS names.
Kernels chosen_kernels();

}  // namespace kappacert::fast
