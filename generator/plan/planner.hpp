// From a request to a verified certificate, by whichever methods narrow the bounds fastest
// (docs/generator.md).
#pragma once

#include <chrono>

#include "plan/result.hpp"

namespace kappacert {

inline constexpr std::array method_names = {"temple", "cones", "collatz-wielandt", "strips"};

class Planner {
 public:
  /// Throws `Invalid` if the request contradicts itself or does not suit the model.
  Planner(Subject subject, Request request, Listeners listeners = {});
  Planner(const Planner&) = delete;
  Planner& operator=(const Planner&) = delete;

  /// With the digits that the leading method has by default.
  [[nodiscard]] const Request& request() const { return request_; }
  [[nodiscard]] const std::string& leader() const { return leader_; }
  /// The model, as the job of a checkpoint states it.
  [[nodiscard]] std::string statement();
  /// Returns the digits that the checkpoint had reached. Throws `Invalid` with the cause.
  long resume(std::string_view bytes, const std::string& job) {
    return entries_.front().method->resume(bytes, job);
  }

  /// `watch` is told the result so far after each step, and whether that narrowed it. No step starts once the
  /// time is up, but it is for the caller to cut the last one short. Throws `Undecided` if nothing is proved,
  /// or `Rejected` if the user's matrices or claim are the cause.
  Result run(const Meta& meta, const std::function<void(const Result&, bool narrowed)>& watch = {});

 private:
  struct Entry {
    std::unique_ptr<Method> method;
    bool has_started = false, is_retired = false;
    /// The time since it last narrowed the bounds, and the real seconds for each modelled one.
    double fruitless_seconds = 0, pace = 1;
  };

  void choose_leader();
  void enlist();
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] bool meets_goal(const Claim& claim) const;
  void show_time_left(const Entry& entry);
  /// Null if no method has a step to offer.
  Entry* next_turn(Offer& chosen);
  bool take_turn(Entry& entry, const Offer& offer, const Meta& meta);
  bool keep_if_narrower(const Proved& proved, const Meta& meta);
  void sum_up();

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Spelling spelling_;
  Request request_;
  Listeners listeners_;
  Resources resources_;
  Bench bench_{spelling_, request_, listeners_, resources_};
  std::string leader_;
  std::vector<Entry> entries_;
  /// In modelled seconds: on steps that may give any number of digits, and on the others.
  double spent_unbounded_ = 0, spent_bounded_ = 0;
  /// The proofs of the two bounds, which may be one.
  Proved lower_, upper_;
  Result result_;
};

}  // namespace kappacert
