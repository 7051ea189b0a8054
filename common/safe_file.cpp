#include "common/safe_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <random>

#include "support/failure.hpp"

namespace kappacert {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, int error) {
  const std::string message = "cannot write " + path + ": " + std::generic_category().message(error);
  if (error == ENOSPC || error == EDQUOT || error == EFBIG || error == EPIPE) throw Undecided(message);
  throw Invalid(message);
}

/// Returns 0 or the system's error number.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) text.remove_prefix(written);
  }
  return 0;
}

bool is_stream(const std::string& path) {
  std::error_code ignored;
  return path == "-" || fs::is_other(path, ignored);
}

fs::path resolved(const std::string& path) {
  std::error_code error;
  fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error || path.empty()) fail_to_write(path, path.empty() ? ENOENT : error.value());
  return target;
}

void write_stream(const std::string& path, std::string_view text) {
  const int descriptor = path == "-" ? dup(STDOUT_FILENO) : open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_write(path, errno);
  const int error = write_all(descriptor, text);
  close(descriptor);
  if (error != 0) fail_to_write(path, error);
}

}  // namespace

void require_writable(const std::string& path) {
  if (is_stream(path)) return;
  const fs::path target = resolved(path);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) fail_to_write(path, EISDIR);
  if (access((target.parent_path() / "").c_str(), W_OK) != 0) fail_to_write(path, errno);
}

void write_file_safely(const std::string& path, std::string_view text) {
  if (is_stream(path)) return write_stream(path, text);
  const fs::path target = resolved(path);
  // A random name, because processes on several machines may share the folder.
  const fs::path aside =
      target.parent_path() / (".kappacert-" + std::to_string(std::random_device()()) + ".tmp");
  const int descriptor = open(aside.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) fail_to_write(path, errno);
  if (struct stat old{}; stat(target.c_str(), &old) == 0) fchmod(descriptor, old.st_mode & 0777);
  int error = write_all(descriptor, text);
  if (error == 0 && fsync(descriptor) != 0) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && rename(aside.c_str(), target.c_str()) != 0) error = errno;
  if (error == 0) return;
  unlink(aside.c_str());
  fail_to_write(path, error);
}

}  // namespace kappacert
