#include "team.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "numbers/flint.hpp"

namespace kappacert {
namespace {

/// A shorter share is not worth handing to another thread.
constexpr long least_share_nanoseconds = 10'000;
/// Enough to even out jobs of different lengths.
constexpr long runs_per_thread = 16;

/// The next loop often opens sooner than a sleeping thread would wake, so a thread watches this long first.
constexpr std::chrono::microseconds watching_time(300);

/// Returns false if `happened` stayed false for all that time.
bool watch_for(const auto& happened) {
  const auto end = std::chrono::steady_clock::now() + watching_time;
  while (!happened()) {
    if (std::chrono::steady_clock::now() > end) return false;
    std::this_thread::yield();  // there may be more threads than cores
  }
  return true;
}

struct OpenLoop {
  const std::function<void(long)>& job;
  long count;
  unsigned threads, working = 0;
  std::atomic<long> next = 0;
  std::exception_ptr failure{};
};

/// The threads of an outermost loop, which serve the loops inside its jobs too. The mutex guards all but
/// each loop's `next`.
struct Team {
  using Lock = std::unique_lock<std::mutex>;
  static inline thread_local Team* current = nullptr;

  static void take(Lock& lock) {
    if (!watch_for([&] { return lock.try_lock(); })) lock.lock();
  }

  void announce_change() {
    ++changes;
    changed.notify_all();
  }

  void await_change(Lock& lock) {
    const auto has_changed = [&, seen = changes.load()] { return changes != seen; };
    lock.unlock();
    watch_for(has_changed);
    take(lock);
    changed.wait(lock, has_changed);
  }

  /// Returns when no job is left to start.
  void work_on(OpenLoop& loop, Lock& lock) {
    ++loop.working;
    lock.unlock();
    try {
      for (long index = loop.next++; index < loop.count; index = loop.next++) loop.job(index);
      take(lock);
    } catch (...) {
      lock.lock();
      loop.next = loop.count;
      if (!loop.failure) loop.failure = std::current_exception();
    }
    if (--loop.working == 0) announce_change();
  }

  void help_until(const std::function<bool()>& done, Lock& lock) {
    const auto has_room = [](const OpenLoop* loop) {
      return loop->next < loop->count && loop->working < loop->threads;
    };
    while (!done()) {
      const auto found = std::ranges::find_if(open, has_room);
      found == open.end() ? await_change(lock) : work_on(**found, lock);
    }
  }

  void run(OpenLoop& loop) {
    Lock lock(mutex, std::defer_lock);
    take(lock);
    try {
      open.push_back(&loop);
      while (std::ssize(helpers) + 1 < std::min<long>({size, loop.threads, loop.count})) {
        helpers.emplace_back([this] {
          current = this;
          Lock own(mutex);
          help_until([this] { return open.empty(); }, own);
          flint_cleanup();
        });
      }
    } catch (const std::exception&) {
      // The system has no more threads to give; those that started take all the jobs.
    }
    announce_change();
    work_on(loop, lock);
    help_until([&] { return loop.working == 0; }, lock);
    std::erase(open, &loop);
    if (open.empty()) announce_change();
  }

  const unsigned size;
  std::mutex mutex{};
  std::condition_variable changed{};
  std::atomic<unsigned long> changes = 0;
  std::vector<OpenLoop*> open{};
  std::vector<std::jthread> helpers{};
};

}  // namespace

void team_for(long count, unsigned threads, const std::function<void(long)>& job) {
  OpenLoop loop{job, count, threads};
  if (Team::current == nullptr) {
    Team team{threads};
    Team::current = &team;
    team.run(loop);
    Team::current = nullptr;
  } else if (threads > 1 && count > 1 && Team::current->size > 1) {
    Team::current->run(loop);
  } else {
    for (long index = 0; index < count; ++index) job(index);
  }
  if (loop.failure) std::rethrow_exception(loop.failure);
}

void split_work(long count, long nanoseconds, const std::function<void(long)>& job) {
  const long threads = Team::current == nullptr ? 1 : Team::current->size;
  // Neighbouring jobs write to neighbouring memory, so a thread takes a run of them.
  const long runs =
      threads == 1 ? 1
                   : std::min({count, runs_per_thread * threads, 1 + nanoseconds / least_share_nanoseconds});
  team_for(runs, static_cast<unsigned>(threads), [&](long run) {
    for (long index = count * run / runs; index < count * (run + 1) / runs; ++index) job(index);
  });
}

}  // namespace kappacert
