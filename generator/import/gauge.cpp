#include "import/gauge.hpp"

#include <cmath>

#include "boundary/boundary.hpp"
#include "import/misfit.hpp"

namespace kappacert {
namespace {

/// Doubles resolve a Gramian to this share of its diagonal, so lighter directions take further rounds.
constexpr double gramian_resolution = 1e-13;
constexpr long least_gauge_rounds = 4, bits_per_gauge_round = 20, most_gauge_sweeps = 600;

/// The leading eigenvector of P(b) = Σ F(a,b)ᵀ P(a) F(a,b).
BySpin<Dense> plain_gramians(const ByPair<Dense>& letters, BySpin<Dense> gramians, double least) {
  double change = 1;
  for (long sweep = 0; sweep < most_gauge_sweeps && change > gramian_resolution; ++sweep) {
    const BySpin<Dense> before = gramians;
    relax_gramians(letters, gramians, 0.75);
    change = 0;
    for (const auto& [spin, gramian] : gramians) {
      const Dense step = gramian - before.at(spin);
      const Vector scales = gramian.diagonal().cwiseMax(least * gramian.trace()).cwiseSqrt().cwiseInverse();
      change = std::max(change, (scales.asDiagonal() * step * scales.asDiagonal()).cwiseAbs().maxCoeff());
    }
  }
  return gramians;
}

}  // namespace

BalancedFamily balanced_gauge(const ByPair<RationalMatrix>& F, long bits) {
  const long places = 3 * bits + 64;
  const double least = std::ldexp(1.0, static_cast<int>(-bits));
  BalancedFamily result{scaled_family(F, places), {}};
  BySpin<Dense> start;
  for (const auto& [pair, matrix] : F) start[pair[0]] = identity(matrix.rows);
  for (long round = 0; round < least_gauge_rounds + bits / bits_per_gauge_round; ++round) {
    ByPair<Dense> letters;
    for (const auto& [pair, matrix] : result.F) letters[pair] = matrix.doubles();
    const BySpin<Dense> of_rows = plain_gramians(letters, start, least);
    const BySpin<Dense> of_columns = plain_gramians(reversed(letters), start, least);
    const auto raised = [&](const Dense& gramian) -> Dense {
      return gramian + 1e-4 * least * least * gramian.trace() * identity(gramian.rows());
    };
    BySpin<Precise> bases;
    BySpin<Precise> duals;
    for (auto& [spin, gramian] : start) {
      const Balancing found =
          balance(raised(of_rows.at(spin)), raised(of_columns.at(spin)), 100 * gramian_resolution);
      const long size = std::max<long>(1, (found.values.array() > least * found.values[0]).count());
      bases[spin] = Precise(found.basis.topRows(size), places);
      duals[spin] = transposed(dual_rows(bases[spin], Precise(found.dual.topRows(size), places)));
      gramian = found.values.head(size).asDiagonal();
      result.weights[spin] = found.values.head(size) / found.values[0];
    }
    for (auto& [pair, matrix] : result.F) matrix = bases.at(pair[0]) * matrix * duals.at(pair[1]);
  }
  return result;
}

double asymmetry_of(const ByPair<RationalMatrix>& family) {
  Rational largest = 0;
  Rational difference = 0;
  for (const auto& [pair, matrix] : family) {
    const RationalMatrix& mirror = family.at({pair[1], pair[0]});
    for (long i = 0; i < matrix.rows; ++i) {
      for (long j = 0; j < matrix.columns; ++j) {
        largest = std::max<Rational>(largest, abs(matrix.at(i, j)));
        difference = std::max<Rational>(difference, abs(matrix.at(i, j) - mirror.at(j, i)));
      }
    }
  }
  return difference == 0 ? 0 : std::max(1e-300, Rational(difference / largest).get_d());
}

ByPair<RationalMatrix> symmetrised(ByPair<RationalMatrix> family) {
  for (auto& [pair, matrix] : family) {
    RationalMatrix& mirror = family.at({pair[1], pair[0]});
    for (long i = 0; i < matrix.rows; ++i) {
      for (long j = 0; j < matrix.columns; ++j) {
        const Rational mean = (matrix.at(i, j) + mirror.at(j, i)) / 2;
        matrix.entries[i * matrix.columns + j] = mirror.entries[j * mirror.columns + i] = mean;
      }
    }
  }
  return family;
}

}  // namespace kappacert
