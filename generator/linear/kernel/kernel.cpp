// Each build of this file renames Eigen's namespace, so that no code for wide vectors is shared with another.
#include "kernel.hpp"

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
