// From a boundary to a proof by cones, with as much memory as they need.
#pragma once

#include "boundary/deepening.hpp"
#include "method/method.hpp"
#include "methods/cones/cone_search.hpp"

namespace kappacert {

/// The matrices as they will be written, and the cones that have been found for them so far.
class ConeDraft {
 public:
  ConeDraft(const Bench& bench, View view, const Boundary& boundary, const Frames& frames,
            ByHand<long> first_memory = {});
  ConeDraft(const ConeDraft&) = delete;
  ConeDraft& operator=(const ConeDraft&) = delete;

  /// The modelled time that a search with the present memory usually takes, ratios included.
  [[nodiscard]] double usual_seconds() const;
  /// Whether the memory and the size of the certificate are within reason.
  [[nodiscard]] bool is_checkable() const;
  /// If it fails, it raises the memory for the next try.
  std::optional<Proved> enclose(Effort& effort);
  /// Tries until there are cones, or until a search costs far more than the first and more than
  /// `cheap_seconds`.
  std::optional<Proved> enclose_patiently(double cheap_seconds, Effort& effort);
  /// Whether the ratio A K / F A stays between 0 and 2κ along seeded words. If not, there are no cones.
  [[nodiscard]] bool follows_words() const { return stray_ < 1; }
  /// Why the tries so far have failed.
  [[nodiscard]] Obstacle obstacle() const;

  /// The spins before the last that a left cone and a right cone depend on.
  ByHand<long> memory;

 private:
  struct Family {
    Contexts contexts;
    std::optional<FoundCones> cones;
  };

  [[nodiscard]] double sweep_cost(Hand hand) const;
  [[nodiscard]] double meetings_cost() const;
  [[nodiscard]] double stray_on_words() const;
  const Family& family(Hand hand, Effort& effort);
  std::optional<Proved> proof_with(const Family& left, const Family& right) const;

  const Bench& bench_;
  View view_;
  /// For weights divided by `unit_`.
  Rational kappa_, unit_;
  double level_, stray_ = 0;
  long size_;
  bool has_failed_ = false;
  ByPair<GradedMatrix> F_;
  BySpin<GradedMatrix> H_;
  /// F, and the transposes of K in its frames.
  ByHand<ByPair<Dense>> letters_;
  /// A K / κ − F A in the frames.
  ByPair<Dense> residuals_;
  ByHand<std::map<long, Family>> families_;
};

}  // namespace kappacert
