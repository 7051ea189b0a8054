// What the programs need from the process: a last word when it is cut short, and a sign of life.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace kappacert {

/// From here on, SIGINT, SIGTERM, SIGHUP, SIGXCPU, and memory running out inside GMP or FLINT, write the
/// given text to `descriptor` and exit as `undecided`. A closed pipe or a full file becomes an error of the
/// write.
void install_last_words(int descriptor, std::string interrupted, std::string out_of_memory);

/// Writes to standard output, and says whether all of it arrived. A signal no longer adds a last word.
bool write_final_output(std::string_view text);

/// Shows progress on standard error once a run has taken two seconds: a bar on a terminal, lines elsewhere.
class ProgressDisplay {
 public:
  void show(std::string_view stage, double fraction);
  /// Takes the bar off the screen.
  static void clear();

 private:
  using Clock = std::chrono::steady_clock;
  std::string stage_;
  Clock::time_point stage_start_, next_update_ = Clock::now() + std::chrono::seconds(2);
};

}  // namespace kappacert
