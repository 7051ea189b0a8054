#include "linear/orthonormal.hpp"

#include <algorithm>

namespace kappacert {
namespace {

void project_out(const FixedMatrix& basis, FixedMatrix& columns, long bits) {
  columns.add(product(basis, product(transposed(basis), columns, bits), bits), -1);
}

/// One pass over the columns. Each is first scaled up to order 1, so that small ones keep their precision.
class GramSchmidt {
 public:
  GramSchmidt(long bits, long depth, bool keep_first) : bits_(bits), depth_(depth), keep_first_(keep_first) {}

  FixedMatrix run(FixedMatrix columns) {
    for (long j = 0; j < columns.columns(); ++j) {
      scalings_.push_back(std::max(0L, bits_ - columns.column_range(j, 1).magnitude()));
      for (long i = 0; i < columns.rows(); ++i) {
        fmpz_mul_2exp(columns.at(i, j), columns.at(i, j), scalings_.back());
      }
    }
    return columns.columns() == 0 ? columns : halves(columns, 0);
  }

  /// Whether so much cancelled that the result is not orthonormal to the working precision.
  [[nodiscard]] bool cancelled() const { return cancelled_; }

 private:
  FixedMatrix halves(const FixedMatrix& columns, long first) {  // NOLINT(misc-no-recursion)
    if (columns.columns() == 1) return unit(columns, first);
    const long half = columns.columns() / 2;
    const FixedMatrix basis = halves(columns.column_range(0, half), first);
    FixedMatrix rest = columns.column_range(half, columns.columns() - half);
    project_out(basis, rest, bits_);
    return side_by_side(basis, halves(rest, first + half));
  }

  FixedMatrix unit(FixedMatrix column, long index) {
    const Integer norm = sqrt(inner_product(column, column));
    const long lost_bits = bits_ - bit_length(norm);
    const bool needed = keep_first_ && index == 0;
    if (!needed && (norm == 0 || lost_bits + scalings_[index] >= depth_))
      return FixedMatrix(column.rows(), 0);
    cancelled_ = cancelled_ || lost_bits > 8;
    for (long i = 0; i < column.rows(); ++i) {
      column.set(
          i, 0,
          norm == 0 ? Integer(Integer(i == 0 ? 1 : 0) << bits_) : (column.integer(i, 0) << bits_) / norm);
    }
    return column;
  }

  long bits_, depth_;
  bool keep_first_, cancelled_ = false;
  std::vector<long> scalings_;
};

/// A column that was of length 1 and all but vanishes in a second pass held only rounding errors.
constexpr long second_pass_depth = 8;

}  // namespace

FixedMatrix orthonormal_basis(const FixedMatrix& columns, long bits, long depth) {
  GramSchmidt pass(bits, depth, /*keep_first=*/true);
  FixedMatrix basis = pass.run(columns);
  if (!pass.cancelled()) return basis;
  return GramSchmidt(bits, second_pass_depth, /*keep_first=*/true).run(std::move(basis));
}

FixedMatrix extended_basis(const FixedMatrix& basis, FixedMatrix candidates, long bits, long depth) {
  for (const long pass_depth : {depth, second_pass_depth}) {
    project_out(basis, candidates, bits);
    candidates = GramSchmidt(bits, pass_depth, /*keep_first=*/false).run(std::move(candidates));
  }
  return side_by_side(basis, candidates);
}

}  // namespace kappacert
