#include "methods/temple/ceiling.hpp"

#include "numbers/definite.hpp"
#include "support/failure.hpp"

namespace kappacert {

Ball growth_under_ceiling(const TempleProof& proof, std::size_t phase, long precision, Resources& resources) {
  const std::size_t next = proof.phases.at(phase).along;
  for (const std::size_t index : std::set{phase, next}) {
    const Phase& own = proof.phases.at(index);
    const BySpin<BallMatrix> next_R = to_balls(proof.phases.at(own.along).ceiling.value().R, precision);
    for (const auto& [a, rational_R] : own.ceiling.value().R) {
      resources.report("ceiling", a / static_cast<double>(own.C.rbegin()->first + 1));
      const BallMatrix R(rational_R, precision);
      BallMatrix room(R.rows(), R.rows(), precision);
      room.add_block(Ball(own.ceiling.value().u, precision), R * transposed(R));
      for (const auto& [pair, F] : own.F) {
        if (pair[0] != a) continue;
        const BallMatrix FR = BallMatrix(F, precision) * next_R.at(pair[1]);
        room.add_block(Ball(-1, 2), FR * transposed(FR));
      }
      const Answer holds = is_positive_definite(room);
      const std::string place =
          "the ceiling of phase " + std::to_string(index) + " at spin " + std::to_string(a);
      if (holds == Answer::no) throw Rejected(place + " does not hold");
      if (holds != Answer::yes) throw TooClose(place + " is too close to call; raise its u");
    }
  }
  return root(Ball(proof.phases[phase].ceiling.value().u * proof.phases[next].ceiling.value().u, precision),
              2);
}

}  // namespace kappacert
