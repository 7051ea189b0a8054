// The ways to look at a rule as a face model: a block, and some quarter turns.
#pragma once

#include "rule/recoding.hpp"

namespace kappacert {

struct View {
  Shape block{};
  long turns = 0;
  Model model{};
  /// Whether part of the rule is dropped, so that it serves only for an upper bound.
  bool relaxed = false;
};

/// A face model as it stands.
inline View plain_view(const Model& model) { return {{Site()}, 0, model}; }

/// Each tier has larger blocks than the one before, which know more about the rows that can go on.
constexpr long view_tiers = 3;

/// The distinct face models of a tier that are within the limits, with the fewest faces first. Throws
/// `Invalid` if the first tier has none.
std::vector<View> views_of(const Rule& rule, long tier);

/// Views of the rule without its widest parts, and without its tallest, in which strips can be wider.
std::vector<View> relaxed_views_of(const Rule& rule);

/// Whether some legal word has no row of faces below it. Then no cones exist. False if that is too hard to
/// tell.
bool has_dead_end(const Model& model);

/// The number of legal words of `length` spins, without listing them.
double count_words(const Model& model, long length);

}  // namespace kappacert
