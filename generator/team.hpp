// Loops for the generator's many short products. Starting a thread, as the verifier's `parallel_for` does,
// would take about as long as one of them, so here the threads stay until the outermost loop ends.
#pragma once

#include <functional>

namespace kappacert {

/// Runs `job` on each index below `count`, on at most `threads` threads. Inside another such loop, it gets
/// only those that are idle. Either every job has finished when it returns, or it throws the first exception.
void team_for(long count, unsigned threads, const std::function<void(long)>& job);

/// A loop that is expected to take this long. It has more than one thread only inside a `team_for`.
void split_work(long count, long nanoseconds, const std::function<void(long)>& job);

}  // namespace kappacert
