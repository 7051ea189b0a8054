// Products of matrices of doubles, by Eigen's kernel for the widest vectors that this processor has.
#pragma once

namespace kappacert {

/// C = A B. The matrices are stored row by row without gaps, and C overlaps neither operand.
using Multiply = void(const double* A, const double* B, double* C, long rows, long inner, long columns);

// One source file, compiled for three instruction sets.
Multiply multiply_baseline, multiply_avx2, multiply_avx512;

inline void multiply_doubles(const double* A, const double* B, double* C, long rows, long inner,
                             long columns) {
  Multiply* widest = multiply_baseline;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") != 0 && __builtin_cpu_supports("fma") != 0) widest = multiply_avx2;
  if (__builtin_cpu_supports("avx512dq") != 0) widest = multiply_avx512;
#endif
  widest(A, B, C, rows, inner, columns);
}

}  // namespace kappacert
