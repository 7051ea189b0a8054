#include "methods/cones/cost.hpp"

namespace kappacert {

Work cone_cost(const ConeProof& proof, long fine, long coarse) {
  const auto side = [](const RationalMatrix& matrix) { return static_cast<double>(matrix.rows); };
  // A test of an m × n matrix, after `products` that lead to it. The constant is for tiny matrices.
  const auto test = [](double m, double n, double products) {
    return m * (products * n * n + 2 * m * n + m * m / 3) + 300;
  };
  double fine_operations = 0;
  double operations = 0;
  double entries = 0;
  for (const auto& [spin, frame] : proof.H) fine_operations += 6 * side(frame) * side(frame) * side(frame);
  for (const auto& [pair, matrix] : proof.F) {
    const double rows = side(proof.H.at(pair[0]));
    const double columns = side(proof.H.at(pair[1]));
    fine_operations += rows * columns * (rows + columns) + 300;
    entries += 4 * rows * columns;
  }
  for (const std::vector<Cone>* cones : {&proof.left, &proof.right}) {
    for (const Cone& cone : *cones) {
      entries += 2 * side(cone.basis) * side(cone.basis);
      operations += side(cone.basis) * side(cone.basis) * side(cone.basis);
      for (const auto& [spin, step] : cone.next)
        operations += test(side(cone.basis), side((*cones)[step.cone].basis), 2);
    }
  }
  for (const Meeting& meeting : proof.meetings)
    operations += 2 * test(side(proof.left[meeting.left].basis), side(proof.right[meeting.right].basis), 0.5);
  return {"the tests of these cones",
          fine_operations * arb_seconds(fine) + operations * arb_seconds(coarse) / 2,
          entries * ball_bytes(fine)};
}

}  // namespace kappacert
