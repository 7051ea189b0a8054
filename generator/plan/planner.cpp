#include "plan/planner.hpp"

#include "common/certificates/claims.hpp"
#include "support/limits.hpp"
#include "text/decimals.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// On the way to fixed digits, the method that can reach them has this long to itself. After that the others
/// may take this share of its time, and these seconds more while a bound is missing.
constexpr double head_start_seconds = 0.4, side_share = 0.08, first_bounds_seconds = 1;
/// A search that has gained nothing for this long is half as likely to gain anything.
constexpr double patience_seconds = 4;
/// A shorter step says little about the machine's speed.
constexpr double least_telling_seconds = 0.03;

/// The default budget must not end a run that was given more time.
Request with_budget_for_its_time(Request request) {
  if (double& hours = request.options.budget_hours; hours == Options().budget_hours)
    hours = std::max(hours, request.seconds * Resources(request.options).threads() / 3600);
  return request;
}

}  // namespace

Planner::Planner(Subject subject, Request request, Listeners listeners)
    : spelling_(std::move(subject)),
      request_(with_budget_for_its_time(std::move(request))),
      listeners_(std::move(listeners)),
      resources_(request_.options) {
  choose_leader();
  enlist();
  if (!bench_.given) return;
  std::ranges::for_each(bench_.given->notes, listeners_.note);
  std::ranges::for_each(bench_.given->doubts, listeners_.doubt);
}

double Planner::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Planner::meets_goal(const Claim& claim) const {
  return is_within(claim, request_.digits > 0 ? power_of_ten(-request_.digits) : 0);
}

void Planner::show_time_left(const Entry& entry) {
  bench_.seconds_left = 3600 * request_.options.budget_hours - spent_unbounded_ - spent_bounded_;
  if (bench_.is_timed())
    bench_.seconds_left = std::min(bench_.seconds_left, (request_.seconds - elapsed()) / entry.pace);
}

Planner::Entry* Planner::next_turn(Offer& chosen) {
  const bool lacks_a_bound = !bench_.best.lower || !bench_.best.upper;
  std::vector<std::pair<Entry*, Offer>> offers;
  for (Entry& entry : entries_) {
    show_time_left(entry);
    const std::optional<Offer> offer = entry.is_retired ? std::nullopt : entry.method->offer();
    // A forecast may well be twice too long, and time that is left over is of no use.
    const bool fits = offer && bench_.seconds_left > 0 &&
                      offer->seconds <= bench_.seconds_left * (bench_.is_timed() ? 2 : 1);
    if (fits || (offer && lacks_a_bound && !entry.has_started &&
                 (offer->seconds < head_start_seconds || !result_.text)))
      offers.emplace_back(&entry, *offer);
  }
  const auto leading =
      std::ranges::find_if(offers, [](const auto& each) { return each.second.is_unbounded; });
  const auto worth = [&](const std::pair<Entry*, Offer>& each) {
    const auto& [entry, offer] = each;
    if (offer.seconds == 0) return HUGE_VAL;
    if (leading != offers.end() && !offer.is_unbounded) {
      if (spent_unbounded_ + leading->second.seconds <= head_start_seconds) return 0.0;
      const double share = side_share * spent_unbounded_ + (lacks_a_bound ? first_bounds_seconds : 0);
      if (!bench_.is_timed() && spent_bounded_ + offer.seconds > share) return 0.0;
    }
    // So a search that does not converge yields its turn.
    const double lost = entry->fruitless_seconds;
    const double urgency = lacks_a_bound && offer.gain >= 1 && !offer.is_unbounded ? 1e3 : 1;
    return urgency * offer.gain / (entry->pace * offer.seconds + lost * (1 + lost / patience_seconds));
  };
  if (offers.empty()) return nullptr;
  const auto best = std::ranges::max_element(offers, {}, worth);
  chosen = best->second;
  return best->first;
}

bool Planner::take_turn(Entry& entry, const Offer& offer, const Meta& meta) {
  const double began = bench_.is_timed() ? elapsed() : 0;
  entry.has_started = true;
  show_time_left(entry);
  const Claim before = bench_.best;
  Step step;
  bool narrowed = false;
  try {
    team_for(1, resources_.threads(), [&](long /*index*/) { step = entry.method->step(); });
    for (const Proved& proved : step.proofs) narrowed = keep_if_narrower(proved, meta) || narrowed;
  } catch (const Undecided& reason) {
    entry.method->obstacle = {Cause::failed, reason.what()};
    entry.is_retired = true;
  } catch (const Diverged&) {
    entry.method->obstacle = {Cause::unsettled};
    entry.is_retired = true;
  }
  (offer.is_unbounded ? spent_unbounded_ : spent_bounded_) += step.seconds;
  const double seconds = bench_.is_timed() ? elapsed() - began : step.seconds;
  if (bench_.is_timed() && std::max(seconds, step.seconds) > least_telling_seconds && step.seconds > 0)
    entry.pace = std::clamp(seconds / step.seconds, entry.pace / 4, entry.pace * 16);
  const bool helped =
      narrowed && (width_of(before) == HUGE_VAL || width_of(bench_.best) < 0.98 * width_of(before));
  entry.fruitless_seconds = helped ? 0 : entry.fruitless_seconds + seconds;
  return narrowed;
}

// No text leaves the planner that has not passed the verifier here.
bool Planner::keep_if_narrower(const Proved& proved, const Meta& meta) {
  if (implies(bench_.best, proved.claim)) return false;
  const bool stands_alone = implies(proved.claim, bench_.best) || meets_goal(proved.claim);
  const bool raises = !implies(bench_.best, {proved.claim.lower, {}});
  const Proved lower = stands_alone || raises ? proved : lower_;
  const Proved upper = stands_alone || !raises ? proved : upper_;
  auto text = std::make_shared<const std::string>(certificate_text(spelling_.subject, lower, upper, meta));
  if (std::ssize(*text) > limits::file_bytes)
    throw Undecided(limits::exceeded("the size of the file", limits::file_bytes));
  Options options = request_.options;
  // The other proof has passed already, with the same claim and the same statement of the rule.
  if (!stands_alone && lower_.witness != upper_.witness)
    (raises ? options.lower : options.upper) =
        (raises ? lower.claim.lower : upper.claim.upper).value().get_str();
  const Report report = verify(*text, options);
  if (report.verdict == Verdict::rejected && request_.upper) throw Rejected(report.message);
  if (report.ran_out_of_memory) throw std::bad_alloc();
  if (report.verdict != Verdict::verified) throw Undecided(report.message);
  std::tie(lower_, upper_, result_.text) = std::tie(lower, upper, text);
  bench_.best = result_.claim = {lower.claim.lower, upper.claim.upper};
  result_.details = lower.details + (stands_alone ? "" : "; " + upper.details);
  result_.is_by_temple =
      stands_alone && upper.claim.upper && std::holds_alternative<TempleProof>(*upper.witness);
  return true;
}

void Planner::sum_up() {
  const auto& [lower, upper] = result_.claim;
  result_.is_complete =
      request_.digits > 0 ? meets_goal(result_.claim) : upper && (lower || leader_ == "collatz-wielandt");
  result_.estimate.reset();
  std::optional<Obstacle> obstacle;
  for (const Entry& entry : entries_) {
    const std::optional<Rational>& guess = entry.method->guess;
    if (!result_.estimate && guess && guess >= lower && (!upper || guess <= upper)) result_.estimate = guess;
    // The leader knows the model best, but any method can show that it is empty.
    if (!obstacle || entry.method->obstacle.cause == Cause::empty ||
        (obstacle->cause == Cause::matrices && obstacle->evidence.empty()))
      obstacle = entry.method->obstacle;
  }
  bench_.guess = result_.estimate;
  if (!result_.estimate && lower && upper) result_.estimate = (*lower + *upper) / 2;
  if (leader_ == "strips" && obstacle.value().cause != Cause::empty)
    obstacle = {Cause::options, "strips narrow the bounds only slowly; leave out --method"};
  if (obstacle.value().cause == Cause::matrices && !bench_.stays_with_given()) obstacle = Obstacle();
  explain(request_, obstacle.value(), result_);
}

Result Planner::run(const Meta& meta, const std::function<void(const Result&, bool)>& watch) {
  bool is_at_given = bench_.given.has_value();
  sum_up();
  Offer offer;
  for (Entry* entry = nullptr; !meets_goal(result_.claim) && (entry = next_turn(offer)) != nullptr;) {
    if (offer.seconds > 0 && std::exchange(is_at_given, false)) {
      listeners_.note(width_of(result_.claim) < HUGE_VAL
                          ? "the matrices alone give bounds " + one_figure(width_of(result_.claim)) +
                                " apart, so the generator goes on from them"
                          : "the matrices alone give no interval, so the generator starts afresh");
    }
    const bool narrowed = take_turn(*entry, offer, meta);
    sum_up();
    if (watch) watch(result_, narrowed);
  }
  if (result_.text) return result_;
  if (!bench_.stays_with_given()) throw Undecided("nothing could be proved: " + result_.explanation);
  const std::vector<std::string>& doubts = bench_.given.value().doubts;
  throw Rejected("these matrices prove no bound: " + entries_.front().method->obstacle.evidence +
                 (doubts.empty() ? "" : "; " + doubts.back()));
}

}  // namespace kappacert
