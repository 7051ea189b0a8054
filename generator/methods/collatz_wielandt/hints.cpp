// Along a path, F drives a vector r and F_l drives a vector R. For good matrices, R is nearly a fixed linear
// image of r. That map is fitted by least squares over all paths, and becomes the first columns of the
// enlarged basis.
#include "methods/collatz_wielandt/hints.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "methods/collatz_wielandt/reference_engine.hpp"
#include "text/decimals.hpp"
#include "text/json_text.hpp"

namespace kappacert {
namespace {

constexpr long fit_precision = 384;
/// Paths must be this long for the fit to reach the least important coordinates.
constexpr long fitted_steps = 32;
/// Added to the Gram matrices, so that directions which no path reaches get basis vectors too.
constexpr long regularisation_bits = 300;

BallMatrix rough_product(const BallMatrix& left, const BallMatrix& right) {
  BallMatrix result(left.rows(), right.columns(), fit_precision);
  arb_mat_approx_mul(result.get(), left.get(), right.get(), fit_precision);
  arb_mat_get_mid(result.get(), result.get());
  return result;
}

void divide(BallMatrix& matrix, const Ball& divisor) {
  arb_mat_scalar_div_arb(matrix.get(), matrix.get(), divisor.get(), fit_precision);
  arb_mat_get_mid(matrix.get(), matrix.get());
}

/// Scales to norm 1, and returns the norm. Zero stays zero, and counts as norm 1.
Ball normalise(BallMatrix& matrix) {
  const Ball square = inner_product(matrix, matrix);
  Ball norm = surely_positive(square) ? endpoint(root(square, 2), Round::up) : Ball(1, fit_precision);
  divide(matrix, norm);
  return norm;
}

BallMatrix ones_on_diagonal(long rows, long columns) {
  BallMatrix result(rows, columns, fit_precision);
  arb_mat_one(result.get());
  return result;
}

BallMatrix column_of(const BallMatrix& matrix, long column) {
  BallMatrix result(matrix.rows(), 1, fit_precision);
  for (long i = 0; i < matrix.rows(); ++i) arb_set(result.at(i, 0), matrix.at(i, column));
  return result;
}

void overwrite_columns(BallMatrix& matrix, const BallMatrix& first_columns) {
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j < first_columns.columns(); ++j) arb_set(matrix.at(i, j), first_columns.at(i, j));
  }
}

/// F and F_l, the latter padded with zeros where it is the smaller.
struct Families {
  explicit Families(const EnumerationCertificate& certificate)
      : ring(certificate.model.along(certificate.proof.ring)),
        small(to_balls(certificate.proof.F, fit_precision)),
        large(enlarge_and_pad(ring, small, fit_precision)) {}

  Model ring;
  ByPair<BallMatrix> small, large;
};

/// A random path and the same path back, so that it closes.
Word random_loop(const Model& ring, unsigned seed) {
  std::mt19937 random(seed);
  Word loop = {ring.legal().begin()->front()};
  while (loop.size() <= 100) {
    const int spin = static_cast<int>(random() % ring.spins());
    if (ring.legal().contains({loop.back(), spin})) loop.push_back(spin);
  }
  const Word back(loop.rbegin() + 1, loop.rend());
  loop.insert(loop.end(), back.begin(), back.end());
  return loop;
}

struct Leading {
  BallMatrix vector;
  Ball growth_per_spin;
};

/// The leading eigenvector of the product around a loop, by power iteration.
Leading leading_vector(const ByPair<BallMatrix>& matrices, const Word& loop) {
  BallMatrix vector(matrices.at({loop[0], loop[1]}).rows(), 1, fit_precision);
  for (long i = 0; i < vector.rows(); ++i) arb_set_d(vector.at(i, 0), 1.0 / static_cast<double>(3 + 7 * i));
  Ball growth;
  for (int lap = 0; lap < 5; ++lap) {
    for (std::size_t i = loop.size() - 1; i > 0; --i)
      vector = rough_product(matrices.at({loop[i - 1], loop[i]}), vector);
    growth = normalise(vector);
  }
  return {vector, root(growth, std::ssize(loop) - 1)};
}

Ball growth_on(const Families& families, const Word& loop) {
  return leading_vector(families.large, loop).growth_per_spin /
         leading_vector(families.small, loop).growth_per_spin;
}

using SpinMatrices = std::map<int, BallMatrix>;

/// The sum, over all paths of two consecutive lengths, of (left product · `start`) (right product)ᵀ.
SpinMatrices gram_matrices(const ByPair<BallMatrix>& left, const ByPair<BallMatrix>& right, int first_spin,
                           const BallMatrix& start) {
  SpinMatrices zero;
  for (const auto& [pair, matrix] : left)
    zero[pair[0]] = BallMatrix(matrix.rows(), right.at(pair).rows(), fit_precision);
  SpinMatrices last = zero;
  last[first_spin] = start;
  SpinMatrices before;
  for (long step = 0; step < fitted_steps; ++step) {
    before = std::exchange(last, zero);
    for (const auto& [pair, matrix] : left) {
      last[pair[0]].add_block(
          Ball(1, 2), rough_product(rough_product(matrix, before[pair[1]]), transposed(right.at(pair))));
    }
  }
  for (auto& [spin, matrix] : last) matrix.add_block(Ball(1, 2), before[spin]);
  return last;
}

/// Takes the direction of the unit vector out of both sides of a symmetric matrix.
void deflate(BallMatrix& symmetric, const BallMatrix& unit) {
  for (int side = 0; side < 2; ++side) {
    symmetric.add_block(Ball(-1, 2), rough_product(unit, rough_product(transposed(unit), symmetric)));
    symmetric = transposed(symmetric);
  }
}

/// An orthonormal basis. It starts from the columns of `given`, and goes on in the order of weight in `gram`.
BallMatrix graded_basis(BallMatrix gram, const BallMatrix& given) {
  BallMatrix orthonormal(gram.rows(), gram.rows(), fit_precision);
  for (long column = 0; column < gram.rows(); ++column) {
    long pivot = 0;
    for (long i = 0; i < gram.rows(); ++i) {
      if (arf_cmp(arb_midref(gram.at(i, i)), arb_midref(gram.at(pivot, pivot))) > 0) pivot = i;
    }
    const bool is_given = column < given.columns();
    BallMatrix unit = is_given ? column_of(given, column) : column_of(gram, pivot);
    for (int step = 0; step < (is_given ? 0 : 4); ++step) unit = rough_product(gram, unit);
    unit.add_block(Ball(-1, 2),
                   rough_product(orthonormal, transposed(rough_product(transposed(unit), orthonormal))));
    normalise(unit);
    orthonormal.add_block(Ball(1, 2), unit, 0, column);
    deflate(gram, unit);
  }
  return orthonormal;
}

/// The entry of a hint for one spin.
std::string basis_member(int spin, const BallMatrix& basis, long places) {
  RationalMatrix rounded{basis.rows(), basis.columns(), {}};
  for (long i = 0; i < basis.rows(); ++i) {
    for (long j = 0; j < basis.columns(); ++j) {
      Ball entry(fit_precision);
      if (arb_is_finite(basis.at(i, j)) != 0) arb_get_mid_arb(entry.get(), basis.at(i, j));
      const Rational halfway = rational_endpoint(entry, Round::up) + power_of_ten(-places) / 2;
      rounded.entries.push_back(rounded_to(halfway, places, Round::down));
    }
  }
  return "\n   \"" + std::to_string(spin) + "\": {" + matrix_members(rounded) + '}';
}

Rational to_digits(const Ball& positive, long digits) {
  const Rational value = rational_endpoint(positive, Round::up);
  const long magnitude = std::lround(estimate(log2(positive)) * std::log10(2.0));
  return rounded_to(value * power_of_ten(-magnitude), digits, Round::up) * power_of_ten(magnitude);
}

}  // namespace

Rational typical_growth(const EnumerationCertificate& certificate) {
  const Families families(certificate);
  return to_digits(growth_on(families, random_loop(families.ring, 1)), 100);
}

std::string make_hints(const EnumerationCertificate& certificate) {
  Families families(certificate);
  const Word loop = random_loop(families.ring, 1);
  const Leading r = leading_vector(families.small, loop);
  const Leading R = leading_vector(families.large, loop);
  const Ball growth = R.growth_per_spin / r.growth_per_spin;
  // Two rings disagree by about the residual, and the hints need a few digits more than that.
  const double misfit =
      std::abs(estimate(growth_on(families, random_loop(families.ring, 2)) / growth - Ball(1, 2)));
  const long places = std::lround(5 - std::log10(std::clamp(misfit, 1e-85, 1e-10)));
  for (auto& [pair, matrix] : families.small) divide(matrix, r.growth_per_spin);
  for (auto& [pair, matrix] : families.large) divide(matrix, R.growth_per_spin);

  SpinMatrices rr =
      gram_matrices(families.small, families.small, loop[0], rough_product(r.vector, transposed(r.vector)));
  SpinMatrices rR =
      gram_matrices(families.small, families.large, loop[0], rough_product(r.vector, transposed(R.vector)));
  SpinMatrices RR =
      gram_matrices(families.large, families.large, loop[0], rough_product(R.vector, transposed(R.vector)));
  const bool symmetric = !asymmetric_pair(certificate.proof.F, certificate.proof.F);
  std::string bases;
  std::string enlarged_bases;
  for (auto& [spin, gram] : rr) {
    const Ball norm = normalise(gram);
    divide(rR[spin], norm);
    normalise(RR[spin]);
    for (BallMatrix* matrix : {&gram, &rR[spin], &RR[spin]}) {
      matrix->add_block(power(Ball({1, 2}, fit_precision), regularisation_bits),
                        ones_on_diagonal(matrix->rows(), matrix->columns()));
    }
    const BallMatrix basis = graded_basis(gram, BallMatrix(gram.rows(), 0));
    BallMatrix map = ones_on_diagonal(rR[spin].rows(), rR[spin].columns());
    arb_mat_approx_solve(map.get(), gram.get(), rR[spin].get(), fit_precision);
    const BallMatrix fitted = rough_product(transposed(map), basis);
    BallMatrix enlarged_basis = graded_basis(RR[spin], fitted);
    // For symmetric F the true map keeps lengths and angles, so its orthonormal form is the better fit.
    if (!symmetric) overwrite_columns(enlarged_basis, fitted);
    const char* const separator = bases.empty() ? "" : ",";
    bases += separator + basis_member(spin, basis, places);
    enlarged_bases += separator + basis_member(spin, enlarged_basis, places);
  }
  return "{\n  \"growth\": \"" + rational_text(to_digits(growth, places)) + "\",\n  \"basis\": {" + bases +
         "},\n  \"enlarged_basis\": {" + enlarged_bases + "}\n  }";
}

}  // namespace kappacert
