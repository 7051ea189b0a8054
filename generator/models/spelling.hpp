// One way to state the user's model, with the face models that the methods take from it.
#pragma once

#include "models/model_file.hpp"
#include "models/views.hpp"

namespace kappacert {

/// What any step costs for each face of its model, in reading, weighing and filing it.
constexpr double face_seconds = 2e-5;

class Spelling {
 public:
  explicit Spelling(Subject stated) : subject(std::move(stated)) {}

  /// The faces for the methods on rings. Throws `Invalid` if no 2×2 block is allowed.
  const std::optional<Model>& rings();
  /// `views_of`, which are empty if the rule is too large for them.
  const std::vector<View>& views(long tier);
  /// The modelled time to take up one of those, with the time to list them if that is still to do.
  [[nodiscard]] double view_seconds(long tier) const;

  const Subject subject;
  /// Once `rings` or `views` has come back empty: the reason.
  std::string why_no_rings, why_no_views;

 private:
  std::optional<Model> rings_;
  std::map<long, std::vector<View>> views_;
};

}  // namespace kappacert
