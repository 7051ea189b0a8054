#include "methods/collatz_wielandt/fast/completions.hpp"

#include <stdexcept>

namespace kappacert::fast {

std::uint64_t count_completions(const Model& ring, const Word& prefix, long period, long m) {
  const long known = std::ssize(prefix);
  if (2 * known <= m || known > m) throw std::logic_error("a prefix is too short or too long to count");
  const long q = ring.spins();
  std::vector<char> legal(q * q);
  for (const auto& [a, b] : ring.legal()) legal[a * q + b] = 1;

  // ways[left * q + spin]: the sequences of blocks that fill the `left` places after `spin` and close the
  // ring. A block copies the start of the prefix, and ends with the first spin that exceeds the copy.
  std::vector<std::uint64_t> ways((m - known + 1) * q);
  const auto after_exceeding = [&](long previous, long copy, long left) {
    std::uint64_t sum = 0;
    for (long spin = copy + 1; spin < q; ++spin)
      sum += legal[previous * q + spin] != 0 ? ways[left * q + spin] : 0;
    return sum;
  };
  for (long spin = 0; spin < q; ++spin) ways[spin] = legal[spin * q + prefix[0]] != 0 ? 1 : 0;
  for (long left = 1; left < m - known; ++left) {
    std::uint64_t with_copy = 0;
    for (long copied = 1; copied < left; ++copied) {
      with_copy += after_exceeding(prefix[copied - 1], prefix[copied], left - copied - 1);
    }
    for (long spin = 0; spin < q; ++spin) {
      ways[left * q + spin] = after_exceeding(spin, prefix[0], left - 1) + ways[spin] * with_copy;
    }
  }

  // The period either breaks at some place, which makes the state aperiodic, or goes on to the end.
  std::uint64_t states = 0;
  for (long place = known; place < m; ++place) {
    const int previous = prefix[(place - 1) % period];
    states += m * after_exceeding(previous, prefix[place % period], m - place - 1);
    if (legal[previous * q + prefix[place % period]] == 0) return states;
  }
  return states + (m % period == 0 ? period * ways[prefix[period - 1]] : 0);
}

}  // namespace kappacert::fast
