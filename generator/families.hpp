// Maps whose values are computed in parallel.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "support/resources.hpp"
#include "team.hpp"

namespace kappacert {

/// Lets every loop and product inside `job` use the threads.
template <class Job>
auto with_threads(unsigned threads, Job job) {
  std::optional<decltype(job())> result;
  team_for(1, threads, [&](long /*index*/) { result.emplace(job()); });
  return std::move(result).value();
}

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
