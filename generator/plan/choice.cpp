// The one place that decides which methods serve a request.
#include "models/tables.hpp"
#include "plan/planner.hpp"

namespace kappacert {
namespace {

constexpr long default_temple_digits = 30, default_cone_digits = 8;

void require_consistent(const Request& request) {
  const auto [m, r, p] = request.lengths;
  for (const auto& [flag, length] :
       {std::pair("--circumference", m), {"--short-ring", r}, {"--cross-ring", p}}) {
    if (length % 2 != 0) throw Invalid(std::string(flag) + ": must be even");
  }
  if (m > 0 && r > m) throw Invalid("--short-ring: must be at most the circumference");
  if (request.tensors && request.tensors->F.empty() && request.tensors->A.empty())
    throw Invalid("no F is among the matrices that were given");
  if (request.tensors && request.method == "strips") throw Invalid("--method: strips use no matrices");
  if (request.method != "collatz-wielandt") {
    if (request.upper) throw Invalid("--upper: is only for --method collatz-wielandt");
  } else if (request.digits > 0) {
    throw Invalid(
        "--digits: is the width between two bounds, and --method collatz-wielandt proves only an upper one");
  } else if (request.tensors && m == 0) {
    throw Invalid("--method collatz-wielandt needs --circumference");
  } else if (!request.tensors && (request.upper || request.precision > 0) && (request.size == 0 || m == 0)) {
    throw Invalid(std::string(request.upper ? "--upper" : "--precision") +
                  ": needs --size and --circumference");
  }
}

}  // namespace

void Planner::choose_leader() {
  require_consistent(request_);
  const Rule& rule = spelling_.subject.rule;
  leader_ = request_.method ? *request_.method : spelling_.rings() ? "temple" : "cones";
  const bool on_rings = leader_ == "temple" || leader_ == "collatz-wielandt";
  if (on_rings && !spelling_.rings()) ring_model_of(rule);  // throws the reason
  if (request_.tensors && leader_ != "collatz-wielandt")
    bench_.given = best_reading(rule, *request_.tensors, std::exchange(request_.ring, std::nullopt));
  const auto refuse = [&](const std::string& flag, bool is_given) {
    if (!is_given) return;
    throw Invalid(flag + ": is not for the " + (leader_ == "cones" ? "cone method" : "method " + leader_) +
                  (request_.method ? "" : ", which this model gets because " + spelling_.why_no_rings));
  };
  refuse("--size", !on_rings && request_.size > 0);
  refuse("--precision", !on_rings && request_.precision > 0);
  refuse("--ring", !on_rings && request_.ring);
  refuse("--circumference", !on_rings && request_.lengths.m > 0);
  refuse("--short-ring", leader_ != "temple" && request_.lengths.r > 0);
  refuse("--cross-ring", leader_ != "temple" && request_.lengths.p > 0);
  refuse("--start-from", leader_ != "temple" && request_.start);
  if (request_.digits == 0 && request_.size == 0 && request_.seconds == 0 && !request_.tensors)
    request_.digits = leader_ == "temple"  ? default_temple_digits
                      : leader_ == "cones" ? default_cone_digits
                                           : 0;
}

/// The leader comes first. Another spelling of the model would be another bench, with methods of its own.
void Planner::enlist() {
  const auto add = [&](std::unique_ptr<Method> method) {
    if (method->applies()) entries_.push_back({std::move(method)});
  };
  // Sizes that are given are for one method, and others would hide what they give.
  const bool is_free = !request_.method && request_.size == 0;
  if (leader_ == "temple") add(temple_method(bench_));
  if (leader_ == "cones" || is_free) add(cone_method(bench_, leader_ == "cones"));
  if (bench_.stays_with_given()) return;
  if (leader_ == "collatz-wielandt" || is_free) add(enumeration_method(bench_));
  if (leader_ != "cones" && leader_ != "strips" && !is_free) return;
  for (const auto strips : {cell_strip_method, face_strip_method}) {
    for (const Round side : {Round::down, Round::up}) add(strips(bench_, side));
  }
}

std::string Planner::statement() {
  // A face table cannot show the roots of pairs' weights.
  if (leader_ == "temple" && spelling_.rings().value().side_weights().empty())
    return model_text(spelling_.rings().value());
  const Proved none({}, {}, StoredWitness());
  return certificate_text(spelling_.subject, none, none, {});
}

}  // namespace kappacert
