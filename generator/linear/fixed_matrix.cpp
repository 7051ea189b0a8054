#include "linear/fixed_matrix.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <random>
#include <stdexcept>

#include "threads/team.hpp"

namespace kappacert {
namespace {

/// So many products of two digits, and a carry, add up exactly in a double.
constexpr long most_exact_terms = 60;
/// The places below these cannot change a sum by 2^-18.
constexpr long guard_places = 2;

bool is_zero_plane(const Plane& plane) {
  return std::ranges::all_of(plane, [](int digit) { return digit == 0; });
}

/// The digits of `value`, from the lowest.
std::vector<Plane> digits_of(const Integer& value) {
  DigitMatrix single{1, 1, std::vector(places_for(bit_length(value)), Plane(1, 0))};
  single.set(0, value);
  return std::move(single.planes);
}

/// For sums that doubles cannot hold.
FixedMatrix sum_in_two_parts(const std::vector<Summand>& summands, long bits) {
  std::vector<Summand> first(summands.begin(), summands.begin() + std::ssize(summands) / 2);
  std::vector<Summand> second(summands.begin() + std::ssize(first), summands.end());
  long scale = 0;
  if (first.empty()) {
    scale = bit_length(second[0].factor) / 2;
    first.push_back({second[0].factor >> scale, second[0].matrix});
    second[0].factor -= first[0].factor << scale;
  }
  const FixedMatrix high = weighted_sum(first, 0);
  const FixedMatrix low = weighted_sum(second, 0);
  return weighted_sum({{Integer(1) << scale, &high}, {1, &low}}, bits);
}

}  // namespace

FixedMatrix::FixedMatrix(DigitMatrix digits) : digits_(std::move(digits)) {
  while (places() > 0 && is_zero_plane(digits_.planes.back())) digits_.planes.pop_back();
}

FixedMatrix::FixedMatrix(long rows, long columns, const double* values, long bits)
    : FixedMatrix(rows, columns) {
  double largest = 0;
  for (long i = 0; i < size(); ++i) largest = std::max(largest, std::fabs(values[i]));
  if (largest == 0) return;
  DigitMatrix digits{rows, columns,
                     std::vector(places_for(std::max(0L, std::ilogb(largest) + 2 + bits)), Plane(size(), 0))};
  for (long i = 0; i < size(); ++i) {
    int exponent = 0;
    auto rest = static_cast<long>(std::frexp(values[i], &exponent) * 0x1p53);
    const long shift = bits + exponent - 53;
    if (shift < 0) rest = shift < -60 ? 0 : ((rest >> (-shift - 1)) + 1) >> 1;
    // The lowest digit holds only the bits that the shift leaves it.
    long place = std::max(0L, shift) / digit_bits;
    for (long width = digit_bits - std::max(0L, shift) % digit_bits; rest != 0; width = digit_bits) {
      const long next = (rest + (1L << (width - 1))) >> width;
      digits.planes[place++][i] = static_cast<std::int32_t>((rest - (next << width)) << (digit_bits - width));
      rest = next;
    }
  }
  *this = FixedMatrix(std::move(digits));
}

FixedMatrix::FixedMatrix(const RationalMatrix& values, long bits) {
  long most = 0;
  for (const Rational& value : values.entries) {
    if (value != 0)
      most = std::max(most, bit_length(value.get_num()) - bit_length(value.get_den()) + 1 + bits);
  }
  DigitMatrix digits{values.rows, values.columns,
                     std::vector(places_for(most), Plane(values.entries.size(), 0))};
  split_work(values.rows, 100 * std::ssize(values.entries), [&](long i) {
    Integer scaled;
    for (long entry = i * values.columns; entry < (i + 1) * values.columns; ++entry) {
      const Rational& value = values.entries[entry];
      if (value == 0) continue;
      scaled = value.get_num() << std::max(0L, bits);
      scaled /= value.get_den();
      if (bits < 0) mpz_tdiv_q_2exp(scaled.get_mpz_t(), scaled.get_mpz_t(), -bits);
      digits.set(entry, scaled);
    }
  });
  *this = FixedMatrix(std::move(digits));
}

Integer FixedMatrix::integer(long row, long column) const {
  Integer result;
  digits_.get(row * columns() + column, result);
  return result;
}

void FixedMatrix::set(long row, long column, const Integer& value) {
  while (places() < places_for(bit_length(value))) digits_.planes.emplace_back(size(), 0);
  digits_.set(row * columns() + column, value);
}

std::vector<double> FixedMatrix::doubles(long bits) const {
  std::vector<double> values(size());
  for (long place = 0; place < places(); ++place) {
    const double unit = std::ldexp(1.0, static_cast<int>(std::min(1023L, place * digit_bits - bits)));
    for (long i = 0; i < std::ssize(values); ++i) values[i] += unit * digits_.planes[place][i];
  }
  return values;
}

long FixedMatrix::magnitude() const {
  for (long place = places() - 1; place >= 0; --place) {
    const Plane& plane = digits_.planes[place];
    int top = 0;
    for (const int digit : plane) top = std::max(top, std::abs(digit));
    if (top == 0) continue;
    // The lower digits move a value by about half a unit of this place, which matters only at a power of two.
    const auto bits = static_cast<long>(std::bit_width(static_cast<unsigned>(top)));
    if (!std::has_single_bit(static_cast<unsigned>(top))) return place * digit_bits + bits;
    long most = 0;
    for (long i = 0; i < size(); ++i) {
      const bool is_large =
          std::abs(plane[i]) == top || (place > 0 && digits_.planes[place - 1][i] == -digit_base / 2);
      if (is_large) most = std::max(most, bit_length(integer(0, i)));
    }
    return most;
  }
  return 0;
}

FixedMatrix FixedMatrix::block(long top, long left, long rows, long columns) const {
  require_fixed_shapes(top + rows <= this->rows() && left + columns <= this->columns());
  DigitMatrix result{rows, columns, std::vector<Plane>(places())};
  split_work(places(), places() * rows * columns / 4, [&](long place) {
    result.planes[place].resize(rows * columns);
    for (long i = 0; i < rows; ++i) {
      const auto start = digits_.planes[place].begin() + (top + i) * this->columns() + left;
      std::copy_n(start, columns, result.planes[place].begin() + i * columns);
    }
  });
  return FixedMatrix(std::move(result));
}

void FixedMatrix::paste(const FixedMatrix& block, long top, long left) {
  require_fixed_shapes(top + block.rows() <= rows() && left + block.columns() <= columns());
  while (places() < block.places()) digits_.planes.emplace_back(size(), 0);
  split_work(places(), places() * block.size() / 4, [&](long place) {
    for (long i = 0; i < block.rows(); ++i) {
      const auto start = digits_.planes[place].begin() + (top + i) * columns() + left;
      if (place >= block.places()) std::fill_n(start, block.columns(), 0);
      if (place < block.places())
        std::copy_n(block.digits_.planes[place].begin() + i * block.columns(), block.columns(), start);
    }
  });
}

void FixedMatrix::shift(long exponent) {
  if (exponent != 0) *this = weighted_sum({{1, this}}, -exponent);
}

void FixedMatrix::add(const FixedMatrix& other, const Integer& factor) {
  if (rows() == 0 && factor == 1) {
    *this = other;
    return;
  }
  if (rows() == 0) *this = FixedMatrix(other.rows(), other.columns());
  *this = weighted_sum({{1, this}, {factor, &other}}, 0);
}

bool operator==(const FixedMatrix& left, const FixedMatrix& right) {
  return left.rows() == right.rows() && left.columns() == right.columns() &&
         weighted_sum({{1, &left}, {-1, &right}}, 0).places() == 0;
}

FixedMatrix weighted_sum(const std::vector<Summand>& summands, long bits) {
  const FixedMatrix& shape = *summands.at(0).matrix;
  // The factors are scaled so that the units are at a whole place.
  const long units = (std::max(0L, bits) + digit_bits - 1) / digit_bits;
  const long lowest = std::max(0L, units - guard_places);
  std::vector<const Plane*> terms;
  std::vector<std::vector<Plane>> factors;
  // A factor is below a quarter of its places' range, so the sum of three needs no further place.
  long places = units;
  for (const auto& [factor, matrix] : summands) {
    require_fixed_shapes(matrix->rows() == shape.rows() && matrix->columns() == shape.columns());
    factors.push_back(digits_of(factor << (units * digit_bits - bits)));
    const long length = std::ssize(factors.back());
    for (long place = std::max(0L, lowest - length + 1); place < matrix->places(); ++place)
      terms.push_back(&matrix->digits().planes[place]);
    places = std::max(places, matrix->places() + length + (summands.size() > 3 ? 1 : 0));
  }
  if (terms.empty()) return FixedMatrix(shape.rows(), shape.columns());
  std::vector<double> weights;
  weights.reserve((places - lowest) * terms.size());
  for (long sum = lowest; sum < places; ++sum) {
    long used = 0;
    for (std::size_t i = 0; i < summands.size(); ++i) {
      const long length = std::ssize(factors[i]);
      for (long place = std::max(0L, lowest - length + 1); place < summands[i].matrix->places(); ++place) {
        weights.push_back(place <= sum && sum - place < length ? factors[i][sum - place][0] : 0);
        used += weights.back() != 0 ? 1 : 0;
      }
    }
    if (used > most_exact_terms) return sum_in_two_parts(summands, bits);
  }
  std::vector<Plane> planes = remainders_of(terms, weights, std::vector(places - lowest, digit_base));
  planes.erase(planes.begin(), planes.begin() + units - lowest);
  return FixedMatrix({shape.rows(), shape.columns(), std::move(planes)});
}

FixedMatrix transposed(const FixedMatrix& matrix) {
  constexpr long band = 16;
  const long rows = matrix.rows();
  const long columns = matrix.columns();
  DigitMatrix result{columns, rows, std::vector<Plane>(matrix.places())};
  split_work(matrix.places(), matrix.places() * matrix.size() / 2, [&](long place) {
    const Plane& from = matrix.digits().planes[place];
    Plane& to = result.planes[place] = Plane(matrix.size());
    for (long first = 0; first < rows; first += band) {
      for (long j = 0; j < columns; ++j) {
        for (long i = first; i < std::min(first + band, rows); ++i) to[j * rows + i] = from[i * columns + j];
      }
    }
  });
  return FixedMatrix(std::move(result));
}

FixedMatrix mirrored(const FixedMatrix& matrix) {
  const long n = matrix.rows();
  require_fixed_shapes(matrix.columns() == n);
  DigitMatrix result = transposed(matrix).digits();
  result.planes.resize(matrix.places(), Plane(matrix.size(), 0));
  for (long place = 0; place < matrix.places(); ++place) {
    for (long i = 0; i < n; ++i)
      std::copy_n(&matrix.digits().planes[place][i * n], i, &result.planes[place][i * n]);
  }
  return FixedMatrix(std::move(result));
}

FixedMatrix side_by_side(const FixedMatrix& left, const FixedMatrix& right) {
  FixedMatrix result(left.rows(), left.columns() + right.columns());
  result.paste(left, 0, 0);
  result.paste(right, 0, left.columns());
  return result;
}

FixedMatrix stacked(const std::vector<FixedMatrix>& blocks) {
  long rows = 0;
  for (const FixedMatrix& block : blocks) rows += block.rows();
  FixedMatrix result(rows, blocks.at(0).columns());
  long top = 0;
  for (const FixedMatrix& block : blocks) {
    result.paste(block, top, 0);
    top += block.rows();
  }
  return result;
}

FixedMatrix seeded_matrix(long rows, long columns, long bits, std::uint64_t seed) {
  // The standard fixes this engine's raw output, unlike that of the distributions.
  std::mt19937_64 engine(seed);
  Plane entries(rows * columns);
  for (std::int32_t& entry : entries) {
    // Away from zero, so that no direction is missed by chance.
    const auto size = static_cast<std::int32_t>(2048 + engine() % 2048);
    entry = engine() % 2 == 0 ? size : -size;
  }
  FixedMatrix result({rows, columns, {std::move(entries)}});
  result.shift(bits - seeded_bits);
  return result;
}

void require_fixed_shapes(bool fit) {
  if (!fit) throw std::logic_error("the shapes of two fixed-point matrices do not fit");
}

long bit_length(const Integer& value) {
  return value == 0 ? 0 : static_cast<long>(mpz_sizeinbase(value.get_mpz_t(), 2));
}

}  // namespace kappacert
