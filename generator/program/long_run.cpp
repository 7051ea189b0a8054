#include "program/long_run.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "common/safe_file.hpp"
#include "process/process.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

constexpr std::array held_signal_numbers = {SIGINT, SIGTERM, SIGHUP, SIGXCPU};
std::array<struct sigaction, held_signal_numbers.size()> actions_before_holding;
std::atomic<bool> held_signal_arrived;

void release_signals() {
  for (std::size_t i = 0; i < held_signal_numbers.size(); ++i) {
    sigaction(held_signal_numbers[i], &actions_before_holding[i], nullptr);
  }
}

void note_signal(int number) {
  held_signal_arrived = true;
  // Only a person presses Ctrl-C twice. `timeout` and batch systems repeat their signals without meaning it.
  if (number == SIGINT) release_signals();
}

}  // namespace

HeldSignals::HeldSignals() {
  struct sigaction hold {};
  hold.sa_handler = note_signal;
  hold.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < held_signal_numbers.size(); ++i) {
    sigaction(held_signal_numbers[i], nullptr, &actions_before_holding[i]);
  }
  for (std::size_t i = 0; i < held_signal_numbers.size(); ++i) {
    if (actions_before_holding[i].sa_handler != SIG_IGN) sigaction(held_signal_numbers[i], &hold, nullptr);
  }
}

HeldSignals::~HeldSignals() { release_signals(); }

bool HeldSignals::arrived() { return held_signal_arrived; }

LongRun::LongRun(std::string path, std::string job, std::chrono::seconds interval)
    : path_(std::move(path)), job_(std::move(job)), interval_(interval) {}

void LongRun::resume(const std::function<long(std::string_view, const std::string&)>& read) const {
  std::error_code error;
  if (path_.empty() || !std::filesystem::exists(path_, error)) return;
  try {
    // A checkpoint may be larger than `read_file` allows.
    const auto size = static_cast<std::streamsize>(std::filesystem::file_size(path_, error));
    std::string bytes(error ? 0 : size, '\0');
    if (error || !std::ifstream(path_, std::ios::binary).read(bytes.data(), size))
      throw Invalid("it cannot be read");
    const long digits = read(bytes, job_);
    std::cerr << "resuming from " << printable(path_) << " at about " << digits << " digits\n";
  } catch (const Invalid& fault) {
    throw Invalid("cannot resume from " + path_ + ": " + fault.what() +
                  "; remove it, or name another file with --checkpoint");
  }
}

void LongRun::after_step(const Milestone& run) {
  if (!held_ && !path_.empty()) held_.emplace();
  stop_if_signalled(run);
  const Clock::time_point now = Clock::now();
  if (now - last_line_ >= std::chrono::seconds(run.digits > digits_shown_ ? 2 : 30)) {
    ProgressDisplay::clear();
    std::cerr << run.description + '\n';
    last_line_ = now;
    digits_shown_ = run.digits;
  }
  if (now - last_save_ >= interval_) save(run);
}

void LongRun::after_refining(const Milestone& run) {
  // The bounds are measured next, and a signal then ends the run at once.
  if (held_ && Clock::now() - last_save_ >= std::chrono::seconds(2)) save(run);
  held_.reset();
  stop_if_signalled(run);
}

void LongRun::stop_if_signalled(const Milestone& run) {
  if (!HeldSignals::arrived()) return;
  if (!save(run)) throw Undecided("interrupted, and no checkpoint could be saved");
  throw Undecided("interrupted at about " + std::to_string(run.digits) +
                  " digits; the same command resumes from " + path_);
}

bool LongRun::save(const Milestone& run) {
  if (path_.empty()) return false;
  bool saved = true;
  try {
    write_file_safely(path_, run.checkpoint(job_));
  } catch (const std::runtime_error& fault) {
    std::cerr << "no checkpoint was saved: " << printable(fault.what()) << '\n';
    saved = false;
  }
  last_save_ = Clock::now();
  return saved;
}

void LongRun::remove_checkpoint() const {
  std::error_code ignored;
  if (!path_.empty()) std::filesystem::remove(path_, ignored);
}

}  // namespace kappacert
