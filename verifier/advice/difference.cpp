#include <algorithm>

#include "advice/advice.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

/// Looks for new numbers for the spins of one model that turn it into another, by backtracking.
class Renumbering {
 public:
  Renumbering(const Model& from, const Model& to) : from_(from), to_(to), completed_by_(from.spins()) {
    for (const auto& [face, weight] : from.faces()) completed_by_[std::ranges::max(face)].push_back(face);
  }

  /// Empty if there are none, or the search gives up.
  Word find() { return from_.faces().size() == to_.faces().size() && extend() ? numbers_ : Word(); }

 private:
  bool keeps_weight(const Face& face) {
    const Face image = {numbers_[face[0]], numbers_[face[1]], numbers_[face[2]], numbers_[face[3]]};
    return --steps_left_ > 0 && from_.fourth_power_of_weight(face) == to_.fourth_power_of_weight(image);
  }

  bool extend() {
    if (std::ssize(numbers_) == from_.spins()) return true;
    const std::vector<Face>& faces = completed_by_[numbers_.size()];
    for (int spin = 0; spin < to_.spins() && --steps_left_ > 0; ++spin) {
      if (std::ranges::count(numbers_, spin) > 0) continue;
      numbers_.push_back(spin);
      if (std::ranges::all_of(faces, [&](const Face& face) { return keeps_weight(face); }) && extend())
        return true;
      numbers_.pop_back();
    }
    return false;
  }

  const Model &from_, &to_;
  std::vector<std::vector<Face>> completed_by_;
  Word numbers_;
  long steps_left_ = 300'000;
};

std::string full_weight(const Model& model, const Face& face) {
  const Rational power = model.fourth_power_of_weight(face);
  const Rational root(sqrt(sqrt(power.get_num())), sqrt(sqrt(power.get_den())));
  if (root * root * root * root == power) return printable_start(root.get_str());
  return '(' + printable_start(power.get_str()) + ")^(1/4)";
}

std::string model_difference(const Model& certified, const Model& demanded) {
  if (certified.spins() != demanded.spins())
    return "it has " + std::to_string(certified.spins()) + " spins, not " + std::to_string(demanded.spins());
  if (const Word numbers = Renumbering(certified, demanded).find(); !numbers.empty()) {
    return "the spins are only renumbered, so the growth rate is the same; its spins, in order, are that "
           "model's " +
           spell(numbers);
  }
  const Face face = differing_face(certified, demanded).value();
  return "it gives the face " + spell(face) + " the weight " + full_weight(certified, face) + ", not " +
         full_weight(demanded, face);
}

}  // namespace

std::string rule_difference(const Rule& certified, const Rule& demanded, const Shape& block) {
  const auto ground = [](const Rule& rule) {
    return std::string(rule.on_edges ? "edges" : "sites") + " of the " + rule.lattice.name + " lattice";
  };
  if (certified.kinds() != demanded.kinds() || certified.lattice.sites() != demanded.lattice.sites())
    return "its spins are on the " + ground(certified) + ", not on the " + ground(demanded);
  if (!why_unfit(demanded, block).empty())
    return "that model's rule reaches further than the certificate's windows";
  if (!why_unfit(certified, block).empty())
    return "their factors differ, and the certificate gives no block with which to compare their faces";
  try {
    if (block.size() == 1)
      return model_difference(recode(certified, block).model, recode(demanded, block).model);
  } catch (const Invalid& fault) {
    return fault.what();
  }
  return "they give some window different weights; `kappa-generate show` draws a model, to compare with this "
         "rule";
}

}  // namespace kappacert
