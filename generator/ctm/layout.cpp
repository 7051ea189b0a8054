#include "ctm/layout.hpp"

#include <algorithm>

namespace kappacert {

bool PhaseLayout::is_isotropic() const {
  return std::ranges::all_of(phases, [](const Neighbours& next) { return next.along == next.across; });
}

PhaseLayout PhaseLayout::turned() const {
  PhaseLayout result = *this;
  for (Neighbours& next : result.phases) std::swap(next.along, next.across);
  return result;
}

std::set<int> PhaseLayout::translates(int phase) const {
  const auto [along, across] = phases.at(phase);
  return {phase, along, across, phases.at(along).across};
}

Model in_phases(const Model& model, const PhaseLayout& layout) {
  if (layout.count() == 1) return model;
  const auto copied = [&](const Faces& faces) {
    Faces result;
    for (int phase = 0; phase < layout.count(); ++phase) {
      const auto [below, right] = layout.phases[phase];
      const Face corners = {phase, right, below, layout.phases[below].across};
      for (const auto& [face, weight] : faces) {
        Face numbered = face;
        for (std::size_t i = 0; i < face.size(); ++i) numbered.at(i) += layout.spins * corners.at(i);
        result.emplace(numbered, weight);
      }
    }
    return result;
  };
  std::vector<Rational> site_weights;
  for (int phase = 0; phase < layout.count(); ++phase)
    site_weights.insert(site_weights.end(), model.site_weights().begin(), model.site_weights().end());
  return {model.name(), copied(model.faces()), site_weights, copied(model.side_weights())};
}

}  // namespace kappacert
