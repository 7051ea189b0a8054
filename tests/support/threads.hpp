// Runs the generator's loops on a given number of threads.
#pragma once

#include <optional>

#include "threads/team.hpp"

namespace kappacert::testing {

template <class Job>
auto with_threads(unsigned threads, Job job) {
  std::optional<decltype(job())> result;
  team_for(1, threads, [&](long /*index*/) { result.emplace(job()); });
  return std::move(result).value();
}

}  // namespace kappacert::testing
