#include "program/run.hpp"

#include "common/earlier_certificate.hpp"
#include "program/cutoff.hpp"
#include "program/outputs.hpp"
#include "support/text.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

/// A time limit counts from here.
const auto process_start = std::chrono::steady_clock::now();
/// A run without digits says why it has fewer than these.
constexpr double coarse_digits = 4;

double seconds_so_far() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - process_start).count();
}

}  // namespace

Run::Run(const Subject& subject, Request request, std::string output)
    : rule_(subject.rule),
      output_(std::move(output)),
      planner_(subject, showing_progress(std::move(request)),
               {tell, warn, [this](const std::function<Snapshot()>& copy) {
                  const auto hold = hold_cutoff();
                  if (checkpoint_) checkpoint_->note(copy);
                }}) {}

Request Run::showing_progress(Request request) {
  request.options.progress = [this](std::string_view stage, double fraction) {
    display_.show(stage, fraction);
  };
  return request;
}

void Run::keep_checkpoint(const std::string& path, const std::string& options, long interval) {
  checkpoint_.emplace(path, sha256(planner_.statement() + options), interval, planner_);
}

Result Run::write(const Meta& meta) {
  std::optional<Lookout> lookout(std::in_place, [this](bool is_signalled) { return look(is_signalled); });
  try {
    Result result = planner_.run(meta, [&](const Result& so_far, bool narrowed) {
      const auto hold = hold_cutoff();
      best_ = so_far;
      if (narrowed) tell(decimal(Rational(seconds_so_far()), 1, Round::up) + " s: " + best_.summary());
    });
    const auto hold = hold_cutoff();
    lookout.reset();
    best_ = std::move(result);
    deliver();
    return best_;
  } catch (...) {
    const auto hold = hold_cutoff();
    if (lookout && best_.text) tell("the run failed" + salvage());
    throw;
  }
}

void Run::deliver() {
  const auto hold = hold_cutoff();
  write_result(output_, rule_, best_);
  const Request& request = planner_.request();
  // When only the time is up, the same command can go on from the checkpoint.
  const bool is_over = request.seconds == 0 || (request.digits > 0 && best_.is_complete);
  if (checkpoint_) is_over ? checkpoint_->remove() : checkpoint_->save(/*only_if_due=*/false);
  if (best_.is_complete && request.seconds > 0 && request.digits == 0 && best_.claim.lower &&
      relative_digits(best_.claim) < coarse_digits)
    tell("the bounds are still far apart: " + best_.explanation);
}

bool Run::look(bool is_signalled) {
  if (is_signalled) throw Undecided("interrupted" + salvage());
  if (checkpoint_) checkpoint_->save(/*only_if_due=*/true);
  const double limit = planner_.request().seconds;
  if (limit == 0 || seconds_so_far() < limit + best_.grace_seconds()) return false;
  if (!best_.text)
    throw Undecided("nothing was proved within " + figures(limit, 6) + " s; give it a longer --time");
  deliver();
  require_complete(best_);
  return true;
}

std::string Run::salvage() {
  std::string fate = " before anything was proved";
  if (best_.text && has_a_folder(output_) && holds_as_much(output_, rule_, best_.claim)) {
    fate = "; the earlier " + output_ + " claims at least as much as was proved so far, and is left as it is";
  } else if (best_.text) {
    write_result(output_, rule_, best_);
    fate = "; the best bounds so far are written";
  }
  if (checkpoint_) checkpoint_->save(/*only_if_due=*/false);
  return fate + (checkpoint_ ? checkpoint_->advice() : "");
}

void require_complete(const Result& result) {
  if (!result.is_complete) throw Undecided(result.shortfall("written"));
}

}  // namespace kappacert
