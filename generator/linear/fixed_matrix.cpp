#include "linear/fixed_matrix.hpp"

#include <random>
#include <stdexcept>

namespace kappacert {
namespace {

// FLINT aborts or reads out of bounds on a mismatch.
void require_fixed_shapes(bool fit) {
  if (!fit) throw std::logic_error("the shapes of two fixed-point matrices do not fit");
}

void paste_block(FixedMatrix& target, const FixedMatrix& block, long top, long left) {
  require_fixed_shapes(top + block.rows() <= target.rows() && left + block.columns() <= target.columns());
  for (long i = 0; i < block.rows(); ++i) {
    for (long j = 0; j < block.columns(); ++j) fmpz_set(target.at(top + i, left + j), block.at(i, j));
  }
}

}  // namespace

Integer FixedMatrix::integer(long row, long column) const {
  Integer result;
  fmpz_get_mpz(result.get_mpz_t(), at(row, column));
  return result;
}

long FixedMatrix::magnitude() const { return std::labs(fmpz_mat_max_bits(&value_)); }

FixedMatrix FixedMatrix::block(long top, long left, long rows, long columns) const {
  require_fixed_shapes(top + rows <= this->rows() && left + columns <= this->columns());
  FixedMatrix result(rows, columns);
  for (long i = 0; i < rows; ++i) {
    for (long j = 0; j < columns; ++j) fmpz_set(result.at(i, j), at(top + i, left + j));
  }
  return result;
}

void FixedMatrix::shift(long exponent) {
  if (exponent > 0) fmpz_mat_scalar_mul_2exp(&value_, &value_, exponent);
  if (exponent < 0) fmpz_mat_scalar_tdiv_q_2exp(&value_, &value_, -exponent);
}

void FixedMatrix::add(const FixedMatrix& other, const Integer& factor) {
  if (rows() == 0) *this = FixedMatrix(other.rows(), other.columns());
  require_fixed_shapes(rows() == other.rows() && columns() == other.columns());
  FixedMatrix scalar(1, 1);
  scalar.set(0, 0, factor);
  fmpz_mat_scalar_addmul_fmpz(&value_, &other.value_, scalar.at(0, 0));
}

FixedMatrix product(const FixedMatrix& left, const FixedMatrix& right, long bits) {
  require_fixed_shapes(left.columns() == right.rows());
  FixedMatrix result(left.rows(), right.columns());
  if (left.rows() == 0 || left.columns() == 0 || right.columns() == 0) return result;
  fmpz_mat_mul(result.get(), left.get(), right.get());
  result.shift(-bits);
  return result;
}

FixedMatrix transposed(const FixedMatrix& matrix) {
  FixedMatrix result(matrix.columns(), matrix.rows());
  fmpz_mat_transpose(result.get(), matrix.get());
  return result;
}

FixedMatrix symmetrised(const FixedMatrix& matrix) {
  FixedMatrix result = transposed(matrix);
  result.add(matrix);
  result.shift(-1);
  return result;
}

FixedMatrix side_by_side(const FixedMatrix& left, const FixedMatrix& right) {
  FixedMatrix result(left.rows(), left.columns() + right.columns());
  paste_block(result, left, 0, 0);
  paste_block(result, right, 0, left.columns());
  return result;
}

FixedMatrix stacked(const std::vector<FixedMatrix>& blocks) {
  long rows = 0;
  for (const FixedMatrix& block : blocks) rows += block.rows();
  FixedMatrix result(rows, blocks.at(0).columns());
  long top = 0;
  for (const FixedMatrix& block : blocks) {
    paste_block(result, block, top, 0);
    top += block.rows();
  }
  return result;
}

Integer inner_product(const FixedMatrix& left, const FixedMatrix& right) {
  require_fixed_shapes(left.rows() == right.rows() && left.columns() == right.columns());
  FixedMatrix sum(1, 1);
  for (long i = 0; i < left.rows(); ++i) {
    for (long j = 0; j < left.columns(); ++j) fmpz_addmul(sum.at(0, 0), left.at(i, j), right.at(i, j));
  }
  return sum.integer(0, 0);
}

FixedMatrix seeded_matrix(long rows, long columns, long bits, std::uint64_t seed) {
  // The standard fixes this engine's raw output, unlike that of the distributions.
  std::mt19937_64 engine(seed);
  FixedMatrix result(rows, columns);
  for (long i = 0; i < rows; ++i) {
    for (long j = 0; j < columns; ++j) {
      // Away from zero, so that no direction is missed by chance.
      const auto size = static_cast<long>(2048 + engine() % 2048);
      fmpz_set_si(result.at(i, j), engine() % 2 == 0 ? size : -size);
    }
  }
  result.shift(bits - 12);
  return result;
}

long bit_length(const Integer& value) {
  return value == 0 ? 0 : static_cast<long>(mpz_sizeinbase(value.get_mpz_t(), 2));
}

}  // namespace kappacert
