#include "ctm/diagonalise.hpp"

#include "linear/product.hpp"
#include "linear/singular.hpp"

namespace kappacert {

CornerState diagonalised(const CornerState& state, long size, long depth, unsigned threads) {
  threads = state.useful_threads(threads);
  const long bits = state.bits;
  const auto bases = compute_family(keys_of(state.C), threads, [&](int a) {
    SingularBases result = singular_bases(state.C.at(a), bits, size, depth);
    if (state.isotropic()) result.left = result.right;
    return result;
  });
  const auto between = [bits](const FixedMatrix& left, const FixedMatrix& matrix, const FixedMatrix& right) {
    return product(transposed(left), product(matrix, right, bits), bits);
  };
  CornerState result{bits, {}, {}, {}, state.layout};
  result.F = compute_mirrored_family(keys_of(state.F), threads, [&](Pair pair) {
    return between(bases.at(pair[0]).left, state.F.at(pair), bases.at(pair[1]).left);
  });
  result.G = compute_mirrored_family(keys_of(state.G), threads, [&](Pair pair) {
    return between(bases.at(pair[0]).right, state.G.at(pair), bases.at(pair[1]).right);
  });
  result.C = compute_family(keys_of(state.C), threads, [&](int a) {
    const FixedMatrix corner = between(bases.at(a).left, state.C.at(a), bases.at(a).right);
    return state.isotropic() ? mirrored(corner) : corner;
  });
  result.normalise();
  return result;
}

std::vector<long> row_depths(const FixedMatrix& corner, long bits) {
  std::vector<long> depths(corner.rows());
  for (long i = 0; i < corner.rows(); ++i) {
    depths[i] = bits - corner.row_range(i, 1).magnitude();
  }
  return depths;
}

}  // namespace kappacert
