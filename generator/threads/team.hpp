// The generator's parallel loops, on oneTBB. No result depends on which thread ran a job.
#pragma once

#include <functional>
#include <map>
#include <vector>

namespace kappacert {

/// Runs `job` on each index below `count`. The outermost loop sets the threads for all loops inside it, and
/// an inner one with `threads` of 1 stays on its own. Either every job has finished when it returns, or it
/// throws.
void team_for(long count, unsigned threads, const std::function<void(long)>& job);

/// A loop that is expected to take this long. It has more than one thread only inside a `team_for`.
void split_work(long count, long nanoseconds, const std::function<void(long)>& job);

/// `compute(key)` for each of the keys, in parallel.
template <class Keys, class Compute>
auto compute_family(const Keys& keys, unsigned threads, Compute compute) {
  using Key = typename Keys::value_type;
  const std::vector<Key> list(keys.begin(), keys.end());
  std::map<Key, decltype(compute(list.front()))> family;
  for (const Key& key : list) family[key];
  team_for(std::ssize(list), threads, [&](long i) { family.at(list[i]) = compute(list[i]); });
  return family;
}

/// The value at `key`, which is computed the first time.
template <class Key, class Value, class Compute>
const Value& remembered(std::map<Key, Value>& memory, const Key& key, Compute compute) {
  if (!memory.contains(key)) memory.emplace(key, compute());
  return memory.at(key);
}

template <class Map>
std::vector<typename Map::key_type> keys_of(const Map& map) {
  std::vector<typename Map::key_type> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.push_back(entry.first);
  return keys;
}

}  // namespace kappacert
