// Models that differ only in one positive parameter (docs/scans.md, "Families").
#pragma once

#include "common/scans/convexity.hpp"
#include "rule/recoding.hpp"

namespace kappacert {

/// The parameter that weighs each symbol but the first. Any other is a name that the model uses for a weight.
constexpr std::string_view fugacity_parameter = "fugacity";

/// A built-in name, or else the text of a model file.
struct ModelSource {
  std::string built_in, text;

  bool operator==(const ModelSource&) const = default;
};

/// What --model and --fugacity would be given for one value.
struct FamilyMember {
  ModelSource model;
  std::optional<Rational> fugacity;
};

/// Why this cannot name a parameter, or empty if it can.
std::string why_no_parameter(const std::string& name);

class ModelFamily {
 public:
  /// Throws `Invalid` if the model is bad, or lacks the parameter.
  ModelFamily(ModelSource model, std::string parameter);

  [[nodiscard]] const ModelSource& model() const { return model_; }
  [[nodiscard]] const std::string& parameter() const { return parameter_; }
  /// A built-in name, or a label in quotes.
  [[nodiscard]] std::string title() const;
  [[nodiscard]] FamilyMember member(const Rational& value) const;
  /// Hypothesis (H) at this value. Throws `Rejected` if it fails, and `Invalid` if the weights are too long.
  void require_monomial_weights(const Rational& value) const;
  /// Whether `rule` is the member at this value, and so has its κ.
  [[nodiscard]] bool has_at(const Rational& value, const Rule& rule) const;
  /// Lemma 1: what the density lies between at every value.
  [[nodiscard]] Bracket density_limits() const;

 private:
  [[nodiscard]] Rule rule_at(const Rational& value) const;

  ModelSource model_;
  std::string parameter_;
  Shape block_;
  Recoded at_one_;
  /// The power of the parameter in Ω⁴.
  std::map<Face, long> powers_;
};

}  // namespace kappacert
