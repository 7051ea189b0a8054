#include "linear/dense.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <algorithm>

#include "linear/jacobi.hpp"
#include "numbers/kernel/kernel.hpp"

namespace kappacert {
namespace {

Dense finite(Dense matrix) {
  if (!matrix.allFinite()) throw Diverged();
  return matrix;
}

}  // namespace

Dense identity(long size) { return Dense::Identity(size, size); }

Dense times(const Dense& left, const Dense& right) {
  if (left.cols() != right.rows()) throw std::logic_error("the shapes of two matrices do not fit");
  Dense result(left.rows(), right.cols());
  // Read row by row, each matrix is its transpose.
  multiply_doubles(right.data(), left.data(), result.data(), right.cols(), left.cols(), left.rows());
  return result;
}

Dense sandwich(const Dense& outer, const Dense& inner) {
  return times(outer.transpose(), times(inner, outer));
}

Dense inverse(const Dense& matrix) {
  return matrix.size() == 0 ? matrix : finite(matrix.partialPivLu().inverse());
}

Dense inverse_of_upper(const Dense& upper) {
  return finite(upper.triangularView<Eigen::Upper>().solve(identity(upper.rows())));
}

Dense cholesky_root(const Dense& matrix, double floor) {
  Dense raised = matrix;
  raised.diagonal() *= 1 + floor;
  const Eigen::LLT<Dense> factor(raised);
  if (factor.info() != Eigen::Success) throw Diverged();
  return finite(factor.matrixU());
}

Dense inverse_of_definite(const Dense& matrix, double floor) {
  const Dense root = inverse_of_upper(cholesky_root(matrix, floor));
  return times(root, root.transpose());
}

Eigenpairs symmetric_eigenpairs(const Dense& matrix) {
  if (matrix.size() == 0) return {};
  const Eigen::SelfAdjointEigenSolver<Dense> solver(finite(matrix));
  if (solver.info() != Eigen::Success) throw Diverged();
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Dense orthogonal_complement(const Dense& rows) {
  // Gram-Schmidt, twice for each row, and then on the unit vectors that are furthest from the span so far.
  const long size = rows.cols();
  Dense basis = Dense::Zero(size, size);
  Vector outside = Vector::Ones(size);
  for (long k = 0; k < size; ++k) {
    Vector next = Vector::Zero(size);
    if (k < rows.rows()) next = rows.row(k).transpose();
    if (k >= rows.rows()) next[std::max_element(outside.begin(), outside.end()) - outside.begin()] = 1;
    for (int pass = 0; pass < 2; ++pass) {
      for (long j = 0; j < k; ++j) next -= basis.col(j).dot(next) * basis.col(j);
    }
    basis.col(k) = next / next.norm();
    outside -= basis.col(k).cwiseAbs2();
  }
  return finite(basis.rightCols(size - rows.rows()).transpose());
}

Balancing balance(const Dense& P, const Dense& Q, double floor) {
  const Dense row_root = cholesky_root(P, floor);
  Dense columns = cholesky_root(Q, floor).transpose();
  Dense product = times(row_root, columns);
  const std::vector<long> order = orthogonalise_columns(product, columns);
  const Vector values = product.colwise().norm();
  Balancing result{{}, P, values};
  for (long k = 0; k < values.size(); ++k) {
    result.values[k] = values[order[k]];
    result.dual.row(k) =
        columns.col(order[k]) * std::copysign(1 / std::sqrt(result.values[k]), columns(k, order[k]));
  }
  // The rotated product would give it too, but not its small entries.
  result.basis = inverse(result.dual.transpose());
  return result;
}

}  // namespace kappacert
