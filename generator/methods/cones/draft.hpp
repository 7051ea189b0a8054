// From a boundary to the proof of a cone certificate.
#pragma once

#include "effort.hpp"
#include "methods/cones/cone_search.hpp"
#include "methods/cones/frames.hpp"
#include "writing/json_text.hpp"

namespace kappacert {

/// The bounds are on κ of the face model, and `members` are those of the proof's object.
struct ConeBounds {
  Rational L, U;
  Texts members;
};

enum class ConeFailure { none, left_cones, right_cones, positivity };

/// The matrices as they will be written, and the cones that have been found for them so far.
class ConeDraft {
 public:
  ConeDraft(const Model& model, const Boundary& boundary, const Frames& frames, unsigned threads);
  ConeDraft(const ConeDraft&) = delete;
  ConeDraft& operator=(const ConeDraft&) = delete;

  /// The modelled time that a search with these memories usually takes, ratios included.
  [[nodiscard]] double usual_seconds(const ByHand<long>& memory) const;
  /// The size of the certificate, roughly.
  [[nodiscard]] double usual_bytes(const ByHand<long>& memory) const;
  /// Empty if it fails, and `failure` then says where.
  std::optional<ConeBounds> enclose(const ByHand<long>& memory, Effort& effort, Resources& resources);
  /// The largest stray of the ratio A K / F A from κ, relative to κ, along
  /// seeded words. It is infinite if some word gives F no positive weight, and then no cones exist.
  [[nodiscard]] double stray_on_words() const;

  ConeFailure failure = ConeFailure::none;

 private:
  struct Family {
    Contexts contexts;
    std::optional<FoundCones> cones;
  };

  [[nodiscard]] double sweep_cost(Hand hand, long memory) const;
  [[nodiscard]] double meetings_cost(const ByHand<long>& memory) const;
  const Family& family(Hand hand, long memory, Effort& effort, Resources& resources);
  [[nodiscard]] Texts matrix_texts() const;

  Model model_;
  /// For weights divided by `unit_`.
  Rational kappa_, unit_;
  double level_;
  ByPair<GradedMatrix> F_;
  BySpin<GradedMatrix> H_;
  /// F, and the transposes of K in its frames.
  ByHand<ByPair<Dense>> letters_;
  /// A K / κ − F A in the frames.
  ByPair<Dense> residuals_;
  ByHand<std::map<long, Family>> families_;
};

}  // namespace kappacert
