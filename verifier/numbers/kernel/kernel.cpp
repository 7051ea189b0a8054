// Each build of this file renames Eigen's namespace, so that it shares no code with any other.
#include "kernel.hpp"

// Eigen's code for tiny products rounds differently with the alignment of the result, and so from run to run.
#undef EIGEN_GEMM_TO_COEFFBASED_THRESHOLD
#define EIGEN_GEMM_TO_COEFFBASED_THRESHOLD 0
#include <Eigen/Core>

void kappacert::KAPPACERT_KERNEL(const double* A, const double* B, double* C, long rows, long inner,
                                 long columns) {
  using Transpose = Eigen::Map<const Eigen::MatrixXd>;
  Eigen::Map<Eigen::MatrixXd>(C, columns, rows).noalias() =
      Transpose(B, columns, inner) * Transpose(A, inner, rows);
}
