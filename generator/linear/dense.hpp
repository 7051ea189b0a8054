// Matrices of doubles. Eigen's decompositions are slow to compile, so they all stand behind these functions.
#pragma once

#include <Eigen/Core>
#include <stdexcept>

namespace kappacert {

using Dense = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;

/// An iteration has met a singular matrix, or a number that is not finite.
struct Diverged : std::runtime_error {
  Diverged() : std::runtime_error("an iteration diverged") {}
};

Dense identity(long size);
Dense times(const Dense& left, const Dense& right);
/// outerᵀ · inner · outer.
Dense sandwich(const Dense& outer, const Dense& inner);

Dense inverse(const Dense& matrix);
Dense inverse_of_upper(const Dense& upper);
/// The upper triangular R with Rᵀ R = `matrix`, after its diagonal is raised by the share `floor`. It is
/// accurate in each entry of a graded matrix. Throws `Diverged` unless that is positive definite.
Dense cholesky_root(const Dense& matrix, double floor = 0);
/// The inverse of a positive definite matrix, through that root.
Dense inverse_of_definite(const Dense& matrix, double floor = 0);

/// Rising values, and orthonormal columns.
struct Eigenpairs {
  Vector values;
  Dense vectors;
};
Eigenpairs symmetric_eigenpairs(const Dense& matrix);

/// Orthonormal rows that are orthogonal to the given ones, and complete them to a basis.
Dense orthogonal_complement(const Dense& rows);

/// A change of basis after which two Gramians are both diag(values), which fall. A row vector x becomes
/// x·dualᵀ and a column r becomes basis·r.
struct Balancing {
  Dense basis, dual;
  Vector values;
};
/// `P` is the Gramian of the rows and `Q` that of the columns. Small values keep their relative accuracy.
Balancing balance(const Dense& P, const Dense& Q, double floor);

}  // namespace kappacert
