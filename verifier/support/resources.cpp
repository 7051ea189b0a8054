#include "support/resources.hpp"

#include <flint/flint.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <thread>
#include <utility>
#include <vector>

#include "support/failure.hpp"

namespace kappacert {
namespace {

std::string three_figures(double value) {
  std::array<char, 16> text{};
  return {text.data(),
          std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, 3).ptr};
}

std::string roughly(double value) {
  return std::isfinite(value) ? "about " + three_figures(value) : "more than 1e300";
}

/// A loop shares this count with all the loops inside its jobs.
thread_local std::atomic<long>* idle_threads = nullptr;

}  // namespace

void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t, unsigned)>& job) {
  std::atomic<long> own_idle = threads - 1L;
  std::atomic<long>& idle = idle_threads != nullptr ? *idle_threads : own_idle;
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto work = [&](unsigned worker, const std::function<void()>& recruit) {
    std::atomic<long>* const outer = std::exchange(idle_threads, &idle);
    try {
      for (std::size_t index = next++; index < count && !failed; index = next++) {
        recruit();
        job(index, worker);
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
    idle_threads = outer;
    if (worker == 0) return;
    ++idle;
    flint_cleanup();
  };
  const std::size_t workers = std::min<std::size_t>(threads, count);
  std::vector<std::jthread> helpers;
  work(0, [&] {
    try {
      for (long seen = idle; seen > 0 && helpers.size() + 1 < workers && next < count; seen = idle) {
        if (idle.compare_exchange_weak(seen, seen - 1)) helpers.emplace_back(work, helpers.size() + 1, [] {});
      }
    } catch (const std::system_error&) {
      // The system has no more threads to give; those that started take all the jobs.
    }
  });
  // While this thread waits, the loops inside the last jobs may start another.
  const long lent = helpers.empty() ? 0 : 1;
  idle += lent;
  helpers.clear();
  idle -= lent;
  if (failure) std::rethrow_exception(failure);
}

void share_out(long count, long nanoseconds, const std::function<void(long)>& job) {
  // Neighbouring jobs write to neighbouring memory, so a thread takes a run of them.
  const long runs = idle_threads == nullptr ? 1 : std::min({count, 40L, 1 + nanoseconds / 500'000});
  parallel_for(runs, runs, [&](long run, unsigned /*worker*/) {
    for (long index = count * run / runs; index < count * (run + 1) / runs; ++index) job(index);
  });
}

double arb_seconds(long precision) {
  return 1e-8 * std::pow(std::max(1.0, static_cast<double>(precision) / 192), 1.5);
}

double ball_bytes(long precision) { return 56 + static_cast<double>(precision) / 8; }

Resources::Resources(Options options) : options_(std::move(options)) {
  if (!(options_.budget_hours > 0))
    throw Invalid("--budget: expected a positive number of core-hours, or inf");
  if (options_.threads == 0) options_.threads = std::thread::hardware_concurrency();
  options_.threads = std::clamp(options_.threads, 1U, 1024U);
  if (std::fegetenv(&callers_environment_) != 0 || std::fesetenv(FE_DFL_ENV) != 0) {
    throw Undecided("cannot set the default floating-point environment");
  }
}

void Resources::require(const Work& work) const {
  const auto& [job, seconds, bytes] = work;
  if (!(seconds <= options_.budget_hours * 3600)) {
    throw Undecided(job + " would take " + roughly(seconds / 3600) + " core-hours, and the budget is " +
                    three_figures(options_.budget_hours) + "; --budget HOURS lifts it");
  }
  const auto memory =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (!(bytes <= memory)) {
    throw Undecided(job + " would take " + roughly(bytes / 1e9) + " GB; try a machine with more memory");
  }
}

void Resources::spend(double seconds) {
  if ((spent_seconds_ += seconds) > options_.budget_hours * 3600) {
    throw Undecided("the budget of " + three_figures(options_.budget_hours) +
                    " core-hours ran out; --budget HOURS lifts it");
  }
}

void Resources::report(std::string_view stage, double fraction) {
  const std::scoped_lock lock(reporting_);
  if (options_.progress) options_.progress(stage, fraction);
}

}  // namespace kappacert
