// Times matrix products on one thread, and prints a Markdown table (docs/benchmarks.md, "Products").
#include <unistd.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>

#include "linear/product.hpp"
#include "numbers/ball.hpp"
#include "numbers/kernel/kernel.hpp"
#include "process/process.hpp"

namespace kappacert {
namespace {

/// The least of two or more runs, in milliseconds. The first may have to wait for fresh memory.
template <class Job>
double best_milliseconds(Job job) {
  double best = HUGE_VAL;
  double total = 0;
  for (int runs = 0; runs < 2 || total < 400; ++runs) {
    const auto start = std::chrono::steady_clock::now();
    job();
    const double taken =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    best = std::min(best, taken);
    total += taken;
  }
  return best;
}

/// One random matrix in each representation.
struct Operand {
  Operand(long n, long bits, gmp_randclass& random) : fixed(n, n), balls(n, n, bits) {
    fmpz_mat_init(&flint, n, n);
    for (long i = 0; i < n; ++i) {
      for (long j = 0; j < n; ++j) {
        const Integer entry = random.get_z_bits(bits + 1) - (Integer(1) << bits);
        fixed.set(i, j, entry);
        fmpz_set_mpz(fmpz_mat_entry(&flint, i, j), entry.get_mpz_t());
        arb_set_fmpz(balls.at(i, j), fmpz_mat_entry(&flint, i, j));
        mag_one(arb_radref(balls.at(i, j)));
      }
    }
  }
  Operand(const Operand&) = delete;
  Operand& operator=(const Operand&) = delete;
  ~Operand() { fmpz_mat_clear(&flint); }

  FixedMatrix fixed;
  BallMatrix balls;
  fmpz_mat_struct flint{};
};

/// Returns whether the two exact products agree.
bool print_product_row(long n, long bits) {
  gmp_randclass random(gmp_randinit_default);
  const Operand A(n, bits, random);
  const Operand B(n, bits, random);
  Operand C(n, bits, random);
  const std::vector<double> doubles(n * n, 1);
  std::vector<double> result(n * n);
  const double one =
      best_milliseconds([&] { multiply_doubles(doubles.data(), doubles.data(), result.data(), n, n, n); });
  // A sum of n products of two remainders must fit in a double.
  const double log_n = std::log2(static_cast<double>(n));
  const double moduli = std::ceil((2 * static_cast<double>(bits) + log_n + 1) / (27.5 - log_n / 2));
  const double ours = best_milliseconds([&] { C.fixed = product(A.fixed, B.fixed, 0); });
  const double flint = best_milliseconds([&] { fmpz_mat_mul(&C.flint, &A.flint, &B.flint); });
  const double balls = best_milliseconds([&] { C.balls = A.balls * B.balls; });
  std::printf("| %ld | %ld | %.3g | %.0f | %.4g | %.4g | %.1f | %.1f | %.4g |\n", n, bits, one, moduli, ours,
              flint, flint / ours, ours / (moduli * one), balls);
  std::fflush(stdout);
  Integer expected;
  for (long i = 0; i < n * n; ++i) {
    fmpz_get_mpz(expected.get_mpz_t(), fmpz_mat_entry(&C.flint, i / n, i % n));
    if (expected != C.fixed.integer(i / n, i % n)) return false;
  }
  return true;
}

}  // namespace
}  // namespace kappacert

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  // As the programs do. Among other things, it keeps freed memory for the next product.
  kappacert::install_last_words(STDERR_FILENO, "interrupted\n", "out of memory\n");
  std::vector<long> sizes;
  for (int i = 1; i < argc; ++i) sizes.push_back(std::strtol(argv[i], nullptr, 10));
  if (sizes.empty()) sizes = {50, 100, 200, 458, 1000};
  std::puts(
      "| n | bits | doubles, ms | moduli | ours, ms | `fmpz_mat_mul`, ms | its ratio to ours | ours over the "
      "limit | balls, ms |");
  std::puts("|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
  for (const long n : sizes) {
    for (const long bits : {100, 200, 400}) {
      if (n > 0 && kappacert::print_product_row(n, bits)) continue;
      std::fputs(n > 0 ? "the two products differ\n" : "expected sizes, which are positive numbers\n",
                 stderr);
      return 1;
    }
  }
  return 0;
}
