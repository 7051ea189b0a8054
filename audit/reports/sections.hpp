// An audit, sorted by model.
#pragma once

#include "collection/audit.hpp"
#include "reports/digits.hpp"

namespace kappacert::audit {

/// All that an audit has on models with the same weights.
struct ModelSection {
  /// A certificate with a built-in name if there is one, so that a label never heads a known model.
  const Statement* named_by = nullptr;
  std::vector<const Check*> checks;
  std::vector<const CitedBounds*> published;
  KnownBounds known;
};

/// Those with published bounds first, and then by name.
std::vector<ModelSection> sections_of(const Audit& audit);

}  // namespace kappacert::audit
