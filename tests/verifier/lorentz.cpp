// The test of a cone and the factorisation under it, against exact arithmetic.
#include "methods/cones/lorentz.hpp"

#include <catch2/catch.hpp>
#include <map>
#include <random>

namespace kappacert::testing {
namespace {

RationalMatrix small_integers(long rows, long columns, std::mt19937& engine) {
  RationalMatrix matrix{rows, columns, {}};
  for (long i = 0; i < rows * columns; ++i) matrix.entries.emplace_back(static_cast<long>(engine() % 9) - 4);
  return matrix;
}

/// By exact elimination.
bool has_positive_pivots(RationalMatrix matrix) {
  const long size = matrix.rows;
  for (long k = 0; k < size; ++k) {
    if (matrix.at(k, k) <= 0) return false;
    for (long i = k + 1; i < size; ++i) {
      for (long j = k + 1; j < size; ++j)
        matrix.entries[i * size + j] -= matrix.at(i, k) * matrix.at(k, j) / matrix.at(k, k);
    }
  }
  return true;
}

/// M J Mᵀ − multiplier·M_00²·J.
RationalMatrix lorentz_form(const RationalMatrix& M, const Rational& multiplier) {
  RationalMatrix form{M.rows, M.rows, {}};
  for (long i = 0; i < M.rows; ++i) {
    for (long j = 0; j < M.rows; ++j) {
      Rational& entry = form.entries.emplace_back(M.at(i, 0) * M.at(j, 0));
      for (long k = 1; k < M.columns; ++k) entry -= M.at(i, k) * M.at(j, k);
      if (i == j) entry += (i == 0 ? -1 : 1) * multiplier * M.at(0, 0) * M.at(0, 0);
    }
  }
  return form;
}

}  // namespace

TEST_CASE("the test of a cone agrees with exact elimination") {
  std::mt19937 engine(GENERATE(1, 2));
  std::map<Answer, int> answers;
  for (int trial = 0; trial < 400; ++trial) {
    const long rows = 1 + trial % 5;
    RationalMatrix M = small_integers(rows, 1 + trial / 5 % 4, engine);
    M.entries[0] = static_cast<long>(engine() % 40) - 12;
    const Rational multiplier = Rational(engine() % 11) / 11;
    const bool holds = M.at(0, 0) > 0 && has_positive_pivots(lorentz_form(M, multiplier));
    const Answer answer = maps_inside(BallMatrix(M, 64), multiplier);
    ++answers[answer];
    if (answer != Answer::too_close) CHECK(holds == (answer == Answer::yes));
  }
  CHECK(answers[Answer::yes] > 50);
  CHECK(answers[Answer::no] > 50);
  CHECK(answers[Answer::too_close] < 10);
}

TEST_CASE("a matrix that may be singular is not called definite") {
  CHECK(is_positive_definite(BallMatrix({2, 2, {4, 2, 2, 1}}, 64)) == Answer::no);
  CHECK(is_positive_definite(BallMatrix({2, 2, {3, 1, 1, Rational(1, 3)}}, 64)) == Answer::too_close);
  BallMatrix unknown({1, 1, {1}}, 64);
  arb_indeterminate(unknown.at(0, 0));
  CHECK(is_positive_definite(unknown) == Answer::too_close);
  CHECK(maps_inside(unknown, 0) == Answer::too_close);
}

}  // namespace kappacert::testing
