// Each build of this file renames Eigen's namespace, so that no code is shared with another, or with other
// files.
#include "kernel.hpp"

// Eigen's code for tiny products rounds differently with the alignment of the result, and so from run to run.
#undef EIGEN_GEMM_TO_COEFFBASED_THRESHOLD
#define EIGEN_GEMM_TO_COEFFBASED_THRESHOLD 0
#include <Eigen/Core>

#ifndef KAPPACERT_KERNEL
#define KAPPACERT_KERNEL multiply_baseline
#endif

namespace kappacert {

void KAPPACERT_KERNEL(const DoubleProduct& product) {
  using View = Eigen::Map<const Eigen::MatrixXd>;
  Eigen::Map<Eigen::MatrixXd>(product.result, product.rows, product.columns).noalias() =
      View(product.left, product.rows, product.inner) * View(product.right, product.inner, product.columns);
}

}  // namespace kappacert
