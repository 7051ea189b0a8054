// Lemmas 3 and 4 of docs/fast-engine.md on matrices made by hand, so that one term decides each case.
#include "methods/collatz_wielandt/fast/inequalities.hpp"

#include <catch2/catch.hpp>
#include <cfenv>

#include "support/exact.hpp"

namespace kappacert::testing {
namespace {

using Entries = std::map<long, double>;

/// The entries are numbered row by row, and are exact.
fast::Rounded sparse(const Entries& entries, long side = fast::block) {
  fast::Rounded matrix = fast::round_matrix(BallMatrix(side, side, 64));
  for (const auto& [index, value] : entries) {
    matrix.value.at(index) = value;
    matrix.magnitude.at(index) = std::abs(value);
  }
  return matrix;
}

void take_in(const fast::Rounded& matrix, fast::Envelope& envelope) {
  fast::chosen_kernels().widen(matrix.value, matrix.value, matrix.magnitude, 1, envelope);
}

/// Whether the start is proved with two endings, each a leaf of its own.
bool proves(const fast::Product& start, const std::array<fast::Product, 2>& ends, double delta) {
  fast::BorderTree tree(4);
  fast::Endings endings;
  endings.tree = &tree;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    fast::Rounded border;
    copy_border(ends.at(i), border);
    take_in(ends.at(i).F, endings.F);
    take_in(ends.at(i).E, endings.E);
    for (fast::Envelope* envelope : {&endings.border, &tree[1], &tree[2 + i]}) take_in(border, *envelope);
  }
  const fast::Kernels kernels = fast::chosen_kernels();
  return fast::Inequalities(kernels, fast::error_factor(2, fast::block))
      .prove(start, endings, delta)
      .has_value();
}

/// In place of F = 1 and E = e, as 1 × 1 matrices.
fast::Product with_residual(double e) { return {sparse({{0, 1}}), sparse({{0, e}})}; }

}  // namespace

TEST_CASE("each term of the residual counts") {
  // (1 + 1/2)(1 + 1/4) = 1 + 7/8, and the other ending gives less.
  const std::array ends = {with_residual(0.25), with_residual(-0.25)};
  CHECK(proves(with_residual(0.5), ends, 0.875 + 1e-9));
  CHECK_FALSE(proves(with_residual(0.5), ends, 0.875 - 1e-9));
  // ψ = −1 and Vψ = −3 keep the ratio's inequality.
  CHECK_FALSE(proves({sparse({{0, -1}}), sparse({{0, -2}})}, {with_residual(0), with_residual(0)}, 0.5));
}

TEST_CASE("a sum within its error bound proves nothing") {
  CHECK(proves(with_residual(0), {with_residual(0), with_residual(0)}, 0.5));
  for (const double magnitude : {0x1p60, fast::infinity}) {
    for (int blurred = 0; blurred < 6; ++blurred) {
      CAPTURE(magnitude, blurred);
      std::vector<fast::Product> parts(3, with_residual(0));
      fast::Product& part = parts[blurred / 2];
      (blurred % 2 == 0 ? part.F : part.E).magnitude[0] = magnitude;
      CHECK_FALSE(proves(parts[0], {parts[1], parts[2]}, 0.5));
    }
  }
}

TEST_CASE("the border tree settles what the box cannot, and only if every leaf passes") {
  const fast::Product start = {sparse({{0, 1}, {1, 1}, {9, 1}}), sparse({})};
  // The excess is the sum of the ending's three residuals, less δ. Entry 9 is in the interior.
  const auto ending = [](double first, double second, double interior) {
    return fast::Product{sparse({{0, 1}}), sparse({{0, first}, {1, second}, {9, interior}})};
  };
  CHECK(proves(start, {ending(1, -1, 0), ending(-1, 1, 0)}, 0.5));
  CHECK_FALSE(proves(start, {ending(1, 0, 0), ending(-1, 1, 0)}, 0.5));
  CHECK_FALSE(proves(start, {ending(1, -1, 0), ending(0, 1, 0)}, 0.5));
  CHECK_FALSE(proves(start, {ending(1, -1, 1), ending(-1, 1, 1)}, 0.5));
}

TEST_CASE("the error factor covers sums in which every rounding goes the same way") {
  const fast::Kernels scalar = fast::available_kernels().front();
  // Rounding up, each tiny term adds a whole unit in the last place to the leading 1.
  const auto one_and_tiny = [](long side) {
    Entries entries;
    for (long i = 0; i < side * side; ++i) entries[i] = i == 0 ? 1 : 0x1p-80;
    return sparse(entries, side);
  };
  for (const auto& [m, side] : {std::pair(400L, 8L), std::pair(2L, 64L)}) {
    const fast::Rounded letter = one_and_tiny(side);
    fast::Envelope last;
    take_in(letter, last);
    fast::Rounded product = letter;
    std::fesetround(FE_UPWARD);
    for (long step = 2; step < m; ++step)
      scalar.multiply(fast::Rounded(product), letter, /*add=*/false, product);
    const fast::Sum sum = scalar.greatest(product, last);
    std::fesetround(FE_TONEAREST);
    // The exact sum is 1 to a hundred bits.
    CHECK(sum.value - 1 > 2000 * fast::unit_roundoff);
    CHECK(sum.value - 1 < fast::error_factor(m, side) * sum.magnitude);
  }
}

TEST_CASE("a letter's magnitude is never below its size or the least magnitude") {
  const fast::Rounded rounded = fast::round_matrix(BallMatrix({1, 2, {-3, power_of_ten(-400)}}, 384));
  CHECK(rounded.magnitude[0] >= 3);
  CHECK(*std::min_element(rounded.magnitude.begin(), rounded.magnitude.end()) >= fast::least_magnitude);
}

}  // namespace kappacert::testing
