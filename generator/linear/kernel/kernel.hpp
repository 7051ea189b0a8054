// Products of matrices of doubles, by Eigen's kernel for the widest vectors that this processor has.
#pragma once

namespace kappacert {

/// The matrices are stored column by column without gaps, and `result` overlaps neither operand.
struct DoubleProduct {
  const double *left, *right;
  double* result;
  long rows, inner, columns;
};

// One source file, compiled for three instruction sets.
void multiply_baseline(const DoubleProduct& product);
void multiply_avx2(const DoubleProduct& product);
void multiply_avx512(const DoubleProduct& product);

inline void multiply_doubles(const DoubleProduct& product) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512dq") != 0) return multiply_avx512(product);
  if (__builtin_cpu_supports("avx2") != 0 && __builtin_cpu_supports("fma") != 0)
    return multiply_avx2(product);
#endif
  multiply_baseline(product);
}

}  // namespace kappacert
