// Matrices of digits, their products and the threads that share them, against GMP's integers.
#include <atomic>
#include <catch2/catch.hpp>
#include <cmath>
#include <mutex>
#include <set>
#include <thread>

#include "linear/product.hpp"
#include "support/threads.hpp"

namespace kappacert::testing {
namespace {

enum class Fill { random, largest, carries, lower_triangle, upper_triangle };

struct Integers {
  long rows, columns;
  std::vector<Integer> entries;

  [[nodiscard]] const Integer& at(long i, long j) const { return entries[i * columns + j]; }
  [[nodiscard]] FixedMatrix fixed() const {
    FixedMatrix matrix(rows, columns);
    for (long i = 0; i < rows * columns; ++i) matrix.set(i / columns, i % columns, entries[i]);
    return matrix;
  }
};

Integers integers(gmp_randclass& random, long rows, long columns, long bits, Fill fill = Fill::random) {
  Integers result{rows, columns, {}};
  for (long i = 0; i < rows * columns; ++i) {
    Integer entry = random.get_z_bits(bits + 1) - (Integer(1) << bits);
    if (fill == Fill::largest) entry = (Integer(1) << bits) - 1;
    // Every digit is −2^23, or next to a carry.
    if (fill == Fill::carries)
      entry = ((Integer(1) << bits / 24 * 24) - 1) / (digit_base - 1) * (-digit_base / 2) + i % 3 - 1;
    const long above = i % columns - i / columns;
    if ((fill == Fill::lower_triangle && above > 0) || (fill == Fill::upper_triangle && above < 0)) entry = 0;
    result.entries.push_back(entry);
  }
  return result;
}

Integers schoolbook(const Integers& A, const Integers& B) {
  Integers C{A.rows, B.columns, std::vector<Integer>(A.rows * B.columns)};
  for (long i = 0; i < A.rows * B.columns; ++i) {
    for (long k = 0; k < A.columns; ++k)
      mpz_addmul(C.entries[i].get_mpz_t(), A.at(i / B.columns, k).get_mpz_t(),
                 B.at(k, i % B.columns).get_mpz_t());
  }
  return C;
}

/// Whether each entry is within 0.51 of the exact one over 2^bits.
bool is_rounded(const FixedMatrix& matrix, const Integers& exact, long bits, bool only_lower = false) {
  bool close = matrix.rows() == exact.rows && matrix.columns() == exact.columns;
  for (long i = 0; i < exact.rows; ++i) {
    for (long j = 0; j < (only_lower ? i + 1 : exact.columns); ++j)
      close = close && 100 * abs((matrix.integer(i, j) << bits) - exact.at(i, j)) <= Integer(51) << bits;
  }
  return close;
}

}  // namespace

TEST_CASE("a product of integers is exact by either way, at every length") {
  gmp_randclass random(gmp_randinit_default);
  const std::vector<std::array<long, 4>> shapes = {{1, 1, 1, 1},       {3, 5, 2, 22},     {3, 5, 2, 23},
                                                   {9, 129, 2, 200},   {40, 33, 47, 200}, {70, 300, 20, 400},
                                                   {2, 17'000, 2, 70}, {3, 3, 3, 958},    {4, 3, 2, 5000}};
  for (const auto& [rows, inner, columns, bits] : shapes) {
    for (const Fill fill : {Fill::random, Fill::largest, Fill::carries}) {
      const Integers A = integers(random, rows, inner, bits, fill);
      const Integers B = integers(random, inner, columns, bits * 3 / 4 + 24, fill);
      const Integers C = schoolbook(A, B);
      CAPTURE(A.rows, A.columns, fill);
      CHECK(is_rounded(product(A.fixed(), B.fixed(), 0), C, 0));
      CHECK(is_rounded(product(A.fixed(), B.fixed(), bits), C, bits));
      if (A.fixed().places() <= most_places)
        CHECK(is_rounded(FixedMatrix(exact_product(A.fixed().digits(), B.fixed().digits())), C, 0));
      const Integers row{1, rows * inner, A.entries};
      CHECK(inner_product(A.fixed(), A.fixed()) == schoolbook(row, {row.columns, 1, A.entries}).entries[0]);
    }
  }
  CHECK_THROWS_AS(product(FixedMatrix(2, 3), FixedMatrix(2, 3), 0), std::logic_error);
  CHECK(product(FixedMatrix(2, 0), FixedMatrix(0, 3), 5) == FixedMatrix(2, 3));
}

TEST_CASE("a product skips zeros and unwanted entries, alike for any threads") {
  gmp_randclass random(gmp_randinit_default);
  const Integers B = integers(random, 150, 160, 130);
  for (const Fill fill : {Fill::random, Fill::lower_triangle, Fill::upper_triangle}) {
    const Integers A = integers(random, 160, 150, 130, fill);
    const Integers C = schoolbook(A, B);
    const FixedMatrix whole = with_threads(3, [&] { return product(A.fixed(), B.fixed(), 100); });
    CHECK(is_rounded(whole, C, 100));
    CHECK(whole == product(A.fixed(), B.fixed(), 100));
    CHECK(is_rounded(lower_product(A.fixed(), B.fixed(), 0), C, 0, /*only_lower=*/true));
  }
}

TEST_CASE("a weighted sum is rounded to the nearest, however many and long its terms") {
  gmp_randclass random(gmp_randinit_default);
  for (const auto& [count, bits] : {std::pair(1L, 10L), {1, 3000}, {3, 46}, {4, 70}, {90, 200}}) {
    for (const Fill fill : {Fill::random, Fill::largest, Fill::carries}) {
      const Integers factors = integers(random, 1, count, bits, fill);
      const Integers rows = integers(random, count, 7, bits, fill);
      std::vector<FixedMatrix> matrices(count);
      std::vector<Summand> summands;
      for (long i = 0; i < count; ++i)
        summands.push_back({factors.at(0, i), &(matrices[i] = rows.fixed().row_range(i, 1))});
      for (const long cut : {0L, 1L, 24L, bits, 2 * bits + 1, 3 * bits + 100})
        CHECK(is_rounded(weighted_sum(summands, cut), schoolbook(factors, rows), cut));
    }
  }
}

TEST_CASE("a matrix of digits keeps its entries through every change of form") {
  gmp_randclass random(gmp_randinit_default);
  for (long bits = 0; bits < 100; ++bits) {
    for (const long offset : {-1, 0, 1}) {
      const Integer value = (Integer(bits % 2 == 0 ? 1 : -1) << bits) + offset;
      const FixedMatrix pair = Integers{1, 2, {value / 3, value}}.fixed();
      REQUIRE(pair.integer(0, 1) == value);
      REQUIRE(pair.magnitude() == bit_length(value));
    }
    const std::vector<double> values = {1.0 / 3, -std::ldexp(0.7, -30), 1e9, 0, -1};
    const FixedMatrix fixed(1, 5, values.data(), bits);
    for (long j = 0; j < 5; ++j) {
      REQUIRE(2 * abs(fixed.integer(0, j) - (Rational(values[j]) << bits)) <= 1);
      REQUIRE(fixed.doubles(bits)[j] ==
              Approx(Rational(Rational(fixed.integer(0, j)) >> bits).get_d()).epsilon(1e-15));
    }
  }
  const Integers A = integers(random, 20, 20, 90);
  const FixedMatrix turned = transposed(A.fixed());
  const FixedMatrix symmetric = mirrored(A.fixed());
  FixedMatrix pasted = A.fixed();
  pasted.paste(Integers{1, 2, {5, -6}}.fixed(), 3, 4);
  for (long i = 0; i < 20; ++i) {
    for (long j = 0; j < 20; ++j) {
      REQUIRE(turned.integer(i, j) == A.at(j, i));
      REQUIRE(symmetric.integer(i, j) == A.at(std::max(i, j), std::min(i, j)));
      REQUIRE(pasted.integer(i, j) == (i != 3 || j / 2 != 2 ? A.at(i, j) : Integer(j == 4 ? 5 : -6)));
    }
  }
}

TEST_CASE("a team runs nested jobs once each, on no more threads than it has") {
  for (const unsigned threads : {1U, 2U, 5U}) {
    std::vector<std::atomic<int>> runs(3 * 40);
    std::mutex mutex;
    std::set<std::thread::id> seen;
    team_for(3, threads, [&](long outer) {
      split_work(40, 1'000'000'000, [&](long inner) {
        ++runs[40 * outer + inner];
        const std::scoped_lock lock(mutex);
        seen.insert(std::this_thread::get_id());
      });
    });
    CHECK(std::count(runs.begin(), runs.end(), 1) == 120);
    CHECK(seen.size() <= threads);
    const auto fails = [](long index) {
      if (index == 17) throw std::range_error("job 17");
    };
    CHECK_THROWS_AS(team_for(3, threads, [&](long) { split_work(40, 1'000'000'000, fails); }),
                    std::range_error);
  }
}

TEST_CASE("a failure in one job leaves no loop of another half done") {
  for (int round = 0; round < 50; ++round) {
    std::atomic<bool> was_cut_short = false;
    const auto job = [&](long outer) {
      if (outer == 0) throw std::range_error("job 0");
      std::atomic<int> done = 0;
      for (int loop = 1; loop <= 20; ++loop) {
        team_for(50, 2, [&](long) { ++done; });
        if (done != 50 * loop) was_cut_short = true;
      }
    };
    CHECK_THROWS_AS(team_for(4, 2, [&](long index) { job(3 - index); }), std::range_error);
    CHECK_FALSE(was_cut_short);
  }
}

}  // namespace kappacert::testing
