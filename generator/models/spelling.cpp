#include "models/spelling.hpp"

#include <cmath>

#include "common/blocks/blocks.hpp"
#include "models/rule_counts.hpp"
#include "models/tables.hpp"
#include "support/failure.hpp"
#include "threads/team.hpp"

namespace kappacert {

const std::optional<Model>& Spelling::rings() {
  if (rings_ || !why_no_rings.empty()) return rings_;
  const std::optional<Model> faces = plain_faces(subject.rule);
  if (faces && faces->faces().empty() && count_arrays(subject.rule, 2, 2) == 0)
    throw Invalid("every face is forbidden, so the growth rate is 0");
  why_no_rings = kappacert::why_no_rings(subject.rule, faces);
  if (faces && why_no_rings.empty()) rings_ = without_roots(*faces).value_or(*faces);
  return rings_;
}

const std::vector<View>& Spelling::views(long tier) {
  return remembered(views_, tier, [&] {
    try {
      return views_of(subject.rule, tier);
    } catch (const Invalid& refusal) {
      why_no_views = refusal.what();
      return std::vector<View>();
    }
  });
}

double Spelling::view_seconds(long tier) const {
  const auto faces = [&](long of) {
    return views_.at(of).empty() ? 0 : views_.at(of).front().model.faces().size();
  };
  if (views_.contains(tier)) return face_seconds * faces(tier);
  // A limit ends the longest listings, after about three seconds for each block.
  if (views_.contains(0)) return std::min(9.0, 1e-5 * std::pow(faces(0), std::pow(1.5, tier)));
  std::set<Site> window;
  for (const Site& site : lean_block(subject.rule))
    window.insert({site, site.moved(0, 1), site.moved(1, 0), site.moved(1, 1)});
  return std::min(3.0, 3e-6 * std::pow(subject.rule.symbols.size(), window.size()));
}

}  // namespace kappacert
