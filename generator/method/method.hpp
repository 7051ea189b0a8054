// The one interface between the planner and a method (docs/adding-a-method.md).
//
// Seconds here are modelled and not measured, so that a run without a time limit is the same on any machine.
// A gain is in decimal digits of the interval's width.
#pragma once

#include "import/readings.hpp"
#include "method/request.hpp"
#include "models/spelling.hpp"
#include "support/failure.hpp"

namespace kappacert {

/// What the methods of one run share.
struct Bench {
  Spelling& spelling;
  const Request& request;
  const Listeners& listeners;
  Resources& resources;
  /// How the user's own matrices fit the model, if there are any.
  std::optional<Reading> given{};
  /// The best bounds so far.
  Claim best{};
  /// The best guess at κ, if a method has made one.
  std::optional<Rational> guess{};
  /// The longest step that the time and the budget still allow.
  double seconds_left = 0;

  [[nodiscard]] const Rule& rule() const { return spelling.subject.rule; }
  /// With a time limit the run may end at any moment, so a method should prove what it has often.
  [[nodiscard]] bool is_timed() const { return request.seconds > 0; }
  /// Whether the run stops at what the user's own matrices prove.
  [[nodiscard]] bool stays_with_given() const { return given && request.digits == 0 && !is_timed(); }
  /// What a search may take that gets `usual` seconds at the default budget.
  [[nodiscard]] double allowance(double usual) const;
};

/// Those to which the two bounds agree, or 0 if one is missing.
double relative_digits(const Claim& bounds);

/// The digits of successive proofs differ by these factors: under a time limit, and on the way to fixed
/// digits, where all but the last should cost next to nothing.
constexpr double timed_stride = 1.25, passing_stride = 1.6;

/// The time for `ratio` times the digits of a step that took `seconds`.
double grown_seconds(double seconds, double ratio);

/// The forecast for a method's next step.
struct Offer {
  double seconds = 0, gain = 0;
  /// Whether further steps of this kind may give any number of digits.
  bool is_unbounded = false;
};

/// What a search can be hoped to gain while it has not yet shown whether it will work.
constexpr double hoped_gain = 0.15;

struct Step {
  /// What it took, with the time to verify its proofs.
  double seconds = 0;
  std::vector<Proved> proofs{};
};

class Method {
 public:
  explicit Method(Bench& bench) : bench_(bench) {}
  virtual ~Method() = default;

  [[nodiscard]] virtual bool applies() const { return true; }
  /// Empty if it has nothing more to try. It must be quick, and must not change what a later call finds.
  virtual std::optional<Offer> offer() = 0;
  /// The step that was offered last. If it throws `Undecided`, the method gets no further turn.
  virtual Step step() = 0;
  /// Takes up a checkpoint, and returns the digits that it had reached. Throws `Invalid` with the cause.
  virtual long resume(std::string_view bytes, const std::string& job);

  /// Its best guess at κ, and what has stood in its way.
  std::optional<Rational> guess;
  Obstacle obstacle;

 protected:
  Bench& bench_;
};

/// A search for one bound that is repeated with four times the effort, for as long as that looks worthwhile.
class RepeatedSearch : public Method {
 public:
  /// The search takes about `full_seconds` at an effort of 1, which is where the default budget ends it.
  RepeatedSearch(Bench& bench, Round side, double full_seconds)
      : Method(bench), side_(side), full_seconds_(full_seconds) {}
  std::optional<Offer> offer() override;
  Step step() override;

 protected:
  /// The claim has `places` decimals.
  virtual std::optional<Proved> search(double effort, long places) = 0;
  /// What the next search takes beyond its effort.
  [[nodiscard]] virtual double opening_seconds() const { return 0; }
  const Round side_;

 private:
  [[nodiscard]] double likely_gain() const;
  [[nodiscard]] long places() const;

  double full_seconds_, effort_ = 0, next_effort_ = 0;
  long places_ = 0;
  /// The logarithms of the bounds found, negated for upper bounds, so that they rise.
  std::vector<double> merits_;
};

// The methods. Only the leader of a run keeps a checkpoint, and only it is expected to reach the digits.
std::unique_ptr<Method> temple_method(Bench& bench);
std::unique_ptr<Method> cone_method(Bench& bench, bool leads);
std::unique_ptr<Method> enumeration_method(Bench& bench);
std::unique_ptr<Method> face_strip_method(Bench& bench, Round side);
std::unique_ptr<Method> cell_strip_method(Bench& bench, Round side);

}  // namespace kappacert
