#include "program/checkpoint_file.hpp"

#include <filesystem>
#include <fstream>

#include "common/safe_file.hpp"
#include "program/outputs.hpp"

namespace kappacert {

CheckpointFile::CheckpointFile(std::string path, std::string job, long interval, Planner& planner)
    : path_(std::move(path)), job_(std::move(job)), interval_(1000 * interval) {
  std::error_code error;
  if (!std::filesystem::exists(path_, error)) return;
  try {
    // A checkpoint may be larger than `read_file` allows.
    const auto size = static_cast<std::streamsize>(std::filesystem::file_size(path_, error));
    std::string bytes(error ? 0 : size, '\0');
    if (error || !std::ifstream(path_, std::ios::binary).read(bytes.data(), size))
      throw Invalid("it cannot be read");
    tell("resuming from " + path_ + ", whose matrices should give about " +
         std::to_string(planner.resume(bytes, job_)) + " digits");
  } catch (const Invalid& fault) {
    throw Invalid("cannot resume from " + path_ + ": " + fault.what() +
                  "; remove it, or name another file with --checkpoint");
  }
}

void CheckpointFile::note(const std::function<Snapshot()>& copy) {
  if (Clock::now() - last_copy_ < std::min(interval_, std::chrono::milliseconds(200))) return;
  unsaved_ = copy();
  last_copy_ = Clock::now();
  save(/*only_if_due=*/true);
}

void CheckpointFile::save(bool only_if_due) {
  if (!unsaved_ || (only_if_due && Clock::now() - last_save_ < interval_)) return;
  try {
    write_file_safely(path_, std::exchange(unsaved_, nullptr)(job_));
  } catch (const std::runtime_error& fault) {
    tell("no checkpoint was saved: " + std::string(fault.what()));
  }
  last_save_ = Clock::now();
}

std::string CheckpointFile::advice() const {
  std::error_code ignored;
  return std::filesystem::exists(path_, ignored) ? "; the same command resumes from " + path_ : "";
}

void CheckpointFile::remove() {
  unsaved_ = nullptr;
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
}

}  // namespace kappacert
