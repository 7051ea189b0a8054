#include "methods/collatz_wielandt/fast/kernels.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <string>

#include "support/failure.hpp"

// The templates are inlined into one function for each instruction set, and compiled for it there.
#define KAPPACERT_INLINE [[gnu::always_inline]] inline

namespace kappacert::fast {
namespace {

using Two [[gnu::vector_size(16)]] = double;
using Four [[gnu::vector_size(32)]] = double;
using Eight [[gnu::vector_size(64)]] = double;

void require_fit(bool fits) {
  if (!fits) throw std::logic_error("matrix shapes do not fit");
}

template <class Vector>
constexpr long lanes = sizeof(Vector) / sizeof(double);

template <class Vector>
KAPPACERT_INLINE void load(Vector& vector, const double* source) {
  std::memcpy(&vector, source, sizeof vector);
}

template <class Vector>
KAPPACERT_INLINE void store(const Vector& vector, double* target) {
  std::memcpy(target, &vector, sizeof vector);
}

/// One tile of a product, which stays in registers. `right` and `result` have rows of `stride` entries.
template <class Vector, long height, long width, bool magnitudes>
KAPPACERT_INLINE void multiply_tile(const double* left, long depth, const double* right, long stride,
                                    bool add, double* result) {
  constexpr long step = lanes<Vector>;
  Vector sums[height * width];  // NOLINT(*-avoid-c-arrays): std::array would drop the vector attribute
#pragma GCC unroll 16
  for (long i = 0; i < height * width; ++i) {
    sums[i] = Vector{};
    if (add) load(sums[i], result + i / width * stride + i % width * step);
  }
  for (long k = 0; k < depth; ++k) {
#pragma GCC unroll 16
    for (long i = 0; i < height * width; ++i) {
      Vector factor;
      load(factor, right + k * stride + i % width * step);
      sums[i] += left[i / width * depth + k] * factor;
    }
  }
#pragma GCC unroll 16
  for (long i = 0; i < height * width; ++i) {
    if constexpr (magnitudes) {
      sums[i] = sums[i] < least_magnitude ? Vector{} + least_magnitude : sums[i];
      sums[i] = sums[i] <= greatest_magnitude ? sums[i] : Vector{} + infinity;
    }
    store(sums[i], result + i / width * stride + i % width * step);
  }
}

template <class Vector, long height, bool magnitudes>
KAPPACERT_INLINE void multiply_part(const Rounded& left, const Rounded& right, bool add, Rounded& result) {
  constexpr auto part = magnitudes ? &Rounded::magnitude : &Rounded::value;
  const long stride = right.columns;
  for (long j = 0; j < stride; j += 2 * lanes<Vector>) {
    for (long i = 0; i < left.rows; i += height) {
      const double* const rows = &(left.*part)[i * left.columns];
      double* const tile = &(result.*part)[i * stride + j];
      if (j + lanes<Vector> < stride) {
        multiply_tile<Vector, height, 2, magnitudes>(rows, left.columns, &(right.*part)[j], stride, add,
                                                     tile);
      } else {
        multiply_tile<Vector, height, 1, magnitudes>(rows, left.columns, &(right.*part)[j], stride, add,
                                                     tile);
      }
    }
  }
}

template <class Vector>
KAPPACERT_INLINE void multiply_with(const Rounded& left, const Rounded& right, bool add, Rounded& result) {
  require_fit(left.columns <= right.rows && left.rows <= result.rows && right.columns == result.columns);
  constexpr long height = lanes<Vector> == 8 ? 8 : 4;  // AVX-512 has twice the registers
  multiply_part<Vector, height, false>(left, right, add, result);
  multiply_part<Vector, height, true>(left, right, add, result);
}

template <class Vector, bool upward>
KAPPACERT_INLINE void widen_part(const Doubles& entries, double scale, Doubles& extremes) {
  if (extremes.empty()) extremes.assign(entries.size(), upward ? -infinity : infinity);
  require_fit(extremes.size() == entries.size());
  const double* const source = entries.data();
  double* const target = extremes.data();
  for (long i = 0, size = std::ssize(entries); i < size; i += lanes<Vector>) {
    Vector entry;
    Vector extreme;
    load(entry, source + i);
    load(extreme, target + i);
    entry *= scale;
    if constexpr (upward) {
      store<Vector>(entry > extreme ? entry : extreme, target + i);
    } else {
      store<Vector>(entry < extreme ? entry : extreme, target + i);
    }
  }
}

template <class Vector>
KAPPACERT_INLINE void widen_with(const Doubles& low, const Doubles& high, const Doubles& magnitude,
                                 double scale, Envelope& envelope) {
  widen_part<Vector, false>(low, scale, envelope.low);
  widen_part<Vector, true>(high, scale, envelope.high);
  widen_part<Vector, true>(magnitude, scale, envelope.magnitude);
}

template <class Vector>
KAPPACERT_INLINE double total(const Vector& vector) {
  double sum = 0;
  std::array<double, lanes<Vector>> parts{};
  store(vector, parts.data());
  for (const double part : parts) sum += part;
  return sum;
}

template <class Vector>
KAPPACERT_INLINE Sum greatest_with(const Rounded& weights, const Envelope& envelope) {
  require_fit(weights.value.size() == envelope.low.size());
  Vector sum{};
  Vector magnitude_sum{};
  for (std::size_t i = 0; i < weights.value.size(); i += lanes<Vector>) {
    Vector weight;
    Vector low;
    Vector high;
    load(weight, &weights.value[i]);
    load(low, &envelope.low[i]);
    load(high, &envelope.high[i]);
    sum += weight * (weight < 0 ? low : high);
    load(weight, &weights.magnitude[i]);
    load(high, &envelope.magnitude[i]);
    magnitude_sum += weight * high;
  }
  return {total(sum), total(magnitude_sum)};
}

template <class Vector>
KAPPACERT_INLINE void add_row(double factor, const double* source, double* target, long count) {
  for (long j = 0; j < count; j += lanes<Vector>) {
    Vector addend;
    Vector sum;
    load(addend, source + j);
    load(sum, target + j);
    store<Vector>(sum + factor * addend, target + j);
  }
}

template <class Vector>
KAPPACERT_INLINE void add_multiple_with(double factor, const Rounded& source, Rounded& target) {
  const long count = std::min(source.columns, target.columns);
  for (long i = 0; i < std::min(source.rows, target.rows); ++i) {
    const long from = i * source.columns;
    const long to = i * target.columns;
    add_row<Vector>(factor, &source.value[from], &target.value[to], count);
    add_row<Vector>(std::abs(factor), &source.magnitude[from], &target.magnitude[to], count);
  }
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and attributes
#define KAPPACERT_KERNELS(Name, Vector, attribute)                                                         \
  struct Name {                                                                                            \
    attribute static void multiply(const Rounded& left, const Rounded& right, bool add, Rounded& result) { \
      multiply_with<Vector>(left, right, add, result);                                                     \
    }                                                                                                      \
    attribute static void widen(const Doubles& low, const Doubles& high, const Doubles& magnitude,         \
                                double scale, Envelope& envelope) {                                        \
      widen_with<Vector>(low, high, magnitude, scale, envelope);                                           \
    }                                                                                                      \
    attribute static void add_multiple(double factor, const Rounded& source, Rounded& target) {            \
      add_multiple_with<Vector>(factor, source, target);                                                   \
    }                                                                                                      \
    attribute static Sum greatest(const Rounded& weights, const Envelope& envelope) {                      \
      return greatest_with<Vector>(weights, envelope);                                                     \
    }                                                                                                      \
  }
// NOLINTEND(bugprone-macro-parentheses)

KAPPACERT_KERNELS(Scalar, double, );
KAPPACERT_KERNELS(Baseline, Two, );
#ifdef __x86_64__
KAPPACERT_KERNELS(Avx2, Four, [[gnu::target("avx2,fma")]]);
KAPPACERT_KERNELS(Avx512, Eight, [[gnu::target("avx512f")]]);
#endif

template <class Set>
Kernels kernels_of(std::string_view name) {
  return {name, Set::multiply, Set::add_multiple, Set::widen, Set::greatest};
}

}  // namespace

std::vector<Kernels> available_kernels() {
  std::vector<Kernels> sets = {kernels_of<Scalar>("scalar"), kernels_of<Baseline>("baseline")};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    sets.push_back(kernels_of<Avx2>("avx2"));
  if (__builtin_cpu_supports("avx512f")) sets.push_back(kernels_of<Avx512>("avx512"));
#endif
  return sets;
}

Kernels chosen_kernels() {
  const std::vector<Kernels> sets = available_kernels();
  const char* const wanted =
      std::getenv("KAPPACERT_VECTORS");  // NOLINT(concurrency-mt-unsafe): never set by us
  if (wanted == nullptr || *wanted == '\0') return sets.back();
  std::string names;
  for (const Kernels& set : sets) {
    if (set.name == wanted) return set;
    names.append(" ").append(set.name);
  }
  throw Invalid("KAPPACERT_VECTORS: on this processor, expected one of" + names);
}

}  // namespace kappacert::fast
