#include "linear/product.hpp"

#include <algorithm>

#include "numbers/kernel/kernel.hpp"

namespace kappacert {
namespace {

/// So many products of two digits add up exactly in a double.
constexpr long longest_digit_sum = 128;
/// So many of those sums add up in a long.
constexpr long most_digit_sums = 512;
/// Within the limit of `exact_product`, and short enough for large moduli.
constexpr long longest_residue_sum = 1L << 14;
/// Each band of rows packs the right operand again, so narrower bands would cost more than they skip.
constexpr long least_band_rows = 72, most_bands = 8;

/// Leaves each of the planes of `size` sums within the range of a digit.
void carry_upwards(std::vector<long>& sums, long size) {
  for (long i = 0; i + size < std::ssize(sums); ++i) {
    const long carry = (sums[i] + digit_base / 2) >> digit_bits;
    sums[i] -= carry * digit_base;
    sums[i + size] += carry;
  }
}

/// Multiplies every plane with every other. That needs no residues, and so suits small or narrow matrices.
DigitMatrix product_by_planes(const DigitMatrix& A, const DigitMatrix& B, long rows, long inner,
                              long columns) {
  const long size = rows * columns;
  const long tall = std::ssize(A.planes) * rows;
  const long wide = std::ssize(B.planes) * columns;
  const long places = std::ssize(A.planes) + std::ssize(B.planes) + 2;
  std::vector<double> left(tall * std::min(inner, longest_digit_sum));
  std::vector<double> right(wide * std::min(inner, longest_digit_sum));
  std::vector<double> terms(tall * wide);
  std::vector<long> sums(places * size);
  for (long first = 0, pending = 0; first < inner; first += longest_digit_sum) {
    const long count = std::min(longest_digit_sum, inner - first);
    for (double* to = left.data(); const Plane& plane : A.planes) {
      for (long i = 0; i < rows; ++i) to = std::copy_n(&plane[i * inner + first], count, to);
    }
    for (double* start = right.data(); const Plane& plane : B.planes) {
      for (long k = 0; k < count; ++k) std::copy_n(&plane[(first + k) * columns], columns, start + k * wide);
      start += columns;
    }
    multiply_doubles(left.data(), right.data(), terms.data(), tall, count, wide);
    const double* term = terms.data();
    for (long row = 0; row < tall; ++row) {
      for (long place = 0; place < std::ssize(B.planes); ++place) {
        for (long j = 0; j < columns; ++j)
          sums[place * size + row * columns + j] += static_cast<long>(*term++);
      }
    }
    if ((pending += std::ssize(B.planes)) < most_digit_sums - most_places) continue;
    carry_upwards(sums, size);
    pending = 0;
  }
  carry_upwards(sums, size);
  long used = places * size;
  while (used > 0 && sums[used - 1] == 0) --used;
  DigitMatrix C{rows, columns, {}};
  for (long start = 0; start < used; start += size)
    C.planes.emplace_back(sums.begin() + start, sums.begin() + start + size);
  return C;
}

/// Compares rough times in nanoseconds.
bool are_planes_quicker(const FixedMatrix& left, const FixedMatrix& right) {
  const auto results = static_cast<double>(left.rows() * right.columns());
  const auto operands = static_cast<double>(left.size() + right.size());
  const double multiplying = 0.03 * results * static_cast<double>(left.columns());
  const auto moduli = static_cast<double>(left.places() + right.places() + 1);
  return static_cast<double>(left.places() * right.places()) *
                 (multiplying + (results > 2000 ? 2.5 : 0.8) * results) +
             moduli * (0.2 * operands + results) <
         moduli * (1500 + multiplying + (0.8 + 0.02 * moduli) * (operands + 2 * results));
}

/// Goes through the rows in bands, and skips the columns of A that are zero throughout a band. If `lower`, it
/// also puts zeros to the right of each band's diagonal block.
template <bool lower>
void multiply_in_bands(const double* A, const double* B, double* C, long rows, long inner, long columns) {
  const long bands = std::clamp(rows / least_band_rows, 1L, most_bands);
  const bool is_full = !lower && A[inner - 1] != 0 && A[(rows - 1) * inner] != 0;
  if (bands == 1 || is_full) return multiply_doubles(A, B, C, rows, inner, columns);
  std::vector<double> left;
  std::vector<double> right;
  std::vector<double> result;
  for (long band = bands; band > 0; --band) {
    const long top = rows * (band - 1) / bands;
    const long height = rows * band / bands - top;
    long first = inner;
    long end = 0;
    for (const double* row = A + top * inner; row != A + (top + height) * inner; row += inner) {
      first = std::find_if(row, row + first, [](double value) { return value != 0; }) - row;
      for (long k = inner; k > end; --k) end = row[k - 1] != 0 ? k : end;
    }
    const long depth = std::max(0L, end - first);
    const long width = lower ? std::min(columns, top + height) : columns;
    const auto gathered = [](const double* from, long stride, long count, long length,
                             std::vector<double>& to) {
      if (length == stride) return from;
      to.clear();
      for (long i = 0; i < count; ++i) to.insert(to.end(), from + i * stride, from + i * stride + length);
      return static_cast<const double*>(to.data());
    };
    result.resize(height * width);
    multiply_doubles(gathered(A + top * inner + first, inner, height, depth, left),
                     gathered(B + first * columns, columns, depth, width, right), result.data(), height,
                     depth, width);
    for (long i = 0; i < height; ++i)
      std::fill_n(std::copy_n(&result[i * width], width, C + (top + i) * columns), columns - width, 0);
  }
}

/// The matrix as its `count` lowest places, and the others.
std::pair<FixedMatrix, FixedMatrix> split_places(const FixedMatrix& matrix, long count) {
  const std::vector<Plane>& planes = matrix.digits().planes;
  return {FixedMatrix({matrix.rows(), matrix.columns(), {planes.begin(), planes.begin() + count}}),
          FixedMatrix({matrix.rows(), matrix.columns(), {planes.begin() + count, planes.end()}})};
}

/// For operands that are too long for either way.
FixedMatrix product_in_two_parts(const FixedMatrix& left, const FixedMatrix& right) {
  if (const long half = left.columns() / 2; left.columns() > longest_residue_sum) {
    FixedMatrix sum = product(left.column_range(0, half), right.row_range(0, half), 0);
    sum.add(product(left.column_range(half, left.columns() - half),
                    right.row_range(half, right.rows() - half), 0));
    return sum;
  }
  if (left.places() < right.places())
    return transposed(product_in_two_parts(transposed(right), transposed(left)));
  const auto [low, high] = split_places(left, left.places() / 2);
  FixedMatrix sum = product(low, right, 0);
  sum.add(product(high, right, 0), Integer(1) << left.places() / 2 * digit_bits);
  return sum;
}

FixedMatrix product_with(Multiply* multiply, const FixedMatrix& left, const FixedMatrix& right, long bits) {
  require_fixed_shapes(left.columns() == right.rows());
  if (left.size() * right.size() == 0 || left.places() * right.places() == 0)
    return FixedMatrix(left.rows(), right.columns());
  FixedMatrix result;
  if (std::max(left.places(), right.places()) > most_places || left.columns() > longest_residue_sum) {
    result = product_in_two_parts(left, right);
  } else if (are_planes_quicker(left, right)) {
    result = FixedMatrix(
        product_by_planes(left.digits(), right.digits(), left.rows(), left.columns(), right.columns()));
  } else {
    result = FixedMatrix(exact_product(left.digits(), right.digits(), multiply));
  }
  result.shift(-bits);
  return result;
}

}  // namespace

FixedMatrix product(const FixedMatrix& left, const FixedMatrix& right, long bits) {
  return product_with(multiply_in_bands<false>, left, right, bits);
}

FixedMatrix lower_product(const FixedMatrix& left, const FixedMatrix& right, long bits) {
  return product_with(multiply_in_bands<true>, left, right, bits);
}

Integer inner_product(const FixedMatrix& left, const FixedMatrix& right) {
  require_fixed_shapes(left.rows() == right.rows() && left.columns() == right.columns());
  if (left.places() * right.places() == 0) return 0;
  if (right.places() <= most_places)
    return FixedMatrix(product_by_planes(left.digits(), right.digits(), 1, left.size(), 1)).integer(0, 0);
  const auto [low, high] = split_places(right, most_places);
  return inner_product(left, low) + (inner_product(left, high) << most_places * digit_bits);
}

}  // namespace kappacert
