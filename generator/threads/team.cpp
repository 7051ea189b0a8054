#include "threads/team.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <memory>

namespace kappacert {
namespace {

/// A shorter share is not worth handing to another thread.
constexpr long least_share_nanoseconds = 10'000;
/// Enough to even out jobs of different lengths.
constexpr long runs_per_thread = 16;

/// The threads of the outermost loop, or 0 outside any.
thread_local unsigned team_size = 0;

}  // namespace

void team_for(long count, unsigned threads, const std::function<void(long)>& job) {
  if (team_size == 0) {
    team_size = std::clamp<unsigned>(threads, 1, tbb::info::default_concurrency());
    const std::unique_ptr<unsigned, void (*)(unsigned*)> leave(&team_size, [](unsigned* size) { *size = 0; });
    if (team_size == 1) return team_for(count, threads, job);
    return tbb::task_arena(static_cast<int>(team_size)).execute([&] { team_for(count, threads, job); });
  }
  if (threads == 1 || team_size == 1 || count == 1) {
    for (long index = 0; index < count; ++index) job(index);
    return;
  }
  // Otherwise a failure in an outer loop would cancel this one, which would return with its jobs undone.
  tbb::task_group_context own(tbb::task_group_context::isolated);
  const auto run = [&job, size = team_size](long index) {
    team_size = size;
    job(index);
  };
  tbb::parallel_for(0L, count, run, tbb::simple_partitioner(), own);
}

void split_work(long count, long nanoseconds, const std::function<void(long)>& job) {
  // Neighbouring jobs write to neighbouring memory, so a thread takes a run of them.
  const long most = team_size < 2 ? 1 : runs_per_thread * team_size;
  const long runs = std::min({count, most, 1 + nanoseconds / least_share_nanoseconds});
  team_for(runs, std::max(team_size, 1U), [&](long run) {
    for (long index = count * run / runs; index < count * (run + 1) / runs; ++index) job(index);
  });
}

}  // namespace kappacert
