#include "linear/orthonormal.hpp"

#include <algorithm>
#include <span>

#include "linear/product.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// The bits by which the scaled columns are first expected to cancel.
constexpr long usual_cancellation = 3;
/// Up to this size, products cost more to set up than they save.
constexpr long largest_entrywise_side = 24;
/// A column that was of length 1 and all but vanishes in a second pass held only rounding errors.
constexpr long second_pass_depth = 8;

/// For a Gram matrix G: L has a column for each pivot that is kept, G is about L Lᵀ, and V G Vᵀ = 1.
struct Cholesky {
  FixedMatrix L, V;
};

/// Reads only the lower triangle. A pivot is kept if its root is at least 2^-depth, with a depth for each.
Cholesky cholesky_by_entries(const FixedMatrix& G, std::span<const long> depths, long bits) {
  const long n = G.rows();
  std::vector<long> kept;
  std::vector<std::vector<Integer>> L(n);
  std::vector<std::vector<Integer>> V;
  for (long j = 0; j < n; ++j) {
    const auto reduced = [&](long i) {
      Integer rest = G.integer(j, i) << bits;
      for (std::size_t k = 0; k < L[j].size(); ++k)
        mpz_submul(rest.get_mpz_t(), L[j][k].get_mpz_t(), L[i][k].get_mpz_t());
      return rest;
    };
    for (const long i : kept) L[j].push_back(reduced(i) / L[i].back());
    const Integer pivot = reduced(j);
    if (pivot <= 0 || 2 * bits - bit_length(pivot) >= 2 * depths[j]) continue;
    const Integer root = sqrt(pivot);
    std::vector<Integer> row(j + 1);
    row[j] = Integer(1) << 2 * bits;
    for (std::size_t k = 0; k < kept.size(); ++k) {
      for (std::size_t i = 0; i < V[k].size(); ++i)
        mpz_submul(row[i].get_mpz_t(), L[j][k].get_mpz_t(), V[k][i].get_mpz_t());
    }
    for (Integer& entry : row) entry /= root;
    V.push_back(std::move(row));
    L[j].push_back(root);
    kept.push_back(j);
  }
  const auto padded = [](const std::vector<std::vector<Integer>>& rows, long columns) {
    FixedMatrix matrix(std::ssize(rows), columns);
    for (long i = 0; i < matrix.rows(); ++i) {
      for (long j = 0; j < std::ssize(rows[i]); ++j) matrix.set(i, j, rows[i][j]);
    }
    return matrix;
  };
  return {padded(L, std::ssize(kept)), padded(V, n)};
}

/// The same, with most of the work in products.
Cholesky cholesky_by_halves(const FixedMatrix& G, std::span<const long> depths, long bits) {
  const long n = G.rows();
  if (n <= largest_entrywise_side) return cholesky_by_entries(G, depths, bits);
  const long half = n / 2;
  const Cholesky first = cholesky_by_halves(G.block(0, 0, half, half), depths.first(half), bits);
  const FixedMatrix above = product(first.V, transposed(G.block(half, 0, n - half, half)), bits);
  const FixedMatrix below = transposed(above);
  FixedMatrix rest = G.block(half, half, n - half, n - half);
  rest.add(lower_product(below, above, bits), -1);
  Cholesky second;
  FixedMatrix below_V;
  // The second half is mostly small steps in a row, which leave a thread for the product.
  split_work(2, below.size() * half, [&](long job) {
    if (job == 0) second = cholesky_by_halves(rest, depths.subspan(half), bits);
    if (job == 1) below_V = product(below, first.V, bits);
  });
  const long kept = first.V.rows();
  Cholesky result{FixedMatrix(n, kept + second.V.rows()), FixedMatrix(kept + second.V.rows(), n)};
  result.L.paste(first.L, 0, 0);
  result.L.paste(below, half, 0);
  result.L.paste(second.L, half, kept);
  result.V.paste(first.V, 0, 0);
  const FixedMatrix mixed = product(second.V, below_V, bits);
  result.V.paste(weighted_sum({{-1, &mixed}}, 0), kept, 0);
  result.V.paste(second.V, kept, half);
  return result;
}

FixedMatrix with_rows_shifted(FixedMatrix matrix, const std::vector<long>& exponents) {
  for (long first = 0, end = 0; first < matrix.rows(); first = end) {
    while (end < matrix.rows() && exponents[end] == exponents[first]) ++end;
    FixedMatrix rows = matrix.row_range(first, end - first);
    rows.shift(exponents[first]);
    matrix.paste(rows, first, 0);
  }
  return matrix;
}

/// Each column is first scaled up to order 1, so that small ones keep their precision.
BasisAndCoordinates factors_of(const FixedMatrix& columns, long bits, long depth, bool keep_first) {
  FixedMatrix rows = transposed(columns);
  std::vector<long> scalings;
  std::vector<long> depths;
  for (long i = 0; i < rows.rows(); ++i) {
    scalings.push_back(std::max(0L, bits - rows.row_range(i, 1).magnitude()));
    depths.push_back(depth - scalings.back());
  }
  rows = with_rows_shifted(std::move(rows), scalings);
  if (keep_first) depths[0] = 2;
  if (keep_first && scalings[0] == bits) {
    rows.set(0, 0, Integer(1) << bits);
    scalings[0] = 2 * bits;
  }
  const FixedMatrix gram = lower_product(rows, transposed(rows), 0);
  // Rounding errors grow with the square of V, which is known only afterwards.
  for (long cancelled = usual_cancellation;;) {
    const long fine = std::max(bits, 2 * std::ranges::max(depths) + 16) + 2 * cancelled;
    auto [L, V] = cholesky_by_halves(weighted_sum({{1, &gram}}, 2 * bits - fine), depths, fine);
    if (const long found = V.magnitude() - fine; found > cancelled) {
      cancelled = std::min(found, 4 * cancelled + depth) + 4;
      continue;
    }
    V.shift(bits - fine);
    for (long& scaling : scalings) scaling = bits - fine - scaling;
    return {transposed(product(V, rows, bits)), transposed(with_rows_shifted(std::move(L), scalings))};
  }
}

}  // namespace

BasisAndCoordinates orthonormal_factors(const FixedMatrix& columns, long bits, long depth) {
  return factors_of(columns, bits, depth, /*keep_first=*/true);
}

FixedMatrix extended_basis(const FixedMatrix& basis, FixedMatrix candidates, long bits, long depth) {
  const FixedMatrix rows = transposed(basis);
  for (const long pass_depth : {depth, second_pass_depth}) {
    if (candidates.columns() == 0) break;
    candidates.add(product(basis, product(rows, candidates, bits), bits), -1);
    candidates = factors_of(candidates, bits, pass_depth, /*keep_first=*/false).basis;
  }
  return side_by_side(basis, candidates);
}

}  // namespace kappacert
