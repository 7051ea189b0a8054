#include "linear/digits.hpp"

#include <algorithm>
#include <stdexcept>

#include "linear/vectorised.hpp"
#include "numbers/flint.hpp"
#include "threads/team.hpp"

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__)
#error "Exact products do not work with fast-math. Drop that flag."
#endif

namespace kappacert {
namespace {

static_assert(GMP_NUMB_BITS == 64 && std::numeric_limits<double>::is_iec559);

/// So many entries of every plane stay in the cache.
constexpr long chunk_size = 256;
constexpr long entries_in_a_line = 16;

/// For a value below 2^51 in modulus. Unlike the library's functions, this becomes vector instructions.
double nearest_whole(double value) { return (value + 0x1.8p52) - 0x1.8p52; }

/// Leaves the nearest quotient in place of each value. For whole values below 2^52 the remainders are exact,
/// and at most half the divisor and 3. By `digit_base` they are digits.
void divide_all(double* values, long divisor, std::int32_t* remainders, long count) {
  vectorised([=] {
    const auto d = static_cast<double>(divisor);
    const double inverse = 1 / d;
    for (long i = 0; i < count; ++i) {
      const double quotient = nearest_whole(values[i] * inverse + 0.5 / digit_base);
      remainders[i] = static_cast<std::int32_t>(nearest_whole(values[i] - quotient * d));
      values[i] = quotient;
    }
  });
}

/// Room for one job of this thread. It is kept, since the system takes back so large a block when it is
/// freed, and fresh pages cost as much as the product.
double* scratch_doubles(long count) {
  thread_local std::vector<double, Uncleared<double>> room;
  room.clear();
  room.resize(count);
  return room.data();
}

double* copy_as_doubles(const std::int32_t* from, long count, double* to) {
  vectorised([=] { std::copy_n(from, count, to); });
  return to + count;
}

/// A number above the modulus of every entry.
Integer entry_bound(const DigitMatrix& M) {
  int top = 0;
  for (const int digit : M.planes.back()) top = std::max(top, std::abs(digit));
  return Integer(top + 1) << (M.planes.size() - 1) * digit_bits;
}

/// The entries times each factor, modulo each modulus.
std::vector<Plane> residues_of(const DigitMatrix& M, const std::vector<long>& moduli,
                               std::vector<long> factors) {
  std::vector<const Plane*> terms;
  for (const Plane& plane : M.planes) terms.push_back(&plane);
  std::vector<double> weights;
  for (std::size_t l = 0; l < moduli.size(); ++l) {
    for (std::size_t place = 0; place < terms.size();
         ++place, factors[l] = factors[l] * digit_base % moduli[l])
      weights.push_back(static_cast<double>(factors[l]));
  }
  return remainders_of(terms, weights, moduli);
}

/// The digits of Σ r_l M/m_l − q M, where q is the integer nearest to Σ r_l/m_l.
std::vector<Plane> recombined(const std::vector<Plane>& r, const std::vector<long>& moduli,
                              const Integer& M) {
  DigitMatrix cofactors{1, std::ssize(r) + 1, std::vector(places_for(bit_size(M)), Plane(r.size() + 1, 0))};
  std::vector<const Plane*> terms;
  std::vector<double> weights;
  for (long l = 0; l < std::ssize(r); ++l) {
    terms.push_back(&r[l]);
    weights.push_back(1 / static_cast<double>(moduli[l]));
    cofactors.set(l, M / moduli[l]);
  }
  const std::vector<Plane> q = remainders_of(terms, std::exchange(weights, {}), {digit_base});
  terms.push_back(q.data());
  cofactors.set(std::ssize(r), -M);
  for (const Plane& plane : cofactors.planes) weights.insert(weights.end(), plane.begin(), plane.end());
  return remainders_of(terms, weights, std::vector(cofactors.planes.size(), digit_base));
}

}  // namespace

void DigitMatrix::set(long entry, const Integer& value) {
  const mpz_srcptr z = value.get_mpz_t();
  if (places_for(static_cast<long>(mpz_sizeinbase(z, 2))) > std::ssize(planes))
    throw std::logic_error("too few places");
  for (long bit = 0, carry = 0; Plane & plane : planes) {
    const mp_limb_t bits = mpz_getlimbn(z, bit / 64) >> bit % 64 | mpz_getlimbn(z, bit / 64 + 1)
                                                                       << 1 << (63 - bit % 64);
    const long digit = carry + sgn(value) * static_cast<long>(bits % digit_base);
    carry = (digit + digit_base / 2) >> digit_bits;
    plane[entry] = static_cast<std::int32_t>(digit - carry * digit_base);
    bit += digit_bits;
  }
}

void DigitMatrix::get(long entry, Integer& value) const {
  long used = std::ssize(planes);
  while (used > 0 && planes[used - 1][entry] == 0) --used;
  const long sign = used > 0 && planes[used - 1][entry] < 0 ? -1 : 1;
  const long length = used * digit_bits / 64 + 1;
  mp_limb_t* limb = mpz_limbs_write(value.get_mpz_t(), length);
  *limb = 0;
  for (long place = 0, filled = 0, carry = 0; place < used; ++place, carry >>= digit_bits) {
    const mp_limb_t digit = (carry += sign * planes[place][entry]) & (digit_base - 1);
    *limb |= digit << filled;
    if ((filled += digit_bits) >= 64) *++limb = digit >> (digit_bits - (filled -= 64));
  }
  mpz_limbs_finish(value.get_mpz_t(), sign * length);
}

std::vector<Plane> remainders_of(const std::vector<const Plane*>& terms, const std::vector<double>& weights,
                                 const std::vector<long>& divisors) {
  const long size = std::ssize(*terms.at(0));
  std::vector<Plane> planes(divisors.size());
  for (Plane& plane : planes) plane.resize(size);
  split_work((size + chunk_size - 1) / chunk_size, size * std::ssize(weights) / 16, [&](long chunk) {
    const long first = chunk * chunk_size;
    const long count = std::min(chunk_size, size - first);
    double* const values = scratch_doubles((std::ssize(terms) + std::ssize(planes)) * count);
    double* sums = values;
    for (const Plane* term : terms) sums = copy_as_doubles(&(*term)[first], count, sums);
    // There are more planes than the processor can follow by itself.
    for (long i = first + count; i < std::min(size, first + 2 * count); i += entries_in_a_line) {
      for (const Plane* term : terms) __builtin_prefetch(&(*term)[i], 0, 2);
      for (Plane& plane : planes) __builtin_prefetch(&plane[i], 1, 2);
    }
    multiply_doubles(weights.data(), values, sums, std::ssize(planes), std::ssize(terms), count);
    for (std::size_t j = 0; j < planes.size(); ++j, sums += count) {
      if (j > 0 && divisors[j - 1] == digit_base)
        std::transform(sums, sums + count, sums - count, sums, std::plus());
      divide_all(sums, divisors[j], &planes[j][first], count);
    }
  });
  return planes;
}

DigitMatrix exact_product(const DigitMatrix& A, const DigitMatrix& B, Multiply* multiply) {
  const long inner = A.columns;
  const auto [fewest, most] = std::minmax({std::ssize(A.planes), std::ssize(B.planes)});
  if (inner != B.rows || inner < 1 || inner > 1L << 18 || fewest < 1 || most > most_places)
    throw std::logic_error("these matrices cannot be multiplied by residues");
  const Integer least_M = 4 * inner * entry_bound(A) * entry_bound(B);
  Integer M = 1;
  std::vector<long> moduli;
  for (auto m = static_cast<long>(n_sqrt((1L << 54) / std::max(inner, 256L))) - 8; M <= least_M; --m) {
    if (gcd(M, m) == 1) M *= moduli.emplace_back(m);
  }
  std::vector<long> inverses;
  inverses.reserve(moduli.size());
  for (const long m : moduli) inverses.push_back(static_cast<long>(n_invmod(Integer(M / m % m).get_ui(), m)));
  DigitMatrix C{A.rows, B.columns, {}};
  std::vector<Plane> a = residues_of(A, moduli, inverses);
  std::vector<Plane> b = residues_of(B, moduli, std::vector(moduli.size(), 1L));
  split_work(std::ssize(a), std::ssize(a) * C.rows * C.columns * inner / 16, [&](long l) {
    const long size = C.rows * C.columns;
    double* const values = scratch_doubles(std::ssize(a[l]) + std::ssize(b[l]) + size);
    double* const right = copy_as_doubles(a[l].data(), std::ssize(a[l]), values);
    double* const sums = copy_as_doubles(b[l].data(), std::ssize(b[l]), right);
    multiply(values, right, sums, C.rows, inner, C.columns);
    b[l] = Plane();
    a[l].clear();
    a[l].resize(size);
    divide_all(sums, moduli[l], a[l].data(), size);
  });
  C.planes = recombined(a, moduli, M);
  return C;
}

}  // namespace kappacert
