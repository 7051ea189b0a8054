// The product of ball matrices. A large one is an exact product of integers, by residues (docs/products.md).
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <stdexcept>

#include "numbers/ball.hpp"
#include "numbers/kernel/kernel.hpp"
#include "support/resources.hpp"

namespace kappacert {
namespace {

static_assert(GMP_NUMB_BITS == 64 && std::numeric_limits<double>::is_iec559);

/// Arb is quicker below the first. The proof needs the others.
constexpr long least_side = 40, most_side = 1L << 18, most_precision = 900, far_exponent = 1L << 40;
/// For the small entries of a row.
constexpr long spare_bits = 16;

/// Lemma 1: primes small enough for exact sums, and enough of them to tell all sums apart.
std::vector<ulong> primes_for(long inner, long bits) {
  std::vector<ulong> primes;
  Integer product = 1;
  for (ulong p = n_sqrt((1L << 53) / inner); (product >> 2 * bits) < 2 * inner; --p) {
    if (n_is_prime(p) != 0) product *= primes.emplace_back(p);
  }
  return primes;
}

/// The residues from 0 to p − 1 of whole numbers.
void reduce(std::span<const double> sums, long p, int* residues) {
  std::ranges::transform(sums, residues, [p](long sum) { return sum % p + (sum % p < 0) * p; });
}

/// For each row, or each column, an exponent above all points of its entries. It is huge if one is not
/// finite.
std::vector<long> tops_of(const BallMatrix& M, bool by_rows) {
  std::vector<long> tops(by_rows ? M.rows() : M.columns(), -far_exponent);
  Ball bound;
  for (long entry = 0; entry < M.rows() * M.columns(); ++entry) {
    long& top = tops[by_rows ? entry / M.columns() : entry % M.columns()];
    arb_get_mag(arb_radref(bound.get()), M.at(entry / M.columns(), entry % M.columns()));
    arf_set_mag(arb_midref(bound.get()), arb_radref(bound.get()));
    top = std::max(top, arf_abs_bound_lt_2exp_si(arb_midref(bound.get())));
  }
  return tops;
}

/// Every point of an entry is at most 2^top · size in modulus, and within 2^(top − bits) · error of
/// 2^(top − bits) times the integer with these residues.
struct Scaled {
  std::vector<std::vector<int>> residues;
  std::vector<double> sizes, errors = sizes;
};

/// Lemma 2.
Scaled scaled(const BallMatrix& M, bool by_rows, const std::vector<long>& tops, long bits,
              const std::vector<ulong>& primes) {
  const long n = M.columns();
  const long places = bits / 16 + 1;
  std::vector<double> powers;
  for (const long p : primes) {
    for (long k = 0, x = 1; k < places; ++k, x = (x << 16) % p) powers.push_back(x);
  }
  Scaled result{std::vector(primes.size(), std::vector<int>(M.rows() * n)),
                std::vector<double>(M.rows() * n)};
  share_out(M.rows(), 200 * M.rows() * n, [&](long i) {
    std::vector<double> digits(places * n);
    std::vector<double> sums(primes.size() * n);
    Ball x;
    Integer whole;
    for (long j = 0; j < n; ++j) {
      arb_mul_2exp_si(x.get(), M.at(i, j), bits - tops[by_rows ? i : j]);
      fmpz cut = 0;
      arf_get_fmpz(&cut, arb_midref(x.get()), ARF_RND_DOWN);
      fmpz_get_mpz(whole.get_mpz_t(), &cut);
      fmpz_clear(&cut);
      const double error = result.errors[i * n + j] = mag_get_d(arb_radref(x.get())) + 1;
      result.sizes[i * n + j] = std::ldexp(std::fabs(whole.get_d()) + error, static_cast<int>(-bits));
      for (long k = 0; k < places; ++k)
        digits[k * n + j] = sgn(whole) * std::uint16_t(mpz_getlimbn(whole.get_mpz_t(), k / 4) >> k % 4 * 16);
    }
    multiply_doubles(powers.data(), digits.data(), sums.data(), std::ssize(primes), places, n);
    for (std::size_t l = 0; l < primes.size(); ++l)
      reduce(std::span(sums).subspan(l * n, n), primes[l], &result.residues[l][i * n]);
  });
  return result;
}

/// Lemma 3. Returns false, and leaves C alone, if an entry is too large or not finite.
bool enclose_product(const BallMatrix& left, const BallMatrix& right, BallMatrix& C) {
  const std::array tops = {tops_of(left, /*by_rows=*/true), tops_of(right, /*by_rows=*/false)};
  if (std::max(std::ranges::max(tops[0]), std::ranges::max(tops[1])) > far_exponent) return false;
  const long bits = C.precision() + spare_bits;
  const std::vector<ulong> primes = primes_for(left.columns(), bits);
  fmpz_comb_t comb;
  fmpz_comb_init(comb, primes.data(), std::ssize(primes));
  const std::unique_ptr<fmpz_comb_struct, decltype(&fmpz_comb_clear)> owner(comb, fmpz_comb_clear);
  std::array<Scaled, 2> both;
  const long work = C.rows() * C.columns() * left.columns();
  share_out(2, work, [&](long k) { both[k] = scaled(k == 0 ? left : right, k == 0, tops[k], bits, primes); });
  Scaled &A = both[0], &B = both[1];
  const auto times = [&](const std::vector<double>& x, const std::vector<double>& y) {
    std::vector<double> sums(C.rows() * C.columns());
    multiply_doubles(x.data(), y.data(), sums.data(), C.rows(), left.columns(), C.columns());
    return sums;
  };
  // The residues of the product take the place of A's.
  share_out(std::ssize(primes), work, [&](long l) {
    std::vector<int>& plane = A.residues[l];
    const std::vector<double> sums =
        times({plane.begin(), plane.end()}, {B.residues[l].begin(), B.residues[l].end()});
    plane.resize(sums.size());
    reduce(sums, primes[l], plane.data());
  });
  std::array<std::vector<double>, 2> errors;
  share_out(2, work / 32,
            [&](long k) { errors[k] = k == 0 ? times(A.errors, B.sizes) : times(A.sizes, B.errors); });
  share_out(C.rows(), 300 * C.rows() * C.columns(), [&](long i) {
    std::vector<ulong> r(primes.size());
    Ball units;
    fmpz_t whole = {};
    fmpz_comb_temp_t scratch;
    fmpz_comb_temp_init(scratch, comb);
    for (long j = 0, entry = i * C.columns(); j < C.columns(); ++j, ++entry) {
      for (std::size_t l = 0; l < r.size(); ++l) r[l] = A.residues[l][entry];
      fmpz_multi_CRT_ui(whole, r.data(), comb, scratch, /*sign=*/1);
      arb_set_fmpz(units.get(), whole);
      mag_set_d(arb_radref(units.get()), 1.001 * (errors[0][entry] + errors[1][entry]));
      mag_mul_2exp_si(arb_radref(units.get()), arb_radref(units.get()), bits);
      arb_set_round(C.at(i, j), units.get(), C.precision());
      arb_mul_2exp_si(C.at(i, j), C.at(i, j), tops[0][i] + tops[1][j] - 2 * bits);
    }
    fmpz_clear(whole);
    fmpz_comb_temp_clear(scratch);
  });
  return true;
}

}  // namespace

BallMatrix operator*(const BallMatrix& left, const BallMatrix& right) {
  if (left.columns() != right.rows()) throw std::logic_error("matrix shapes do not fit");
  BallMatrix C(left.rows(), right.columns(), std::max(left.precision(), right.precision()));
  const auto [least, most] = std::minmax({left.rows(), left.columns(), right.columns()});
  const bool by_residues = least >= least_side && most <= most_side && C.precision() <= most_precision;
  if (!by_residues || !enclose_product(left, right, C))
    arb_mat_mul(C.get(), left.get(), right.get(), C.precision());
  return C;
}

}  // namespace kappacert
